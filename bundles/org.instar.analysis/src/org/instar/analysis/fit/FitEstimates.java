package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.analysis.fit.Covariance.Flaw;
import org.instar.analysis.fit.Likelihood.Point;
import org.instar.core.Quantity;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;

/**
 * A finished fit, as values.
 *
 * @param profiles one for each varied name, or none
 */
record FitEstimates(
    Likelihood likelihood,
    Point best,
    Covariance covariance,
    List<ProfileLikelihood> profiles,
    double confidence) {
  static final Quantity COST = Quantity.named("negative_log_likelihood");

  /** The names of the values, after the varied names themselves. */
  static List<String> names(ParameterSpace space, List<ObservedSeries> series) {
    List<String> names = new ArrayList<>();
    for (int a = 0; a < space.size(); a++) {
      names.addAll(
          List.of("se." + space.name(a), "lower." + space.name(a), "upper." + space.name(a)));
      for (int b = 0; b < a; b++) {
        names.add(correlation(space, b, a));
      }
    }
    series.stream()
        .filter(ObservedSeries::hasFreeSd)
        .forEach(one -> names.add("residual_sd" + one.suffix()));
    names.addAll(
        List.of(COST.name(), "AIC", "observations", "skipped", "at_bound", "identifiable"));
    return names;
  }

  private static String correlation(ParameterSpace space, int a, int b) {
    return "correlation." + space.name(a) + "." + space.name(b);
  }

  ParameterSpace space() {
    return likelihood.space();
  }

  double value(int axis) {
    return space().value(axis, best.at()[axis]);
  }

  double error(int axis) {
    return covariance.error(axis) * space().slope(axis, best.at()[axis]);
  }

  double lower(int axis) {
    return profiles.isEmpty() ? value(axis) - reach(axis) : profiles.get(axis).lower();
  }

  double upper(int axis) {
    return profiles.isEmpty() ? value(axis) + reach(axis) : profiles.get(axis).upper();
  }

  /** Half the width of Wald's interval. */
  private double reach(int axis) {
    return covariance.quantile(axis, confidence) * error(axis);
  }

  void addValues(ResultBuilder report) {
    String interval = Messages.format(" end of the %s%% interval", 100 * confidence);
    for (int axis = 0; axis < space().size(); axis++) {
      Quantity own = space().variations().get(axis).quantity();
      report.value(own, value(axis));
      report.value(new Quantity("se." + own.name(), own.unit(), "standard error"), error(axis));
      report.value(
          new Quantity("lower." + own.name(), own.unit(), "lower" + interval), lower(axis));
      report.value(
          new Quantity("upper." + own.name(), own.unit(), "upper" + interval), upper(axis));
    }
    for (int a = 0; a < space().size(); a++) {
      for (int b = a + 1; b < space().size(); b++) {
        report.value(correlation(space(), a, b), "", covariance.correlation(a, b));
      }
    }
    List<ObservedSeries> series = likelihood.series();
    int parameters = space().size();
    for (int s = 0; s < series.size(); s++) {
      ObservedSeries one = series.get(s);
      if (one.hasFreeSd()) {
        String scale = one.errors() == ErrorModel.LOGNORMAL ? "the logarithm of " : "";
        String meaning = "standard deviation of the errors in " + scale + one.predicted();
        report.value("residual_sd" + one.suffix(), meaning, covariance.residualSd(s));
        parameters++;
      }
    }
    int skipped = series.stream().mapToInt(ObservedSeries::skipped).sum();
    int atBound = covariance.has(Flaw.AT_BOUND) ? 1 : 0;
    int identifiable = covariance.has(Flaw.INSENSITIVE, Flaw.CONFOUNDED) ? 0 : 1;
    report.value(COST, best.cost());
    report.value(
        "AIC", "lower is better, for the same observations", 2 * (best.cost() + parameters));
    report.value("observations", "", series.stream().mapToInt(ObservedSeries::size).sum());
    report.value("skipped", "rows that were left out", skipped);
    report.value("at_bound", "1 if an estimate is at an end of its range", atBound);
    report.value("identifiable", "0 if the data cannot tell some estimates apart", identifiable);
  }

  void addTable(ResultBuilder report) {
    report
        .table("estimates", IntStream.range(0, space().size()).boxed().toList())
        .text("name", space()::name)
        .number("estimate", this::value)
        .number("se", this::error)
        .number("lower", this::lower)
        .number("upper", this::upper);
  }
}
