package org.instar.numerics.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.instar.numerics.UndefinedException;

/**
 * Cells with tensor-product polynomials. A <em>place</em> is an array with a coordinate for each
 * axis, and any other components are discrete labels. A cell is a box with one set of labels. It
 * comes to exist when a place in it is first interpolated, so the mesh holds only what can be
 * reached. Each cell has its own nodes, and values may jump between cells.
 */
public final class TensorMesh {
  /** Takes the weight of a node in some linear functional. */
  @FunctionalInterface
  public interface Weights {
    void add(int node, double weight);
  }

  /** A frozen mesh cannot grow, and so extrapolates by this share of an outermost interval. */
  private static final double OVERHANG = 0.05;

  private final List<MeshAxis> axes;
  private final int[] components;
  private final int[] strides;

  /** Each cell as a place, with the numbers of its intervals for coordinates. */
  private final List<double[]> cells = new ArrayList<>();

  private final Map<List<Double>, Integer> numbers = new HashMap<>();
  private boolean frozen;

  /** The components say where each axis's coordinate is in a place. */
  public TensorMesh(List<MeshAxis> axes, int... components) {
    this.axes = axes;
    this.components = components;
    strides = new int[axes.size() + 1];
    strides[0] = 1;
    for (int a = 0; a < axes.size(); a++) {
      strides[a + 1] = strides[a] * axes.get(a).basis().size();
    }
  }

  /** The same cells on axes whose edges may have moved a little. It refuses new cells. */
  public TensorMesh frozenOn(List<MeshAxis> moved) {
    TensorMesh mesh = new TensorMesh(moved, components);
    cells.forEach(mesh::number);
    mesh.frozen = true;
    return mesh;
  }

  public List<MeshAxis> axes() {
    return axes;
  }

  public int component(int axis) {
    return components[axis];
  }

  /** The nodes of each cell are consecutive. */
  public int nodesPerCell() {
    return strides[axes.size()];
  }

  public int nodes() {
    return cells.size() * nodesPerCell();
  }

  /** The sum over each cell of some numbers at the nodes. */
  public double[] cellSums(double[] nodal) {
    double[] sums = new double[cells.size()];
    for (int node = 0; node < nodal.length; node++) {
      sums[node / nodesPerCell()] += nodal[node];
    }
    return sums;
  }

  int interval(int node, int axis) {
    return (int) cells.get(node / nodesPerCell())[components[axis]];
  }

  /** A node's position among the points of an axis in its cell. */
  int point(int node, int axis) {
    return node % strides[axis + 1] / strides[axis];
  }

  /** The node of the same cell that differs only in that position. */
  int along(int node, int axis, int point) {
    return node + (point - point(node, axis)) * strides[axis];
  }

  /** −1 or 1 if a node is on the lower or the upper face of its cell, and otherwise 0. */
  int side(int node, int axis) {
    int last = axes.get(axis).basis().size() - 1;
    return last == 0 ? 0 : point(node, axis) == 0 ? -1 : point(node, axis) == last ? 1 : 0;
  }

  double width(int node, int axis) {
    return axes.get(axis).width(interval(node, axis));
  }

  public double[] place(int node) {
    double[] place = cells.get(node / nodesPerCell()).clone();
    for (int a = 0; a < axes.size(); a++) {
      place[components[a]] = axes.get(a).coordinate(interval(node, a), point(node, a));
    }
    return place;
  }

  /** A node's place, moved just inside its cell. */
  public double[] inside(int node) {
    return beyond(node, -1);
  }

  /** A node's place, moved just beyond its face on one axis, and inside any others. */
  public double[] beyond(int node, int axis) {
    double[] place = place(node);
    for (int a = 0; a < axes.size(); a++) {
      double outwards = side(node, a) * MeshAxis.nudge(place[components[a]], width(node, a));
      place[components[a]] += a == axis ? outwards : -outwards;
    }
    return place;
  }

  /** The side on which a place is outside an axis; 0 if it is within. */
  public int outside(double[] place, int axis) {
    MeshAxis line = axes.get(axis);
    double x = place[components[axis]];
    int side = x < line.end(-1) ? -1 : 1;
    double reach = frozen ? OVERHANG * line.width(line.outermost(side)) : 0;
    return side * (x - line.end(side)) > reach + MeshAxis.nudge(x, 0) / 2 ? side : 0;
  }

  /** Gives the weights of a multiple of the value at a place. On an edge, sides choose the cell. */
  public void interpolate(double[] place, int[] sides, double factor, Weights target) {
    double[] cell = place.clone();
    double[][] weights = new double[axes.size()][];
    for (int a = 0; a < weights.length; a++) {
      int interval = axes.get(a).interval(place[components[a]], sides[a]);
      cell[components[a]] = interval;
      weights[a] = axes.get(a).weights(interval, place[components[a]]);
    }
    outerProduct(weights, weights.length - 1, number(cell) * nodesPerCell(), factor, target);
  }

  private void outerProduct(double[][] weights, int axis, int node, double factor, Weights target) {
    if (axis < 0) {
      target.add(node, factor);
      return;
    }
    for (int point = 0; point < weights[axis].length; point++) {
      double weight = weights[axis][point];
      if (weight != 0) {
        outerProduct(weights, axis - 1, node + point * strides[axis], factor * weight, target);
      }
    }
  }

  /** Gives the weights of a sum of the first and the second derivative along an axis at a node. */
  void differentiate(int node, int axis, double first, double second, Weights target) {
    MeshAxis line = axes.get(axis);
    double width = width(node, axis);
    int own = point(node, axis);
    for (int point = 0; point < line.basis().size() && width > 0; point++) {
      target.add(
          along(node, axis, point),
          (first * line.slopes()[own][point] + second * line.bends()[own][point] / width) / width);
    }
  }

  private int number(double[] cell) {
    return numbers.computeIfAbsent(
        Arrays.stream(cell).boxed().toList(),
        key -> {
          if (frozen) {
            throw new UndefinedException("A small change leads to new states.");
          }
          cells.add(cell);
          return cells.size() - 1;
        });
  }
}
