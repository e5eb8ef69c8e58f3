package org.instar.fisheries.growth;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.MathArrays;
import org.instar.fisheries.Grids;
import org.instar.numerics.linear.Vectors;

/** Sizes at age, in the order of age. A row stands for as many fish as its count says. */
record SizesAtAge(double[] ages, double[] sizes, double[] counts) {
  static SizesAtAge of(double[] ages, double[] sizes) {
    double[] byAge = ages.clone();
    double[] theirSizes = sizes.clone();
    MathArrays.sortInPlace(byAge, theirSizes);
    return new SizesAtAge(byAge, theirSizes, Grids.map(byAge, age -> 1));
  }

  int rows() {
    return ages.length;
  }

  double youngest() {
    return ages[0];
  }

  double span() {
    return ages[ages.length - 1] - ages[0];
  }

  double largest() {
    return Grids.max(sizes);
  }

  /**
   * The means of the fish whose ages are within a width of each other. With a width of 0 they have
   * the same best curve as the fish themselves.
   */
  SizesAtAge pooled(double width) {
    double[][] sums = new double[3][rows()];
    int group = 0;
    double start = youngest();
    for (int i = 0; i < rows(); i++) {
      if (ages[i] > start + width) {
        group++;
        start = ages[i];
      }
      sums[2][group] += counts[i];
      sums[0][group] += (ages[i] - sums[0][group]) * counts[i] / sums[2][group];
      sums[1][group] += (sizes[i] - sums[1][group]) * counts[i] / sums[2][group];
    }
    return new SizesAtAge(
        Arrays.copyOf(sums[0], group + 1),
        Arrays.copyOf(sums[1], group + 1),
        Arrays.copyOf(sums[2], group + 1));
  }

  /** Observed less predicted, weighted so that a row's square counts once for each of its fish. */
  double[] residuals(DoubleUnaryOperator curve) {
    return Vectors.of(
        rows(), i -> Math.sqrt(counts[i]) * (sizes[i] - curve.applyAsDouble(ages[i])));
  }

  /** The multiple of a curve that fits best. */
  double multiple(DoubleUnaryOperator curve) {
    double cross = 0;
    double square = 0;
    for (int i = 0; i < rows(); i++) {
      double value = curve.applyAsDouble(ages[i]);
      cross += counts[i] * value * sizes[i];
      square += counts[i] * value * value;
    }
    return cross / square;
  }
}
