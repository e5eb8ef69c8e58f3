package org.instar.fisheries;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A fitted quantity with its standard error.
 *
 * @param freedom the degrees of freedom of the residuals
 */
public record Estimate(String name, String description, double value, double error, int freedom) {
  /** The quantile of Student's t for a two-sided 95% interval, and its accuracy. */
  private static final double QUANTILE = 0.975;

  private static final double ACCURACY = 1e-13;

  /** For n normal errors with this sum of squares. An exact fit is held at the least number. */
  public static double negativeLogLikelihood(double sum, int n) {
    return n * (Math.log(2 * Math.PI * Math.max(sum, Double.MIN_NORMAL) / n) + 1) / 2;
  }

  /** The names of the values that {@link #addAll} gives for these estimates. */
  public static Stream<String> valueNames(List<String> names) {
    return names.stream().flatMap(name -> Stream.of(name, "se." + name));
  }

  /** Adds each with its standard error as values, and all with their intervals as a table. */
  public static void addAll(List<Estimate> estimates, MethodReport report) {
    estimates.forEach(each -> report.value(each.name, each.description, each.value));
    estimates.forEach(each -> report.value("se." + each.name, "standard error", each.error));
    report
        .table("estimates", estimates)
        .text("parameter", Estimate::name)
        .number("estimate", Estimate::value)
        .number("se", Estimate::error)
        .number("lower", each -> each.value - each.margin())
        .number("upper", each -> each.value + each.margin());
  }

  /** Half the width of the 95% interval, by Student's t. */
  public double margin() {
    return error * new TDistribution(freedom, ACCURACY).inverseCumulativeProbability(QUANTILE);
  }
}
