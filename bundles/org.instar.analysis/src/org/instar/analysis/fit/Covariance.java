package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.util.MathArrays;
import org.instar.analysis.fit.Likelihood.Point;
import org.instar.numerics.differences.CentralDifferences;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.Box;

/**
 * The covariance of the estimates, in the coordinates of the search, from the expected information
 * J'J. An estimate on a bound is taken as fixed, and has none. Nor has one that the data cannot
 * tell from others.
 */
final class Covariance {
  /** The least singular value that counts, for columns of length 1 without error. */
  private static final double SINGULAR = 1e-6;

  /** A parameter with a larger part in a direction that the data do not see is not determined. */
  private static final double INVOLVED = 0.02;

  /** Derivatives with a larger relative error are not to be trusted. */
  private static final double ROUGH = 0.02;

  /** Derivatives with a larger relative error are worth taking again with a shorter step. */
  private static final double CURVED = 1e-3;

  /** Derivatives with a larger relative error show only jumps or noise. */
  private static final double MEANINGLESS = 0.5;

  /** A singular value counts only above this many times the error of the derivatives. */
  private static final double ERROR_MARGIN = 3;

  /** A coordinate this near its bound is on it: a search that presses there stops that short. */
  private static final double AT_BOUND = 1e-6;

  /** From so many degrees of freedom on, Student's t is the normal distribution to seven digits. */
  private static final double NEARLY_NORMAL = 1e7;

  /** Stands in for infinitely many, where a formula has only a limit. */
  private static final double MOST_DEGREES = 1e12;

  /** What can be wrong with an estimate. */
  enum Flaw {
    /** It is at an end of its range. */
    AT_BOUND,
    /** No prediction depends on it smoothly. */
    INSENSITIVE,
    /** Its derivatives are inexact. */
    ROUGH,
    /** It can change together with others without changing a prediction. */
    CONFOUNDED,
    /** It is so small beside its range that a step of the differences is too long. */
    UNDER_RESOLVED
  }

  private final Point best;
  private final List<ObservedSeries> series;
  private final Map<Flaw, List<Integer>> flaws = new EnumMap<>(Flaw.class);

  /** The first row of each series, and then the number of rows. */
  private final int[] offsets;

  /** How each estimate follows each standardised observation; null where it has no error. */
  private final double[][] influence;

  /** How many parameters each series has been used up by: its part of the hat matrix's trace. */
  private final double[] leverage;

  Covariance(Likelihood likelihood, Point best) {
    this.best = best;
    Stream.of(Flaw.values()).forEach(flaw -> flaws.put(flaw, new ArrayList<>()));
    series = likelihood.series();
    offsets = new int[series.size() + 1];
    IntStream.range(0, series.size())
        .forEach(s -> offsets[s + 1] = offsets[s] + series.get(s).size());
    influence = new double[best.at().length][];
    leverage = new double[series.size()];
    Map<Integer, double[]> columns = new LinkedHashMap<>();
    double squaredError = 0;
    double[] high = likelihood.space().box().high();
    for (int axis = 0; axis < high.length; axis++) {

      // Two steps show the error of a derivative.
      double[] fine = derivatives(likelihood, axis, likelihood.step());
      double[] coarse = derivatives(likelihood, axis, 2 * likelihood.step());
      double error = MathArrays.distance(fine, coarse) / MathArrays.safeNorm(fine);
      // The change of the residuals over one step, in standard deviations.
      double stride = MathArrays.safeNorm(fine) * likelihood.step();
      if (likelihood.space().isNearZero(axis, best.at()[axis])
          && stride != 0
          && !(error < CURVED && stride < 1)) {
        axes(Flaw.UNDER_RESOLVED).add(axis);
      }
      if (!(error < MEANINGLESS)) {
        axes(Flaw.INSENSITIVE).add(axis);
      } else if (Math.min(best.at()[axis], high[axis] - best.at()[axis]) < AT_BOUND) {
        axes(Flaw.AT_BOUND).add(axis);
      } else {
        columns.put(axis, fine);
        squaredError += error * error;
        axes(Flaw.ROUGH).addAll(error > ROUGH ? List.of(axis) : List.of());
      }
    }
    if (!columns.isEmpty()) {
      invert(columns, Math.clamp(ERROR_MARGIN * Math.sqrt(squaredError), SINGULAR, ROUGH));
    }
  }

  /** A column of J: the derivatives of the predictions, on the scale where each has variance 1. */
  private double[] derivatives(Likelihood likelihood, int axis, double step) {
    Function<Point, double[]> scaled =
        point -> likelihood.joined(point, ObservedSeries::stabilised, best.sds());
    Box box = likelihood.space().box();
    return new CentralDifferences(
            at -> scaled.apply(likelihood.at(at)), box.low(), box.high(), step)
        .along(axis, best.at(), scaled.apply(best));
  }

  /** Takes the pseudo-inverse of J, whose columns are first brought to length 1. */
  private void invert(Map<Integer, double[]> columns, double singular) {
    List<Integer> axes = List.copyOf(columns.keySet());
    double[] lengths = columns.values().stream().mapToDouble(MathArrays::safeNorm).toArray();
    double[][] scaled =
        Matrices.ofRows(axes.size(), j -> Vectors.scaled(1 / lengths[j], columns.get(axes.get(j))));
    Matrices.Svd parts = Matrices.svd(Matrices.transposed(scaled));
    double[] values = parts.values();
    int rank = (int) Arrays.stream(values).filter(value -> value > singular).count();
    for (int s = 0; s < series.size(); s++) {
      leverage[s] =
          Arrays.stream(parts.u(), offsets[s], offsets[s + 1])
              .flatMapToDouble(row -> Arrays.stream(row, 0, rank))
              .map(x -> x * x)
              .sum();
    }
    for (int j = 0; j < axes.size(); j++) {
      double[] v = parts.v()[j];
      if (MathArrays.safeNorm(Arrays.copyOfRange(v, rank, v.length)) > INVOLVED) {
        axes(Flaw.CONFOUNDED).add(axes.get(j));
      } else {
        double length = lengths[j];
        Arrays.setAll(v, k -> k < rank ? v[k] / values[k] / length : 0);
        influence[axes.get(j)] = Matrices.times(parts.u(), v);
      }
    }
  }

  /** The degrees of freedom that are left in a series' residuals. */
  double freedom(int s) {
    return series.get(s).freedom() - leverage[s];
  }

  /** What turns the most likely variance of a series into one without bias. */
  private double inflation(int s) {
    return series.get(s).hasFreeSd() ? series.get(s).size() / freedom(s) : 1;
  }

  /** The standard deviation of a series' errors, allowing for the parameters that it has fitted. */
  double residualSd(int s) {
    return best.sds()[s] * Math.sqrt(inflation(s));
  }

  /** The part of a covariance that comes from one series. */
  private double part(int s, int a, int b) {
    return influence[a] == null || influence[b] == null
        ? Double.NaN
        : inflation(s)
            * IntStream.range(offsets[s], offsets[s + 1])
                .mapToDouble(i -> influence[a][i] * influence[b][i])
                .sum();
  }

  private double covariance(int a, int b) {
    return IntStream.range(0, series.size()).mapToDouble(s -> part(s, a, b)).sum();
  }

  /** The standard error of a coordinate; NaN if it has none. */
  double error(int axis) {
    return Math.sqrt(covariance(axis, axis));
  }

  double correlation(int a, int b) {
    return covariance(a, b) / error(a) / error(b);
  }

  /** A series' share of an estimate's variance, or failing that its share of the observations. */
  private double share(int s, int axis) {
    return influence[axis] == null
        ? (double) series.get(s).size() / offsets[series.size()]
        : part(s, axis, axis) / covariance(axis, axis);
  }

  /** Satterthwaite's degrees of freedom for an estimate; infinite if no deviation is estimated. */
  private double degrees(int axis) {
    return 1
        / IntStream.range(0, series.size())
            .filter(s -> series.get(s).hasFreeSd())
            .mapToDouble(s -> Math.pow(share(s, axis), 2) / freedom(s))
            .sum();
  }

  /** How many standard errors an interval reaches to each side. */
  double quantile(int axis, double confidence) {
    double degrees = degrees(axis);
    return degrees < NEARLY_NORMAL
        ? new TDistribution(degrees).inverseCumulativeProbability((1 + confidence) / 2)
        : new NormalDistribution().inverseCumulativeProbability((1 + confidence) / 2);
  }

  /**
   * How far the log-likelihood falls at the end of an interval. For one series of n with an
   * estimated deviation it is n/2 ln(1 + t²/ν), which is exact if the model is linear.
   */
  double drop(int axis, double confidence) {
    double degrees = Math.min(degrees(axis), MOST_DEGREES);
    double inflation =
        1 / IntStream.range(0, series.size()).mapToDouble(s -> share(s, axis) / inflation(s)).sum();
    return inflation * degrees * Math.log1p(Math.pow(quantile(axis, confidence), 2) / degrees) / 2;
  }

  /** The estimates that have a flaw. */
  List<Integer> axes(Flaw flaw) {
    return flaws.get(flaw);
  }

  /** Whether any estimate has one of these. */
  boolean has(Flaw... any) {
    return Stream.of(any).anyMatch(flaw -> !axes(flaw).isEmpty());
  }
}
