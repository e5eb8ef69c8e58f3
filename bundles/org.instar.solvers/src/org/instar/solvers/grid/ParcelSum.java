package org.instar.solvers.grid;

import java.util.Arrays;
import java.util.function.Consumer;
import org.instar.solvers.paths.IndividualEvents;

/** Adds parcels up, one at a time, with the update of mean and covariance that loses no digits. */
final class ParcelSum {
  private final int dimension;
  private final double[] mean;
  private final double[] covariance;
  private final double[] low;
  private final double[] high;
  private double number;

  ParcelSum(Parcel first) {
    dimension = first.dimension();
    number = first.number();
    mean = first.mean().clone();
    covariance = first.covariance().clone();
    low = first.low().clone();
    high = first.high().clone();
  }

  /**
   * The images of a parcel's points as one parcel, or as points if events have set them apart. Each
   * stands for a number of individuals, less those that its cumulative hazard has taken.
   */
  static void gather(double[][] states, double[] numbers, int dimension, Consumer<Parcel> parts) {
    int hazard = states[0].length - 1;
    boolean alike = true;
    for (int p = 0; p < states.length; p++) {
      alike &=
          numbers[p] > 0
              && states[p][hazard] < IndividualEvents.DEAD
              && Arrays.equals(states[p], dimension, hazard, states[0], dimension, hazard);
    }
    ParcelSum union = null;
    for (int p = 0; p < states.length; p++) {
      double alive = numbers[p] * Math.exp(-states[p][hazard]);
      if (alive > 0 && !alike) {
        parts.accept(Parcel.point(alive, states[p], dimension));
      } else if (alive > 0 && union == null) {
        union = new ParcelSum(Parcel.point(alive, states[p], dimension));
      } else if (alive > 0) {
        union.add(alive, states[p]);
      }
    }
    if (union != null) {
      union.spanEvenly(states);
      parts.accept(union.parcel());
    }
  }

  /** The bounds ignore the points' numbers, so that uneven survival moves nobody outwards. */
  private void spanEvenly(double[][] states) {
    for (int i = 0; i < dimension; i++) {
      double shift = 0;
      double square = 0;
      for (double[] state : states) {
        shift += (state[i] - states[0][i]) / states.length;
        square += (state[i] - states[0][i]) * (state[i] - states[0][i]) / states.length;
      }
      double reach = Parcel.ROOT_3 * Math.sqrt(Math.max(0, square - shift * shift));
      low[i] = Math.min(mean[i], states[0][i] + shift - reach);
      high[i] = Math.max(mean[i], states[0][i] + shift + reach);
    }
  }

  void add(Parcel parcel) {
    double share = add(parcel.number(), parcel.mean());
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] += share * parcel.covariance()[i];
    }
    for (int i = 0; i < dimension; i++) {
      low[i] = Math.min(low[i], parcel.low()[i]);
      high[i] = Math.max(high[i], parcel.high()[i]);
    }
  }

  /** Adds individuals in one state, and returns their share of all so far. */
  private double add(double more, double[] state) {
    double kept = number / (number + more);
    number += more;
    double share = more / number;
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        covariance[i * dimension + j] =
            kept
                * (covariance[i * dimension + j]
                    + share * (state[i] - mean[i]) * (state[j] - mean[j]));
      }
    }
    for (int i = 0; i < dimension; i++) {
      mean[i] += share * (state[i] - mean[i]);
    }
    return share;
  }

  Parcel parcel() {
    return new Parcel(number, mean, covariance, low, high);
  }
}
