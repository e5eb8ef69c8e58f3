package org.instar.solvers.stepping;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.simulation.Recorder;
import org.instar.core.simulation.Simulation;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.solvers.stepping.ThresholdDetector.ModeChange;

/**
 * Steps a system through time, with any method for its populations. It chooses the steps, ends them
 * at thresholds and events, and reads the results off the steps' polynomials, so the output times
 * never affect the solution.
 */
public final class TimeIntegrator {
  /** Times closer than this, relatively, are the same moment. */
  private static final double SAME_TIME = 1e-12;

  /** A step is redone to end this much beyond a crossing, where its polynomials are best. */
  private static final double OVERSHOOT = 1.0001;

  /** A step with a crossing beyond this share is kept up to there, and not redone. */
  private static final double LATE_ENOUGH = 0.99;

  /** However short the step, crossings more than this share apart are not at one moment. */
  private static final double SAME_SHARE = 1e-6;

  private final FrameEvaluator evaluator;
  private final Recorder recorder;
  private final double tolerance;
  private final CurrentState present;
  private final EventScheduler events;
  private final StepErrorEstimator estimator;
  private final CouplingIteration coupling;
  private final ForcingPulseDetector forcing;
  private final TimeStepControl control;
  private Optional<TimeStep> predictor = Optional.empty();
  private Optional<Equation> crossed = Optional.empty();

  public TimeIntegrator(Simulation simulation, double tolerance) {
    CompiledSystem system = simulation.system();
    recorder = simulation.recorder();
    this.tolerance = tolerance;
    evaluator = FrameEvaluator.of(system, tolerance);
    present = new CurrentState(evaluator, tolerance);
    events = new EventScheduler(simulation, present);
    estimator = new StepErrorEstimator(evaluator, tolerance, recorder.end());
    coupling = new CouplingIteration(evaluator, present, estimator, tolerance);
    forcing = new ForcingPulseDetector(system, tolerance, recorder.end());
    control = new TimeStepControl(system, tolerance, recorder.end());
  }

  /** Whether a time is at or before another, to within rounding. */
  static boolean hasCome(double time, double now) {
    return time <= now * (1 + SAME_TIME);
  }

  /**
   * Runs to the end, or until it is cancelled. Throws {@link ModelException} on a fault.
   *
   * @param factory makes a population's transport from the initial frame
   */
  public void run(BiFunction<CompiledPopulation, double[], Transport> factory) {
    try {
      present.start(factory);
      evaluator.history().audit(present.frame(), tolerance);
      events.fire();
      recordPresent();
      while (!hasCome(recorder.end(), present.time())) {
        if (!recorder.proceed(present.time())) {
          return;
        }
        control.count(crossed, present.frame());
        tryStep();
      }
      recordPresent();
    } catch (StepFailure failure) {
      throw control.giveUp(failure.fault(), present.frame());
    }
  }

  private void tryStep() {
    double stop = hasCome(recorder.end(), events.nextTime()) ? recorder.end() : events.nextTime();
    double longest =
        present.transports().stream()
            .mapToDouble(transport -> transport.longestStep(present.frame()))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double limit = hasCome(stop, present.time() + longest) ? stop : present.time() + longest;
    TimeStep step = new TimeStep(evaluator, present.frame(), control.length(present.time(), limit));
    predictor.ifPresent(step::guessFrom);
    CouplingIteration.Solved solved;
    List<ModeChange> crossings;
    try {
      solved = coupling.solve(step, control.isTiny(step));
      predictor = Optional.of(step);
      crossings = firstCrossings(step);
      if (!isAcceptable(solved, crossings)) {
        return;
      }
      audit(step, keptShare(step, crossings, stop));
    } catch (StepFailure failure) {
      predictor = Optional.empty();
      control.fail(step, failure, present.frame());
      return;
    }
    double share = keptShare(step, crossings, stop);
    if (share > 0) {
      double time = hasCome(stop, step.time(share)) ? stop : step.time(share);
      recordWithin(step, time);
      estimator.remember(step, true, control.isOrdinary(step));
      present.advance(step, share, time);
    }
    if (!crossings.isEmpty()) {
      evaluator.history().markBreak(present.time());
    }
    control.accept(solved, share, present.frame());
    crossed = crossings.stream().findFirst().map(crossing -> crossing.detector().origin());
    react(crossings);
  }

  /** Whether to keep a step; if not, the control has been told what to try instead. */
  private boolean isAcceptable(CouplingIteration.Solved solved, List<ModeChange> crossings) {
    TimeStep step = solved.step();
    double share = shareOf(crossings);
    // A jump that no detector foresaw is passed by a step so short that it cannot matter.
    boolean passesJump =
        control.isTiny(step) && solved.environment().ratio() <= 1 && !estimator.isExploding(step);
    if (solved.error().ratio() > 1 && !passesJump) {
      estimator.remember(step, false, control.isOrdinary(step));
      double kink =
          present.transports().stream()
              .mapToDouble(transport -> transport.firstKink(step))
              .min()
              .orElse(1);
      kink = Math.min(kink, evaluator.history().firstKink(step, Integer.MAX_VALUE));
      control.reject(solved, share > 0 ? Math.min(kink, share * OVERSHOOT) : kink, present.frame());
      return false;
    }
    if (!control.isTiny(step)
        && (forcing.findsPulse(step) || evaluator.history().findsPulse(step, tolerance))) {
      control.halve(step);
      return false;
    }
    double delayedKink = evaluator.history().firstKink(step, DelayHistory.SHARP);
    if (share > 0 && delayedKink < share && !control.isTiny(step)) {
      control.shorten(solved, delayedKink);
      return false;
    }
    if (share > 0 && share < LATE_ENOUGH && !control.isTiny(step)) {
      control.shorten(solved, share * OVERSHOOT);
      return false;
    }
    return true;
  }

  /** The crossings at the earliest moment in a step that has any. */
  private List<ModeChange> firstCrossings(TimeStep step) {
    List<ModeChange> all =
        present.detectors().stream().flatMap(detector -> detector.crossing().stream()).toList();
    double first = all.stream().mapToDouble(ModeChange::share).min().orElse(1);
    double together = SAME_TIME * step.time(1) / step.length();
    return all.stream()
        .filter(crossing -> crossing.share() <= first + Math.min(together, SAME_SHARE))
        .toList();
  }

  /** A crossing at the moment of a stop happens there, so that no state lags behind the time. */
  private static double keptShare(TimeStep step, List<ModeChange> crossings, double stop) {
    double share = shareOf(crossings);
    return share > 0 && hasCome(stop, step.time(share)) && hasCome(step.time(1), stop) ? 1 : share;
  }

  private static double shareOf(List<ModeChange> crossings) {
    return crossings.stream().mapToDouble(ModeChange::share).max().orElse(1);
  }

  private void audit(TimeStep step, double share) {
    for (int node = 1; node <= TimeStep.STAGES && TimeStep.NODES.point(node) <= share; node++) {
      evaluator.history().audit(step.frame(node), tolerance);
      for (CompiledPopulation population : evaluator.system().populations()) {
        SimulationFaults.requireSound(
            evaluator.system(),
            population.inflows(),
            population.population().inflows(),
            Optional.empty(),
            step.frame(node),
            tolerance);
      }
    }
    present.transports().forEach(transport -> transport.audit(step, share));
  }

  /** Changes the modes at a step's end: to those on the thresholds, and then to those beyond. */
  private void react(List<ModeChange> crossings) {
    for (ModeChange crossing : crossings) {
      crossing.detector().touch(crossing);
      if (crossing.detector().isTrapped()) {
        throw new ModelException(
            SimulationFaults.trapped(crossing.detector().origin(), present.time()));
      }
    }
    if (present.settleModes() || !crossings.isEmpty()) {
      present.settle();
    }
    boolean fired = events.fire();
    boolean passed = false;
    for (ModeChange crossing : crossings) {
      passed |= crossing.detector().pass(crossing);
    }
    if (passed) {
      present.settle();
      events.fire();
    }
    if (!crossings.isEmpty() || fired) {
      predictor = Optional.empty();
    }
  }

  /** Records the times before a step's end. A time at its end waits for the events there. */
  private void recordWithin(TimeStep step, double end) {
    while (!hasCome(end, recorder.nextTime())) {
      double share = Math.max(0, (recorder.nextTime() - step.start()) / step.length());
      recorder.record(
          step.frameAt(share),
          () ->
              present.transports().stream()
                  .map(transport -> transport.snapshot(step, share))
                  .toList());
    }
  }

  private void recordPresent() {
    while (hasCome(recorder.nextTime(), present.time())) {
      recorder.record(
          present.frame().clone(),
          () -> present.transports().stream().map(Transport::snapshot).toList());
    }
  }
}
