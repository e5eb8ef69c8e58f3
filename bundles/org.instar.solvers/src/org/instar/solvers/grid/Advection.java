package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.PathEvents;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.stepping.TimeStep;

/**
 * Moves parcels along their paths through a step, with their mortality and their {@code when}
 * events, and adds the newborns that all have one state. No step is too long for it.
 */
final class Advection {
  private static final LagrangeBasis BIRTH_TIMES = LagrangeBasis.gauss(2);
  private static final int MOST_GENERATIONS = 20;

  private final CompiledPopulation population;
  private final CharacteristicIntegrator follower;
  private final ParcelCutter thresholds;
  private final GridResolution level;
  private final TimeStep step;
  private final double share;
  private final double[] last;
  private final List<Parcel> moved = new ArrayList<>();

  /** For a share of a step, at the end of which the frame is {@code last}. */
  Advection(
      CompiledPopulation population,
      CharacteristicIntegrator follower,
      ParcelCutter thresholds,
      GridResolution level,
      TimeStep step,
      double share,
      double[] last) {
    this.population = population;
    this.follower = follower;
    this.thresholds = thresholds;
    this.level = level;
    this.step = step;
    this.share = share;
    this.last = last;
  }

  List<Parcel> move(List<Parcel> parcels) {
    follower.prepare(step);
    parcels.forEach(parcel -> move(parcel, 0));
    population.sources().forEach(this::addNewborns);
    return moved;
  }

  /**
   * Those that will cross a threshold are parted from those that will not, so that each part's
   * paths are smooth in its state.
   */
  private void move(Parcel parcel, int firstThreshold) {
    double[][] points = parcel.points();
    int count = population.motion().switches().size();
    double[] numbers = new double[points.length];
    Arrays.fill(numbers, parcel.number() / points.length);
    double[][] ends = new double[points.length][];
    if (firstThreshold < count && points.length > 1) {
      boolean uneventful = true;
      for (int p = 0; p < points.length; p++) {
        ends[p] = follow(0, points[p], CharacteristicIntegrator.FREE);
        if (follower.trail() != PathEvents.NONE) {
          uneventful = false;
          ends[p] = follow(0, points[p], 0);
        }
      }
      double[][] arguments = thresholds.arguments(ends, last);
      for (int k = firstThreshold; k < count; k++) {
        List<Parcel> sides = thresholds.cut(parcel, points, k, arguments[k]);
        for (Parcel side : sides) {
          move(side, k + 1);
        }
        if (!sides.isEmpty()) {
          return;
        }
      }
      if (uneventful) {
        ParcelSum.gather(ends, numbers, population.continuous(), moved::add);
        return;
      }
    }
    followAll(new double[points.length], points, numbers, 0, moved::add);
  }

  private void addNewborns(CompiledPopulation.Source source) {
    Polynomial flux = step.polynomial(source.flux().value());
    Polynomial[] state =
        source.state().stream()
            .map(signal -> step.polynomial(signal.value()))
            .toArray(Polynomial[]::new);
    DoubleFunction<double[]> bornAt =
        time ->
            Arrays.copyOf(
                Arrays.stream(state).mapToDouble(value -> value.at(time)).toArray(),
                state.length + 1);
    double[] times =
        IntStream.range(0, BIRTH_TIMES.size())
            .mapToDouble(p -> share * BIRTH_TIMES.point(p))
            .toArray();
    double[] numbers =
        Arrays.stream(times)
            .map(time -> flux.at(time) * share * step.length() / times.length)
            .toArray();
    followAll(
        times,
        Arrays.stream(times).mapToObj(bornAt).toArray(double[][]::new),
        numbers,
        0,
        brood -> {
          // Early growth can be far from linear, so the youngest and the oldest give the bounds.
          double[] low = brood.low().clone();
          double[] high = brood.high().clone();
          double[] youngest = bornAt.apply(share);
          double[] oldest = follow(0, bornAt.apply(0), CharacteristicIntegrator.FREE);
          for (int i = 0; i < low.length && follower.trail().events() == 0; i++) {
            double margin = Math.sqrt(brood.variance(i)) / 2;
            low[i] =
                Math.max(
                    low[i], Math.min(brood.mean()[i] - margin, Math.min(youngest[i], oldest[i])));
            high[i] =
                Math.min(
                    high[i], Math.max(brood.mean()[i] + margin, Math.max(youngest[i], oldest[i])));
          }
          brood.confine(low, high, moved::add);
        });
  }

  /** Follows the points of one parcel, each from its own time, and then their offspring. */
  private void followAll(
      double[] times, double[][] points, double[] numbers, int generation, Consumer<Parcel> parts) {
    if (generation == MOST_GENERATIONS) {
      throw StepFailure.unsettled();
    }
    double[][] ends = points.clone();
    LitterTable litters = new LitterTable(points);
    for (int p = 0; p < points.length; p++) {
      if (numbers[p] > 0) {
        ends[p] = follow(times[p], points[p], CharacteristicIntegrator.FREE);
        for (CharacteristicIntegrator.Litter litter : follower.litters()) {
          litters.add(p, litter.time(), litter.state(), litter.count() * numbers[p]);
        }
      }
    }
    ParcelSum.gather(ends, numbers, population.continuous(), parts);
    litters
        .all()
        .forEach(
            litter ->
                followAll(
                    litter.times(), litter.states(), litter.numbers(), generation + 1, moved::add));
  }

  private double[] follow(double from, double[] state, int allowedCrossings) {
    level.spend(2);
    follower.start(from, state, share, allowedCrossings);
    return follower.stateAt(share);
  }
}
