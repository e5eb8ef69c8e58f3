package org.instar.solvers.grid;

import java.util.List;

/**
 * The cells along one i-state, for the parcels at hand. So the domain extends as it is needed.
 *
 * @param geometric whether the cells are of equal width in the logarithm
 * @param width a power of two, so that the edges stay put while the population changes; infinite
 *     for one cell
 */
record GridAxis(boolean geometric, double width) {
  /** Parcels with less than this share of all do not decide the width. */
  private static final double SIGNIFICANT = 1e-9;

  /** The outliers may span this many times as many cells as the bulk. */
  private static final double OUTLIERS = 4;

  /** A span below this share of the values is rounding, and gets one cell. */
  private static final double FLAT = 1e-9;

  /** Geometric cells must be so many times finer for the average individual to be chosen. */
  private static final double GEOMETRIC_GAIN = 1.5;

  static GridAxis over(List<Parcel> parcels, int axis, int cells) {
    double total = 0;
    double sum = 0;
    for (Parcel parcel : parcels) {
      total += parcel.number();
      sum += parcel.number() * parcel.mean()[axis];
    }
    double[] bulk = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    double[] all = bulk.clone();
    for (Parcel parcel : parcels) {
      include(all, parcel, axis);
      if (parcel.number() >= SIGNIFICANT * total) {
        include(bulk, parcel, axis);
      }
    }
    boolean geometric =
        all[0] > 0
            && bulk[1] > 2 * bulk[0]
            && GEOMETRIC_GAIN * sum / total * Math.log(all[1] / all[0]) < all[1] - all[0];
    double span =
        geometric
            ? Math.max(Math.log(bulk[1] / bulk[0]), Math.log(all[1] / all[0]) / OUTLIERS)
            : Math.max(bulk[1] - bulk[0], (all[1] - all[0]) / OUTLIERS);
    boolean flat = !geometric && !(span > FLAT * Math.abs(all[1]));
    return new GridAxis(
        geometric,
        flat ? Double.POSITIVE_INFINITY : Math.scalb(2.0, Math.getExponent(0.9 * span / cells)));
  }

  private static void include(double[] ends, Parcel parcel, int axis) {
    ends[0] = Math.min(ends[0], parcel.low()[axis]);
    ends[1] = Math.max(ends[1], parcel.high()[axis]);
  }

  double cell(double value) {
    return Math.floor((geometric ? Math.log(Math.max(value, Double.MIN_NORMAL)) : value) / width)
        + 0.0;
  }

  double upperEdge(double cell) {
    return geometric ? Math.exp((cell + 1) * width) : (cell + 1) * width;
  }
}
