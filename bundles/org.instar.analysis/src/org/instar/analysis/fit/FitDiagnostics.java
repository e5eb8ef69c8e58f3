package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.instar.analysis.fit.Covariance.Flaw;
import org.instar.analysis.fit.Likelihood.Point;
import org.instar.analysis.fit.ObservedSeries.Row;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.core.Location;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Interval;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Variation;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.LinearRegression;

/** The warnings of a fit: why its estimates, or their errors, may mislead. */
final class FitDiagnostics {
  /** How seldom a sound model may draw a warning about its residuals. */
  private static final double RARE = 0.001;

  /** The standard normal deviate that is exceeded so seldom. */
  private static final double RARE_DEVIATE = 3.09;

  /** At this correlation, each error is over twenty times what it would be with the other known. */
  private static final double CONFOUNDED = 0.999;

  /** Pearson's statistic follows its distribution only for expected counts of at least this. */
  private static final double LEAST_EXPECTED = 2;

  /** A maximum less than this below the best would be inside a 95% profile interval. */
  private static final double RIVAL = 2;

  /** It is another maximum if a coordinate differs by this much, and by so many standard errors. */
  private static final double APART = 0.01;

  private static final double ERRORS_APART = 3;

  /** Searches that end this close, ten times their tolerance, have found the same maximum. */
  private static final double SAME_POINT = 1e-3;

  /** An origin in this range is taken for a calendar year. */
  private static final Interval YEARS = new Interval(1800, 2100);

  /** Observations that end within this share of a run suggest years against weeks or days. */
  private static final double SLIVER = 0.02;

  private static final Pattern SHORT_UNIT =
      Pattern.compile("(?i)(h|hr|hour|d|day|wk|week|mo|month)s?");

  private final FitEstimates fit;
  private final ParameterSpace space;
  private final Covariance covariance;
  private final ResultBuilder report;

  FitDiagnostics(FitEstimates fit, ResultBuilder report) {
    this.fit = fit;
    this.report = report;
    space = fit.space();
    covariance = fit.covariance();
  }

  /** Adds all the warnings, given where the starts ended. */
  void check(List<Point> ends) {
    Job job = report.job();
    if (!fit.best().converged()) {
      report.warn(
          "The search was still moving when it stopped. Start from these estimates, or vary fewer names.");
    }
    confounding();
    IntStream.range(0, space.size()).forEach(this::estimate);
    IntStream.range(0, fit.likelihood().series().size()).forEach(this::series);
    Set<String> varied = space.values(fit.best().at()).keySet();
    for (ObservedSeries series : fit.likelihood().series()) {
      calendar(series);
      for (Variation other : series.job().variations()) {
        if (!job.assigned().contains(other.name()) && !varied.contains(other.name())) {
          report.warn(
              other.location(),
              "%s is not varied by the fit that is run, and keeps the model's value. Vary or set it there.",
              other.name());
        }
      }
    }
    starts(ends);
  }

  private void starts(List<Point> ends) {
    Point best = fit.best();
    int agreeing = 0;
    for (Point end : ends) {
      double[] offsets = Vectors.plus(end.at(), -1, best.at());
      IntPredicate apart =
          axis -> Math.abs(offsets[axis]) > Math.max(APART, ERRORS_APART * covariance.error(axis));
      if (end.converged()
          && end.cost() < best.cost() + RIVAL
          && IntStream.range(0, space.size()).anyMatch(apart)) {
        report.warnAt(
            "starts",
            "Other values fit about as well: %s. The intervals do not allow for them. Narrow the ranges, or add data that tell the two apart.",
            space.describe(end.at()));
        return;
      }
      if (end.cost() < best.cost() + Likelihood.NEGLIGIBLE
          || Vectors.largest(offsets) < SAME_POINT) {
        agreeing++;
      }
    }
    if (ends.size() > 1 && agreeing <= 1) {
      report.warnAt(
          "starts",
          "Only one of %s starts led to this fit, so a better one may have been missed. Raise 'starts', or narrow the ranges.",
          ends.size());
    }
  }

  private void confounding() {
    List<Integer> confounded = covariance.axes(Flaw.CONFOUNDED);
    if (!confounded.isEmpty()) {
      report.warn(
          place(confounded.getFirst()),
          "The data cannot tell %s apart: other values of them fit as well, so these mean nothing by themselves. Set one of them, or add data that depend on it alone.",
          confounded.stream().map(space::name).collect(Collectors.joining(" and ")));
    }
    for (int a = 0; a < space.size(); a++) {
      for (int b = a + 1; b < space.size(); b++) {
        if (Math.abs(covariance.correlation(a, b)) > CONFOUNDED) {
          report.warn(
              place(a),
              "The data can hardly tell %s and %s apart: their correlation is %s. Set one of them, or add data that depend on it alone.",
              space.name(a),
              space.name(b),
              covariance.correlation(a, b));
        }
      }
    }
  }

  private void estimate(int axis) {
    Variation range = space.variations().get(axis);
    if (covariance.axes(Flaw.INSENSITIVE).contains(axis)) {
      report.warn(
          place(axis),
          "The data say nothing of %s here: a small change in it moves no prediction, or only by jumps. Set it, or add data that depend on it.",
          range.name());
    } else if (covariance.axes(Flaw.AT_BOUND).contains(axis)) {
      report.warn(
          place(axis),
          "%s is at the end of its range, %s, so it has no standard error, and those of the others take it as known. Widen the range, if that makes sense.",
          range.name(),
          fit.value(axis));
    } else if (fit.profiles().isEmpty()
        && (fit.lower(axis) < range.low() || fit.upper(axis) > range.high())) {
      report.warn(
          place(axis),
          "The interval of %s reaches outside its range, so the data determine it poorly, and its standard error is only a guide. Add: intervals = profile",
          range.name());
    }
    if (covariance.axes(Flaw.ROUGH).contains(axis)) {
      report.warn(
          place(axis),
          "The predictions are not smooth in %s, so the standard errors are inexact. Use intervals = profile, and tighten the inner experiment's tolerance.",
          range.name());
    }
    if (!fit.profiles().isEmpty()) {
      ProfileLikelihood profile = fit.profiles().get(axis);
      if (profile.isCutOff() && !covariance.axes(Flaw.AT_BOUND).contains(axis)) {
        report.warn(
            place(axis),
            "The interval of %s is cut off by its range, and not by the data. Widen the range to see how far it goes.",
            range.name());
      }
      for (Problem fault : profile.fault().stream().toList()) {
        report.warn(
            place(axis),
            "The interval of %s ends where the model fails: %s",
            range.name(),
            fault.message());
      }
    }
  }

  private void series(int s) {
    ObservedSeries series = fit.likelihood().series().get(s);
    series.warnings().forEach(report::add);
    boolean unplaced = !series.isTimed() && series.classes().isEmpty() && series.given().isEmpty();
    if (unplaced && series.size() > 1 && series.end().isPresent()) {
      report.warn(
          series.place(),
          "These observations have no times, so all are compared with the final value. If they are a series, add a line such as: time = survey.year");
    }
    inner(series);
    double[] expected = fit.best().expected()[s];
    if (series.errors().counts()
        && series.rows().stream().anyMatch(row -> row.observed() != Math.rint(row.observed()))) {
      report.warn(
          series.place(),
          "These observations are not all whole numbers. The standard errors take them as numbers of individuals that were counted, so scale shares or raised catches to the size of the sample.");
    }
    if (series.errors() == ErrorModel.MULTINOMIAL) {
      strays(series, expected);
    }
    if (!series.hasFreeSd()) {
      overdispersion(series, expected, covariance.freedom(s));
    } else if (fit.best().sds()[s] <= fit.likelihood().leastSd(series)) {
      report.warn(
          series.place(),
          "The model meets these observations to within its own tolerance, so the standard errors and AIC show only that tolerance.");
      return;
    }
    if (series.isTimed() && series.classes().isEmpty()) {
      autocorrelation(series, series.residuals(expected));
    }
  }

  private void inner(ObservedSeries series) {
    Job inner = series.inner().example();
    Location place = series.job().places().of("of");
    if (InnerExperiments.has(inner, "seed")) {
      report.warn(
          place,
          "The experiment '%s' is random. This fit is to its one seed, and its errors leave that chance out.",
          series.inner().name());
    }
    if (space.size() > 0 && InnerExperiments.has(inner, "start")) {
      report.warn(
          place,
          "The experiment that '%s' starts from runs as it is written, and not with the estimates. To fit that stretch too, make the two one simulation, and use 'origin'.",
          series.inner().name());
    }
  }

  /** Dates are decimal years, whatever the model's unit of time is. */
  private void calendar(ObservedSeries series) {
    double origin = series.job().settings().number("origin");
    if (!series.isTimed() || !YEARS.contains(origin)) {
      return;
    }
    String unit = series.job().model().timeUnit();
    double last = series.rows().stream().mapToDouble(Row::time).max().orElseThrow();
    boolean amiss =
        unit.isEmpty()
            ? last < series.end().orElse(0) * SLIVER
            : SHORT_UNIT.matcher(unit).matches();
    if (amiss && origin + last < YEARS.high()) {
      report.warn(
          series.job().places().of("origin"),
          "The times look like dates or years, and reach only t = %s, but the model's time %s. Convert them, as in: time = (d.date - %s) * 365.25, with no origin",
          Numbers.rounded(last, 3),
          unit.isEmpty() ? "runs far longer" : "is in the unit '" + unit + "'",
          Numbers.rounded(origin, 8));
    }
  }

  private void strays(ObservedSeries series, double[] expected) {
    List<Row> strays = new ArrayList<>();
    for (int[] sample : series.samples()) {
      double floor = 2 * ObservedSeries.STRAY * series.total(sample) / sample.length;
      Arrays.stream(sample)
          .filter(i -> expected[i] < floor)
          .mapToObj(series.rows()::get)
          .filter(row -> row.observed() > 0)
          .forEach(strays::add);
    }
    if (!strays.isEmpty()) {
      report.warn(
          series.place(),
          "%s individuals were found where the model has none, the first at size %s%s. They pull hard on the estimates, so let the model spread its sizes, or leave those classes out.",
          strays.stream().mapToDouble(Row::observed).sum(),
          strays.getFirst().size(),
          strays.getFirst().describe(series.job()));
    }
  }

  /** Pearson's test, on the observations whose expected count is large enough for it. */
  private void overdispersion(ObservedSeries series, double[] expected, double freedom) {
    double[] residuals = series.residuals(expected);
    boolean counts = series.errors().counts();
    int[] rows =
        IntStream.range(0, series.size())
            .filter(i -> !counts || expected[i] >= LEAST_EXPECTED)
            .toArray();
    double squares = 0;
    for (int i : rows) {
      double excess = series.rows().get(i).observed() - expected[i];
      squares += counts ? excess * excess / expected[i] : residuals[i] * residuals[i];
    }
    double degrees = freedom - (series.size() - rows.length);
    if (degrees >= 1
        && new ChiSquaredDistribution(degrees).cumulativeProbability(squares) > 1 - RARE) {
      report.warn(
          series.place(),
          "The observations scatter %s times as widely as their errors allow, so the standard errors are too small by about that factor. Improve the model, or %s.",
          Numbers.rounded(Math.sqrt(squares / degrees), 2),
          series.classes().isPresent()
              ? "scale the counts down to an effective sample size"
              : "let the fit estimate the deviation of normal or lognormal errors");
    }
  }

  /** Tests the correlation of each residual with the next in time. */
  private void autocorrelation(ObservedSeries series, double[] residuals) {
    int[] order =
        series.order(Comparator.comparingDouble(Row::level).thenComparingDouble(Row::time));
    double correlation = LinearRegression.autocorrelation(Vectors.select(residuals, order));
    if (correlation * Math.sqrt(order.length) > RARE_DEVIATE) {
      report.warn(
          series.place(),
          "The residuals come in runs: each has a correlation of %s with the next. The standard errors take them as independent, and so are too small. Look at their chart for what the model lacks.",
          Numbers.rounded(correlation, 2));
    }
  }

  private Location place(int axis) {
    return space.variations().get(axis).location();
  }
}
