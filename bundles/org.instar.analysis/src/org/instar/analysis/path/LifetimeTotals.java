package org.instar.analysis.path;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.system.LifeCycle;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The discounted lifetime totals of one life: those of its summands, and then those of its flows
 * and of its litters. It knows when the rest of the life can add nothing.
 */
final class LifetimeTotals {

  /** The relative error that one step may add to a total. */
  private static final double PRECISION = 1e-13;

  /** A life is followed at least to this discounted hazard, and further while a total is 0. */
  private static final double LEAST_HAZARD = 36;

  private static final double HAZARD_WHILE_EMPTY = 80;

  /** The rise in the hazard over which the totals must have stood still. */
  private static final double QUIET_SPELL = 3;

  /** A total that is still tiny is measured against this share of what is to come. */
  private static final double FORESEEN_SHARE = 1e-4;

  private final LagrangeBasis basis;
  private final int moments;
  private final double[] totals;
  private final double[] sizes;

  /** What steps that were too long have shown of the totals to come. */
  private final double[] foreseen;

  private double[] sizesAtMark;
  private double mark;

  /** The sizes when the age last doubled, and when it did before that. */
  private double[] sizesLately;

  private double[] sizesEarlier;
  private double ageLately;

  LifetimeTotals(LifeCycle cycle, LagrangeBasis basis) {
    this.basis = basis;
    moments = cycle.summands().size();
    totals = new double[moments + cycle.flows().size() + 1];
    sizes = new double[totals.length];
    foreseen = new double[totals.length];
    sizesAtMark = sizes.clone();
    sizesLately = sizesAtMark;
    sizesEarlier = sizesAtMark;
  }

  /** A step's error as a share of what is allowed, given the weight of life at its points. */
  double error(CollocationStep collocation, double[] alive, double noise) {
    double worst = 0;
    for (int k = 0; k + 1 < totals.length; k++) {
      double[] integrand = Vectors.product(row(collocation, k), alive);
      double size = collocation.length() * absoluteMean(integrand);
      if (size > 0 && Double.isFinite(size + sizes[k])) {
        foreseen[k] = Math.max(foreseen[k], size);
        double allowed =
            PRECISION * (sizes[k] + size + FORESEEN_SHARE * foreseen[k]) + noise * size;
        worst = Math.max(worst, collocation.length() * basis.quadratureError(integrand) / allowed);
      }
    }
    return worst;
  }

  void add(CollocationStep collocation, double[] alive) {
    for (int k = 0; k + 1 < totals.length; k++) {
      double[] integrand = Vectors.product(row(collocation, k), alive);
      totals[k] += collocation.length() * Vectors.dot(basis.weights(), integrand);
      sizes[k] += collocation.length() * absoluteMean(integrand);
    }
  }

  void addLitter(double number) {
    sizes[sizes.length - 1] += number;
  }

  /** Adds to a summand's total. */
  void add(int moment, double amount) {
    totals[moment] += amount;
  }

  private double[] row(CollocationStep collocation, int k) {
    return k < moments ? collocation.summands[k] : collocation.flows[k - moments];
  }

  private double absoluteMean(double[] values) {
    double mean = 0;
    for (int i = 0; i < values.length; i++) {
      mean += basis.weights()[i] * Math.abs(values[i]);
    }
    return mean;
  }

  /** Whether the life can be left off at a discounted hazard. */
  boolean isComplete(double age, double discountedHazard, boolean hasLitters) {
    if (age > 2 * ageLately) {
      ageLately = age;
      sizesEarlier = sizesLately;
      sizesLately = sizes.clone();
    }
    if (discountedHazard < mark + QUIET_SPELL) {
      return false;
    }
    boolean complete = discountedHazard >= LEAST_HAZARD;
    for (int k = 0; k < sizes.length; k++) {
      boolean empty = sizes[k] == 0 && (hasLitters || k + 1 < sizes.length);
      complete &= !hasGrown(k, sizesAtMark) && (!empty || discountedHazard >= HAZARD_WHILE_EMPTY);
    }
    mark = discountedHazard;
    sizesAtMark = sizes.clone();
    return complete;
  }

  private boolean hasGrown(int k, double[] earlier) {
    return !(sizes[k] - earlier[k] <= PRECISION * sizes[k]) || Double.isInfinite(sizes[k]);
  }

  /** Gives up a life that does not fade. The totals that still grow become infinite. */
  LifeHistory abandon(List<LifeSegment> segments) {
    for (int k = 0; k < moments; k++) {
      totals[k] = hasGrown(k, sizesEarlier) ? totals[k] * Double.POSITIVE_INFINITY : totals[k];
    }
    boolean bounded =
        IntStream.range(moments, sizes.length).noneMatch(k -> hasGrown(k, sizesEarlier));
    return new LifeHistory(segments, moments(), bounded, true);
  }

  double[] moments() {
    return Arrays.copyOf(totals, moments);
  }
}
