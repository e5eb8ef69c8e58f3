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
 * Completes a frame from its state: computes its delayed values, unknowns and signals. It also
 * knows the groups of slots that stepping treats alike.
 */
final class FrameEvaluator {
  private final CompiledSystem system;
  private final List<Signal> moments;
  private final List<Signal> drivers;
  private final List<Signal> interpolatedDrivers = new ArrayList<>();
  private final int[] state;
  private final int[] derived;
  private final DelayHistory history;
  private final UnknownSolver unknowns;

  FrameEvaluator(CompiledSystem system, double tolerance) {
    history = new DelayHistory(system);
    unknowns = new UnknownSolver(system, tolerance);
    system.implicit().delays().forEach(delay -> interpolatedDrivers.add(delay.source()));
    List<Variable.Unknown> declared = system.model().all(Variable.Unknown.class);
    for (int i = 0; i < declared.size(); i++) {
      int slot = system.implicit().unknowns()[i];
      interpolatedDrivers.add(new Signal(slot, slot, declared.get(i).residual()));
    }
    this.system = system;
    moments =
        system.populations().stream()
            .flatMap(population -> population.census().moments().stream())
            .toList();
    drivers =
        system.populations().stream().flatMap(population -> population.drivers().stream()).toList();
    for (CompiledPopulation population : system.populations()) {
      interpolatedDrivers.addAll(population.motion().drivers());
      for (CompiledPopulation.Source source : population.sources()) {
        interpolatedDrivers.add(source.flux());
        interpolatedDrivers.addAll(source.state());
      }
    }
    state =
        Stream.of(
                Arrays.stream(system.environment()),
                moments.stream().mapToInt(Signal::value),
                Arrays.stream(system.implicit().unknowns()))
            .flatMapToInt(slots -> slots)
            .toArray();
    derived = Frames.slots(Stream.concat(system.rates().stream(), drivers.stream()).toList());
  }

  CompiledSystem system() {
    return system;
  }

  int time() {
    return system.time();
  }

  DelayHistory history() {
    return history;
  }

  UnknownSolver unknowns() {
    return unknowns;
  }

  /** Whether the unknowns are solved for with the moments held as they are. */
  boolean hasPlainUnknowns() {
    return system.implicit().unknowns().length > 0 && !system.implicit().summed();
  }

  /** The environment, the moments and the unknowns, from which the rest of a frame follows. */
  int[] state() {
    return state;
  }

  List<Signal> moments() {
    return moments;
  }

  List<Signal> drivers() {
    return drivers;
  }

  /** The drivers that are also read between the nodes of a step. */
  List<Signal> interpolatedDrivers() {
    return interpolatedDrivers;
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
