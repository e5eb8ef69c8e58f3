package org.instar.fisheries.harvest;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.instar.fisheries.Curves;

/**
 * The life of one recruit under a gear, with Winf = 1. Its exploitable biomass is the integral over
 * age of s w exp(-M (t - tr) - F G), where s is the selection and G the integral of s. Gauss's rule
 * on panels that double in width away from the age of capture makes that a sum of exponentials in
 * F, which is exact to about 12 digits, and as easily differentiated.
 */
final class PerRecruitModel {
  /** The nodes of a panel. The first panel is this share of 1 / M, to resolve F up to 999 M. */
  private static final int NODES = 10;

  private static final double FINEST = 1e-5;

  /** Ages are followed until M times the age is this. */
  private static final double LAST = 64;

  /** The growth and natural mortality of a stock, whose weight is its length to the exponent. */
  record Life(double k, double t0, double m, double exponent, double recruitmentAge) {
    /** The length at an age, as a share of Linf. */
    double length(double age) {
      return Curves.bertalanffy(age, 1, k, t0);
    }

    double age(double length) {
      return Curves.bertalanffyAge(length, 1, k, t0);
    }
  }

  private final double[] masses;
  private final double[] exposures;

  /**
   * @param captureAge where selection is a half
   * @param spread L75 - L50 as a share of Linf, or 0 for a knife edge
   */
  PerRecruitModel(Life life, double captureAge, double spread) {
    double half = life.length(captureAge);
    DoubleUnaryOperator selection =
        age -> spread == 0 ? 1 : Curves.selectionOgive(life.length(age), half, half + spread);
    double start = spread == 0 ? captureAge : Math.max(life.recruitmentAge(), life.t0());
    DoubleStream.Builder ages = DoubleStream.builder().add(start);
    for (double gap = FINEST / life.m(); gap < 2 * LAST / life.m(); gap *= 2) {
      ages.add(start + gap).add(captureAge - gap).add(captureAge + gap);
    }
    double[] breaks = ages.build().filter(age -> age >= start).sorted().distinct().toArray();
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(NODES, 0, 1);
    masses = new double[NODES * (breaks.length - 1)];
    exposures = new double[masses.length];
    double before = 0;
    for (int i = 0; i < masses.length; i++) {
      double from = breaks[i / NODES];
      double width = breaks[i / NODES + 1] - from;
      double into = width * rule.getPoint(i % NODES);
      double age = from + into;
      masses[i] =
          width
              * rule.getWeight(i % NODES)
              * selection.applyAsDouble(age)
              * Curves.bertalanffyWeight(age, 1, life.k(), life.t0(), life.exponent())
              * Math.exp(-life.m() * (age - life.recruitmentAge()));
      exposures[i] = before + into * rule.integrate(x -> selection.applyAsDouble(from + x * into));
      if (i % NODES == NODES - 1) {
        before += width * rule.integrate(x -> selection.applyAsDouble(from + x * width));
      }
    }
  }

  /** The biomass per recruit that the gear can take. */
  double biomass(double f) {
    double sum = 0;
    for (int i = 0; i < masses.length; i++) {
      sum += masses[i] * Math.exp(-f * exposures[i]);
    }
    return sum;
  }

  double yieldAt(double f) {
    return f * biomass(f);
  }

  /** The derivative of the yield by F. */
  double slope(double f) {
    double sum = 0;
    for (int i = 0; i < masses.length; i++) {
      sum += masses[i] * Math.exp(-f * exposures[i]) * (1 - f * exposures[i]);
    }
    return sum;
  }
}
