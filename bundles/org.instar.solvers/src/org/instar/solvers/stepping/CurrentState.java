package org.instar.solvers.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.instar.core.ModelException;
import org.instar.core.system.CompiledPopulation;

/** The system at the time that a simulation has reached: its frame, modes and populations. */
final class CurrentState {
  private static final int MOST_PASSES = 200;

  private final FrameEvaluator layout;
  private final double tolerance;
  private final List<ThresholdDetector> ownWatches;
  private final List<Transport> transports = new ArrayList<>();
  private double[] frame;
  private boolean started;
  private boolean solved = true;

  CurrentState(FrameEvaluator layout, double tolerance) {
    this.layout = layout;
    this.tolerance = tolerance;
    frame = layout.system().start().clone();
    ownWatches =
        layout.system().switches().stream()
            .map(threshold -> new ThresholdDetector(threshold, tolerance))
            .toList();
  }

  /** Makes the populations. The factory is given the initial environment, with no moments yet. */
  void start(BiFunction<CompiledPopulation, double[], Transport> factory) {
    settle();
    for (CompiledPopulation population : layout.system().populations()) {
      transports.add(factory.apply(population, frame.clone()));
    }
    settle();
    started = true;
    settle();
    watches().forEach(ThresholdDetector::release);
    settle();
    layout.history().begin(frame);
  }

  double[] frame() {
    return frame;
  }

  double time() {
    return frame[layout.time()];
  }

  List<Transport> transports() {
    return transports;
  }

  List<ThresholdDetector> watches() {
    List<ThresholdDetector> watches = new ArrayList<>(ownWatches);
    transports.forEach(transport -> watches.addAll(transport.watches()));
    return watches;
  }

  /** Gives the environment's watches their values on a step. */
  void readWatches(TimeStep step) {
    for (ThresholdDetector watch : ownWatches) {
      for (int node = 1; node <= TimeStep.STAGES; node++) {
        watch.read(node, step.frame(node));
      }
    }
  }

  /** Moves to a position in a step, which is at the given time. */
  void advance(TimeStep step, double share, double time) {
    watches().forEach(ThresholdDetector::leave);
    transports.forEach(transport -> transport.advance(step, share));
    frame = step.frameAt(share);
    frame[layout.time()] = time;
    layout.history().add(step, time);
    refresh();
  }

  /**
   * Makes a sudden change, if the action returns true. A watch whose argument it moves no longer
   * lingers.
   */
  boolean disturb(BooleanSupplier action) {
    List<ThresholdDetector> watches = watches();
    double[] arguments = watches.stream().mapToDouble(ThresholdDetector::argument).toArray();
    if (!action.getAsBoolean()) {
      return false;
    }
    settle();
    for (int w = 0; w < arguments.length; w++) {
      if (watches.get(w).argument() != arguments[w]) {
        watches.get(w).release();
      }
    }
    settle();
    layout.history().markBreak(time());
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
          throw layout.unknowns().failure(frame);
        }
        return;
      }
    }
    throw new ModelException(SimulationFaults.trapped(watches().getFirst().origin(), time()));
  }

  /** Gives the watches the modes of their arguments. If any changed, the frame needs a refresh. */
  boolean settleModes() {
    boolean changed = false;
    for (ThresholdDetector watch : watches()) {
      changed |= watch.settle();
    }
    return changed;
  }

  /** Recomputes the moments, unknowns and signals under the present modes. */
  private void refresh() {
    ownWatches.forEach(watch -> watch.lock(frame));
    count();
    if (started && layout.system().implicit().unknowns().length > 0) {
      solved =
          layout
              .unknowns()
              .solve(
                  frame,
                  layout.system().implicit().summed()
                      ? this::count
                      : () -> layout.history().complete(frame));
      if (!transports.isEmpty()) {
        count();
      }
    }
    layout.forgive(frame, false);
    ownWatches.forEach(watch -> watch.read(0, frame));
  }

  private void count() {
    layout.history().complete(frame);
    for (int pass = 0; pass <= layout.moments().size() && !transports.isEmpty(); pass++) {
      double[] before = frame.clone();
      transports.forEach(transport -> transport.census(frame));
      layout.history().complete(frame);
      if (layout.drivers().stream()
          .allMatch(
              driver ->
                  CouplingIteration.difference(
                          before[driver.value()], frame[driver.value()], frame[driver.magnitude()])
                      <= 0.1 * tolerance)) {
        break;
      }
    }
  }
}
