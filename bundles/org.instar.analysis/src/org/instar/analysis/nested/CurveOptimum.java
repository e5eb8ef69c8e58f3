package org.instar.analysis.nested;

import java.util.List;
import org.instar.core.Problem;

/**
 * The best place on a curve.
 *
 * @param peaks the local optima that were climbed, the best first
 */
record CurveOptimum(ResponseCurve curve, double x, List<Double> peaks, List<Problem> warnings) {
  boolean isAtBound() {
    return x == curve.variation().low() || x == curve.variation().high();
  }
}
