package org.instar.analysis.path;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.instar.analysis.life.IndividualRates.Litter;
import org.instar.core.system.LifeCycle.Transition;
import org.instar.core.system.Switch;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/** A part of one life. A hazard here is −log of the survival, with no discount. */
sealed interface LifeSegment {
  double age();

  double hazard();

  /**
   * A while with fixed modes, as values at the Gauss points. An infinite one has constant values.
   *
   * @param start the whole state at its start
   * @param states each i-state
   * @param hazards the hazard; on an infinite stretch, its rate
   * @param fecundity the rate of births
   * @param gains the reproductive value that flows from the individual, per time
   */
  record Stretch(
      double age,
      double hazard,
      double length,
      double time,
      double[] modes,
      double[] start,
      double[][] states,
      double[] hazards,
      double[] fecundity,
      double[] gains,
      double[] end,
      double endHazard)
      implements LifeSegment {

    boolean isEndless() {
      return Double.isInfinite(length);
    }

    /** The discounted survival from the start of the stretch to each point. */
    double[] survival(LagrangeBasis basis, double discount) {
      return Vectors.of(
          hazards.length, i -> Math.exp(hazard - hazards[i] - discount * length * basis.point(i)));
    }

    /**
     * The part between two shares of its length. Only its ages, i-states and hazards are its own.
     */
    Stretch part(LagrangeBasis basis, double from, double to) {
      double[][] weights =
          Matrices.ofRows(
              basis.size(), i -> basis.valueWeights(from + (to - from) * basis.point(i)));
      UnaryOperator<double[]> inside = values -> Matrices.times(weights, values);
      return new Stretch(
          age + from * length,
          Vectors.dot(basis.valueWeights(from), hazards),
          (to - from) * length,
          time,
          modes,
          start,
          Arrays.stream(states).map(inside).toArray(double[][]::new),
          inside.apply(hazards),
          fecundity,
          gains,
          end,
          endHazard);
    }

    /** The whole state at one of the points. */
    double[] state(int point) {
      double[] state = start.clone();
      for (int c = 0; c < states.length; c++) {
        state[c] = states[c][point];
      }
      return state;
    }
  }

  /** The arrival at a threshold, with the modes from before it. */
  record Crossing(
      double age, double hazard, double time, double[] modes, double[] state, Switch threshold)
      implements LifeSegment {}

  /**
   * An event, with the state from before it.
   *
   * @param gain the reproductive value of its offspring
   */
  record Jump(
      double age,
      double hazard,
      Transition transition,
      double[] state,
      List<Litter> litters,
      double gain)
      implements LifeSegment {}
}
