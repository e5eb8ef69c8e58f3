package org.instar.analysis.evolution;

import java.util.Optional;
import java.util.OptionalInt;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.equilibrium.Stability;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.CurveSegment;
import org.instar.numerics.differences.ValueWithError;

/**
 * A singular strategy: a resident on which selection has no direction.
 *
 * @param attracts whether selection leads towards it from both sides
 * @param uninvadable whether nearby mutants do worse; nothing if they do as well, to second order
 * @param stable 1 if the resident's equilibrium is stable, 0 if not, and NaN if that is not known
 */
record SingularStrategy(
    double trait,
    EquilibriumPoint state,
    CurveSegment segment,
    boolean attracts,
    Optional<Boolean> uninvadable,
    double stable) {

  /** A curvature with a smaller relative error has a certain sign. */
  private static final double CLEAR_SIGN = 0.2;

  /** The one within a segment, over which the gradient changes its sign. */
  static SingularStrategy locate(
      InvasionFitness invasion, Community community, CurveSegment segment) {
    CurveSegment.Crossing crossing = segment.locate(invasion::gradient);
    if (!crossing.smooth()) {
      throw new UndefinedException("The gradient jumps there.");
    }
    EquilibriumPoint state = new EquilibriumPoint(community, crossing.point());
    double[] from = segment.from().point();
    double[] to = segment.to().point();
    ValueWithError curvature = invasion.curvature(state.point());
    OptionalInt unstable = Stability.unstableWithin(invasion.equations(), state);
    return new SingularStrategy(
        invasion.value(state.point()),
        state,
        segment,
        (invasion.gradient(to) - invasion.gradient(from))
                * (invasion.value(to) - invasion.value(from))
            < 0,
        Optional.of(curvature.value() < 0).filter(sign -> curvature.meets(CLEAR_SIGN)),
        unstable.isEmpty() ? Double.NaN : unstable.getAsInt() == 0 ? 1 : 0);
  }

  /** Its class, in the words of adaptive dynamics. */
  String kind() {
    if (uninvadable.isEmpty()) {
      return attracts ? "neutral attractor" : "neutral repellor";
    }
    if (attracts) {
      return uninvadable.get() ? "continuously stable" : "branching point";
    }
    return uninvadable.get() ? "garden of Eden" : "repellor";
  }
}
