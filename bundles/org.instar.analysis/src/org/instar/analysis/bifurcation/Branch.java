package org.instar.analysis.bifurcation;

import java.util.List;
import java.util.stream.Stream;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.continuation.CurveSegment;

/**
 * A curve of equilibria with one community.
 *
 * @param ends why it stops at its first and at its last point
 */
public record Branch(
    Community community, List<CurveSegment> segments, List<ContinuationRun.End> ends) {
  public List<CurvePoint> points() {
    return Stream.concat(
            Stream.of(segments.getFirst().from()), segments.stream().map(CurveSegment::to))
        .toList();
  }

  public EquilibriumPoint state(double[] point) {
    return new EquilibriumPoint(community, point);
  }

  boolean passes(double[] point) {
    return segments.stream().anyMatch(segment -> segment.passes(point));
  }

  /** The equilibria on it at which a coordinate has a value. */
  public List<EquilibriumPoint> at(int coordinate, double value) {
    return segments.stream()
        .filter(
            segment -> {
              double before = segment.from().point()[coordinate] - value;
              double after = segment.to().point()[coordinate] - value;
              return before * after < 0
                  || after == 0
                  || before == 0 && segment == segments.getFirst();
            })
        .flatMap(
            segment ->
                UndefinedException.attempt(
                    () -> segment.locate(point -> point[coordinate] - value).point())
                    .stream())
        .map(this::state)
        .toList();
  }
}
