package org.instar.fisheries.growth;

import java.util.Optional;

/**
 * The best fit of one growth curve.
 *
 * @param errors the standard errors of the parameters; none if there is an objection
 * @param objection why the data do not settle this curve, as the end of a sentence
 */
record FittedCurve(
    GrowthCurve curve,
    double[] parameters,
    double[] errors,
    double sum,
    Optional<String> objection) {
  static FittedCurve refused(GrowthCurve curve, String objection) {
    return new FittedCurve(curve, new double[0], new double[0], Double.NaN, Optional.of(objection));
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
