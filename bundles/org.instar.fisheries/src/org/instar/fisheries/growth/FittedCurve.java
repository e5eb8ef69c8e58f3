package org.instar.fisheries.growth;

import java.util.Optional;

/**
 * The best curve of one shape.
 *
 * @param errors the standard errors of the parameters; none if there is an objection
 * @param objection why the data do not settle this curve, as the end of a sentence
 */
record FittedCurve(
    GrowthCurve shape,
    double[] parameters,
    double[] errors,
    double sum,
    Optional<String> objection) {
  static FittedCurve refused(GrowthCurve shape, String objection) {
    return new FittedCurve(shape, new double[0], new double[0], Double.NaN, Optional.of(objection));
  }

  boolean isSettled() {
    return objection.isEmpty();
  }

  /** For normal errors, whose variance counts as a parameter. An exact fit is held at rounding. */
  double aic(int fish) {
    return fish * Math.log(2 * Math.PI * Math.max(sum, Double.MIN_NORMAL) / fish)
        + fish
        + 2 * (parameters.length + 1);
  }
}
