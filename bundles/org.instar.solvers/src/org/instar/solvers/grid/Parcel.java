package org.instar.solvers.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.instar.numerics.linear.Vectors;

/**
 * A Lagrangian parcel: individuals that lie close together, known by their number, mean and
 * covariance. Along any one direction they are taken to be spread evenly, over √3 standard
 * deviations to each side. Every cut and every union keeps the number, the mean and the covariance
 * exactly.
 *
 * @param mean a whole state, and then a cumulative hazard of 0. All share its whole-number
 *     components
 * @param covariance of the i-states, by rows
 * @param low the least value of each i-state that any of them can have
 * @param high the greatest
 */
record Parcel(double number, double[] mean, double[] covariance, double[] low, double[] high) {
  static final double ROOT_3 = Math.sqrt(3);

  /** A pivot below this share of its variance is rounding, and gives no direction. */
  private static final double SINGULAR = 1e-12;

  /** A spread that passes its bounds by this share does so by rounding. */
  private static final double OVERHANG = 1e-9;

  /** Individuals in one state. */
  static Parcel point(double number, double[] state, int dimension) {
    double[] mean = state.clone();
    mean[mean.length - 1] = 0;
    double[] place = Arrays.copyOf(state, dimension);
    return new Parcel(number, mean, new double[dimension * dimension], place, place);
  }

  int dimension() {
    return low.length;
  }

  double variance(int axis) {
    return Math.max(0, covariance[axis * (dimension() + 1)]);
  }

  /** The covariance of each i-state with one of them. */
  double[] column(int axis) {
    return Arrays.copyOfRange(covariance, axis * dimension(), (axis + 1) * dimension());
  }

  /**
   * States of equal weight that have its mean and covariance: pairs about the mean, along the
   * columns of the Cholesky factor.
   */
  double[][] points() {
    int d = dimension();
    double[] rest = covariance.clone();
    double[][] columns = new double[d][];
    int rank = 0;
    for (int j = 0; j < d; j++) {
      double pivot = rest[j * (d + 1)];
      if (pivot > SINGULAR * variance(j) && pivot > 0) {
        double[] column = new double[d];
        for (int i = j; i < d; i++) {
          column[i] = rest[i * d + j] / Math.sqrt(pivot);
        }
        for (int i = 0; i < d * d; i++) {
          rest[i] -= column[i / d] * column[i % d];
        }
        columns[rank++] = column;
      }
    }
    double[][] points = new double[Math.max(1, 2 * rank)][];
    for (int p = 0; p < points.length; p++) {
      points[p] = mean.clone();
    }
    for (int i = 0; i < d; i++) {
      // In a corner of the bounds, cuts along other i-states can leave too little room.
      double middle = Math.max(low[i], Math.min(high[i], mean[i]));
      double room = Math.min(middle - low[i], high[i] - middle);
      double spread = ROOT_3 * Math.sqrt(variance(i));
      double reach = Math.sqrt(rank) * (spread > room ? room / spread : 1);
      for (int p = 0; p < points.length; p++) {
        points[p][i] =
            rank == 0 ? middle : middle + (p % 2 == 0 ? reach : -reach) * columns[p / 2][i];
      }
    }
    return points;
  }

  /** The number of individuals that each of so many points stands for. */
  double[] numbers(int points) {
    return Vectors.filled(points, number / points);
  }

  /**
   * A share of them, in which a linear function of the state is spread evenly over an interval.
   *
   * @param link the covariance of each i-state with the function
   * @param variance the function's variance
   * @param from the interval, counted from the function's mean
   */
  Parcel slab(double[] link, double variance, double from, double to, double share) {
    int d = dimension();
    double shrinkage = 1 - (to - from) * (to - from) / 12 / variance;
    double[] partMean = mean.clone();
    double[] partCovariance = new double[d * d];
    double[] partLow = new double[d];
    double[] partHigh = new double[d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        partCovariance[i * d + j] =
            covariance[i * d + j] - shrinkage * (link[i] / variance) * link[j];
      }
      partMean[i] += link[i] / variance * (from + to) / 2;
      double reach = ROOT_3 * Math.sqrt(Math.max(0, partCovariance[i * (d + 1)]));
      partLow[i] = Math.max(low[i], Math.min(high[i], partMean[i] - reach));
      partHigh[i] = Math.min(high[i], Math.max(low[i], partMean[i] + reach));
    }
    return new Parcel(share * number, partMean, partCovariance, partLow, partHigh);
  }

  /** The parts below and above a value of a linear function, counted from its mean. */
  List<Parcel> cut(double[] link, double variance, double at) {
    double reach = ROOT_3 * Math.sqrt(variance);
    double below = (at + reach) / (2 * reach);
    return List.of(
        slab(link, variance, -reach, at, below), slab(link, variance, at, reach, 1 - below));
  }

  /**
   * The same individuals, in parts whose even spread stays within these bounds. A skewed parcel
   * becomes two that meet at its mean.
   */
  void confine(double[] least, double[] most, Consumer<Parcel> parts) {
    new Parcel(number, mean, covariance, least, most).confine(0, parts);
  }

  private void confine(int axis, Consumer<Parcel> parts) {
    if (axis == dimension()) {
      parts.accept(this);
      return;
    }
    double variance = variance(axis);
    double roomBelow = Math.max(0, mean[axis] - low[axis]);
    double roomAbove = Math.max(0, high[axis] - mean[axis]);
    if (ROOT_3 * Math.sqrt(variance) <= Math.min(roomBelow, roomAbove) * (1 + OVERHANG)) {
      confine(axis + 1, parts);
      return;
    }
    // Two such parts, of widths a and b, have the variance a b / 3.
    double below =
        roomBelow < roomAbove ? roomBelow : Math.min(roomBelow, 3 * variance / roomAbove);
    double above =
        roomBelow < roomAbove ? Math.min(roomAbove, 3 * variance / roomBelow) : roomAbove;
    if (below > 0 && above > 0) {
      slab(column(axis), variance, -below, 0, above / (below + above)).confine(axis + 1, parts);
      slab(column(axis), variance, 0, above, below / (below + above)).confine(axis + 1, parts);
    } else {
      slab(column(axis), variance, 0, 0, 1).confine(axis + 1, parts);
    }
  }

  /** The same individuals, with more variance in one i-state. */
  Parcel blurred(int axis, double more) {
    Parcel blurred = new Parcel(number, mean, covariance.clone(), low.clone(), high.clone());
    blurred.covariance[axis * (dimension() + 1)] += more;
    double growth = ROOT_3 * (Math.sqrt(variance(axis) + more) - Math.sqrt(variance(axis)));
    blurred.low[axis] -= growth;
    blurred.high[axis] += growth;
    return blurred;
  }

  /** The same individuals, moved along one i-state. */
  Parcel shifted(int axis, double shift) {
    Parcel shifted = new Parcel(number, mean.clone(), covariance, low.clone(), high.clone());
    shifted.mean[axis] += shift;
    shifted.low[axis] += shift;
    shifted.high[axis] += shift;
    return shifted;
  }

  /** Its mirror image in a value of one i-state. */
  Parcel mirrored(int axis, double wall) {
    Parcel image = new Parcel(number, mean.clone(), covariance.clone(), low.clone(), high.clone());
    image.mean[axis] = 2 * wall - mean[axis];
    image.low[axis] = 2 * wall - high[axis];
    image.high[axis] = 2 * wall - low[axis];
    for (int i = 0; i < dimension(); i++) {
      image.covariance[i * dimension() + axis] *= -1;
      image.covariance[axis * dimension() + i] *= -1;
    }
    return image;
  }
}
