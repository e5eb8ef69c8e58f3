package org.instar.fisheries.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.data.Observations;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.Estimate;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;

/** The analysis {@code growth_fit}: growth curves through sizes at age, by least squares. */
public final class GrowthFit extends AssessmentMethod {
  private static final String BEST = "best";

  /** The lead in AIC from which the other curve has clearly less support. */
  private static final double CLEARLY_BETTER = 4;

  /** A sum of squares below this share of the squared asymptote is rounding, and has no AIC. */
  private static final double EXACT = 1e-12;

  /**
   * An asymptote is an extrapolation above this multiple of the largest fish, or with this error.
   */
  private static final double FAR_ABOVE = 1.25;

  private static final double VAGUE = 0.2;
  private static final Map<String, String> MEANINGS =
      Map.of(
          "Linf", "asymptotic length",
          "Winf", "asymptotic weight",
          "K", "growth coefficient",
          "t0", "age at size 0",
          "C", "amplitude of the seasons",
          "ts", "time of the year of fastest growth",
          "D", "surface factor",
          "g", "growth coefficient",
          "ti", "age of fastest growth");

  @Override
  protected List<String> check(MethodInputs inputs) {
    if (inputs.oneOf("length", "weight").equals("length")) {
      inputs.refuse("with lengths", "weight_exponent");
    }
    Set<String> names = new LinkedHashSet<>();
    for (GrowthCurve curve : candidates(inputs)) {
      Estimate.valueNames(curve.parameters(asymptote(inputs))).forEach(names::add);
    }
    if (candidates(inputs).stream().anyMatch(curve -> hasPerformance(curve, inputs))) {
      names.add("phi_prime");
    }
    names.addAll(List.of("sigma", "RSS", "AIC", "n", "skipped"));
    Stream.of(GrowthCurve.values()).forEach(curve -> names.add("AIC." + curve.word()));
    return List.copyOf(names);
  }

  private static List<GrowthCurve> candidates(MethodInputs inputs) {
    return inputs.word("curve").equals(BEST)
        ? List.of(GrowthCurve.values())
        : List.of(inputs.choice("curve", GrowthCurve.class));
  }

  private static String asymptote(MethodInputs inputs) {
    return inputs.has("length") ? "Linf" : "Winf";
  }

  private static boolean hasPerformance(GrowthCurve curve, MethodInputs inputs) {
    return inputs.has("length")
        && (curve == GrowthCurve.BERTALANFFY || curve == GrowthCurve.SOMERS);
  }

  @Override
  protected void assess(MethodInputs inputs, MethodReport report) {
    String size = inputs.oneOf("length", "weight");
    Observations rows = inputs.job().observations("age", size);

    SizesAtAge fish = SizesAtAge.of(rows.values("age"), rows.values(size));
    if (fish.largest() == 0) {
      throw inputs.fault(size, "Every %s is 0. Check the column.", size);
    }
    double[] sizes = rows.values(size);
    double[] ages = rows.values("age");
    for (int row = 0; row < sizes.length; row++) {
      if (sizes[row] == 0 && ages[row] > 0) {
        report.warnAt(
            size,
            "The %s on %s is 0, and is fitted as such. If 0 stands for a missing value, add (missing = 0) to the data line.",
            size,
            rows.where(row));
        break;
      }
    }
    double power = inputs.has("length") ? 1 : inputs.numberOr("weight_exponent", 3);
    List<GrowthCurve> candidates = candidates(inputs);
    List<FittedCurve> fits = new ArrayList<>();
    for (GrowthCurve curve : GrowthCurve.values()) {
      report.proceed((double) curve.ordinal() / GrowthCurve.values().length);
      if (candidates.contains(curve) || inputs.job().wants("AIC." + curve.word())) {
        fits.add(new CurveFitter(curve, fish, power).fit());
      }
    }
    List<FittedCurve> ranked =
        fits.stream()
            .filter(FittedCurve::isSettled)
            .sorted(Comparator.comparingDouble(fit -> fit.aic(fish.rows())))
            .toList();
    Optional<FittedCurve> chosen =
        ranked.stream().filter(fit -> candidates.contains(fit.curve())).findFirst();
    GrowthCharts charts = new GrowthCharts(fish, size, power, report);
    charts.compare(fits, ranked, chosen);
    FittedCurve fit = chosen.orElseThrow(() -> unsettled(inputs, fits, ranked));
    addValues(fit, fish.rows(), inputs, report);
    report.skipped(rows);
    ranked.forEach(each -> report.value("AIC." + each.curve().word(), "", each.aic(fish.rows())));
    charts.residuals(fit);
    caution(fit, ranked.getFirst(), fish, inputs, report);
  }

  private static ModelException unsettled(
      MethodInputs inputs, List<FittedCurve> fits, List<FittedCurve> ranked) {
    FittedCurve asked =
        fits.stream()
            .filter(fit -> candidates(inputs).contains(fit.curve()))
            .findFirst()
            .orElseThrow();
    return inputs.fault(
        "curve",
        "The %s curve cannot be fitted: %s. %s",
        asked.curve().word(),
        asked.objection().orElseThrow(),
        ranked.isEmpty()
            ? "Add fish of other ages."
            : "Try curve = " + ranked.getFirst().curve().word() + ".");
  }

  private static void addValues(
      FittedCurve fit, int fish, MethodInputs inputs, MethodReport report) {
    List<String> names = fit.curve().parameters(asymptote(inputs));
    int freedom = fish - names.size();
    List<Estimate> estimates = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      String name = names.get(j);
      estimates.add(
          new Estimate(name, MEANINGS.get(name), fit.parameters()[j], fit.errors()[j], freedom));
    }
    Estimate.addAll(estimates, report);
    if (hasPerformance(fit.curve(), inputs)) {
      report.performance(fit.parameters()[0], fit.parameters()[1]);
    }
    report.value("sigma", "standard deviation of the residuals", Math.sqrt(fit.sum() / freedom));
    report.value("RSS", "residual sum of squares", fit.sum());
    report.value("AIC", "of the " + fit.curve().word() + " curve", fit.aic(fish));
    report.value("n", "fish", fish);
  }

  private static void caution(
      FittedCurve fit,
      FittedCurve best,
      SizesAtAge fish,
      MethodInputs inputs,
      MethodReport report) {
    double[] p = fit.parameters();
    double lead = fit.aic(fish.rows()) - best.aic(fish.rows());
    if (lead > CLEARLY_BETTER && fit.sum() > EXACT * p[0] * p[0]) {
      report.warnAt(
          "curve",
          "The %1$s curve fits better, by %2$s in AIC. Try curve = %1$s.",
          best.curve().word(),
          Numbers.rounded(lead, 3));
    }
    if (p[0] > FAR_ABOVE * fish.largest() || fit.errors()[0] > VAGUE * p[0]) {
      report.warnAt(
          "age",
          "%s = %s (standard error %s) is an extrapolation, as the largest fish is %s. It describes the curve over the sampled ages, and is no size that the fish reach. Add old fish before you use it.",
          asymptote(inputs),
          p[0],
          fit.errors()[0],
          fish.largest());
    }
    if (fit.curve() == GrowthCurve.SOMERS && p[3] > 1) {
      report.warnAt(
          "curve",
          "C = %s is above 1, so this curve shrinks for a part of each year. Growth halts at C = 1.",
          p[3]);
    }
    if (fit.curve().parameters("").contains("t0")) {
      report.assumption(
          "Von Bertalanffy's curve often fits young and very old fish badly, so use it within the sampled ages. t0 places the curve, and has no biological meaning.");
    }
  }
}
