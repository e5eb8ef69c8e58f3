package org.instar.analysis.nested;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Variable;
import org.instar.core.result.Result;

/** What every analysis that wraps another experiment asks of it, and how it names a point. */
public final class InnerExperiments {
  /**
   * A solver's error is mostly smooth in a parameter, so a search can be this much more precise.
   */
  public static final double SMOOTHNESS = 100;

  /**
   * The relative error of an experiment without a tolerance: the rounding of a long computation.
   */
  private static final double ROUNDING = 1e-12;

  /** An optimum's place is found to about this power of the error of its value. */
  private static final double OPTIMUM_ORDER = 0.75;

  private InnerExperiments() {}

  /** Whether a job's kind has a setting, and it is given. */
  public static boolean has(Job job, String setting) {
    return job.settings().find(setting).isPresent() && job.settings().has(setting);
  }

  /** The value of such a setting, if it is a number. */
  public static OptionalDouble number(Job job, String setting) {
    return has(job, setting) && job.settings().find(setting).orElseThrow().isNumeric()
        ? OptionalDouble.of(job.settings().number(setting))
        : OptionalDouble.empty();
  }

  /** The relative error that a value may have, from the tolerances of all experiments inside. */
  public static double noise(InnerExperiment experiment, String value) {
    Job job = experiment.example();
    double noise =
        Math.max(
            number(job, "tolerance").orElse(0),
            job.inner().map(next -> noise(next, value)).orElse(ROUNDING));
    return experiment.analysis() instanceof OptimumAnalysis optimum
            && !optimum.target(job).equals(value)
        ? Math.pow(noise, OPTIMUM_ORDER)
        : noise;
  }

  /** Throws {@link ModelException} at a setting unless the inner experiment gives a value. */
  public static void requireValue(Job job, String setting, String value) {
    InnerExperiment inner = job.inner().orElseThrow();
    if (!inner.gives(value)) {
      String cure =
          job.model().variables().get(value) instanceof Variable.Let let && !let.recorded()
              ? "Declare it with 'output' instead of 'let'."
              : Spelling.offer(value, inner.valueNames());
      throw job.error(
          setting, "The experiment '%s' gives no value '%s'. %s", inner.name(), value, cure);
    }
  }

  /** The result of a run that came to its end. Throws the reason if it did not. */
  public static Result completed(Result result) {
    Optional<Problem> error = result.problems().stream().filter(Problem::isError).findFirst();
    return switch (result.status()) {
      case DONE -> result;
      case CANCELLED -> throw new CancellationException();
      case FAILED -> throw new ModelException(error.orElse(Problem.error("The run failed.")));
    };
  }

  /** An error that comes from another, and so stands at its place. */
  public static ModelException errorFrom(Problem cause, String format, Object... parts) {
    String message = Messages.format(format, parts);
    return new ModelException(new Problem(Problem.Severity.ERROR, cause.location(), message));
  }

  /** The model's own values of the varied names. */
  public static double[] modelValues(Job job) {
    return job.variations().stream().map(Variation::name).mapToDouble(job::modelValue).toArray();
  }

  /** Each varied name with its value, in order. */
  public static Map<String, Double> assign(List<Variation> variations, IntToDoubleFunction value) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < variations.size(); i++) {
      values.put(variations.get(i).name(), value.applyAsDouble(i));
    }
    return values;
  }

  /** A point as a message gives it: "F = 1, L = 20". */
  public static String describe(Map<String, Double> point) {
    return point.entrySet().stream()
        .map(entry -> Messages.format("%s = %s", entry.getKey(), entry.getValue()))
        .collect(Collectors.joining(", "));
  }
}
