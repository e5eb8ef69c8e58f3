package org.instar.numerics.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.TensorMesh.Weights;

/**
 * The backward operator G v = Σ (a ∂v + D ∂²v) + reactions, by Chebyshev collocation with upwind
 * coupling of the cells. A function obeys M v' = G v, and a measure M w' = Gᵀ w. M is diagonal: 1
 * at an interior node, and 0 at one whose row is a condition at a face. There, w is a flux. Unless
 * the reactions or the values beyond the faces lose some, the sum of M w is conserved exactly.
 */
public final class AdvectionDiffusion {
  /** The velocity a and the diffusion D along each axis. */
  public record Coefficients(double[] velocity, double[] diffusion) {}

  /** What diffusion meets at a face. */
  public enum Face {
    OPEN,
    /** It reflects. */
    WALL,
    /** What reaches it is taken elsewhere, or lost. */
    JUMP
  }

  /** The parts of the rows that the caller supplies. Interpolating in them may add cells. */
  public interface Terms {
    /** Adds the reactions at an interior node to its row, and gives the coefficients there. */
    Coefficients interior(int node, Weights row);

    /** Adds to a row the value of passing through a node's face. */
    void beyond(int node, int axis, Weights row);
  }

  /** The terms, with what decides the condition at each face. */
  public interface Problem extends Terms {
    Coefficients at(double[] place);

    /** The limit of the coefficients from within a node's cell. */
    Coefficients at(int node);

    Face face(int node, int axis);
  }

  /** What a node's row says of v. */
  private enum Condition {
    INTERIOR,
    /** It has its value beyond the face. */
    VALUE,
    ZERO_SLOPE,
    /** It has its slope beyond the face. */
    SLOPE
  }

  private record Row(Condition condition, int axis) {}

  private static final Row INTERIOR = new Row(Condition.INTERIOR, -1);

  // Below these shares of their size in mid-cell, coefficients at a face are a rounded 0.
  private static final double LEAST_VELOCITY = 1e-8;
  private static final double LEAST_DIFFUSION = 1e-12;

  private final TensorMesh mesh;
  private final List<Row> rows = new ArrayList<>();
  private final Map<Integer, Coefficients> coefficients = new HashMap<>();
  private final SparseMatrix matrix = new SparseMatrix();

  /** Assembles the mesh's cells, and all that they lead to. */
  public AdvectionDiffusion(TensorMesh mesh, Problem problem) {
    this.mesh = mesh;
    for (int node = 0; node < mesh.nodes(); node++) {
      append(choose(problem, node), problem);
    }
  }

  /** Keeps the conditions of another on the same cells, and so is smooth in the terms. */
  public AdvectionDiffusion(TensorMesh mesh, Terms terms, AdvectionDiffusion like) {
    this.mesh = mesh;
    like.rows.forEach(row -> append(row, terms));
  }

  /** Advection out through a face comes first, as it sets the value whatever diffuses along it. */
  private Row choose(Problem problem, int node) {
    int diffusing = -1;
    for (int axis = 0; axis < mesh.axes().size(); axis++) {
      int side = mesh.side(node, axis);
      if (side == 0) {
        continue;
      }
      double[] middle = mesh.inside(node);
      middle[mesh.component(axis)] -= side * mesh.width(node, axis) / 2;
      Coefficients typical = problem.at(middle);
      Coefficients here = problem.at(node);
      if (here.diffusion[axis] > LEAST_DIFFUSION * typical.diffusion[axis]) {
        diffusing = diffusing < 0 ? axis : diffusing;
      } else if (side * here.velocity[axis] > LEAST_VELOCITY * Math.abs(typical.velocity[axis])) {
        return new Row(Condition.VALUE, axis);
      }
    }
    return diffusing < 0 ? INTERIOR : new Row(diffusive(problem, node, diffusing), diffusing);
  }

  /** Where two diffusing cells meet, one node matches the value and the other the slope. */
  private Condition diffusive(Problem problem, int node, int axis) {
    int side = mesh.side(node, axis);
    Face face = problem.face(node, axis);
    if (face != Face.OPEN || mesh.interval(node, axis) == mesh.axes().get(axis).outermost(side)) {
      return face == Face.WALL ? Condition.ZERO_SLOPE : Condition.VALUE;
    }
    Coefficients beyond = problem.at(mesh.beyond(node, axis));
    if (beyond.diffusion[axis] == 0) {
      return side * beyond.velocity[axis] >= 0 ? Condition.VALUE : Condition.ZERO_SLOPE;
    }
    return side > 0 ? Condition.VALUE : Condition.SLOPE;
  }

  private void append(Row row, Terms terms) {
    int node = rows.size();
    rows.add(row);
    Weights target = (column, value) -> matrix.add(node, column, value);
    switch (row.condition) {
      case INTERIOR -> {
        Coefficients here = terms.interior(node, target);
        coefficients.put(node, here);
        for (int axis = 0; axis < mesh.axes().size(); axis++) {
          mesh.differentiate(node, axis, here.velocity[axis], here.diffusion[axis], target);
        }
      }
      case VALUE -> {
        target.add(node, -1);
        terms.beyond(node, row.axis, target);
      }
      case ZERO_SLOPE, SLOPE ->
          slopes(node, (at, weight) -> mesh.differentiate(at, row.axis, weight, 0, target));
    }
  }

  /** Gives the weights of the slopes in a condition: the node's inward one, less that beyond. */
  private void slopes(int node, Weights target) {
    Row row = rows.get(node);
    target.add(node, -mesh.side(node, row.axis));
    if (row.condition == Condition.SLOPE) {
      mesh.interpolate(mesh.beyond(node, row.axis), new int[mesh.axes().size()], -1, target);
    }
  }

  /**
   * The derivative of Gᵀ w by a parameter, for fixed weights w.
   *
   * @param changes the derivatives of the terms, at nodes that move with the mesh
   */
  public double[] derivative(Terms changes, MeshMotion motion, double[] weights) {
    double[] sum = new double[weights.length];
    for (int node = 0; node < sum.length; node++) {
      double weight = weights[node];
      Weights target = (column, value) -> sum[column] += weight * value;
      int axis = rows.get(node).axis;
      switch (rows.get(node).condition) {
        case INTERIOR -> {
          Coefficients here = coefficients.get(node);
          Coefficients change = changes.interior(node, target);
          for (int a = 0; a < mesh.axes().size(); a++) {
            double stretch = motion.stretch(a, mesh.interval(node, a));
            double first = change.velocity[a] - stretch * here.velocity[a];
            double second = change.diffusion[a] - 2 * stretch * here.diffusion[a];
            mesh.differentiate(node, a, first, second, target);
          }
        }
        case VALUE -> changes.beyond(node, axis, target);
        case ZERO_SLOPE, SLOPE ->
            slopes(
                node,
                (at, share) -> {
                  double stretch = motion.stretch(axis, mesh.interval(at, axis));
                  mesh.differentiate(at, axis, -stretch * share, 0, target);
                });
      }
    }
    return sum;
  }

  /** G. */
  public SparseMatrix matrix() {
    return matrix;
  }

  /** The diagonal of M. */
  public double[] mass() {
    return rows.stream().mapToDouble(row -> row == INTERIOR ? 1 : 0).toArray();
  }

  /** The factors of rate · M − G; nothing if that is singular. */
  public Optional<SparseMatrix.Factors> resolvent(double rate) {
    return matrix.subtractedFrom(Vectors.scaled(rate, mass()));
  }
}
