package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.IndividualRates.Litter;
import org.instar.analysis.path.LifeSegment.Crossing;
import org.instar.analysis.path.LifeSegment.Jump;
import org.instar.analysis.path.LifeSegment.Stretch;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Flow;
import org.instar.core.system.LifeCycle.Transition;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.ode.StepSize;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * Follows one life as a differential equation in age, by Gauss collocation with step-size control.
 * Its thresholds and events are located, and it is followed until it ends, comes to rest, or no
 * longer adds to any total.
 */
final class LifeIntegrator {
  /**
   * What a life is needed for.
   *
   * @param discountedHazard the least to follow it to
   * @param fall the most that the discounted hazard may change in one stretch
   * @param relaxation the most times that an i-state may forget a disturbance in one stretch
   */
  record Detail(double discountedHazard, double fall, double relaxation) {
    static final Detail TOTALS = new Detail(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The relative error of a step. It is near rounding, as searches need smooth results. */
  private static final double PRECISION = 1e-12;

  /** An i-state is at rest within this share of where it is heading. */
  private static final double AT_REST = 1e-11;

  /** A life of more steps takes seconds, and an analysis follows hundreds. */
  private static final int MOST_STEPS = 100_000;

  /** So many in a row show an individual that is pushed onto a threshold from both sides. */
  private static final int MOST_QUICK_CROSSINGS = 60;

  /** Beyond this discounted hazard, survival underflows or overflows. */
  private static final double MOST_HAZARD = 650;

  /** A loss so many times the rate of ageing, as near a pole, ends a life at once. */
  private static final double SUDDEN = 1e10;

  /** A life that lasts so many times its first step has no time scale left, and never ends. */
  private static final double ENDLESS = 1e18;

  /** Below this discounted hazard after very many steps, nobody dies. */
  private static final double NO_DEATHS = 1e-6;

  /** A step below this share of the time since the last event is lost in rounding. */
  private static final double SHORTEST = 1e-14;

  /** A crossing within this share of the age after the last may be chattering. */
  private static final double QUICK = 1e-9;

  /** A step that nearly reaches a date goes all the way, so that no sliver is left. */
  private static final double NEARLY = 0.999;

  /**
   * The most that the discounted hazard should change in a step, and the excess that is let pass.
   */
  private static final double MOST_FALL = 30;

  private static final double FALL_EXCESS = 1.3;

  /** The most relaxation times in a step, for an i-state on its way to rest. */
  private static final double SLOWING_RELAXATIONS = 6;

  /** Beyond this discounted hazard few are left, and the precision eases by up to a factor. */
  private static final double FEW_LEFT = 25;

  private static final double MOST_EASING = 1e4;

  /** The relative rounding error of an age. */
  private static final double ROUNDING = 1e-15;

  /** Stands for the error of a step that is too long for another reason. */
  private static final double REJECTED = 100;

  /** Limits to the factor on a rejected step, whose error says little. */
  private static final double LEAST_FACTOR = 0.2;

  private static final double MOST_FACTOR = 0.8;

  private final IndividualRates individual;
  private final LifeCycle cycle;
  private final LagrangeBasis basis;
  private final SeasonPartition partition;
  private final double discount;
  private final Detail detail;
  private final EntryRecorder recorder;
  private final CollocationStep collocation;
  private final ThresholdCrossings crossings;
  private final LifetimeTotals lifetime;
  private final List<LifeSegment> segments = new ArrayList<>();
  private final double[] scales;
  private final boolean hasLitters;

  private double[] state;
  private double time;
  private double age;

  /** The time since the entry or the last event. The state is resolved to a share of this. */
  private double recent;

  private double hazard;
  private double nextLength;
  private int steps;
  private int quickCrossings;
  private boolean atPulses;
  private boolean alive = true;

  LifeIntegrator(
      IndividualRates individual,
      LagrangeBasis basis,
      SeasonPartition partition,
      double discount,
      Detail detail,
      EntryRecorder recorder) {
    this.individual = individual;
    this.basis = basis;
    this.partition = partition;
    this.discount = discount;
    this.detail = detail;
    this.recorder = recorder;
    cycle = individual.cycle();
    collocation = new CollocationStep(individual, basis);
    crossings = new ThresholdCrossings(individual, collocation, basis);
    lifetime = new LifetimeTotals(cycle, basis);
    scales = new double[cycle.continuous()];
    hasLitters = !cycle.reflexes().isEmpty() || !cycle.pulses().isEmpty();
  }

  LifeHistory follow(EntryState entry) {
    state = entry.state().clone();
    time = entry.phase();
    meet(
        entry.rank() == EntryRecorder.BETWEEN_PULSES
            ? List.of()
            : partition.pulsesAt(time).stream()
                .filter(pulse -> pulse.event().rank() > entry.rank())
                .toList(),
        entry.rank() != EntryRecorder.BETWEEN_PULSES);
    nextLength = firstLength();
    double longest = ENDLESS * nextLength;
    while (alive) {
      Arrays.setAll(scales, c -> Math.max(scales[c], Math.abs(state[c])));
      collocation.begin(state, time);
      if (isAtRest() || diesAtOnce()) {
        return rest();
      }
      if (Math.abs(discountedHazard()) > MOST_HAZARD
          || age > longest
          || steps > MOST_STEPS && discountedHazard() < NO_DEATHS) {
        return lifetime.abandon(segments);
      }
      advance();
      if (lifetime.isComplete(age, discountedHazard(), hasLitters)
          && discountedHazard() >= detail.discountedHazard()) {
        return new LifeHistory(segments, lifetime.moments(), true, alive);
      }
    }
    return new LifeHistory(segments, lifetime.moments(), true, false);
  }

  /** The discounted hazard. */
  private double discountedHazard() {
    return hazard + discount * age;
  }

  private double firstLength() {
    double[] frame = individual.frame();
    double fastest = Math.abs(frame[cycle.loss()] + discount);
    for (int c = 0; c < scales.length; c++) {
      fastest =
          state[c] == 0
              ? fastest
              : Math.max(fastest, Math.abs(frame[cycle.growth()[c]] / state[c]) / 4);
    }
    return fastest > 0 && Double.isFinite(fastest) ? 1 / fastest : 1;
  }

  private boolean isAtRest() {
    for (int c = 0; c < scales.length; c++) {
      if (!(Math.abs(collocation.firstSlopes[c])
          <= AT_REST * scales[c] * Math.max(0, -collocation.stiffness[c]))) {
        return false;
      }
    }
    return !partition.isSeasonal();
  }

  private boolean diesAtOnce() {
    double loss = individual.frame()[cycle.loss()];
    return loss * recent > SUDDEN && Double.isFinite(loss);
  }

  /** The rest of a life with constant rates has a closed form. */
  private LifeHistory rest() {
    double[] frame = individual.frame();
    requireNoNoise();
    double loss = frame[cycle.loss()];
    double span = loss + discount > 0 ? 1 / (loss + discount) : Double.POSITIVE_INFINITY;
    double exposure = Math.exp(-discountedHazard()) * span;
    double fecundity = 0;
    double gain = 0;
    boolean bounded = true;
    for (Flow flow : cycle.flows()) {
      double rate = frame[flow.rate()];
      EntryState arrival =
          new EntryState(individual.read(flow.state()), time, EntryRecorder.BETWEEN_PULSES);
      if (!Double.isFinite(loss + rate + (rate == 0 ? 0 : Vectors.sum(arrival.state())))) {
        throw individual.fault();
      }
      bounded &= rate == 0 || Double.isFinite(span);
      if (rate != 0 && bounded) {
        gain += rate * recorder.receive(arrival, flow.birth(), rate * exposure, age + span);
        fecundity += flow.birth() ? rate : 0;
      }
    }
    if (Double.isNaN(loss)) {
      throw individual.fault();
    }
    for (int m = 0; m < cycle.summands().size(); m++) {
      double summand = frame[cycle.summands().get(m).value()];
      lifetime.add(m, summand == 0 ? 0 : summand * exposure);
    }
    int n = basis.size();
    double[][] states = Matrices.ofRows(scales.length, c -> Vectors.filled(n, state[c]));
    segments.add(
        new Stretch(
            age,
            hazard,
            Double.POSITIVE_INFINITY,
            time,
            individual.modes(),
            state,
            states,
            Vectors.filled(n, loss),
            Vectors.filled(n, fecundity),
            Vectors.filled(n, gain),
            state,
            Double.POSITIVE_INFINITY));
    return new LifeHistory(segments, lifetime.moments(), bounded, false);
  }

  /** Takes one step, which ends early at a threshold or at the end of a season. */
  private void advance() {
    double date = partition.nextDate(time);
    double loss = individual.frame()[cycle.loss()];
    double length = Math.min(nextLength, longestStep(Double.isInfinite(loss) ? 0 : loss));
    while (true) {
      if (++steps > 2 * MOST_STEPS) {
        throw new ModelFault(
            cycle.population().location(),
            "A life of %s takes too many steps to follow: it has very many events or very fast changes for its length. Raise the mortality of the old, or end their life with 'when ... { die }'.",
            cycle.population().name());
      }
      boolean toDate = length >= NEARLY * (date - time);
      length = toDate ? date - time : length;
      double error = tryStep(length, toDate ? date : Double.NaN);
      if (error <= 1) {
        nextLength =
            Math.max(
                toDate ? nextLength : 0,
                length * Math.min(4, StepSize.factor(error, basis.size() + 1)));
        return;
      }
      length =
          collocation.length()
              * Math.clamp(StepSize.factor(error, basis.size() + 1), LEAST_FACTOR, MOST_FACTOR);
      nextLength = length;
      if (length < SHORTEST * recent || length < Double.MIN_NORMAL) {
        throw individual.fault();
      }
    }
  }

  private double longestStep(double loss) {
    double longest = Math.min(detail.fall(), MOST_FALL) / Math.abs(loss + discount);
    for (int c = 0; c < scales.length; c++) {
      // An i-state on its way to rest is followed closely, or it might overshoot a threshold there.
      boolean slowing =
          !segments.isEmpty()
              && Math.abs(collocation.firstSlopes[c]) < 0.5 * Math.abs(collocation.slopes[c][0]);
      double limit =
          Math.min(detail.relaxation(), slowing ? SLOWING_RELAXATIONS : Double.POSITIVE_INFINITY);
      longest = Math.min(longest, limit / Math.abs(collocation.stiffness[c]));
    }
    return Double.isNaN(longest) ? nextLength : longest;
  }

  /** Keeps the step if its error, as a share of what is allowed, is at most 1. */
  private double tryStep(double length, double date) {
    double allowed =
        PRECISION * Math.clamp(Math.exp(discountedHazard() - FEW_LEFT), 1, MOST_EASING);
    double error = collocation.solve(length, scales) / allowed;
    if (!(error <= 1) || !crossings.areResolved()) {
      return error > 2 ? error : Double.isNaN(error) ? Double.POSITIVE_INFINITY : REJECTED;
    }
    Optional<ThresholdCrossings.Found> crossing = crossings.first();
    double share = crossing.map(ThresholdCrossings.Found::share).orElse(1.0);
    double[] end = collocation.stateAt(share);
    if (share < 1 && !collocation.cut(share)) {
      return Double.POSITIVE_INFINITY;
    }
    double rise = collocation.length() * Vectors.dot(basis.weights(), collocation.losses);
    // Near a pole of the mortality, the rounding of the state itself limits the accuracy.
    double noise = ROUNDING * (recent + collocation.length()) * Vectors.largest(collocation.losses);
    double[] hazards = new double[basis.size()];
    double[] weights = new double[basis.size()];
    for (int i = 0; i < hazards.length; i++) {
      hazards[i] =
          hazard + collocation.length() * Vectors.dot(basis.integralTo(i), collocation.losses);
      weights[i] = Math.exp(-hazards[i] - discount * (age + collocation.length() * basis.point(i)));
    }
    error = Math.max(error, collocation.hazardError() / (allowed + noise * Math.abs(rise)));
    error = Math.max(error, lifetime.error(collocation, weights, noise));
    if (Math.abs(rise + discount * collocation.length())
        > FALL_EXCESS * Math.min(detail.fall(), MOST_FALL)) {
      error = Math.max(error, REJECTED);
    }
    if (error <= 1) {
      keep(hazards, weights, end, rise);
      conclude(crossing, share == 1 ? date : Double.NaN);
    }
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private void keep(double[] hazards, double[] weights, double[] end, double rise) {
    requireNoNoise();
    int n = basis.size();
    double length = collocation.length();
    double[] fecundity = new double[n];
    double[] gains = new double[n];
    lifetime.add(collocation, weights);
    for (int f = 0; f < collocation.flows.length && length > 0; f++) {
      boolean birth = cycle.flows().get(f).birth();
      for (int i = 0; i < n; i++) {
        double rate = collocation.flows[f][i];
        if (rate != 0) {
          EntryState arrival =
              new EntryState(
                  collocation.destinations[f][i],
                  collocation.timeAt(basis.point(i)),
                  EntryRecorder.BETWEEN_PULSES);
          double number = rate * weights[i] * basis.weights()[i] * length;
          gains[i] +=
              rate * recorder.receive(arrival, birth, number, age + length * basis.point(i));
          fecundity[i] += birth ? rate : 0;
        }
      }
    }
    double[][] states = Matrices.ofRows(scales.length, c -> collocation.states[c].clone());
    segments.add(
        new Stretch(
            age,
            hazard,
            length,
            time,
            individual.modes(),
            state,
            states,
            hazards,
            fecundity,
            gains,
            end,
            hazard + rise));
    state = end.clone();
    time = collocation.timeAt(1);
    age += length;
    recent += length;
    hazard += rise;
  }

  private void conclude(Optional<ThresholdCrossings.Found> crossing, double date) {
    boolean quick = crossing.isPresent() && collocation.length() <= QUICK * age;
    quickCrossings = quick ? quickCrossings + 1 : 0;
    if (quickCrossings > MOST_QUICK_CROSSINGS) {
      throw new ModelFault(
          crossing.orElseThrow().threshold().argument().origin().location(),
          "Individuals are pushed onto this threshold from both sides. Replace the switch by a steep ramp.");
    }
    crossing.ifPresent(
        found ->
            segments.add(
                new Crossing(
                    age, hazard, time, individual.modes(), state.clone(), found.threshold())));
    if (!Double.isNaN(date)) {
      time = partition.phase(date);
      List<Transition> pulses = partition.pulsesAt(time);
      meet(pulses, !pulses.isEmpty());
    } else if (crossing.isPresent()) {
      meet(List.of(), false);
    } else {
      individual.evaluate(state, time);
    }
  }

  private void meet(List<Transition> pulses, boolean scheduled) {
    atPulses = scheduled;
    alive = individual.pulse(pulses, state, time, this::onEvent);
    if (alive && !pulses.isEmpty()) {
      individual.classify(state, time);
    }
  }

  private void onEvent(Transition transition, double[] before, List<Litter> litters) {
    double gain = 0;
    for (Litter litter : litters) {
      double number = litter.count() * Math.exp(-discountedHazard());
      int rank = atPulses ? transition.event().rank() : EntryRecorder.BETWEEN_PULSES;
      gain +=
          litter.count()
              * recorder.receive(new EntryState(litter.state(), time, rank), true, number, age);
      lifetime.addLitter(number);
    }
    segments.add(new Jump(age, hazard, transition, before, litters, gain));
    recent = transition.event().assignments().isEmpty() ? recent : 0;
  }

  private void requireNoNoise() {
    for (int slot : cycle.noise()) {
      if (individual.frame()[slot] != 0) {
        throw new LivesSpreadException();
      }
    }
  }
}
