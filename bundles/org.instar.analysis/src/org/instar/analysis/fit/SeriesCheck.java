package org.instar.analysis.fit;

import java.util.List;
import java.util.Locale;
import org.instar.analysis.fit.ObservedSeries.Row;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.core.Numbers;
import org.instar.core.Spelling;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;

/** Finds, before any run, why a series cannot be fitted. */
final class SeriesCheck {
  /** How far past the end rounding may put an observation, as a share of the run. */
  private static final double SLACK = 1e-9;

  private final ObservedSeries series;
  private final Job job;

  SeriesCheck(ObservedSeries series) {
    this.series = series;
    job = series.job();
  }

  /** Throws {@code ModelException}. The argument has the names that the outermost fit varies. */
  void check(List<String> varied) {
    prediction();
    errors();
    series.given().ifPresent(name -> given(name, varied));
    if (series.isTimed()) {
      series.end().ifPresent(this::times);
    }
  }

  private void prediction() {
    if (series.classes().isEmpty()) {
      InnerExperiments.requireValue(job, "predicted", series.predicted());
    } else if (series.end().isEmpty()) {
      throw job.error(
          "of",
          "A size distribution can be fitted only to a simulation. Name an experiment of the kind simulate.");
    }
  }

  private void errors() {
    ErrorModel errors = series.errors();
    if (errors == ErrorModel.MULTINOMIAL && series.classes().isEmpty()) {
      throw job.error(
          "errors",
          "Multinomial errors are for a size distribution. Add 'size', or choose poisson for counts.");
    }
    if (errors.counts() && job.settings().has("sd")) {
      throw job.error(
          "sd",
          "The variance of a count follows from its mean. Remove 'sd', or choose normal or lognormal errors.");
    }
    for (Row row : series.rows()) {
      if (errors == ErrorModel.LOGNORMAL && row.observed() <= 0
          || errors.counts() && row.observed() < 0) {
        throw Messages.error(
            series.place(),
            "With %s errors, the observation %s at %s is impossible. Choose other errors, or leave that row out.",
            errors.name().toLowerCase(Locale.ROOT),
            row.observed(),
            row.where());
      }
    }
  }

  private void given(String name, List<String> varied) {
    if (!job.model().settable().contains(name)) {
      throw job.error(
          "given",
          "'given' must name a parameter or an initial value. %s",
          Spelling.offer(name, job.model().settable()));
    }
    if (varied.contains(name)) {
      throw job.error(
          "given", "'%s' cannot be both given and varied. Remove one of the two lines.", name);
    }
  }

  private void times(double until) {
    double first = series.rows().stream().mapToDouble(Row::time).min().orElseThrow();
    for (Row row : series.rows()) {
      if (row.time() < 0 || row.time() > until * (1 + SLACK)) {
        throw job.error(
            job.settings().has("time") ? "time" : "frequencies",
            "The observation at %s is at t = %s, but '%s' runs from 0 to %s. Change its 'until', or give the observed time at which t is 0, as in: origin = %s",
            row.where(),
            Numbers.rounded(row.time(), 7),
            series.inner().name(),
            until,
            Numbers.exact(Math.floor(first + job.settings().number("origin"))));
      }
    }
  }
}
