package org.instar.analysis.life;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.instar.numerics.UndefinedException;

/**
 * The lives of one generation in an environment. Its newborns are in the mix of states that
 * reproduces itself. What happens at age a counts with exp(−r a) for the discount r, and all is per
 * newborn.
 */
public interface Generation {
  /** A newborn's offspring in its life. It is infinite if the discounted sum does not converge. */
  double offspring();

  /** The lifetime totals of the population's summands. One that does not converge is infinite. */
  double[] moments();

  /** The mean age of mothers at the birth of their offspring. */
  double mothersAge();

  /** The same with offspring weighted by reproductive value. It is −∂ log offspring / ∂r. */
  double valuedAge();

  /** How the offspring and the moments change in some direction. */
  record Derivative(double offspring, double[] moments) {}

  /**
   * The exact derivative in each direction. Throws {@code UndefinedException} if there are none, as
   * with seasons.
   */
  List<Derivative> derivatives(List<Direction> directions);

  /** The log of the offspring in a nearly equal environment, right at least to first order. */
  double logOffspringIn(FixedEnvironment nearby);

  /** Whether its sums are exact to rounding, with no error from a mesh or from seasons. */
  boolean isExact();

  /**
   * Throws {@code UndefinedException} if somebody has a negative rate, or leaves an i-state's
   * range.
   */
  void validate();

  /** Visits whole states that together stand for the population, each with its number. */
  void forEachPoint(ObjDoubleConsumer<double[]> visitor);

  /** The same, with its distribution resolved well enough to draw. Its sums need less than that. */
  default Generation sharpened() {
    return this;
  }

  /** Sorts the population into bins by one i-state, with its reproductive value. */
  void count(int state, StateBins bins);

  /** Follows the newborns through evenly spaced ages, from 0. */
  LifeTable lifeTable(double step, int rows);

  /** Adds the population's equations to the linearisation of an equilibrium. */
  void linearise(CharacteristicMatrix matrix, double newborns);

  /** The fault of newborns that reach no mix that reproduces itself. */
  static UndefinedException unsettled() {
    return new UndefinedException(
        "The mix of newborns does not settle from one generation to the next, so there is no stable distribution. Simulate the model instead.");
  }
}
