package org.instar.fisheries;

/**
 * Pella and Tomlinson's stock in Fletcher's (1978) parameters. With x = B / Binf, the variable z =
 * (x^(1 - n) - 1) / (1 - n) obeys z' = -F - (g - (n - 1) F) z, where g = n F_MSY. That is linear,
 * and it holds for Fox's model too, where z = ln x.
 *
 * @param n the shape: 2 is Schaefer's, and 1 is Fox's
 */
public record PellaTomlinson(double msy, double binf, double n) {
  /** The biomass of the highest production. */
  public double bestBiomass() {
    return binf * Math.exp(-logRatio(n - 1, 1));
  }

  /** The fishing mortality that holds the stock there. */
  public double bestMortality() {
    return msy / bestBiomass();
  }

  /** The coefficient g, which is the intrinsic rate r of Schaefer's model. */
  public double rate() {
    return n * bestMortality();
  }

  /** The surplus in a unit of time. */
  public double production(double biomass) {
    return biomass == 0 ? 0 : -rate() * biomass * growthRatio(n - 1, Math.log(biomass / binf));
  }

  /** The level that the stock tends to under a constant F; 0 if it dies out. */
  public double steady(double f) {
    return relaxation(f) > 0 ? biomass(-f / relaxation(f)) : 0;
  }

  /** The biomass after a time under a constant F. */
  public double after(double time, double start, double f) {
    return biomass(
        z(start) * Math.exp(-relaxation(f) * time) - f * growthRatio(-relaxation(f), time));
  }

  /**
   * The time to come within a share of the steady level, which is infinite if the stock dies out.
   */
  public double transitionTime(double start, double f, double within) {
    double level = steady(f);
    if (level == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double near = Math.clamp(start / level, 1 - Math.abs(within), 1 + Math.abs(within));
    return near == start / level
        ? 0
        : Math.log((z(start) - z(level)) / (z(near * level) - z(level))) / relaxation(f);
  }

  /** The rate at which z nears its steady level. */
  private double relaxation(double f) {
    return rate() - (n - 1) * f;
  }

  private double z(double biomass) {
    return growthRatio(1 - n, Math.log(biomass / binf));
  }

  private double biomass(double z) {
    return binf * Math.exp(logRatio(1 - n, z));
  }

  /** (exp(a x) - 1) / a, with its limit at a = 0. */
  private static double growthRatio(double a, double x) {
    return a == 0 ? x : Math.expm1(a * x) / a;
  }

  /** ln(1 + a x) / a, with its limit at a = 0. */
  private static double logRatio(double a, double x) {
    return a == 0 ? x : Math.log1p(a * x) / a;
  }
}
