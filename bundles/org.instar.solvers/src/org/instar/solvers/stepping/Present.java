package org.instar.solvers.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.instar.core.system.CompiledPopulation;

/** The system at the time that a simulation has reached: its frame, modes and populations. */
final class Present {
  private static final int MOST_PASSES = 200;

  private final Layout layout;
  private final double tolerance;
  private final List<Watch> ownWatches;
  private final List<Transport> transports = new ArrayList<>();
  private double[] frame;

  /** The system at its start. The factory is given the initial environment, with no moments yet. */
  Present(
      Layout layout,
      double tolerance,
      BiFunction<CompiledPopulation, double[], Transport> factory) {
    this.layout = layout;
    this.tolerance = tolerance;
    frame = layout.system().start().clone();
    ownWatches =
        layout.system().switches().stream()
            .map(threshold -> new Watch(threshold, tolerance))
            .toList();
    settle();
    for (CompiledPopulation population : layout.system().populations()) {
      transports.add(factory.apply(population, frame.clone()));
    }
    settle();
    watches().forEach(Watch::release);
    settle();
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

  List<Watch> watches() {
    List<Watch> watches = new ArrayList<>(ownWatches);
    transports.forEach(transport -> watches.addAll(transport.watches()));
    return watches;
  }

  /** Gives the environment's watches their values on a step. */
  void readWatches(Step step) {
    for (Watch watch : ownWatches) {
      for (int node = 1; node <= Step.STAGES; node++) {
        watch.read(node, step.frame(node));
      }
    }
  }

  /** Moves to a position in a step, which is at the given time. */
  void advance(Step step, double share, double time) {
    watches().forEach(Watch::leave);
    transports.forEach(transport -> transport.advance(step, share));
    frame = step.frameAt(share);
    frame[layout.time()] = time;
    refresh();
  }

  /**
   * Makes the moments, signals and modes agree. A total may depend on another total, and a switch
   * on another switch, but never in a cycle, so repeating the computation ends.
   */
  void settle() {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      refresh();
      if (!settleModes()) {
        return;
      }
    }
    throw new IllegalStateException("The switches do not settle");
  }

  /** Gives the watches the modes of their arguments. If any changed, the frame needs a refresh. */
  boolean settleModes() {
    boolean changed = false;
    for (Watch watch : watches()) {
      changed |= watch.settle();
    }
    return changed;
  }

  /** Recomputes the moments and signals under the present modes. */
  private void refresh() {
    ownWatches.forEach(watch -> watch.lock(frame));
    layout.complete(frame, false);
    for (int pass = 0; pass <= layout.moments().size() && !transports.isEmpty(); pass++) {
      double[] before = frame.clone();
      transports.forEach(transport -> transport.census(frame));
      layout.complete(frame, false);
      if (layout.drivers().stream()
          .allMatch(
              driver ->
                  Coupling.difference(
                          before[driver.value()], frame[driver.value()], frame[driver.magnitude()])
                      <= 0.1 * tolerance)) {
        break;
      }
    }
    ownWatches.forEach(watch -> watch.read(0, frame));
  }
}
