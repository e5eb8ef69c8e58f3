package org.instar.solvers.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.instar.core.model.Variable;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Signal;

/**
 * Completes a frame from its state: computes its delayed values, unknowns and signals.
 *
 * @param interpolatedDrivers the values that are also read between the nodes of a step
 * @param state the slots of the environment, the moments and the unknowns, from which the rest
 *     follows
 * @param derived the slots of the environment's rates and of the drivers
 */
record FrameEvaluator(
    CompiledSystem system,
    DelayHistory history,
    UnknownSolver unknowns,
    List<Signal> moments,
    List<Signal> drivers,
    List<Signal> interpolatedDrivers,
    int[] state,
    int[] derived) {
  static FrameEvaluator of(CompiledSystem system, double tolerance) {
    List<Signal> moments = new ArrayList<>();
    List<Signal> drivers = new ArrayList<>();
    List<Signal> interpolated = new ArrayList<>();
    system.implicit().delays().forEach(delay -> interpolated.add(delay.source()));
    int[] unknowns = system.implicit().unknowns();
    List<Variable.Unknown> declared = system.model().all(Variable.Unknown.class);
    for (int i = 0; i < declared.size(); i++) {
      interpolated.add(new Signal(unknowns[i], unknowns[i], declared.get(i).residual()));
    }
    for (CompiledPopulation population : system.populations()) {
      moments.addAll(population.census().moments());
      drivers.addAll(population.drivers());
      interpolated.addAll(population.motion().drivers());
      for (CompiledPopulation.Source source : population.sources()) {
        interpolated.add(source.flux());
        interpolated.addAll(source.state());
      }
    }
    Stream<int[]> state = Stream.of(system.environment(), Frames.slots(moments), unknowns);
    return new FrameEvaluator(
        system,
        new DelayHistory(system),
        new UnknownSolver(system, tolerance),
        moments,
        drivers,
        interpolated,
        state.flatMapToInt(Arrays::stream).toArray(),
        Frames.slots(Stream.concat(system.rates().stream(), drivers.stream()).toList()));
  }

  /** Whether the unknowns are solved for with the moments held as they are. */
  boolean hasPlainUnknowns() {
    return system.implicit().unknowns().length > 0 && !system.implicit().summed();
  }

  /** Computes a frame's delayed values, unknowns and signals. */
  void complete(double[] frame, boolean guess) {
    if (!hasPlainUnknowns()) {
      history.complete(frame);
    } else if (!unknowns.solve(frame, () -> history.complete(frame))
        && !guess
        && !isBeyondThreshold(frame)) {
      throw unknowns.failure(frame);
    }
    zeroUndefined(frame, guess);
  }

  /**
   * An undefined rate or driver counts as 0 beyond a threshold, since the step will be cut short
   * there, and in a mere guess.
   */
  void zeroUndefined(double[] frame, boolean guess) {
    for (int slot : derived) {
      if (!Double.isFinite(frame[slot]) && (guess || isBeyondThreshold(frame))) {
        frame[slot] = 0;
      }
    }
  }

  boolean isBeyondThreshold(double[] frame) {
    return system.switches().stream().anyMatch(threshold -> threshold.isCrossed(frame));
  }
}
