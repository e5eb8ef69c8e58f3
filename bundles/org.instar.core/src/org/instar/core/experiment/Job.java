package org.instar.core.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.data.Observations;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.core.simulation.Census;
import org.instar.core.system.SystemCompiler;

/**
 * An experiment as an analysis receives it.
 *
 * @param model the model, with the {@code set} lines applied: those of the experiments that it
 *     wraps, then its own, then those of the experiments that wrap it
 * @param assigned the names that those lines, or the user, have set
 * @param variations the {@code vary} lines, in the order of the text
 * @param times the times at which values are wanted, beside the analysis's own
 * @param censuses the classes of individuals that a simulation should count at those times
 * @param wanted if present, the caller needs only these values, and no tables or charts
 * @param references the prepared experiments that its settings name, by setting, as they are
 *     written unless the setting {@linkplain Setting#follows follows}
 * @param inner the experiment that it wraps
 * @param data the columns and the tables that its settings were given
 * @param warnings those of the experiments that were run to plan this one, unless the outermost
 *     experiment reports them
 */
public record Job(
    Model model,
    Set<String> assigned,
    Settings settings,
    List<Variation> variations,
    List<Double> times,
    List<Census> censuses,
    Optional<Set<String>> wanted,
    Map<String, Job> references,
    Optional<InnerExperiment> inner,
    Data data,
    Places places,
    SystemCompiler compiler,
    Catalog catalog,
    List<Problem> warnings) {
  /** Columns and tables, by the names of their settings. */
  public record Data(Map<String, Column> columns, Map<String, DataTable> tables) {}

  /** Where an experiment's name and the values of its settings stand, for messages. */
  public record Places(Location experiment, Map<String, Location> settings) {
    /** The place of a setting's value, or of the experiment if it has no such line. */
    public Location of(String setting) {
      return settings.getOrDefault(setting, experiment);
    }
  }

  /** The column of a setting that was given one. */
  public Column column(String setting) {
    return Objects.requireNonNull(data.columns().get(setting), setting);
  }

  /** The table of a setting that was given one. */
  public DataTable table(String setting) {
    return Objects.requireNonNull(data.tables().get(setting), setting);
  }

  /** The complete rows of these settings' columns. Throws if they do not go together. */
  public Observations observations(String... names) {
    Map<String, Column> columns = new LinkedHashMap<>();
    Arrays.stream(names).forEach(name -> columns.put(name, column(name)));
    return new Observations(columns, places.of(names[names.length - 1]));
  }

  /** The same job with other settings. */
  public Job with(Settings other) {
    return copy(model, other, wanted, references, warnings);
  }

  /** The same job with another model. Its settings and its inner experiment do not follow. */
  public Job with(Model other) {
    return copy(other, settings, wanted, references, warnings);
  }

  /** The same job, for a caller that needs only these values. */
  public Job withWanted(Set<String> names) {
    return copy(model, settings, Optional.of(names), references, warnings);
  }

  /** The same job, with other values wanted in time, also of the experiment that it wraps. */
  public Job probing(List<Double> otherTimes, List<Census> classes) {
    return new Job(
        model,
        assigned,
        settings,
        variations,
        otherTimes,
        classes,
        wanted,
        references,
        inner.map(experiment -> experiment.changing(job -> job.probing(otherTimes, classes))),
        data,
        places,
        compiler,
        catalog,
        warnings);
  }

  public Job withReferences(Map<String, Job> others) {
    return copy(model, settings, wanted, others, warnings);
  }

  public Job withWarnings(List<Problem> others) {
    return copy(model, settings, wanted, references, others);
  }

  /** Whether the caller needs this value. */
  public boolean wants(String name) {
    return wanted.map(names -> names.contains(name)).orElse(true);
  }

  /**
   * An error at a setting's line, with a {@linkplain Messages#format format}.
   *
   * @since 1.1
   */
  public ModelException error(String setting, String format, Object... parts) {
    return Messages.error(places.of(setting), format, parts);
  }

  /**
   * The model's value of a parameter, or the initial value of an env.
   *
   * @since 1.1
   */
  public double modelValue(String name) {
    return new Evaluator(model).value(model.variables().get(name).definition());
  }

  /**
   * Gives a numeric setting a value, unless it has one.
   *
   * @since 1.1
   */
  public void fillIn(String setting, double value) {
    if (!settings.has(setting)) {
      settings.set(settings.find(setting).orElseThrow(), value, catalog);
    }
  }

  private Job copy(
      Model newModel,
      Settings newSettings,
      Optional<Set<String>> newWanted,
      Map<String, Job> newReferences,
      List<Problem> newWarnings) {
    return new Job(
        newModel,
        assigned,
        newSettings,
        variations,
        times,
        censuses,
        newWanted,
        newReferences,
        inner,
        data,
        places,
        compiler,
        catalog,
        newWarnings);
  }
}
