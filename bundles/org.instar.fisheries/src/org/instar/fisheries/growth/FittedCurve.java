package org.instar.fisheries.growth;

import java.util.Optional;
import org.instar.fisheries.Estimate;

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

  /** For normal errors, whose variance counts as a parameter. */
  double aic(int fish) {
    return 2 * (Estimate.negativeLogLikelihood(sum, fish) + parameters.length + 1);
  }
}
