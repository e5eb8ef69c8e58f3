package org.instar.fisheries.production;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.instar.core.Numbers;
import org.instar.core.numerics.LeastSquares;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.Estimate;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.PellaTomlinson;

/**
 * The analysis {@code production_fit}: a surplus production model fitted to catches and an index.
 */
public final class ProductionFit extends AssessmentMethod {
  /** A fitted shape below this has run to 0. */
  private static final double FLAT = 0.01;

  private static final double VAGUE = 0.5;

  /** Something that follows from a point of the search. */
  private record Derived(String name, String meaning, ToDoubleFunction<double[]> of) {}

  @Override
  protected List<String> check(MethodInputs inputs) {
    if (!inputs.word("curve").equals("pella_tomlinson")) {
      inputs.refuse("unless curve = pella_tomlinson", "shape");
    }
    if (inputs.isOn("fit_initial")) {
      inputs.refuse("while fit_initial is true", "initial_share");
    }
    List<String> estimated =
        new ArrayList<>(
            List.of("MSY", "B_MSY", "F_MSY", "Binf", "r", "q", "B_end", "B_ratio", "F_ratio"));
    if (shape(inputs).isEmpty()) {
      estimated.add("shape");
    }
    if (inputs.isOn("fit_initial")) {
      estimated.add("initial_share");
    }
    return Stream.concat(
            Estimate.valueNames(estimated),
            Stream.of(
                "sigma",
                "negative_log_likelihood",
                "AIC",
                "n",
                "steady_biomass",
                "steady_yield",
                "transition_time",
                "cumulative_yield"))
        .toList();
  }

  private static OptionalDouble shape(MethodInputs inputs) {
    return switch (inputs.word("curve")) {
      case "schaefer" -> OptionalDouble.of(2);
      case "fox" -> OptionalDouble.of(1);
      default ->
          inputs.has("shape") ? OptionalDouble.of(inputs.number("shape")) : OptionalDouble.empty();
    };
  }

  @Override
  protected void assess(MethodInputs inputs, MethodReport report) {
    CatchHistory history = CatchHistory.read(inputs);
    ProductionFitter search =
        new ProductionFitter(
            history,
            inputs.isOn("fit_initial")
                ? OptionalDouble.empty()
                : OptionalDouble.of(inputs.numberOr("initial_share", 1)),
            shape(inputs));
    int years = history.observed().length;
    int freedom = years - search.size() - 1;
    if (freedom < 2) {
      throw inputs.fault(
          "index",
          "This fit needs an index in at least %s years, and there are %s. Add years.",
          search.size() + 3,
          years);
    }
    if (years < history.catches().length) {
      report.warn(
          "index",
          "The index covers %s of the %s years, and the fit uses those.",
          years,
          history.catches().length);
    }
    LeastSquares.Solution best = search.fit(report);
    double[] point = best.point();
    PellaTomlinson stock = search.stock(point);
    ProductionCharts charts = new ProductionCharts(history, stock, search.biomass(point), report);
    charts.fit();
    if (search.shape().isEmpty() && stock.n() < FLAT) {
      report.warn(
          "curve",
          "The shape n runs to 0, where production is highest in an empty sea. MSY then means nothing, so it is not given. These data cannot settle the shape: use curve = schaefer or fox, or fix 'shape'.");
      report.value("shape", "n, which has run to 0", stock.n());
      report.value("Binf", "unfished biomass", stock.binf());
    } else {
      RealMatrix covariance = covariance(search, best, inputs).scalarMultiply(best.sum() / freedom);
      List<Estimate> estimates =
          derived(search).stream()
              .map(
                  each ->
                      new Estimate(
                          each.name(),
                          each.meaning(),
                          each.of().applyAsDouble(point),
                          Estimate.errorOf(each.of(), point, covariance),
                          freedom))
              .toList();
      Estimate.report(estimates, report);
      caution(estimates, history.residuals(search.biomass(point)), report);
      charts.status();
      new Projection(stock, history, search.biomass(point), inputs, report).show();
    }
    double sigma = Math.sqrt(Math.max(best.sum(), Double.MIN_NORMAL) / years);
    double likelihood = years * (Math.log(sigma) + Math.log(2 * Math.PI) / 2 + 0.5);
    report.value("sigma", "standard deviation of the log index", sigma);
    report.value("negative_log_likelihood", "", likelihood);
    report.value("AIC", "", 2 * likelihood + 2 * (search.size() + 2));
    report.value("n", "years with an index", years);
    report.limit(
        "This fit assumes exact catches, an index in constant proportion to biomass, and no chance in the stock's growth%s. Its standard errors allow for none of that."
            .formatted(
                inputs.has("initial_share") || inputs.isOn("fit_initial")
                    ? ""
                    : ", from an unfished stock in the first year"));
  }

  private static RealMatrix covariance(
      ProductionFitter search, LeastSquares.Solution best, MethodInputs inputs) {
    LeastSquares problem = search.problem();
    double[] point = best.point();
    List<String> names = new ArrayList<>(List.of("Binf", "The rate r"));
    names.addAll(
        search.initialShare().isEmpty()
            ? List.of("The initial share", "The shape")
            : List.of("The shape"));
    String cure =
        search.size() > 2
            ? "Fit fewer parameters: use curve = schaefer or fox, with a given initial_share."
            : "The index must fall when catches are high, and recover when they are low. Check the data, and initial_share.";
    for (int j = 0; j < point.length; j++) {
      if (point[j] <= problem.low()[j] || point[j] >= problem.high()[j]) {
        throw inputs.fault(
            "index",
            "%s runs %s beyond what a stock can have, so these data give no MSY. %s",
            names.get(j),
            point[j] <= problem.low()[j] ? "down" : "up",
            cure);
      }
    }
    return Optional.of(best)
        .filter(LeastSquares.Solution::converged)
        .flatMap(settled -> problem.covariance(point))
        .orElseThrow(
            () ->
                inputs.fault(
                    "index",
                    "These data cannot tell the stock's size from its productivity, so they give no MSY. %s",
                    cure));
  }

  private static List<Derived> derived(ProductionFitter search) {
    CatchHistory history = search.history();
    int end = history.catches().length;
    List<Derived> all =
        new ArrayList<>(
            List.of(
                new Derived("MSY", "maximum sustainable yield", p -> search.stock(p).msy()),
                new Derived("B_MSY", "biomass that gives it", p -> search.stock(p).bestBiomass()),
                new Derived("F_MSY", "MSY / B_MSY", p -> search.stock(p).bestMortality()),
                new Derived("Binf", "unfished biomass", p -> search.stock(p).binf()),
                new Derived(
                    "r", "rate of increase, shape times F_MSY", p -> search.stock(p).rate()),
                new Derived("q", "catchability", p -> history.catchability(search.biomass(p))),
                new Derived("B_end", "biomass after the last catch", p -> search.biomass(p)[end]),
                new Derived(
                    "B_ratio",
                    "B_end / B_MSY",
                    p -> search.biomass(p)[end] / search.stock(p).bestBiomass()),
                new Derived(
                    "F_ratio",
                    "last year's F / F_MSY",
                    p ->
                        history.catches()[end - 1]
                            / search.biomass(p)[end - 1]
                            / search.stock(p).bestMortality())));
    if (search.shape().isEmpty()) {
      all.add(new Derived("shape", "Pella and Tomlinson's n", p -> search.stock(p).n()));
    }
    if (search.initialShare().isEmpty()) {
      all.add(new Derived("initial_share", "of Binf in the first year", search::share));
    }
    return all;
  }

  private static void caution(List<Estimate> estimates, double[] residuals, MethodReport report) {
    List<String> vague =
        estimates.stream()
            .filter(
                each ->
                    List.of("MSY", "B_MSY", "F_MSY", "shape").contains(each.name())
                        && each.error() > VAGUE * each.value())
            .map(Estimate::name)
            .toList();
    if (!vague.isEmpty()) {
      report.warn(
          "index",
          "The data hardly settle %s: the standard error is over half the estimate. Do not base advice on that.",
          String.join(", ", vague));
    }

    double lagged =
        IntStream.range(1, residuals.length)
            .mapToDouble(i -> residuals[i] * residuals[i - 1])
            .sum();
    double correlation = lagged / MathArrays.linearCombination(residuals, residuals);
    if (correlation > 2 / Math.sqrt(residuals.length) && MathArrays.safeNorm(residuals) > 1e-6) {
      report.warn(
          "index",
          "The residuals run in streaks (autocorrelation %s), so the standard errors are too small.",
          Numbers.rounded(correlation, 2));
    }
  }
}
