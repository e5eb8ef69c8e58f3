package org.instar.fisheries.production;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.Estimate;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.PellaTomlinson;
import org.instar.fisheries.production.ProductionFitter.Derived;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.LevenbergMarquardt;
import org.instar.numerics.optimize.LinearRegression;

/**
 * The analysis {@code production_fit}: a surplus production model fitted to catches and an index.
 */
public final class ProductionFit extends AssessmentMethod {
  /** A fitted shape below this has run to 0. */
  private static final double FLAT = 0.01;

  /** An estimate whose standard error is above this share of it is no basis for advice. */
  private static final double VAGUE = 0.5;

  /** Residuals with a smaller norm are the error of the search, and show no pattern. */
  private static final double EXACT = 1e-6;

  private static final List<String> ALWAYS_ESTIMATED =
      List.of("MSY", "B_MSY", "F_MSY", "Binf", "r", "q", "B_end", "B_ratio", "F_ratio");

  @Override
  protected List<String> check(MethodInputs inputs) {
    if (!inputs.word("curve").equals("pella_tomlinson")) {
      inputs.refuse("unless curve = pella_tomlinson", "shape");
    }
    if (inputs.isOn("fit_initial")) {
      inputs.refuse("while fit_initial is true", "initial_share");
    }
    return Stream.of(
            Estimate.valueNames(estimated(inputs)),
            Stream.of("sigma", "negative_log_likelihood", "AIC", "n"),
            Stream.of("steady_biomass", "steady_yield", "transition_time", "cumulative_yield"))
        .flatMap(names -> names)
        .toList();
  }

  private static List<String> estimated(MethodInputs inputs) {
    List<String> names = new ArrayList<>(ALWAYS_ESTIMATED);
    if (shape(inputs).isEmpty()) {
      names.add("shape");
    }
    if (inputs.isOn("fit_initial")) {
      names.add("initial_share");
    }
    return names;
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
    OptionalDouble share = OptionalDouble.of(inputs.numberOr("initial_share", 1));
    ProductionFitter fitter =
        new ProductionFitter(
            history, inputs.isOn("fit_initial") ? OptionalDouble.empty() : share, shape(inputs));
    int years = history.observed().length;
    int freedom = years - fitter.size() - 1;
    if (freedom < 2) {
      throw inputs.fault(
          "index",
          "This fit needs an index in at least %s years, and there are %s. Add years.",
          fitter.size() + 3,
          years);
    }
    if (years < history.catches().length) {
      report.warnAt(
          "index",
          "The index covers %s of the %s years, and the fit uses those.",
          years,
          history.catches().length);
    }
    LevenbergMarquardt.Minimum best = fitter.fit(report);
    double[] point = best.point();
    PellaTomlinson stock = fitter.stock(point);
    ProductionCharts charts = new ProductionCharts(history, stock, fitter.biomass(point), report);
    charts.fit();
    if (fitter.shape().isEmpty() && stock.n() < FLAT) {
      report.warnAt(
          "curve",
          "The shape n runs to 0, where production is highest in an empty sea. MSY then means nothing, so it is not given. These data cannot settle the shape: use curve = schaefer or fox, or fix 'shape'.");
      report.value("shape", "n, which has run to 0", stock.n());
      report.value("Binf", "unfished biomass", stock.binf());
    } else {
      double[] errors = standardErrors(fitter, best, freedom, inputs);
      List<Estimate> estimates = new ArrayList<>();
      for (Derived each : fitter.derived(point)) {
        double error = errors[estimates.size()];
        estimates.add(new Estimate(each.name(), each.meaning(), each.value(), error, freedom));
      }
      estimates.removeIf(each -> !estimated(inputs).contains(each.name()));
      Estimate.addAll(estimates, report);
      caution(estimates, history.residuals(fitter.biomass(point)), report);
      charts.status();
      new Projection(stock, history, fitter.biomass(point), inputs, report).show();
    }
    double sigma = Math.sqrt(Math.max(best.sum(), Double.MIN_NORMAL) / years);
    double likelihood = Estimate.negativeLogLikelihood(best.sum(), years);
    report.value("sigma", "standard deviation of the log index", sigma);
    report.value("negative_log_likelihood", "", likelihood);
    report.value("AIC", "", 2 * likelihood + 2 * (fitter.size() + 2));
    report.value("n", "years with an index", years);
    report.assumption(
        "This fit assumes exact catches, an index in constant proportion to biomass, and no chance in the stock's growth%s. Its standard errors allow for none of that."
            .formatted(
                inputs.has("initial_share") || inputs.isOn("fit_initial")
                    ? ""
                    : ", from an unfished stock in the first year"));
  }

  /** Throws the reason if the data do not settle the stock. */
  private static double[] standardErrors(
      ProductionFitter fitter, LevenbergMarquardt.Minimum best, int freedom, MethodInputs inputs) {
    LevenbergMarquardt problem = fitter.problem();
    double[] point = best.point();
    List<String> names = new ArrayList<>(List.of("Binf", "The rate r"));
    names.addAll(
        fitter.initialShare().isEmpty()
            ? List.of("The initial share", "The shape")
            : List.of("The shape"));
    String cure =
        fitter.size() > 2
            ? "Fit fewer parameters: use curve = schaefer or fox, with a given initial_share."
            : "The index must fall when catches are high, and recover when they are low. Check the data, and initial_share.";
    OptionalInt bound = problem.box().boundReached(point);
    if (bound.isPresent()) {
      int j = bound.getAsInt();
      throw inputs.fault(
          "index",
          "%s runs %s beyond what a stock can have, so these data give no MSY. %s",
          names.get(j),
          point[j] <= problem.box().low()[j] ? "down" : "up",
          cure);
    }
    String fault =
        "These data cannot tell the stock's size from its productivity, so they give no MSY. %s";
    UnaryOperator<double[]> values =
        at -> fitter.derived(at).stream().mapToDouble(Derived::value).toArray();
    return problem
        .standardErrors(best, best.sum() / freedom, values)
        .orElseThrow(() -> inputs.fault("index", fault, cure));
  }

  private static void caution(List<Estimate> estimates, double[] residuals, MethodReport report) {
    List<String> vague =
        estimates.stream()
            .filter(each -> List.of("MSY", "B_MSY", "F_MSY", "shape").contains(each.name()))
            .filter(each -> each.error() > VAGUE * each.value())
            .map(Estimate::name)
            .toList();
    if (!vague.isEmpty()) {
      report.warnAt(
          "index",
          "The data hardly settle %s: the standard error is over half the estimate. Do not base advice on that.",
          String.join(", ", vague));
    }

    // Independent residuals have a correlation with a standard error of 1 / sqrt(n).
    double correlation = LinearRegression.autocorrelation(residuals);
    if (correlation > 2 / Math.sqrt(residuals.length) && Vectors.norm(residuals) > EXACT) {
      report.warnAt(
          "index",
          "The residuals run in streaks (autocorrelation %s), so the standard errors are too small.",
          Numbers.rounded(correlation, 2));
    }
  }
}
