package org.instar.numerics.optimize;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.instar.numerics.linear.Vectors;

/**
 * The least-squares line through points.
 *
 * @param slopeError the standard error of the slope; not finite for two points
 * @param explained the share of the variance that the line explains, r²
 */
public record LinearRegression(
    double intercept, double slope, double slopeError, double explained) {
  public static LinearRegression of(double[] x, double[] y) {
    double[] dx = centred(x);
    double[] dy = centred(y);
    double spread = MathArrays.linearCombination(dx, dx);
    double slope = MathArrays.linearCombination(dx, dy) / spread;
    double left =
        IntStream.range(0, x.length).mapToDouble(i -> Math.pow(dy[i] - slope * dx[i], 2)).sum();
    return new LinearRegression(
        y[0] - dy[0] - slope * (x[0] - dx[0]),
        slope,
        Math.sqrt(left / (x.length - 2) / spread),
        1 - left / MathArrays.linearCombination(dy, dy));
  }

  /** The correlation of each residual of a fit with the next, for residuals whose mean is 0. */
  public static double autocorrelation(double[] residuals) {
    double lagged =
        IntStream.range(1, residuals.length)
            .mapToDouble(i -> residuals[i] * residuals[i - 1])
            .sum();
    return lagged / Vectors.dot(residuals, residuals);
  }

  public double at(double x) {
    return intercept + slope * x;
  }

  /** Where the line has a value. */
  public double reaching(double y) {
    return (y - intercept) / slope;
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
