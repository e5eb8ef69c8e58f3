package org.instar.analysis.bifurcation;

import static org.instar.core.result.Chart.Style.SOLID;
import static org.instar.numerics.UndefinedException.attempt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.instar.analysis.bifurcation.BifurcationPoint.Hopf;
import org.instar.analysis.bifurcation.ContinuationRun.End;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.EquilibriumCoordinates;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumOutputs;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Variation;
import org.instar.core.result.PlotBuilder;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.Continuation;
import org.instar.numerics.continuation.CoordinateBounds;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Jacobian;

/** Follows special points in two parameters, each by its own defining equation. */
final class TwoParameterCurves {
  /** A curve of special points, with its label and the values of both names along it. */
  record Locus(String label, BifurcationPoint origin, Branch curve) {}

  /** The relative error of a test function that comes from a Jacobian or from a root. */
  private static final double NOISE = 1e-9;

  /** These curves are only drawn, and each point costs a Jacobian of a test function. */
  private static final Continuation.StepControl STEPS =
      new Continuation.StepControl(0.35, 0.1, 1e-7);

  /** A fitness has this noise, when measured in so many times its change over a segment. */
  private static final double FITNESS_NOISE = 1e-12;

  private static final double FITNESS_UNITS = 30;

  /** An oscillation has vanished below this share of its first frequency. */
  private static final double NO_OSCILLATION = 1e-3;

  /** A root with a smaller share of real part is that of a point on the curve. */
  private static final double ON_THE_CURVE = 1e-3;

  /** A coordinate near 0 is scaled by this share of its unit. */
  private static final double LEAST_SIZE = 0.01;

  private final EquilibriumEquations equations;
  private final List<Variation> ranges;
  private final CheckedResult result;
  private final List<Locus> found = new ArrayList<>();

  TwoParameterCurves(EquilibriumEquations equations, List<Variation> ranges, CheckedResult result) {
    this.equations = equations;
    this.ranges = ranges;
    this.result = result;
  }

  /** Adds the curve through a point, unless an earlier one passes it. */
  void follow(String label, BifurcationPoint special) {
    for (Locus locus : found) {
      if (locus.origin().word().equals(special.word())
          && locus.origin().who().equals(special.who())
          && locus.curve().passes(special.state())) {
        return;
      }
    }
    Optional<List<ContinuationRun>> runs =
        attempt(() -> ContinuationRun.bothWays(equations, sign -> curve(special, sign)));
    Optional<Branch> curve =
        runs.map(both -> ContinuationRun.join(special.state().community(), both))
            .filter(branch -> !branch.segments().isEmpty());
    if (curve.isEmpty()) {
      result.warn(
          ranges.getLast().location(),
          "The point '%s' could not be followed in two parameters.",
          label);
      return;
    }
    found.add(new Locus(label, special, curve.get()));
    for (ContinuationRun run : runs.get()) {
      if (run.end() == End.LOST) {
        result.warn(
            ranges.getLast().location(),
            "The curve of '%s' ends at %s, %s. Such a point can vanish where it meets another, or a rate may jump there.",
            label,
            describe(run.last(), 0),
            describe(run.last(), 1));
      }
    }
  }

  private String describe(double[] point, int position) {
    return ranges.get(position).name() + " = " + Numbers.rounded(value(point, position), 4);
  }

  private double value(double[] point, int position) {
    return point[equations.coordinates().parameter(position)];
  }

  private Continuation curve(BifurcationPoint special, int sign) {
    Community community = special.state().community();
    EquilibriumCoordinates coordinates = equations.coordinates();
    CoordinateBounds bounds = ContinuationRun.bounds(equations, community, ranges);
    EquationSystem system =
        defining(special).freed(coordinates.parameter(0)).freed(coordinates.parameter(1));
    return new Continuation(
        system, bounds, STEPS, special.state().point(), coordinates.parameter(1), sign);
  }

  private EquationSystem defining(BifurcationPoint special) {
    Community community = special.state().community();
    EquationSystem system = equations.system(community);
    CurvePoint near = special.segment().from();
    return switch (special.kind()) {
      case BifurcationPoint.Invasion invasion -> {
        ToDoubleFunction<double[]> fitness = invasion.test(equations, community, near);
        double before = fitness.applyAsDouble(near.point());
        double unit = Math.abs(before - fitness.applyAsDouble(special.segment().to().point()));
        yield system.and(
            point -> fitness.applyAsDouble(point) / (FITNESS_UNITS * unit), FITNESS_NOISE);
      }
      case Hopf hopf -> system.and(tracking(hopf, community), NOISE);
      case BifurcationPoint.Fold fold ->
          system.and(point -> singularity(system, point, near), NOISE);
      case BifurcationPoint.Crossing crossing -> onTheEmptyBranch(special, system);
    };
  }

  /** The root moves along the curve, so each one found is the guess for the next. */
  private ToDoubleFunction<double[]> tracking(Hopf hopf, Community community) {
    Hopf[] latest = {hopf};
    return point -> {
      Complex root = latest[0].root(equations, new EquilibriumPoint(community, point));
      if (root.getImaginary() < NO_OSCILLATION * hopf.root().getImaginary()
          || root.subtract(latest[0].root()).norm() > 0.5 * latest[0].root().norm()) {
        throw new UndefinedException("The oscillation has vanished.");
      }
      latest[0] =
          Math.abs(root.getReal()) < ON_THE_CURVE * root.norm() ? new Hopf(root) : latest[0];
      return root.getReal() / root.norm();
    };
  }

  /** The determinant over the product of all singular values but the least, nearly. */
  private static double singularity(EquationSystem system, double[] point, CurvePoint near) {
    Jacobian jacobian = Jacobian.precise(system, point, near.sizes());
    double[] sizes =
        Vectors.of(point.length, i -> Math.hypot(point[i], LEAST_SIZE * near.sizes()[i]));
    double[] rows = jacobian.residual().magnitudes().clone();
    double[] fallback = jacobian.rowSizes(sizes);
    Arrays.setAll(rows, row -> rows[row] > 0 ? rows[row] : fallback[row]);
    double[][] matrix = jacobian.scaled(sizes, rows);
    double inverse =
        Vectors.norm(Arrays.stream(Matrices.inverse(matrix)).mapToDouble(Vectors::norm).toArray());
    return Double.isFinite(inverse) ? Math.signum(Matrices.determinant(matrix)) / inverse : 0;
  }

  /** One of the crossing branches has some coordinates at 0, and they stay there. */
  private EquationSystem onTheEmptyBranch(BifurcationPoint special, EquationSystem all) {
    double[] start = special.state().point();
    Set<Integer> zeros =
        IntStream.of(all.free())
            .filter(i -> start[i] == 0 && equations.isNonNegative(i))
            .boxed()
            .collect(Collectors.toSet());
    if (zeros.isEmpty()) {
      throw new UndefinedException("Such a crossing comes from a symmetry.");
    }
    EquationSystem rest = equations.released(special.state().community(), zeros);
    for (int zero : zeros) {
      rest = rest.pinned(zero);
    }
    return rest.and(point -> singularity(all, point, special.segment().from()), NOISE);
  }

  /** Adds the table and the chart. */
  void report() {
    record Row(String label, EquilibriumPoint state) {}
    Quantity x = ranges.get(0).quantity();
    Quantity y = ranges.get(1).quantity();
    PlotBuilder plot =
        result.plot("Special points over %s and %s".formatted(x.name(), y.name()), x, y);
    List<Row> rows = new ArrayList<>();
    for (Locus locus : found) {
      List<EquilibriumPoint> own =
          locus.curve().states().stream()
              .filter(at -> !equations.isImpossible(at.point()))
              .toList();
      plot.trace(locus.label(), SOLID, own, at -> value(at.point(), 0), at -> value(at.point(), 1));
      own.forEach(state -> rows.add(new Row(locus.label(), state)));
    }
    EquilibriumOutputs outputs = new EquilibriumOutputs(equations);
    List<Quantity> quantities =
        Stream.concat(Stream.of(x, y), outputs.quantities().stream()).toList();
    result
        .table("curves", rows)
        .text("point", Row::label)
        .numbers(quantities, row -> outputs.row(row.state()));
  }
}
