package org.instar.core.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.instar.core.Location;
import org.instar.core.model.Model;
import org.instar.core.system.SystemCompiler;

/**
 * An experiment as an analysis receives it.
 *
 * @param model the model, with the {@code set} lines applied: those of the experiments that it
 *     wraps, then its own, then those of the experiments that wrap it
 * @param assigned the names that those lines, or the user, have set
 * @param variations the {@code vary} lines, in the order of the text
 * @param times the times at which values are wanted, beside the analysis's own
 * @param wanted if present, the caller needs only these values, and no tables or charts
 * @param references the prepared experiments that its settings name, by setting, as they are
 *     written
 * @param inner the experiment that it wraps
 */
public record Job(
    Model model,
    Set<String> assigned,
    Settings settings,
    List<Variation> variations,
    List<Double> times,
    Optional<Set<String>> wanted,
    Map<String, Job> references,
    Optional<InnerExperiment> inner,
    Places places,
    SystemCompiler compiler,
    Catalog catalog) {

  /** Where an experiment's name and the values of its settings stand, for messages. */
  public record Places(Location experiment, Map<String, Location> settings) {
    /** The place of a setting's value, or of the experiment if it has no such line. */
    public Location of(String setting) {
      return settings.getOrDefault(setting, experiment);
    }
  }

  /** The same job with other settings. */
  public Job with(Settings other) {
    return copy(model, other, wanted, references);
  }

  /** The same job with another model. Its settings and its inner experiment do not follow. */
  public Job with(Model other) {
    return copy(other, settings, wanted, references);
  }

  /** The same job, for a caller that needs only these values. */
  public Job withWanted(Set<String> names) {
    return copy(model, settings, Optional.of(names), references);
  }

  public Job withReferences(Map<String, Job> others) {
    return copy(model, settings, wanted, others);
  }

  /** Whether the caller needs this value. */
  public boolean wants(String name) {
    return wanted.map(names -> names.contains(name)).orElse(true);
  }

  private Job copy(
      Model newModel,
      Settings newSettings,
      Optional<Set<String>> newWanted,
      Map<String, Job> newReferences) {
    return new Job(
        newModel,
        assigned,
        newSettings,
        variations,
        times,
        newWanted,
        newReferences,
        inner,
        places,
        compiler,
        catalog);
  }
}
