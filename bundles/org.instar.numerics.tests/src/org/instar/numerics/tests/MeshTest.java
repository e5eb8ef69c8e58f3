package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.AdvectionDiffusion;
import org.instar.numerics.mesh.AdvectionDiffusion.Coefficients;
import org.instar.numerics.mesh.AdvectionDiffusion.Face;
import org.instar.numerics.mesh.Breakpoints;
import org.instar.numerics.mesh.Marginal;
import org.instar.numerics.mesh.MeshAxis;
import org.instar.numerics.mesh.MeshMotion;
import org.instar.numerics.mesh.ResolventStepper;
import org.instar.numerics.mesh.TensorMesh;
import org.instar.numerics.mesh.TensorMesh.Weights;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spectral elements: their order, conservation, time steps, refinement and derivatives. */
class MeshTest {
  /** A constant loss, walls for diffusion, and no return for what advection takes outside. */
  private record Flow(TensorMesh mesh, double loss, Function<double[], Coefficients> field)
      implements AdvectionDiffusion.Problem {
    @Override
    public Coefficients at(double[] place) {
      return field.apply(place);
    }

    @Override
    public Coefficients at(int node) {
      return at(mesh.inside(node));
    }

    @Override
    public Face face(int node, int axis) {
      return mesh.outside(mesh.beyond(node, axis), axis) == 0 ? Face.OPEN : Face.WALL;
    }

    @Override
    public Coefficients interior(int node, Weights row) {
      row.add(node, -loss);
      return at(node);
    }

    @Override
    public void beyond(int node, int axis, Weights row) {
      if (face(node, axis) == Face.OPEN) {
        mesh.interpolate(mesh.beyond(node, axis), new int[mesh.axes().size()], 1, row);
      }
    }
  }

  private static Coefficients along(double velocity, double diffusion) {
    return new Coefficients(new double[] {velocity}, new double[] {diffusion});
  }

  private static MeshAxis even(int intervals, int points) {
    return MeshAxis.of(
        IntStream.rangeClosed(0, intervals).mapToDouble(k -> 1.0 * k / intervals).toArray(),
        points);
  }

  private static TensorMesh mesh(MeshAxis... axes) {
    return new TensorMesh(List.of(axes), IntStream.range(0, axes.length).toArray());
  }

  /** The operator on all that can be reached from a place. */
  private static AdvectionDiffusion assemble(Flow flow, double... start) {
    flow.mesh.interpolate(start, new int[start.length], 1, (node, weight) -> {});
    return new AdvectionDiffusion(flow.mesh, flow);
  }

  private static double[] pointMass(TensorMesh mesh, double... place) {
    double[] weights = new double[mesh.nodes()];
    mesh.interpolate(
        place, new int[mesh.axes().size()], 1, (node, weight) -> weights[node] += weight);
    return weights;
  }

  private static double[] nodal(TensorMesh mesh, ToDoubleFunction<double[]> f) {
    return IntStream.range(0, mesh.nodes()).mapToObj(mesh::place).mapToDouble(f).toArray();
  }

  /** The time that a point mass spends at each node before it is lost. */
  private static double[] occupation(Flow flow, double... start) {
    AdvectionDiffusion operator = assemble(flow, start);
    double[] weights =
        operator.resolvent(0).orElseThrow().solveTransposed(pointMass(flow.mesh, start));
    return Vectors.product(operator.mass(), weights);
  }

  /** With x' = 1 + 3x and a loss of 1, the time spent in 0..1 is 1 − 1 / ∛4. */
  private static double advectionError(int intervals, int points) {
    Flow flow = new Flow(mesh(even(intervals, points)), 1, x -> along(1 + 3 * x[0], 0));
    return Math.abs(Vectors.sum(occupation(flow, 0)) - 1 + 1 / Math.cbrt(4));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5})
  void advectionHasTheOrderOfItsPolynomials(int points) {
    double order = Math.log(advectionError(32, points) / advectionError(64, points)) / Math.log(2);
    assertEquals(points - 1, order, 0.3);
  }

  /** Between walls, cos 3πx is an eigenfunction of diffusion. */
  private static double diffusionError(int intervals, int points) {
    TensorMesh mesh = mesh(even(intervals, points));
    double[] time = occupation(new Flow(mesh, 1, x -> along(0, 0.1)), 0);
    return Math.abs(
        Vectors.dot(time, nodal(mesh, x -> Math.cos(3 * Math.PI * x[0])))
            - 1 / (1 + 0.9 * Math.PI * Math.PI));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6})
  void diffusionLosesAtMostOneOrder(int points) {
    double order = Math.log(diffusionError(16, points) / diffusionError(32, points)) / Math.log(2);
    assertEquals(points - 2, order, 0.3);
  }

  @Test
  void errorFallsFasterThanAnyPowerOfTheDegree() {
    assertTrue(diffusionError(2, 13) < 1e-4 * diffusionError(2, 7));
    assertTrue(diffusionError(2, 19) < 1e-11);
  }

  @Test
  void measureIsConservedOnACoarseMeshInTwoDimensions() {
    TensorMesh mesh = mesh(even(3, 4), even(2, 5));
    Flow flow =
        new Flow(
            mesh,
            0,
            x ->
                new Coefficients(
                    new double[] {Math.cos(Math.PI * x[0]) + 0.3 * x[1], 1 - 2 * x[1]},
                    new double[] {0.05 + 0.1 * x[1], 0}));
    ResolventStepper stepper = new ResolventStepper(assemble(flow, 0.1, 0.9), 0.1);
    double[] measure = pointMass(mesh, 0.1, 0.9);
    for (int step = 0; step < 20; step++) {
      measure = stepper.advance(measure).measure();
      assertEquals(1, Vectors.sum(measure), 1e-12);
    }
  }

  /** With x' = 1 − x from 0, x is 1 − 1/e at the time 1, and its integral is 1/e. */
  private static double[] errorsInTime(int steps) {
    TensorMesh mesh = mesh(even(1, 5));
    ResolventStepper stepper =
        new ResolventStepper(assemble(new Flow(mesh, 0, x -> along(1 - x[0], 0)), 0), 1.0 / steps);
    double[] x = nodal(mesh, place -> place[0]);
    double[] measure = pointMass(mesh, 0);
    double integral = 0;
    for (int k = 0; k < steps; k++) {
      ResolventStepper.Step step = stepper.advance(measure);
      measure = step.measure();
      integral += Vectors.dot(x, step.integral());
    }
    return new double[] {Vectors.dot(x, measure) - 1 + 1 / Math.E, integral - 1 / Math.E};
  }

  @Test
  void stepsAreOfThirdOrder() {
    assertArrayEquals(
        new double[] {8, 8}, Vectors.quotient(errorsInTime(20), errorsInTime(40)), 0.3);
  }

  @Test
  void stiffLossIsDampedInOneStep() {
    TensorMesh mesh = mesh(MeshAxis.of(new double[] {0}, 1));
    AdvectionDiffusion operator = assemble(new Flow(mesh, 1e9, x -> along(0, 0)), 0);
    assertEquals(0, new ResolventStepper(operator, 1).advance(new double[] {1}).measure()[0], 1e-8);
  }

  @Test
  void marginalIsExactOverWholeIntervalsAndGoodToOnePercentWithin() {
    TensorMesh mesh = mesh(even(3, 11));
    Marginal density = new Marginal(mesh, 0, occupation(new Flow(mesh, 2, x -> along(1, 0)), 0));
    assertEquals(1, density.between(0.2, 0.9) * 2 / (Math.exp(-0.4) - Math.exp(-1.8)), 0.01);
    assertEquals((1 - Math.exp(-4 / 3.)) / 2, density.between(0, 2 / 3.), 1e-12);
    assertEquals(
        (1 - Math.exp(-2)) / 2,
        density.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
        1e-12);
  }

  @Test
  void refinementFindsABoundaryLayerAndLeavesTheRestAlone() {
    Breakpoints breaks = new Breakpoints(1);
    breaks.of(0).addAll(List.of(0.0, 1.0));
    TensorMesh mesh;
    double[] values;
    do {
      double[] edges = breaks.of(0).stream().mapToDouble(x -> x).toArray();
      mesh = mesh(MeshAxis.of(edges, 11));
      assemble(new Flow(mesh, 1, x -> along(1, 0)), 0);
      values = nodal(mesh, x -> Math.exp(-1000 * x[0]));
    } while (breaks.refine(mesh, List.of(values), Vectors.filled(mesh.nodes(), 1), 1e-9));
    assertEquals(Math.exp(-1.234), Vectors.dot(values, pointMass(mesh, 0.001234)), 1e-9);
    assertTrue(breaks.of(0).size() < 30 && breaks.of(0).lower(1.0) == 0.5, breaks.of(0).toString());
  }

  @Test
  void breakGivesWayToAnAnchorAndNoIntervalShrinksToRounding() {
    assertArrayEquals(
        new double[] {0, 0.2, 0.501, 1},
        Breakpoints.edges(new double[] {0, 0.5, 1}, new double[] {0.2, 0.501, 7}));
    assertFalse(new Breakpoints(1).halve(mesh(MeshAxis.of(new double[] {1, 1 + 1e-9}, 3)), 0, 0));
  }

  /** The operator for coefficients that jump at an edge, all of which depend on p. */
  private static AdvectionDiffusion withEdgeAt(TensorMesh mesh, double p) {
    return assemble(new Flow(mesh, p, x -> x[0] < p ? along(p, p * p) : along(1, 1)), 0);
  }

  private static TensorMesh splitAt(double p) {
    return mesh(MeshAxis.of(new double[] {0, p, 1}, 5));
  }

  @Test
  void derivativeFollowsAMovingEdge() {
    double p = 0.4;
    double h = 1e-5;
    TensorMesh mesh = splitAt(p);
    AdvectionDiffusion operator = withEdgeAt(mesh, p);
    double[] w = IntStream.range(0, mesh.nodes()).mapToDouble(Math::cos).toArray();
    double[] difference =
        Vectors.plus(
            withEdgeAt(splitAt(p + h), p + h).matrix().timesTransposed(w),
            -1,
            withEdgeAt(splitAt(p - h), p - h).matrix().timesTransposed(w));
    Flow change = new Flow(mesh, 1, x -> x[0] < p ? along(1, 2 * p) : along(0, 0));
    AdvectionDiffusion.Terms changes =
        new AdvectionDiffusion.Terms() {
          @Override
          public Coefficients interior(int node, Weights row) {
            return change.interior(node, row);
          }

          @Override
          public void beyond(int node, int axis, Weights row) {}
        };
    assertArrayEquals(
        Vectors.scaled(0.5 / h, difference),
        operator.derivative(changes, new MeshMotion(mesh, new double[][] {{0, 1, 0}}), w),
        1e-6);
  }

  @Test
  void placeThatMovesThroughTheMeshAndMeasureThatMovesWithItSeeTheSlope() {
    TensorMesh mesh = splitAt(0.4);
    withEdgeAt(mesh, 0.4);
    MeshMotion motion = new MeshMotion(mesh, new double[][] {{0, 1, 0}});
    double[] cube = nodal(mesh, x -> Math.pow(x[0], 3));
    double[] change = new double[cube.length];
    motion.interpolate(
        new double[] {0.1},
        new double[] {2},
        new int[1],
        1,
        (node, weight) -> change[node] += weight);
    assertEquals((2 - 0.25) * 0.03, Vectors.dot(cube, change), 1e-14);
    assertEquals(0.25 * 0.03, Vectors.dot(cube, motion.drift(pointMass(mesh, 0.1))), 1e-14);
  }

  @Test
  void meshHoldsOnlyWhatIsReachedAndOnceFrozenTakesNoMore() {
    TensorMesh mesh = mesh(even(4, 3));
    assemble(new Flow(mesh, 1, x -> along(1, 0)), 0.6);
    assertEquals(2 * 3, mesh.nodes());
    assertTrue(Arrays.stream(nodal(mesh, x -> x[0])).allMatch(x -> x >= 0.5));
    assertThrows(UndefinedException.class, () -> pointMass(mesh.frozenOn(mesh.axes()), 0.1));
  }

  @Test
  void flowOntoAnEdgeFromBothSidesIsSingular() {
    AdvectionDiffusion operator =
        assemble(new Flow(splitAt(0.5), 1, x -> along(x[0] < 0.5 ? 1 : -1, 0)), 0);
    assertTrue(operator.resolvent(0).isEmpty());
    assertThrows(UndefinedException.class, () -> new ResolventStepper(operator, 1));
  }
}
