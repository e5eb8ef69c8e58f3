package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.util.MathArrays;
import org.instar.core.Location;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Settings;
import org.instar.core.experiment.Variation;

/** The warnings of a fit: why its estimates, or their errors, may mislead. */
final class FitDiagnostics {
  /** How seldom a sound model may draw a warning about its residuals. */
  private static final double RARE = 0.001;

  private static final double RARE_DEVIATE = 3.09;
  private static final double CLOSE = 0.999;
  private static final Pattern SHORT_UNIT =
      Pattern.compile("(?i)(h|hr|hour|d|day|wk|week|mo|month)s?");

  private final FitEstimates fit;
  private final ParameterSpace space;
  private final Covariance covariance;
  private final List<Problem> problems = new ArrayList<>();

  private FitDiagnostics(FitEstimates fit) {
    this.fit = fit;
    space = fit.space();
    covariance = fit.covariance();
  }

  static List<Problem> of(FitEstimates fit, Job job) {
    FitDiagnostics diagnostics = new FitDiagnostics(fit);
    if (!fit.best().converged()) {
      diagnostics.warn(
          job.places().experiment(),
          "The search was still moving when it stopped. Start from these estimates, or vary fewer names.");
    }
    diagnostics.together();
    IntStream.range(0, fit.space().size()).forEach(diagnostics::estimate);
    IntStream.range(0, fit.likelihood().series().size()).forEach(diagnostics::series);
    for (ObservedSeries series : fit.likelihood().series()) {
      diagnostics.calendar(series);
      series.job().variations().stream()
          .filter(
              other ->
                  !job.assigned().contains(other.name())
                      && job.variations().stream()
                          .noneMatch(own -> own.name().equals(other.name())))
          .forEach(
              other ->
                  diagnostics.warn(
                      other.location(),
                      "%s is not varied by the fit that is run, and keeps the model's value. Vary or set it there.",
                      other.name()));
    }
    return diagnostics.problems.stream().distinct().toList();
  }

  private void together() {
    List<Integer> confounded = covariance.confounded();
    if (!confounded.isEmpty()) {
      warn(
          place(confounded.getFirst()),
          "The data cannot tell %s apart: other values of them fit as well, so these mean nothing by themselves. Set one of them, or add data that depend on it alone.",
          confounded.stream().map(space::name).collect(Collectors.joining(" and ")));
    }
    for (int a = 0; a < space.size(); a++) {
      for (int b = a + 1; b < space.size(); b++) {
        if (Math.abs(covariance.correlation(a, b)) > CLOSE) {
          warn(
              place(a),
              "The data can hardly tell %s and %s apart: their correlation is %s. Set one of them, or add data that depend on it alone.",
              space.name(a),
              space.name(b),
              Numbers.brief(covariance.correlation(a, b)));
        }
      }
    }
  }

  private void estimate(int axis) {
    Variation range = space.variations().get(axis);
    if (covariance.idle().contains(axis)) {
      warn(
          place(axis),
          "The data say nothing of %s here: a small change in it moves no prediction, or only by jumps. Set it, or add data that depend on it.",
          range.name());
    } else if (covariance.bound().contains(axis)) {
      warn(
          place(axis),
          "%s is at the end of its range, %s, so it has no standard error, and those of the others take it as known. Widen the range, if that makes sense.",
          range.name(),
          Numbers.brief(fit.value(axis)));
    } else if (fit.profiles().isEmpty()
        && (fit.lower(axis) < range.low() || fit.upper(axis) > range.high())) {
      warn(
          place(axis),
          "The interval of %s reaches outside its range, so the data determine it poorly, and its standard error is only a guide. Add: intervals = profile",
          range.name());
    }
    if (covariance.rough().contains(axis)) {
      warn(
          place(axis),
          "The predictions are not smooth in %s, so the standard errors are inexact. Use intervals = profile, and tighten the inner experiment's tolerance.",
          range.name());
    }
    if (!fit.profiles().isEmpty()) {
      ProfileLikelihood profile = fit.profiles().get(axis);
      if (Double.isNaN(profile.lower() + profile.upper()) && !covariance.bound().contains(axis)) {
        warn(
            place(axis),
            "The interval of %s is cut off by its range, and not by the data. Widen the range to see how far it goes.",
            range.name());
      }
      profile
          .fault()
          .ifPresent(
              fault ->
                  warn(
                      place(axis),
                      "The interval of %s ends where the model fails: %s",
                      range.name(),
                      fault.message()));
    }
  }

  private void series(int s) {
    ObservedSeries series = fit.likelihood().series().get(s);
    problems.addAll(series.warnings());
    inner(series);
    double[] expected = fit.best().expected()[s];
    if (series.errors().counts()
        && series.rows().stream().anyMatch(row -> row.observed() != Math.rint(row.observed()))) {
      warn(
          series.place(),
          "These observations are not all whole numbers. The standard errors take them as numbers of individuals that were counted, so scale shares or raised catches to the size of the sample.");
    }
    if (series.errors() == ErrorModel.MULTINOMIAL) {
      strays(series, expected);
    }
    if (!series.hasFreeSd()) {
      scatter(series, expected, covariance.freedom(s));
    } else if (fit.best().sds()[s] <= fit.likelihood().leastSd(series)) {
      warn(
          series.place(),
          "The model meets these observations to within its own tolerance, so the standard errors and AIC show only that tolerance.");
      return;
    }
    if (series.isTimed() && series.classes().isEmpty()) {
      runs(series, series.residuals(expected));
    }
  }

  private void inner(ObservedSeries series) {
    Settings settings = series.inner().example().settings();
    Location place = series.job().places().of("of");
    if (settings.find("seed").isPresent() && settings.has("seed")) {
      warn(
          place,
          "The experiment '%s' is random. This fit is to its one seed, and its errors leave that chance out.",
          series.inner().name());
    }
    if (space.size() > 0 && settings.find("start").isPresent() && settings.has("start")) {
      warn(
          place,
          "The experiment that '%s' starts from runs as it is written, and not with the estimates. To fit that stretch too, make the two one simulation, and use 'origin'.",
          series.inner().name());
    }
  }

  /** Dates are decimal years, whatever the model's unit of time is. */
  private void calendar(ObservedSeries series) {
    double origin = series.job().settings().number("origin");
    if (!series.isTimed() || origin < 1800 || origin > 2100) {
      return;
    }
    String unit = series.job().model().timeUnit();
    double last = series.rows().stream().mapToDouble(ObservedSeries.Row::time).max().orElseThrow();
    boolean amiss =
        unit.isEmpty() ? last < series.end().orElse(0) / 50 : SHORT_UNIT.matcher(unit).matches();
    if (amiss && origin + last < 2100) {
      warn(
          series.job().places().of("origin"),
          "The times look like dates or years, and reach only t = %s, but the model's time %s. Convert them, as in: time = (d.date - %s) * 365.25, with no origin",
          Numbers.rounded(last, 3),
          unit.isEmpty() ? "runs far longer" : "is in the unit '" + unit + "'",
          Numbers.rounded(origin, 8));
    }
  }

  private void strays(ObservedSeries series, double[] expected) {
    List<ObservedSeries.Row> strays = new ArrayList<>();
    for (int[] sample : series.samples()) {
      double floor = 2 * ObservedSeries.STRAY * series.total(sample) / sample.length;
      Arrays.stream(sample)
          .filter(i -> expected[i] < floor)
          .mapToObj(series.rows()::get)
          .filter(row -> row.observed() > 0)
          .forEach(strays::add);
    }
    if (!strays.isEmpty()) {
      warn(
          series.place(),
          "%s individuals were found where the model has none, the first at size %s%s. They pull hard on the estimates, so let the model spread its sizes, or leave those classes out.",
          Numbers.brief(strays.stream().mapToDouble(ObservedSeries.Row::observed).sum()),
          Numbers.brief(strays.getFirst().size()),
          series.describe(strays.getFirst()));
    }
  }

  /** Pearson's test, on the observations whose expected count is large enough for it. */
  private void scatter(ObservedSeries series, double[] expected, double freedom) {
    double[] residuals = series.residuals(expected);
    boolean counts = series.errors().counts();
    int[] rows =
        IntStream.range(0, series.size()).filter(i -> !counts || expected[i] >= 2).toArray();
    double squares =
        Arrays.stream(rows)
            .mapToDouble(
                i ->
                    counts
                        ? Math.pow(series.rows().get(i).observed() - expected[i], 2) / expected[i]
                        : residuals[i] * residuals[i])
            .sum();
    double degrees = freedom - (series.size() - rows.length);
    if (degrees >= 1
        && new ChiSquaredDistribution(degrees).cumulativeProbability(squares) > 1 - RARE) {
      warn(
          series.place(),
          "The observations scatter %s times as widely as their errors allow, so the standard errors are too small by about that factor. Improve the model, or %s.",
          Numbers.rounded(Math.sqrt(squares / degrees), 2),
          series.classes().isPresent()
              ? "scale the counts down to an effective sample size"
              : "let the fit estimate the deviation of normal or lognormal errors");
    }
  }

  /** Tests the correlation of each residual with the next in time. */
  private void runs(ObservedSeries series, double[] residuals) {
    int[] order =
        IntStream.range(0, residuals.length)
            .boxed()
            .sorted(
                Comparator.comparing(
                    series.rows()::get,
                    Comparator.comparingDouble(ObservedSeries.Row::level)
                        .thenComparingDouble(ObservedSeries.Row::time)))
            .mapToInt(i -> i)
            .toArray();
    double products =
        IntStream.range(1, order.length)
            .mapToDouble(i -> residuals[order[i]] * residuals[order[i - 1]])
            .sum();
    double correlation = products / Math.pow(MathArrays.safeNorm(residuals), 2);
    if (correlation * Math.sqrt(order.length) > RARE_DEVIATE) {
      warn(
          series.place(),
          "The residuals come in runs: each has a correlation of %s with the next. The standard errors take them as independent, and so are too small. Look at their chart for what the model lacks.",
          Numbers.rounded(correlation, 2));
    }
  }

  private Location place(int axis) {
    return space.variations().get(axis).location();
  }

  private void warn(Location place, String format, Object... arguments) {
    problems.add(Problem.warning(place, format.formatted(arguments)));
  }
}
