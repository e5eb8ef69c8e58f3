package org.instar.core.simulation;

import java.util.List;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.Settings;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;

/**
 * One run of a solver.
 *
 * @param seed decides every random number
 * @param start for each population, the individuals that replace its {@code initial} clauses
 */
public record Simulation(
    CompiledSystem system,
    Settings settings,
    Recorder recorder,
    long seed,
    Optional<List<Snapshot>> start) {
  /** The same run, recorded elsewhere. */
  public Simulation recordedBy(Recorder other) {
    return new Simulation(system, settings, other, seed, start);
  }

  /**
   * Adds a warning to the run, with a {@linkplain Messages#format format}.
   *
   * @since 1.1
   */
  public void warn(String format, Object... parts) {
    recorder.warn(Problem.warning(Messages.format(format, parts)));
  }

  /** The individuals that a population starts with, if not those of its {@code initial} clauses. */
  public Optional<Snapshot> startOf(CompiledPopulation population) {
    return start.map(
        snapshots -> snapshots.get(system.model().populations().indexOf(population.population())));
  }
}
