package org.instar.analysis.fit;

import org.hipparchus.special.Gamma;

/**
 * How observations scatter around their prediction. Each likelihood is a sum of squared residuals
 * and a constant, so least squares finds its maximum.
 */
enum ErrorModel {
  NORMAL,
  /** The prediction is the median. */
  LOGNORMAL,
  POISSON,
  /** Counts in classes, given their total. The predictions of a sample add up to that. */
  MULTINOMIAL;

  boolean counts() {
    return this == POISSON || this == MULTINOMIAL;
  }

  /** The scale on which every observation has the same variance, which is 1 for counts. */
  double stabilised(double value) {
    return switch (this) {
      case NORMAL -> value;
      case LOGNORMAL -> Math.log(value);
      case POISSON, MULTINOMIAL -> 2 * Math.sqrt(value);
    };
  }

  /**
   * For counts, the signed root of the deviance. It is not finite for an impossible observation.
   */
  double residual(double observed, double predicted) {
    if (!counts()) {
      return stabilised(observed) - stabilised(predicted);
    }
    if (observed == 0) {
      return -Math.sqrt(2 * predicted);
    }
    double excess = predicted / observed - 1;
    // Near a ratio of 1, the difference below needs the logarithm to its last digit.
    double logarithm = Math.abs(excess) < 0.5 ? Math.log1p(excess) : Math.log(predicted / observed);
    return Math.copySign(Math.sqrt(2 * observed * Math.max(0, excess - logarithm)), -excess);
  }

  /** The negative log-likelihood of a perfect prediction, with a standard deviation of 1. */
  double constant(double observed) {
    return switch (this) {
      case NORMAL -> Math.log(2 * Math.PI) / 2;
      case LOGNORMAL -> Math.log(2 * Math.PI) / 2 + Math.log(observed);
      case POISSON, MULTINOMIAL ->
          observed == 0
              ? 0
              : Gamma.logGamma(observed + 1) + observed - observed * Math.log(observed);
    };
  }
}
