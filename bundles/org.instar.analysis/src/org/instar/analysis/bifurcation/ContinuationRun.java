package org.instar.analysis.bifurcation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.EquilibriumCoordinates;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.PopulationCoordinates;
import org.instar.core.experiment.Variation;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.Continuation;
import org.instar.numerics.continuation.CoordinateBounds;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.continuation.CurveSegment;
import org.instar.numerics.linear.Vectors;

/**
 * A curve of solutions, followed from a point in one direction to its end.
 *
 * @param bound the coordinate at whose bound it ended, if it did
 */
record ContinuationRun(List<CurveSegment> segments, End end, OptionalInt bound, double[] last) {
  /** Why a run ended. */
  enum End {
    /** At a bound, or where something would become negative. */
    EDGE,
    /** Just past a crossing at which a stage empties, as that of the infected does. */
    EMPTIED,
    /** Where it began. */
    CLOSED,
    /** It runs off while the varied names stand still. */
    UNBOUNDED,
    /** It could not be followed. */
    LOST
  }

  /** Ten times what a branch through many decades needs. */
  private static final int MOST_STEPS = 3000;

  /** A curve runs off if the varied names have had so small a part in so many steps. */
  private static final double STILL = 1e-4;

  private static final int STILL_STEPS = 40;

  /** A unit that rises by this factor in a step is growing. */
  private static final double GROWING = 1.02;

  /**
   * A curve that stood still from within its first steps may be rising from 0, and gets that factor
   * more.
   */
  private static final int EARLY_STEPS = 10;

  private static final int EARLY_PATIENCE = 8;

  /** A curve needs more steps to come back to its start. */
  private static final int FEWEST_TO_CLOSE = 5;

  /**
   * A curve also runs off if a varied name fell to this share, and another slope is still that
   * steep.
   */
  private static final double FALLEN = 1e-6;

  private static final double RISING = 0.05;

  static ContinuationRun along(EquilibriumEquations equations, Continuation curve) {
    EquilibriumCoordinates coordinates = equations.coordinates();
    double[] start = curve.here().point();
    List<CurveSegment> segments = new ArrayList<>();
    int still = 0;
    End end = End.LOST;
    while (segments.size() < MOST_STEPS && end == End.LOST) {
      Optional<CurveSegment> next = curve.advance();
      if (next.isEmpty()) {
        end = curve.bound().isPresent() ? End.EDGE : End.LOST;
        break;
      }
      segments.add(next.get());
      CurvePoint here = curve.here();
      boolean moving =
          IntStream.range(coordinates.states(), coordinates.size())
              .anyMatch(i -> Math.abs(here.slope(i)) > STILL);
      boolean growing =
          Vectors.largest(Vectors.quotient(here.sizes(), next.get().from().sizes())) > GROWING;
      still = moving || !growing ? 0 : still + 1;
      if (equations.isImpossible(here.point())) {
        end = End.EDGE;
      } else if (empties(equations, next.get())) {
        end = End.EMPTIED;
      } else if (still
          == (segments.size() > still + EARLY_STEPS ? 1 : EARLY_PATIENCE) * STILL_STEPS) {
        end = End.UNBOUNDED;
      } else if (segments.size() > FEWEST_TO_CLOSE && next.get().passes(start)) {
        end = End.CLOSED;
      }
    }
    boolean runsOff =
        curve.bound().orElse(-1) >= coordinates.states()
            && runsOff(segments, curve.bound().getAsInt());
    return new ContinuationRun(
        segments, runsOff ? End.UNBOUNDED : end, curve.bound(), curve.here().point());
  }

  /** A total may have either sign, so it takes a fault in the lives to show that it is a count. */
  private static boolean empties(EquilibriumEquations equations, CurveSegment segment) {
    double[] before = segment.from().point();
    double[] after = segment.to().point();
    return segment.from().orientation() != segment.to().orientation()
        && equations.coordinates().blocks().stream()
            .flatMapToInt(PopulationCoordinates::ofMoments)
            .anyMatch(i -> before[i] > 0 && after[i] < 0)
        && equations.coordinates().blocks().stream()
            .anyMatch(block -> after[block.index()] > 0 && isFaulty(equations, block, after));
  }

  private static boolean isFaulty(
      EquilibriumEquations equations, PopulationCoordinates block, double[] point) {
    try {
      equations.generation(block, point).validate();
      return false;
    } catch (UndefinedException fault) {
      return true;
    }
  }

  /** Whether something kept growing while a varied name fell by decades towards 0. */
  private static boolean runsOff(List<CurveSegment> segments, int parameter) {
    if (segments.isEmpty()) {
      return false;
    }
    CurvePoint last = segments.getLast().to();
    return last.point()[parameter] > 0
        && last.point()[parameter] < FALLEN * segments.getFirst().from().point()[parameter]
        && IntStream.range(0, parameter)
            .anyMatch(i -> last.slope(i) * Math.signum(last.point()[i]) > RISING);
  }

  /**
   * The runs from a point: one backwards, which is empty if the curve is closed, and one forwards.
   */
  static List<ContinuationRun> bothWays(
      EquilibriumEquations equations, IntFunction<Continuation> curveForSign) {
    ContinuationRun forwards = along(equations, curveForSign.apply(1));
    ContinuationRun backwards =
        forwards.end() == End.CLOSED
            ? new ContinuationRun(List.of(), End.CLOSED, OptionalInt.empty(), forwards.last())
            : along(equations, curveForSign.apply(-1));
    return List.of(backwards, forwards);
  }

  /** The bounds of a community's curves, over the ranges of the first varied names. */
  static CoordinateBounds bounds(
      EquilibriumEquations equations, Community community, List<Variation> ranges) {
    CoordinateBounds bounds =
        equations.bounds(community.members().stream().filter(each -> !each.isOpen()).toList());
    for (int k = 0; k < ranges.size(); k++) {
      Variation range = ranges.get(k);
      bounds = bounds.with(equations.coordinates().parameter(k), range.low(), range.high());
    }
    return bounds;
  }

  /** The runs of {@link #bothWays} as one branch. */
  static Branch join(Community community, List<ContinuationRun> runs) {
    return new Branch(
        community,
        Stream.concat(
                runs.getFirst().segments().reversed().stream().map(CurveSegment::reversed),
                runs.getLast().segments().stream())
            .toList(),
        runs.stream().map(ContinuationRun::end).toList());
  }
}
