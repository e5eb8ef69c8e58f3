package org.instar.solvers.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Signal;

/** The groups of slots in a system's frames that stepping treats alike. */
final class Layout {
  private final CompiledSystem system;
  private final List<Signal> moments;
  private final List<Signal> drivers;
  private final List<Signal> interpolatedDrivers = new ArrayList<>();
  private final int[] state;
  private final int[] derived;

  Layout(CompiledSystem system) {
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
        IntStream.concat(
                Arrays.stream(system.environment()), moments.stream().mapToInt(Signal::value))
            .toArray();
    derived =
        Stream.concat(system.rates().stream(), drivers.stream()).mapToInt(Signal::value).toArray();
  }

  CompiledSystem system() {
    return system;
  }

  int time() {
    return system.time();
  }

  /** The environment and the moments, from which the rest of a frame follows. */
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

  /**
   * Computes a frame's signals. An undefined rate or driver counts as 0 beyond a threshold, since
   * the step will be cut short there, and in a mere guess.
   */
  void complete(double[] frame, boolean guess) {
    system.signals().run(frame);
    for (int slot : derived) {
      if (!Double.isFinite(frame[slot])
          && (guess || system.switches().stream().anyMatch(s -> s.isCrossed(frame)))) {
        frame[slot] = 0;
      }
    }
  }
}
