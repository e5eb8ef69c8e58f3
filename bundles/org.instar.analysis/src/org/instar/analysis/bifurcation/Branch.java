package org.instar.analysis.bifurcation;

import static org.instar.numerics.UndefinedException.attempt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.instar.analysis.bifurcation.ContinuationRun.End;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.continuation.CurveSegment;

/**
 * A curve of equilibria with one community.
 *
 * @param ends why it stops at its first and at its last point
 */
public record Branch(Community community, List<CurveSegment> segments, List<End> ends) {
  public List<CurvePoint> points() {
    return Stream.concat(
            Stream.of(segments.getFirst().from()), segments.stream().map(CurveSegment::to))
        .toList();
  }

  public EquilibriumPoint state(double[] point) {
    return new EquilibriumPoint(community, point);
  }

  public List<EquilibriumPoint> states() {
    return points().stream().map(each -> state(each.point())).toList();
  }

  /** The equilibrium halfway along its points, where nothing is likely to be degenerate. */
  public EquilibriumPoint middle() {
    return state(segments.get(segments.size() / 2).from().point());
  }

  boolean passes(EquilibriumPoint state) {
    return community.equals(state.community())
        && segments.stream().anyMatch(segment -> segment.passes(state.point()));
  }

  /** The equilibria on it at which a coordinate has a value. */
  public List<EquilibriumPoint> at(int coordinate, double value) {
    List<EquilibriumPoint> states = new ArrayList<>();
    for (CurveSegment segment : segments) {
      double before = segment.from().point()[coordinate] - value;
      double after = segment.to().point()[coordinate] - value;
      if (before * after < 0 || after == 0 || before == 0 && segment == segments.getFirst()) {
        attempt(() -> segment.locate(point -> point[coordinate] - value))
            .ifPresent(crossing -> states.add(state(crossing.point())));
      }
    }
    return states;
  }
}
