package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/**
 * A finished fit, as values.
 *
 * @param profiles one for each varied name, or none
 */
record FitEstimates(
    Likelihood likelihood,
    Likelihood.Point best,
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
    return profiles.isEmpty()
        ? value(axis) - reach(axis)
        : orElse(profiles.get(axis).lower(), space().variations().get(axis).low());
  }

  double upper(int axis) {
    return profiles.isEmpty()
        ? value(axis) + reach(axis)
        : orElse(profiles.get(axis).upper(), space().variations().get(axis).high());
  }

  private double reach(int axis) {
    return covariance.quantile(axis, confidence) * error(axis);
  }

  private static double orElse(double end, double bound) {
    return Double.isNaN(end) ? bound : end;
  }

  List<Result.Value> values() {
    List<Result.Value> values = new ArrayList<>();
    String interval = " end of the %s%% interval".formatted(Numbers.brief(100 * confidence));
    for (int axis = 0; axis < space().size(); axis++) {
      Quantity own = space().variations().get(axis).quantity();
      values.add(new Result.Value(own, value(axis)));
      values.add(
          new Result.Value(
              new Quantity("se." + own.name(), own.unit(), "standard error"), error(axis)));
      values.add(
          new Result.Value(
              new Quantity("lower." + own.name(), own.unit(), "lower" + interval), lower(axis)));
      values.add(
          new Result.Value(
              new Quantity("upper." + own.name(), own.unit(), "upper" + interval), upper(axis)));
    }
    for (int a = 0; a < space().size(); a++) {
      for (int b = a + 1; b < space().size(); b++) {
        values.add(named(correlation(space(), a, b), "", covariance.correlation(a, b)));
      }
    }
    List<ObservedSeries> series = likelihood.series();
    int deviations = 0;
    for (int s = 0; s < series.size(); s++) {
      if (series.get(s).hasFreeSd()) {
        String of =
            (series.get(s).errors() == ErrorModel.LOGNORMAL ? "the logarithm of " : "")
                + series.get(s).predicted();
        values.add(
            named(
                "residual_sd" + series.get(s).suffix(),
                "standard deviation of the errors in " + of,
                covariance.residualSd(s)));
        deviations++;
      }
    }
    values.add(new Result.Value(COST, best.cost()));
    values.add(
        named(
            "AIC",
            "lower is better, for the same observations",
            2 * (best.cost() + space().size() + deviations)));
    values.add(named("observations", "", series.stream().mapToInt(ObservedSeries::size).sum()));
    values.add(
        named(
            "skipped",
            "rows that were left out",
            series.stream().mapToInt(ObservedSeries::skipped).sum()));
    values.add(
        named(
            "at_bound",
            "1 if an estimate is at an end of its range",
            covariance.bound().isEmpty() ? 0 : 1));
    values.add(
        named(
            "identifiable",
            "0 if the data cannot tell some estimates apart",
            covariance.idle().isEmpty() && covariance.confounded().isEmpty() ? 1 : 0));
    return values;
  }

  private static Result.Value named(String name, String description, double number) {
    return new Result.Value(new Quantity(name, "", description), number);
  }

  Table table() {
    BiFunction<String, IntToDoubleFunction, Table.Column> column =
        (name, value) ->
            new Table.Column(
                Quantity.named(name),
                IntStream.range(0, space().size()).mapToDouble(value).toArray());
    return new Table(
        "estimates",
        List.of(
            Table.Column.ofText(
                Quantity.named("name"),
                space().variations().stream().map(Variation::name).toList()),
            column.apply("estimate", this::value),
            column.apply("se", this::error),
            column.apply("lower", this::lower),
            column.apply("upper", this::upper)));
  }
}
