package org.instar.fisheries.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.data.Observations;
import org.instar.fisheries.Findings;
import org.instar.fisheries.Inputs;
import org.instar.fisheries.Method;
import org.instar.fisheries.numerics.Estimate;

/** The analysis {@code growth_fit}: growth curves through sizes at age, by least squares. */
public final class GrowthFit extends Method {
  private static final String BEST = "best";
  private static final double CLEARLY_BETTER = 4;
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
  protected List<String> check(Inputs inputs) {
    if (inputs.oneOf("length", "weight").equals("length")) {
      inputs.refuse("with lengths", "weight_exponent");
    }
    return Stream.of(
            candidates(inputs).stream()
                .flatMap(shape -> Estimate.valueNames(shape.parameters(asymptote(inputs)))),
            Stream.of("phi_prime")
                .filter(
                    name ->
                        candidates(inputs).stream()
                            .anyMatch(shape -> hasPerformance(shape, inputs))),
            Stream.of("sigma", "RSS", "AIC", "n", "skipped"),
            Stream.of(Shape.values()).map(shape -> "AIC." + shape.word()))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  private static List<Shape> candidates(Inputs inputs) {
    return inputs.word("curve").equals(BEST)
        ? List.of(Shape.values())
        : List.of(inputs.choice("curve", Shape.class));
  }

  private static String asymptote(Inputs inputs) {
    return inputs.has("length") ? "Linf" : "Winf";
  }

  private static boolean hasPerformance(Shape shape, Inputs inputs) {
    return inputs.has("length") && (shape == Shape.BERTALANFFY || shape == Shape.SOMERS);
  }

  @Override
  protected void assess(Inputs inputs, Findings findings) {
    String size = inputs.oneOf("length", "weight");
    Observations rows = inputs.job().observations("age", size);

    Sample fish = Sample.of(rows.values("age"), rows.values(size));
    if (fish.largest() == 0) {
      throw inputs.fault(size, "Every %s is 0. Check the column.", size);
    }
    double[] sizes = rows.values(size);
    double[] ages = rows.values("age");
    IntStream.range(0, sizes.length)
        .filter(row -> sizes[row] == 0 && ages[row] > 0)
        .findFirst()
        .ifPresent(
            row ->
                findings.warn(
                    size,
                    "The %s on %s is 0, and is fitted as such. If 0 stands for a missing value, add (missing = 0) to the data line.",
                    size,
                    rows.where(row)));
    double power = inputs.has("length") ? 1 : inputs.numberOr("weight_exponent", 3);
    List<Shape> candidates = candidates(inputs);
    List<Fitted> fits = new ArrayList<>();
    for (Shape shape : Shape.values()) {
      findings.proceed((double) shape.ordinal() / Shape.values().length);
      if (candidates.contains(shape) || inputs.job().wants("AIC." + shape.word())) {
        fits.add(new CurveSearch(shape, fish, power).fit());
      }
    }
    List<Fitted> ranked =
        fits.stream()
            .filter(Fitted::isSettled)
            .sorted(Comparator.comparingDouble(fit -> fit.aic(fish.rows())))
            .toList();
    Optional<Fitted> chosen =
        ranked.stream().filter(fit -> candidates.contains(fit.shape())).findFirst();
    GrowthSheets sheets = new GrowthSheets(fish, size, power, findings);
    sheets.compare(fits, ranked, chosen);
    Fitted fit = chosen.orElseThrow(() -> unsettled(inputs, fits, ranked));
    report(fit, fish.rows(), inputs, findings);
    findings.skipped(rows);
    ranked.forEach(each -> findings.value("AIC." + each.shape().word(), "", each.aic(fish.rows())));
    sheets.residuals(fit);
    caution(fit, ranked.getFirst(), fish, inputs, findings);
  }

  private static ModelException unsettled(Inputs inputs, List<Fitted> fits, List<Fitted> ranked) {
    Fitted asked =
        fits.stream()
            .filter(fit -> candidates(inputs).contains(fit.shape()))
            .findFirst()
            .orElseThrow();
    return inputs.fault(
        "curve",
        "The %s curve cannot be fitted: %s. %s",
        asked.shape().word(),
        asked.objection().orElseThrow(),
        ranked.isEmpty()
            ? "Add fish of other ages."
            : "Try curve = " + ranked.getFirst().shape().word() + ".");
  }

  private static void report(Fitted fit, int fish, Inputs inputs, Findings findings) {
    List<String> names = fit.shape().parameters(asymptote(inputs));
    int freedom = fish - names.size();
    Estimate.report(
        IntStream.range(0, names.size())
            .mapToObj(
                j ->
                    new Estimate(
                        names.get(j),
                        MEANINGS.get(names.get(j)),
                        fit.parameters()[j],
                        fit.errors()[j],
                        freedom))
            .toList(),
        findings);
    if (hasPerformance(fit.shape(), inputs)) {
      findings.performance(fit.parameters()[0], fit.parameters()[1]);
    }
    findings.value("sigma", "standard deviation of the residuals", Math.sqrt(fit.sum() / freedom));
    findings.value("RSS", "residual sum of squares", fit.sum());
    findings.value("AIC", "of the " + fit.shape().word() + " curve", fit.aic(fish));
    findings.value("n", "fish", fish);
  }

  private static void caution(
      Fitted fit, Fitted best, Sample fish, Inputs inputs, Findings findings) {
    double[] p = fit.parameters();
    double lead = fit.aic(fish.rows()) - best.aic(fish.rows());
    if (lead > CLEARLY_BETTER && fit.sum() > 1e-12 * p[0] * p[0]) {
      findings.warn(
          "curve",
          "The %1$s curve fits better, by %2$s in AIC. Try curve = %1$s.",
          best.shape().word(),
          Numbers.rounded(lead, 3));
    }
    if (p[0] > 1.25 * fish.largest() || fit.errors()[0] > 0.2 * p[0]) {
      findings.warn(
          "age",
          "%s = %s (standard error %s) is an extrapolation, as the largest fish is %s. It describes the curve over the sampled ages, and is no size that the fish reach. Add old fish before you use it.",
          asymptote(inputs),
          p[0],
          fit.errors()[0],
          fish.largest());
    }
    if (fit.shape() == Shape.SOMERS && p[3] > 1) {
      findings.warn(
          "curve",
          "C = %s is above 1, so this curve shrinks for a part of each year. Growth halts at C = 1.",
          p[3]);
    }
    if (fit.shape().parameters("").contains("t0")) {
      findings.limit(
          "Von Bertalanffy's curve often fits young and very old fish badly, so use it within the sampled ages. t0 places the curve, and has no biological meaning.");
    }
  }
}
