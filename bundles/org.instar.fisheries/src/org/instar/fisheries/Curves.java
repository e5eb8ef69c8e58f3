package org.instar.fisheries;

import org.instar.numerics.roots.RootFinder;

/**
 * The curves of fisheries science. Those that plugin.xml lists are functions that any model can
 * call.
 */
public final class Curves {
  private static final double TURN = 2 * Math.PI;

  private Curves() {}

  public static double bertalanffy(double t, double linf, double k, double t0) {
    return -linf * Math.expm1(-k * (t - t0));
  }

  /** The inverse of {@link #bertalanffy}. */
  public static double bertalanffyAge(double length, double linf, double k, double t0) {
    return t0 - Math.log1p(-length / linf) / k;
  }

  /** It is 0 before t0. */
  public static double bertalanffyWeight(double t, double winf, double k, double t0, double b) {
    return winf * Math.pow(Math.max(0, bertalanffy(t, 1, k, t0)), b);
  }

  /** Pauly's form, with the surface factor d. It is 0 before t0. */
  public static double generalisedBertalanffy(
      double t, double linf, double k, double t0, double d) {
    return bertalanffyWeight(t, linf, k * d, t0, 1 / d);
  }

  /** Von Bertalanffy's curve on a clock that runs fastest at the time ts of each year. */
  public static double somers(double t, double linf, double k, double t0, double c, double ts) {
    return bertalanffy(seasonalTime(t, c, ts), linf, k, seasonalTime(t0, c, ts));
  }

  /** The growth rate at a length and a time on any of Somers' curves. */
  public static double somersRate(
      double length, double t, double linf, double k, double c, double ts) {
    return k * (linf - length) * (1 + c * Math.cos(TURN * (t - ts)));
  }

  /** What the clock of {@link #somers} shows. It gains exactly 1 in a year. */
  public static double seasonalTime(double t, double c, double ts) {
    return t + c / TURN * Math.sin(TURN * (t - ts));
  }

  /** A time at which that clock shows a value. It is the only one unless c is above 1. */
  public static double timeOnClock(double clock, double c, double ts) {
    double reach = Math.abs(c) + 1;
    return RootFinder.firstFall(t -> clock - seasonalTime(t, c, ts), clock - reach, clock + reach)
        .orElseThrow();
  }

  public static double gompertz(double t, double linf, double g, double ti) {
    return linf * Math.exp(-Math.exp(-g * (t - ti)));
  }

  public static double logistic(double t, double linf, double g, double ti) {
    return linf / (1 + Math.exp(-g * (t - ti)));
  }

  /** The share that a gear retains: a half at l50, and three quarters at l75. */
  public static double selectionOgive(double length, double l50, double l75) {
    return logistic(length, 1, Math.log(3) / (l75 - l50), l50);
  }

  /** Pauly's natural mortality a year, from cm and degrees Celsius. It is NaN at 0 and below. */
  public static double paulyMortality(double linf, double k, double temperature) {
    return exp10(-0.0066 - 0.279 * log10(linf) + 0.6543 * log10(k) + 0.4634 * log10(temperature));
  }

  /** The same from the asymptotic weight in grams. */
  public static double paulyMortalityByWeight(double winf, double k, double temperature) {
    return exp10(-0.2107 - 0.0824 * log10(winf) + 0.6757 * log10(k) + 0.4627 * log10(temperature));
  }

  /** Beverton and Holt's Y'/R at the exploitation rate e, with capture from the share c of Linf. */
  public static double relativeYield(double e, double c, double mOverK) {
    double u = 1 - c;
    double m = (1 - e) / mOverK;
    return e
        * Math.pow(u, mOverK)
        * (1 - 3 * u / (1 + m) + 3 * u * u / (1 + 2 * m) - u * u * u / (1 + 3 * m));
  }

  /** Pella and Tomlinson's production in Fletcher's parameters, with Fox's at n = 1. */
  public static double surplusProduction(double biomass, double msy, double binf, double n) {
    return new PellaTomlinson(msy, binf, n).production(biomass);
  }

  /**
   * The time that a stock under the mortality f takes to come within a share of its steady state.
   */
  public static double transitionTime(
      double biomass, double f, double msy, double binf, double n, double within) {
    return new PellaTomlinson(msy, binf, n).transitionTime(biomass, f, within);
  }

  private static double log10(double x) {
    return x > 0 ? Math.log10(x) : Double.NaN;
  }

  private static double exp10(double x) {
    return Math.pow(10, x);
  }
}
