package org.instar.fisheries.tests;

import static org.instar.fisheries.tests.Assessments.assertFails;
import static org.instar.fisheries.tests.Assessments.assertNear;
import static org.instar.fisheries.tests.Assessments.assertWarns;
import static org.instar.fisheries.tests.Assessments.list;
import static org.instar.fisheries.tests.Assessments.map;
import static org.instar.fisheries.tests.Assessments.run;
import static org.instar.fisheries.tests.Assessments.steps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GrowthFitTest {
  private static final double[] AGES = steps(0.3, 0.17, 50);

  private static Result fit(String size, double[] ages, double[] sizes, String more) {
    return run("growth_fit", "age = %s %s = %s %s".formatted(list(ages), size, list(sizes), more));
  }

  private static double wave(double t, double amplitude) {
    return amplitude * 0.4 / (2 * Math.PI) * Math.sin(2 * Math.PI * (t - 0.85));
  }

  private static DoubleUnaryOperator somers(double amplitude) {
    return t -> 60 * (1 - Math.exp(-0.4 * (t + 0.3) - wave(t, amplitude) + wave(-0.3, amplitude)));
  }

  static List<Arguments> curves() {
    Map<String, Double> sigmoid = Map.of("Linf", 60.0, "g", 0.9, "ti", 2.5);
    return List.of(
        curve("bertalanffy", "length", "", somers(0), Map.of("Linf", 60.0, "K", 0.4, "t0", -0.3)),
        curve(
            "somers",
            "length",
            "",
            somers(0.7),
            Map.of("Linf", 60.0, "K", 0.4, "t0", -0.3, "C", 0.7, "ts", 0.85)),
        curve("somers", "length", "", somers(1.4), Map.of("t0", -0.3, "C", 1.4, "ts", 0.85)),
        curve(
            "generalised",
            "length",
            "",
            t -> 60 * Math.pow(1 - Math.exp(-0.8 * 0.6 * (t + 0.3)), 1 / 0.6),
            Map.of("Linf", 60.0, "K", 0.8, "D", 0.6)),
        curve("gompertz", "length", "", t -> 60 * Math.exp(-Math.exp(-0.9 * (t - 2.5))), sigmoid),
        curve("logistic", "length", "", t -> 60 / (1 + Math.exp(-0.9 * (t - 2.5))), sigmoid),
        curve(
            "bertalanffy",
            "weight",
            "",
            t -> Math.pow(somers(0).applyAsDouble(t), 3),
            Map.of("Winf", 216000.0, "K", 0.4, "t0", -0.3)),
        curve(
            "somers",
            "weight",
            "weight_exponent = 2",
            t -> Math.pow(somers(0.7).applyAsDouble(t), 2),
            Map.of("Winf", 3600.0, "C", 0.7)));
  }

  private static Arguments curve(
      String name, String size, String more, DoubleUnaryOperator curve, Map<String, Double> truth) {
    return Arguments.of(name, size, more, curve, truth);
  }

  @ParameterizedTest(name = "{0} in {1}")
  @MethodSource("curves")
  void recoversEachCurveAndPrefersIt(
      String name, String size, String more, DoubleUnaryOperator curve, Map<String, Double> truth) {
    Result exact = fit(size, AGES, map(AGES, curve), more + " curve = " + name);
    truth.forEach((parameter, value) -> assertNear(value, exact, parameter, 1e-6));
    // Errors of alternating sign are ones that no further parameter can absorb.
    double[] noisy = map(AGES, curve);
    double error = 1e-3 * noisy[noisy.length - 1];
    Arrays.setAll(noisy, i -> noisy[i] + (i % 2 == 0 ? error : -error));
    Result best = fit(size, AGES, noisy, more + " curve = best");
    assertEquals(Models.value(best, "AIC." + name), Models.value(best, "AIC"));
    assertEquals(name, best.table("curves").orElseThrow().column("curve").text(0));
  }

  @Test
  void needsNoStartsInAnyUnits() {
    Result result =
        fit(
            "length",
            map(AGES, t -> 365 * t + 7000),
            map(AGES, somers(0).andThen(cm -> cm * 1e-5)),
            "");
    assertNear(60e-5, result, "Linf", 1e-6);
    assertNear(0.4 / 365, result, "K", 1e-6);
    assertNear(7000 - 0.3 * 365, result, "t0", 1e-6);
  }

  /** Through the means at three ages the curve is exact, so all follows in closed form. */
  @Test
  void errorsAndAicFollowFromTheScatter() {
    Result result =
        run("growth_fit", "age = [1, 1, 2, 2, 3, 3, NA] length = [9, 11, 19, 21, 24, 26, 5]");
    assertNear(30, result, "Linf", 1e-8);
    assertNear(Math.log(2), result, "K", 1e-8);
    assertNear(6 * Math.log(2 * Math.PI) + 6 + 8, result, "AIC", 1e-10);
    // Each mean has the variance 1, and K = ln((b - a) / (c - b)) has the gradient (-0.1, 0.3,
    // -0.2).
    assertNear(Math.sqrt(0.14), result, "se.K", 1e-6);
    assertEquals(1, Models.value(result, "skipped"));
  }

  @Test
  void refusesWhatTheDataCannotSettle() {
    assertFails(fit("length", AGES, map(AGES, t -> 3 + 5 * t), ""), "asymptote runs to infinity");
    assertFails(fit("length", AGES, map(AGES, t -> 7), ""), "cannot be fitted");
    assertFails(fit("length", AGES, map(AGES, t -> 0), ""), "Every length is 0");
    double[] whole = steps(1, 1, 9);
    assertFails(
        fit("length", whole, map(whole, somers(0)), "curve = somers"), "three times of the year");
    assertFails(run("growth_fit", "age = [1, 1, 2, 2] length = [3, 4, 5, 6]"), "3 different ages");
    assertFails(run("growth_fit", "age = [1, 2]"), "'length' or 'weight'");
  }

  @Test
  void statesItsLimits() {
    assertWarns(fit("length", AGES, map(AGES, somers(0.7)), ""), "Try curve = somers");
    assertWarns(fit("length", AGES, map(AGES, somers(1.4)), "curve = somers"), "shrinks");
    assertWarns(
        fit("length", AGES, map(AGES, t -> t == AGES[2] ? 0 : somers(0).applyAsDouble(t)), ""),
        "on item 3 is 0");
    double[] young = steps(0.1, 0.1, 20);
    Result result = fit("length", young, map(young, somers(0)), "");
    assertWarns(result, "is an extrapolation");
    assertWarns(result, "no biological meaning");
  }
}
