package org.instar.solvers.characteristics;

import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.polynomial.Polynomial;

/**
 * A curve of individuals, labelled from 0 to 1. It holds one individual at each Gauss point, which
 * give its moments, and one at each end, which show the error of that. Its state and density are
 * the polynomials through them all. Survival is interpolated in logarithms, because the few
 * survivors of a dangerous stage can decide the next generation.
 */
final class Piece {
  /** So many points give a quadrature of order 16, beyond that of the steps in time. */
  private static final int GAUSS_POINTS = 8;

  private static final LagrangeBasis GAUSS = LagrangeBasis.gauss(GAUSS_POINTS);

  /** The end individuals stand this far inside, since a density may be singular at an end. */
  private static final double INSET = 1e-13;

  static final LagrangeBasis LABELS = GAUSS.with(INSET, 1 - INSET);
  static final int SIZE = LABELS.size();
  static final int LAST = SIZE - 1;

  /** A component that varies by less than this share of itself is constant but for rounding. */
  private static final double FLAT = 1e-10;

  private static final double[] QUADRATURE = GAUSS.weights();
  private static final double[] TO_FIRST = GAUSS.valueWeights(INSET);
  private static final double[] TO_LAST = GAUSS.valueWeights(1 - INSET);

  private final double width;
  private final Individual[] members;
  private final double mostNumber;
  private Polynomial[] curves;
  private double[] least;
  private double[] most;

  /** The width is the length of label that it covers, in the units of its members' densities. */
  Piece(double width, Individual[] members) {
    this.width = width;
    this.members = members;
    double heaviest = 0;
    for (Individual member : members) {
      heaviest = Math.max(heaviest, member.weight());
    }
    mostNumber = width * heaviest;
  }

  /** The piece of a curve between two of its labels. */
  static Piece of(DoubleFunction<Individual> curve, double from, double to, double wholeWidth) {
    Individual[] members = new Individual[SIZE];
    for (int j = 0; j < SIZE; j++) {
      members[j] = curve.apply(from + (to - from) * LABELS.point(j));
    }
    return new Piece(wholeWidth * (to - from), members);
  }

  /** How far a value at an end member is from what the Gauss members predict for it. */
  static double mismatch(double[] values, int end) {
    double[] weights = end == 0 ? TO_FIRST : TO_LAST;
    double difference = 0;
    for (int j = 0; j < GAUSS_POINTS; j++) {
      difference += weights[j] * (values[j + 1] - values[end]);
    }
    return Math.abs(difference);
  }

  double width() {
    return width;
  }

  Individual member(int index) {
    return members[index];
  }

  /** The weight of an inner member in Gauss's rule. */
  static double quadratureWeight(int index) {
    return QUADRATURE[index - 1];
  }

  /** The number of individuals that a member stands for in the moments. */
  double number(int index) {
    return index == 0 || index == LAST
        ? 0
        : width * QUADRATURE[index - 1] * members[index].weight();
  }

  double number() {
    double sum = 0;
    for (int j = 1; j < LAST; j++) {
      sum += number(j);
    }
    return sum;
  }

  /** A bound on the number of its individuals, which holds even if they crowd at an end. */
  double mostNumber() {
    return mostNumber;
  }

  double[] states(int component) {
    double[] values = new double[SIZE];
    for (int j = 0; j < SIZE; j++) {
      values[j] = members[j].state()[component];
    }
    return values;
  }

  /** The first member that has met other events in this step than the next one has. */
  OptionalInt firstParting() {
    for (int j = 0; j < LAST; j++) {
      if (!members[j].metSameEvents(members[j + 1])) {
        return OptionalInt.of(j);
      }
    }
    return OptionalInt.empty();
  }

  /** Whether its members have all crossed equally many thresholds in this step. */
  boolean hasOneHistory() {
    for (Individual member : members) {
      if (!member.history().equals(members[0].history())) {
        return false;
      }
    }
    return true;
  }

  double greatestDensity() {
    double greatest = 0;
    for (Individual member : members) {
      greatest = Math.max(greatest, member.density());
    }
    return greatest;
  }

  double[] densities() {
    double[] values = new double[SIZE];
    for (int j = 0; j < SIZE; j++) {
      values[j] = members[j].density();
    }
    return values;
  }

  /** The polynomial of a component of the state; after the last comes that of the density. */
  Polynomial curve(int component) {
    if (curves == null) {
      fit();
    }
    return curves[component];
  }

  double[] stateAt(double label) {
    double[] state = new double[members[0].state().length];
    for (int c = 0; c < state.length; c++) {
      double value = curve(c).at(label);
      state[c] = value < least[c] ? least[c] : value > most[c] ? most[c] : value;
    }
    return state;
  }

  double densityAt(double label) {
    return Math.max(0, curve(members[0].state().length).at(label));
  }

  double weightAt(double label) {
    return densityAt(label) * Math.exp(-curve(members[0].state().length - 1).at(label));
  }

  /**
   * An extreme at an end also bounds the interpolant, so that rounding cannot take an age below 0.
   * So does any extreme of a state that is all but constant, as where growth has stopped on a
   * threshold.
   */
  private void fit() {
    int components = members[0].state().length;
    curves = new Polynomial[components + 1];
    least = new double[components];
    most = new double[components];
    for (int c = 0; c < components; c++) {
      double[] values = states(c);
      curves[c] = LABELS.fit(values);
      least[c] = Math.min(values[0], values[LAST]);
      most[c] = Math.max(values[0], values[LAST]);
      double lowest = least[c];
      double highest = most[c];
      for (double value : values) {
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
      }
      boolean flat = highest - lowest <= FLAT * Math.abs(highest);
      least[c] = flat || lowest == least[c] ? lowest : Double.NEGATIVE_INFINITY;
      most[c] = flat || highest == most[c] ? highest : Double.POSITIVE_INFINITY;
    }
    curves[components] = LABELS.fit(densities());
  }
}
