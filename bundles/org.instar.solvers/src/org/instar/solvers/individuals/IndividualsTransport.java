package org.instar.solvers.individuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.SecondOrderTransport;
import org.instar.solvers.stepping.StallDetector;
import org.instar.solvers.stepping.TimeStep;

/** A population as individuals of equal weight. */
final class IndividualsTransport extends SecondOrderTransport<IndividualPopulation> {
  /**
   * An i-state this near to a short decimal is taken to be it, when a pulse may compare the two.
   */
  private static final double ROUNDING = 1e-12;

  private static final int SHORT_DIGITS = 5;

  /** How many stretches of all individuals' paths show the pace, and how many a run may need. */
  private static final int JUDGED_STRETCHES = 10 * IndividualList.MOST;

  private static final double MOST_STRETCHES = 1e12;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final PopulationChecker inspector;
  private final IndividualEvents outcomes;
  private final IndividualNoise diffusion;
  private final StepChooser pace;
  private final StallDetector headway;
  private final DoubleUnaryOperator stepRule;
  private final int founded;

  /**
   * The drivers of the last sweep, and the Wiener paths as the tries from the present have decided
   * them.
   */
  private StepDrivers drivers;

  private WienerPaths tried;

  /** The rule gives the longest step from the one that the population's rates suggest. */
  IndividualsTransport(
      Simulation simulation,
      CompiledPopulation population,
      IndividualPopulation founders,
      DoubleUnaryOperator stepRule) {
    super(population, founders);
    this.population = population;
    this.stepRule = stepRule;
    founded = founders.members().length();
    system = simulation.system();
    inspector = new PopulationChecker(system, population, IndividualsSolver.TOLERANCE);
    outcomes = new IndividualEvents(system, population);
    diffusion = new IndividualNoise(population, inspector);
    pace = new StepChooser(population, diffusion, simulation.recorder().end());
    headway = new StallDetector(JUDGED_STRETCHES, MOST_STRETCHES, simulation.recorder().end());
  }

  double size() {
    return present().members().size();
  }

  /**
   * The individuals at present, or those at the start if they were fewer but some: their luck
   * lasts.
   */
  int bottleneck() {
    int now = present().members().length();
    return founded > 0 && population.sources().isEmpty() ? Math.min(founded, now) : now;
  }

  @Override
  protected IndividualPopulation move(IndividualPopulation from, TimeStep step, double share) {
    double time = step.time(share);
    if (drivers == null || drivers.step() != step) {
      boolean retry = drivers != null && drivers.step().start() == step.start();
      tried = (retry ? tried : from.wiener()).with(step.time(1));
      drivers = new StepDrivers(system, population, step);
    }
    WienerPaths wiener = tried.with(time);
    diffusion.prepare(wiener, time);
    IndividualsStep passage = new IndividualsStep(population, from, drivers, share);
    List<IndividualPopulation.Arrival> arrivals = new ArrayList<>();
    for (int i = 0; i < from.arrivals().size(); i++) {
      arrivals.add(passage.recruit(population.sources().get(i), from.arrivals().get(i)));
    }
    IndividualList survivors =
        passage.survivors(
            new IndividualStepper(
                population,
                inspector,
                outcomes,
                diffusion,
                drivers,
                pace.typical(),
                passage,
                headway));
    return new IndividualPopulation(
        survivors, arrivals, diffusion.isPresent() ? wiener.after(time) : WienerPaths.start());
  }

  @Override
  protected void sample(
      IndividualPopulation herd, double[] frame, ObjDoubleConsumer<double[]> visitor) {
    IndividualList members = herd.members();
    double[] state = new double[population.states().length + 1];
    double weight = 1 / members.size();
    for (int i = 0; i < members.length(); i++) {
      members.read(i, state);
      visitor.accept(state, weight);
    }
  }

  @Override
  protected PopulationChecker inspector() {
    return inspector;
  }

  /** Writes the moments of one of its snapshots to a frame. */
  void tally(Snapshot snapshot, double[] frame) {
    inspector.sum(frame, visitor -> sample((IndividualPopulation) snapshot, frame, visitor));
  }

  /**
   * Throws {@link StepFailure} if a driver leaves someone's growth or noise undefined at present. A
   * walk cannot tell, since it sees predicted drivers, in which an undefined value counts as 0.
   */
  void requireDefined(double[] frame) {
    if (frame[system.time()] == 0
        || population.drivers().stream()
            .allMatch(driver -> Double.isFinite(frame[driver.value()]))) {
      return;
    }
    double[] own = frame.clone();
    RateSample rates = new RateSample(population);
    present()
        .forEachPoint(
            (state, number) -> {
              rates.read(state, own);
              if (!rates.isFinite()
                  || !Arrays.stream(population.noise().evaluate(own)).allMatch(Double::isFinite)) {
                throw inspector.undefined(frame, visitor -> visitor.accept(state, number));
              }
            });
  }

  @Override
  public double longestStep(double[] frame) {
    requireDefined(frame);
    return stepRule.applyAsDouble(
        pace.step(present().members(), frame[system.time()], frame.clone()));
  }

  @Override
  public int enoughSweeps() {
    return 1;
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    change(
        frame,
        (state, offspring) -> {
          if (outcomes.trigger(effect, state, frame) == 0) {
            return false;
          }
          outcomes.apply(effect, state, frame, offspring);
          return true;
        });
  }

  @Override
  public boolean react(double[] frame) {
    return change(frame, (state, offspring) -> outcomes.react(state, frame, 0, offspring) != 0);
  }

  /**
   * Applies an event, which says whether it happened, to each individual. True if it did to any.
   */
  private boolean change(double[] frame, BiPredicate<double[], ObjDoubleConsumer<double[]>> event) {
    IndividualList members = present().members();
    IndividualList changed = members.successor();
    SplitMix64 chance = new SplitMix64(0);
    ObjDoubleConsumer<double[]> offspring =
        (litter, count) -> {
          long born = chance.round(count);
          changed.requireRoom(changed.length() + (double) born, frame[system.time()]);
          for (int i = 0; i < born; i++) {
            changed.add(litter, chance);
          }
        };
    double[] state = new double[population.states().length + 1];
    boolean any = false;
    for (int i = 0; i < members.length(); i++) {
      members.read(i, state);
      state[state.length - 1] = 0;
      for (int c = 0; c < population.continuous() && !population.pulses().isEmpty(); c++) {
        state[c] = tidy(state[c]);
      }
      chance.restart(members.key(i));
      any |= event.test(state, offspring);
      if (state[state.length - 1] < IndividualEvents.DEAD) {
        changed.add(state, members.clock(i), chance.key());
      }
    }
    replace(present().with(changed));
    return any;
  }

  /** An age summed from many steps must be exactly 2 at the second yearly pulse. */
  private static double tidy(double value) {
    double unit = Math.pow(10, SHORT_DIGITS - Math.floor(Math.log10(Math.abs(value))));
    double rounded = Math.rint(value * unit) / unit;
    return Math.abs(rounded - value) <= ROUNDING * Math.abs(value) ? rounded : value;
  }
}
