package org.instar.analysis.fit;

import java.util.List;
import java.util.Locale;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Spelling;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.model.Variable;

/** Finds, before any run, why a series cannot be fitted. */
final class SeriesCheck {
  /** How far past the end rounding may put an observation, as a share of the run. */
  private static final double SLACK = 1e-9;

  private final ObservedSeries series;
  private final Job job;
  private final InnerExperiment inner;

  SeriesCheck(ObservedSeries series) {
    this.series = series;
    job = series.job();
    inner = series.inner();
  }

  /** Throws {@link ModelException}. The argument has the names that the outermost fit varies. */
  void check(List<String> varied) {
    prediction();
    errors();
    series.given().ifPresent(name -> given(name, varied));
    if (series.isTimed()) {
      series.end().ifPresent(this::times);
    }
  }

  private void prediction() {
    String predicted = series.predicted();
    if (series.classes().isPresent()) {
      if (series.end().isEmpty()) {
        throw error(
            "of",
            "A size distribution can be fitted only to a simulation. Name an experiment of the kind simulate.");
      }
    } else if (!inner.gives(predicted)) {
      throw error(
          "predicted",
          "The experiment '%s' gives no value '%s'. %s",
          inner.name(),
          predicted,
          job.model().variables().get(predicted) instanceof Variable.Let let && !let.recorded()
              ? "Declare it with 'output' instead of 'let'."
              : Spelling.offer(predicted, inner.valueNames()));
    }
  }

  private void errors() {
    ErrorModel errors = series.errors();
    if (errors == ErrorModel.MULTINOMIAL && series.classes().isEmpty()) {
      throw error(
          "errors",
          "Multinomial errors are for a size distribution. Add 'size', or choose poisson for counts.");
    }
    if (errors.counts() && job.settings().has("sd")) {
      throw error(
          "sd",
          "The variance of a count follows from its mean. Remove 'sd', or choose normal or lognormal errors.");
    }
    for (ObservedSeries.Row row : series.rows()) {
      if (errors == ErrorModel.LOGNORMAL && row.observed() <= 0
          || errors.counts() && row.observed() < 0) {
        throw new ModelException(
            series.place(),
            "With %s errors, the observation %s at %s is impossible. Choose other errors, or leave that row out."
                .formatted(
                    errors.name().toLowerCase(Locale.ROOT),
                    Numbers.brief(row.observed()),
                    row.where()));
      }
    }
  }

  private void given(String name, List<String> varied) {
    if (!job.model().settable().contains(name)) {
      throw error(
          "given",
          "'given' must name a parameter or an initial value. %s",
          Spelling.offer(name, job.model().settable()));
    }
    if (varied.contains(name)) {
      throw error(
          "given", "'%s' cannot be both given and varied. Remove one of the two lines.", name);
    }
  }

  private void times(double until) {
    for (ObservedSeries.Row row : series.rows()) {
      if (row.time() < 0 || row.time() > until * (1 + SLACK)) {
        throw error(
            job.settings().has("time") ? "time" : "frequencies",
            "The observation at %s is at t = %s, but '%s' runs from 0 to %s. Change its 'until', or give the observed time at which t is 0, as in: origin = %s",
            row.where(),
            Numbers.rounded(row.time(), 7),
            inner.name(),
            Numbers.brief(until),
            Numbers.exact(
                Math.floor(
                    series.rows().stream().mapToDouble(ObservedSeries.Row::time).min().orElseThrow()
                        + job.settings().number("origin"))));
      }
    }
  }

  private ModelException error(String setting, String format, Object... arguments) {
    return new ModelException(job.places().of(setting), format.formatted(arguments));
  }
}
