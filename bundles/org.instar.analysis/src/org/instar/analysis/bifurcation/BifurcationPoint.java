package org.instar.analysis.bifurcation;

import static org.instar.numerics.UndefinedException.attempt;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.equilibrium.Species;
import org.instar.analysis.equilibrium.Stability;
import org.instar.numerics.continuation.Continuation;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.continuation.CurveSegment;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Jacobian;

/**
 * A point on a branch at which the equilibria or their stability change.
 *
 * @param rough another estimate of a point that is not located by a smooth test, as on a kink
 */
record BifurcationPoint(
    Kind kind, EquilibriumPoint state, CurveSegment segment, Optional<double[]> rough) {

  /** At a crossing, a count below this share of its unit is 0 within the error. */
  private static final double EMPTY = 1e-7;

  /** A species is dying out if it falls at this slope, and is below that share of its unit. */
  private static final double FALLING = -0.01;

  private static final double NEARLY_GONE = 1e-3;

  /** Points of one kind within this distance are one, found from two branches. */
  private static final double SAME = 1e-4;

  /** What happens at a special point. */
  sealed interface Kind {
    /** A function that changes its sign there. */
    ToDoubleFunction<double[]> test(
        EquilibriumEquations equations, Community community, CurvePoint near);
  }

  /** An absent species begins to grow when it is rare. */
  record Invasion(Species who) implements Kind {
    @Override
    public ToDoubleFunction<double[]> test(
        EquilibriumEquations equations, Community community, CurvePoint near) {
      return point ->
          who.block().isPresent()
              ? Math.tanh(equations.fitness(who, point))
              : equations.fitness(who, point);
    }
  }

  /** The branch turns back: its tangent has no part along the varied name. */
  record Fold() implements Kind {
    @Override
    public ToDoubleFunction<double[]> test(
        EquilibriumEquations equations, Community community, CurvePoint near) {
      int parameter = equations.coordinates().parameter(0);
      EquationSystem system = equations.system(community).freed(parameter);
      double[] sizes = near.sizes();
      return point ->
          CurvePoint.of(point, sizes, Jacobian.precise(system, point, sizes), near.tangent())
              .slope(parameter);
    }
  }

  /** Two branches of one community cross. */
  record Crossing() implements Kind {
    @Override
    public ToDoubleFunction<double[]> test(
        EquilibriumEquations equations, Community community, CurvePoint near) {
      EquationSystem system =
          equations.system(community).freed(equations.coordinates().parameter(0));
      return point -> near.determinant(Jacobian.precise(system, point, near.sizes()));
    }
  }

  /** A pair of roots, near this one, crosses the imaginary axis. */
  record Hopf(Complex root) implements Kind {
    @Override
    public ToDoubleFunction<double[]> test(
        EquilibriumEquations equations, Community community, CurvePoint near) {
      return point -> {
        Complex found = root(equations, new EquilibriumPoint(community, point));
        return found.getReal() / found.norm();
      };
    }

    Complex root(EquilibriumEquations equations, EquilibriumPoint state) {
      return Stability.spectrum(equations, state, false).near(root);
    }
  }

  /** Locates one within a segment, unless the segment cannot be followed. */
  static Optional<BifurcationPoint> locate(
      Kind kind, EquilibriumEquations equations, Community community, CurveSegment segment) {
    Optional<BifurcationPoint> found =
        attempt(() -> locateSmoothly(kind, equations, community, segment));
    if (!(kind instanceof Fold) || found.filter(BifurcationPoint::smooth).isPresent()) {
      return found;
    }
    Optional<double[]> rough = Optional.of(segment.from().point());
    return segment
        .corner()
        .map(point -> new EquilibriumPoint(community, point))
        .map(corner -> new BifurcationPoint(kind, corner, segment, rough))
        .or(() -> found);
  }

  private static BifurcationPoint locateSmoothly(
      Kind kind, EquilibriumEquations equations, Community community, CurveSegment segment) {
    CurveSegment.Crossing zero = segment.locate(kind.test(equations, community, segment.from()));
    double[] point = zero.point().clone();
    for (int i = 0; i < point.length && kind instanceof Crossing; i++) {
      if (equations.isNonNegative(i) && Math.abs(point[i]) < EMPTY * segment.from().sizes()[i]) {
        point[i] = 0;
      }
    }
    double[] beside = Vectors.plus(point, Continuation.CORNER / segment.length(), segment.chord());
    Optional<double[]> rough = zero.smooth() ? Optional.empty() : Optional.of(beside);
    return new BifurcationPoint(kind, new EquilibriumPoint(community, point), segment, rough);
  }

  /**
   * Where a species dies out, if a branch was lost just before that. The rates can be undefined
   * there, as a mean over nobody is.
   */
  static Optional<BifurcationPoint> extinction(
      Species who, Community community, ContinuationRun run, CurveSegment drawn) {
    CurvePoint end = run.segments().getLast().to();
    int i = who.index();
    UnaryOperator<double[]> ahead =
        point ->
            Vectors.with(Vectors.plus(point, -point[i] / end.tangent()[i], end.tangent()), i, 0);
    EquilibriumPoint state = new EquilibriumPoint(community, ahead.apply(run.last()));
    Optional<double[]> rough = Optional.of(ahead.apply(end.point()));
    return end.slope(i) < FALLING && run.last()[i] < NEARLY_GONE * end.sizes()[i]
        ? Optional.of(new BifurcationPoint(new Invasion(who), state, drawn, rough))
        : Optional.empty();
  }

  boolean smooth() {
    return rough.isEmpty();
  }

  /** The same point by a finer calculation. */
  EquilibriumPoint again(EquilibriumEquations finer) {
    EquationSystem system = finer.system(state.community()).freed(finer.coordinates().parameter(0));
    if (rough.isPresent()) {
      return new EquilibriumPoint(state.community(), rough.get());
    }
    return locate(kind, finer, state.community(), segment.under(system))
        .map(BifurcationPoint::state)
        .orElse(new EquilibriumPoint(state.community(), segment.to().point()));
  }

  /**
   * The word for its kind. A crossing at which a population with an inflow is absent is its
   * invasion.
   */
  String word() {
    return switch (kind) {
      case Fold fold -> "fold";
      case Hopf hopf -> "hopf";
      default -> who().isPresent() ? "invasion" : "branch";
    };
  }

  Optional<Species> who() {
    return switch (kind) {
      case Invasion(Species who) -> Optional.of(who);
      case Crossing crossing ->
          state.community().members().stream()
              .filter(species -> species.isOpen() && state.point()[species.index()] == 0)
              .findFirst();
      default -> Optional.empty();
    };
  }

  boolean isSameAs(BifurcationPoint other) {
    return word().equals(other.word())
        && who().equals(other.who())
        && state.community().equals(other.state.community())
        && segment.from().distance(state.point(), other.state.point()) < SAME;
  }
}
