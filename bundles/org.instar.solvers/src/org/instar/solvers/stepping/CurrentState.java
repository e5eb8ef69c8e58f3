package org.instar.solvers.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.instar.core.ModelException;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Signal;

/** The system at the time that a simulation has reached: its frame, modes and populations. */
final class CurrentState {
  /** Modes that still change after so many passes switch each other without end. */
  private static final int MOST_PASSES = 200;

  /** Totals of totals are recounted until the drivers change by this share of the tolerance. */
  private static final double SETTLED = 0.1;

  private final FrameEvaluator evaluator;
  private final double tolerance;
  private final List<ThresholdDetector> ownDetectors;
  private final List<Transport> transports = new ArrayList<>();
  private double[] frame;
  private boolean started;
  private boolean solved = true;

  CurrentState(FrameEvaluator evaluator, double tolerance) {
    this.evaluator = evaluator;
    this.tolerance = tolerance;
    frame = evaluator.system().start().clone();
    ownDetectors = ThresholdDetector.of(evaluator.system().switches(), tolerance);
  }

  /** Makes the populations. The factory is given the initial environment, with no moments yet. */
  void start(BiFunction<CompiledPopulation, double[], Transport> factory) {
    settle();
    for (CompiledPopulation population : evaluator.system().populations()) {
      transports.add(factory.apply(population, frame.clone()));
    }
    settle();
    started = true;
    settle();
    detectors().forEach(ThresholdDetector::release);
    settle();
    evaluator.history().begin(frame);
  }

  double[] frame() {
    return frame;
  }

  double time() {
    return frame[evaluator.system().time()];
  }

  List<Transport> transports() {
    return transports;
  }

  List<ThresholdDetector> detectors() {
    List<ThresholdDetector> detectors = new ArrayList<>(ownDetectors);
    transports.forEach(transport -> detectors.addAll(transport.detectors()));
    return detectors;
  }

  /** Gives the environment's detectors their values on a step. */
  void readDetectors(TimeStep step) {
    for (ThresholdDetector detector : ownDetectors) {
      for (int node = 1; node <= TimeStep.STAGES; node++) {
        detector.read(node, step.frame(node));
      }
    }
  }

  /** Moves to a position in a step, which is at the given time. */
  void advance(TimeStep step, double share, double time) {
    detectors().forEach(ThresholdDetector::leave);
    transports.forEach(transport -> transport.advance(step, share));
    frame = step.frameAt(share);
    frame[evaluator.system().time()] = time;
    evaluator.history().add(step, time);
    refresh();
  }

  /**
   * Makes a sudden change, if the action returns true. A detector whose argument it moves no longer
   * lingers.
   */
  boolean disturb(BooleanSupplier action) {
    List<ThresholdDetector> detectors = detectors();
    double[] arguments = detectors.stream().mapToDouble(ThresholdDetector::argument).toArray();
    if (!action.getAsBoolean()) {
      return false;
    }
    settle();
    for (int w = 0; w < arguments.length; w++) {
      if (detectors.get(w).argument() != arguments[w]) {
        detectors.get(w).release();
      }
    }
    settle();
    evaluator.history().markBreak(time());
    return true;
  }

  /**
   * Makes the moments, signals and modes agree. A total may depend on another total, and a switch
   * on another switch. Only an unknown can close a cycle among them.
   */
  void settle() {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      refresh();
      if (!settleModes()) {
        if (!solved) {
          throw evaluator.unknowns().failure(frame);
        }
        return;
      }
    }
    throw new ModelException(SimulationFaults.trapped(detectors().getFirst().origin(), time()));
  }

  /** Gives the detectors their arguments' modes. If any changed, the frame needs a refresh. */
  boolean settleModes() {
    boolean changed = false;
    for (ThresholdDetector detector : detectors()) {
      changed |= detector.settle();
    }
    return changed;
  }

  /** Recomputes the moments, unknowns and signals under the present modes. */
  private void refresh() {
    ownDetectors.forEach(detector -> detector.lock(frame));
    count();
    if (started && evaluator.system().implicit().unknowns().length > 0) {
      boolean summed = evaluator.system().implicit().summed();
      Runnable update = summed ? this::count : () -> evaluator.history().complete(frame);
      solved = evaluator.unknowns().solve(frame, update);
      if (!transports.isEmpty()) {
        count();
      }
    }
    evaluator.zeroUndefined(frame, false);
    ownDetectors.forEach(detector -> detector.read(0, frame));
  }

  private void count() {
    evaluator.history().complete(frame);
    for (int pass = 0; pass <= evaluator.moments().size() && !transports.isEmpty(); pass++) {
      double[] before = frame.clone();
      transports.forEach(transport -> transport.census(frame));
      evaluator.history().complete(frame);
      if (evaluator.drivers().stream().allMatch(driver -> isSettled(driver, before))) {
        break;
      }
    }
  }

  private boolean isSettled(Signal driver, double[] before) {
    int slot = driver.value();
    return CouplingIteration.difference(before[slot], frame[slot], frame[driver.magnitude()])
        <= SETTLED * tolerance;
  }
}
