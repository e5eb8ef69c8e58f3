package org.instar.solvers.individuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.simulation.Simulation;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.SecondOrderTransport;
import org.instar.solvers.stepping.StallDetector;
import org.instar.solvers.stepping.TimeStep;

/** A population as individuals of equal weight. */
final class IndividualsTransport extends SecondOrderTransport<IndividualPopulation> {
  /** An i-state this near to a short decimal is taken to be it, as a pulse may compare them. */
  private static final double ROUNDING = 1e-12;

  private static final int SHORT_DIGITS = 5;

  /** How many substeps of all individuals' paths show the pace, and how many a run may need. */
  private static final int JUDGED_SUBSTEPS = 10 * IndividualList.MOST;

  private static final double MOST_SUBSTEPS = 1e12;

  private final IndividualEvents events;
  private final IndividualNoise noise;
  private final StepChooser chooser;
  private final StallDetector stalls;
  private final DoubleUnaryOperator stepRule;
  private final int initialCount;

  /** The last sweep's drivers, and the Wiener paths as this step's tries have decided them. */
  private StepDrivers drivers;

  private WienerPaths tried;

  /** The rule gives the longest step from the one that the population's rates suggest. */
  IndividualsTransport(
      Simulation simulation,
      CompiledPopulation population,
      IndividualPopulation initial,
      DoubleUnaryOperator stepRule) {
    super(simulation.system(), population, IndividualsSolver.TOLERANCE, initial);
    this.stepRule = stepRule;
    initialCount = initial.members().length();
    events = new IndividualEvents(system, population);
    noise = new IndividualNoise(population, checker);
    chooser = new StepChooser(population, noise, simulation.recorder().end());
    stalls = new StallDetector(JUDGED_SUBSTEPS, MOST_SUBSTEPS, simulation.recorder().end());
  }

  double size() {
    return present().members().size();
  }

  /**
   * The individuals at present, or those at the start if they were fewer but some: their sampling
   * noise lasts.
   */
  int fewest() {
    int now = present().members().length();
    return initialCount > 0 && population.sources().isEmpty() ? Math.min(initialCount, now) : now;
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
    noise.prepare(wiener, time);
    IndividualsStep populationStep = new IndividualsStep(population, from, drivers, share);
    List<IndividualPopulation.Arrival> arrivals = new ArrayList<>();
    for (int i = 0; i < from.arrivals().size(); i++) {
      arrivals.add(populationStep.recruit(drivers.births().get(i), from.arrivals().get(i)));
    }
    IndividualList survivors =
        populationStep.survivors(
            new IndividualStepper(
                checker, events, noise, drivers, chooser.typical(), populationStep, stalls));
    return new IndividualPopulation(
        survivors, arrivals, noise.isPresent() ? wiener.after(time) : WienerPaths.start());
  }

  @Override
  protected void sample(
      IndividualPopulation snapshot, double[] frame, ObjDoubleConsumer<double[]> visitor) {
    IndividualList members = snapshot.members();
    double[] state = new double[population.states().length + 1];
    double weight = 1 / members.size();
    for (int i = 0; i < members.length(); i++) {
      members.read(i, state);
      visitor.accept(state, weight);
    }
  }

  /**
   * Throws {@link StepFailure} if a driver leaves someone's growth or noise undefined at present. A
   * stepper cannot tell, since it sees predicted drivers, in which an undefined value counts as 0.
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
                throw checker.undefined(frame, state);
              }
            });
  }

  @Override
  public double longestStep(double[] frame) {
    requireDefined(frame);
    return stepRule.applyAsDouble(
        chooser.step(present().members(), frame[system.time()], frame.clone()));
  }

  @Override
  public int enoughSweeps() {
    return 1;
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    change(frame, (state, offspring) -> events.pulse(effect, state, frame, offspring));
  }

  @Override
  public boolean react(double[] frame) {
    return change(frame, (state, offspring) -> events.react(state, frame, 0, offspring) != 0);
  }

  /** Applies an event, which says whether it happened, to everyone. True if it did to any. */
  private boolean change(double[] frame, BiPredicate<double[], ObjDoubleConsumer<double[]>> event) {
    IndividualList members = present().members();
    IndividualList changed = members.successor();
    SplitMix64 random = new SplitMix64(0);
    ObjDoubleConsumer<double[]> offspring =
        (litter, count) -> {
          long born = random.round(count);
          changed.requireRoom(changed.length() + (double) born, frame[system.time()]);
          for (int i = 0; i < born; i++) {
            changed.add(litter, random);
          }
        };
    double[] state = new double[population.states().length + 1];
    boolean any = false;
    for (int i = 0; i < members.length(); i++) {
      members.read(i, state);
      state[state.length - 1] = 0;
      for (int c = 0; c < population.continuous() && !population.pulses().isEmpty(); c++) {
        state[c] = snapToDecimal(state[c]);
      }
      random.restart(members.key(i));
      any |= event.test(state, offspring);
      if (state[state.length - 1] < IndividualEvents.DEAD) {
        changed.add(state, members.clock(i), random.key());
      }
    }
    replace(present().with(changed));
    return any;
  }

  /** An age summed from many steps must be exactly 2 at the second yearly pulse. */
  private static double snapToDecimal(double value) {
    double unit = Math.pow(10, SHORT_DIGITS - Math.floor(Math.log10(Math.abs(value))));
    double rounded = Math.rint(value * unit) / unit;
    return Math.abs(rounded - value) <= ROUNDING * Math.abs(value) ? rounded : value;
  }
}
