package org.instar.core.model;

import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** The built-in functions that {@link Math} lacks. Compiled models call them by their names. */
public final class SpecialFunctions {
  private SpecialFunctions() {}

  public static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }

  public static double gamma(double x) {
    return Gamma.gamma(x);
  }

  public static double lgamma(double x) {
    return Gamma.logGamma(x);
  }

  public static double erf(double x) {
    return Double.isNaN(x) ? x : Erf.erf(x);
  }

  public static double erfc(double x) {
    return Double.isNaN(x) ? x : Erf.erfc(x);
  }
}
