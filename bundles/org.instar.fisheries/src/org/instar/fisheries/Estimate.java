package org.instar.fisheries;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * A fitted quantity with its standard error.
 *
 * @param freedom the degrees of freedom of the residuals
 */
public record Estimate(String name, String description, double value, double error, int freedom) {
  private static final double STEP = 1e-6;

  /** The standard error of a function of fitted parameters, by the delta method. */
  public static double errorOf(
      ToDoubleFunction<double[]> function, double[] point, RealMatrix covariance) {
    double[] slopes = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      double[] moved = point.clone();
      moved[j] += STEP;
      double above = function.applyAsDouble(moved);
      moved[j] -= 2 * STEP;
      slopes[j] = (above - function.applyAsDouble(moved)) / (2 * STEP);
    }
    return Math.sqrt(MathArrays.linearCombination(slopes, covariance.operate(slopes)));
  }

  /** The names of the values that {@link #report} gives for these estimates. */
  public static Stream<String> valueNames(List<String> names) {
    return names.stream().flatMap(name -> Stream.of(name, "se." + name));
  }

  /** Adds each with its standard error as values, and all with their intervals as a table. */
  public static void report(List<Estimate> estimates, MethodReport report) {
    estimates.forEach(each -> report.value(each.name, each.description, each.value));
    estimates.forEach(each -> report.value("se." + each.name, "standard error", each.error));
    report.table(
        "estimates",
        MethodReport.texts("parameter", estimates, Estimate::name),
        MethodReport.column("estimate", estimates, Estimate::value),
        MethodReport.column("se", estimates, Estimate::error),
        MethodReport.column("lower", estimates, each -> each.value - each.margin()),
        MethodReport.column("upper", estimates, each -> each.value + each.margin()));
  }

  /** Half the width of the 95% interval, by Student's t. */
  public double margin() {
    return error * new TDistribution(freedom, 1e-13).inverseCumulativeProbability(0.975);
  }
}
