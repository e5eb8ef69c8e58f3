package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/**
 * Boxes of the state space with polynomials on them. A cell is a box in one <em>layer</em>, which
 * is a stage with its memories. Cells are numbered as individuals reach them, and each has its own
 * nodes, so values may jump between cells.
 *
 * <p>A <em>place</em> is a whole state with the phase after it.
 */
final class TensorMesh {
  /** A box by its interval on each axis. */
  record Cell(List<Integer> intervals, List<Double> layer) {}

  /** Takes a node's weight. */
  @FunctionalInterface
  interface Weights {
    void add(int node, double weight);
  }

  private final List<MeshAxis> axes;
  private final int states;
  private final int wholeState;
  private final int[] strides;
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Cell, Integer> numbers = new HashMap<>();
  private boolean closed;

  /** The axes are those of the i-states, and then perhaps that of the phase. */
  TensorMesh(List<MeshAxis> axes, int states, int wholeState) {
    this.axes = axes;
    this.states = states;
    this.wholeState = wholeState;
    strides = new int[axes.size() + 1];
    strides[0] = 1;
    for (int a = 0; a < axes.size(); a++) {
      strides[a + 1] = strides[a] * axes.get(a).basis().size();
    }
  }

  /** The same cells on axes whose edges have moved a little. It takes no new ones. */
  TensorMesh on(List<MeshAxis> moved) {
    TensorMesh mesh = new TensorMesh(moved, states, wholeState);
    cells.forEach(mesh::number);
    mesh.closed = true;
    return mesh;
  }

  List<MeshAxis> axes() {
    return axes;
  }

  /** Where an axis's coordinate is in a place. */
  int component(int axis) {
    return axis < states ? axis : wholeState;
  }

  int nodesPerCell() {
    return strides[axes.size()];
  }

  int nodes() {
    return cells.size() * nodesPerCell();
  }

  int interval(int node, int axis) {
    return cells.get(node / nodesPerCell()).intervals().get(axis);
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

  double[] place(int node) {
    double[] place = new double[wholeState + 1];
    List<Double> layer = cells.get(node / nodesPerCell()).layer();
    for (int c = states; c < wholeState; c++) {
      place[c] = layer.get(c - states);
    }
    for (int a = 0; a < axes.size(); a++) {
      place[component(a)] = axes.get(a).coordinate(interval(node, a), point(node, a));
    }
    return place;
  }

  /** A node's place, moved just inside its cell. */
  double[] inside(int node) {
    double[] place = place(node);
    for (int a = 0; a < axes.size(); a++) {
      place[component(a)] -= side(node, a) * MeshAxis.nudge(place[component(a)], width(node, a));
    }
    return place;
  }

  /** A node's place, moved just beyond one of its faces, and inside the others. */
  double[] beyond(int node, int axis) {
    double[] place = inside(node);
    double edge = place(node)[component(axis)];
    place[component(axis)] = edge + side(node, axis) * MeshAxis.nudge(edge, width(node, axis));
    return place;
  }

  /** The side on which a place is outside an axis; 0 if it is within. */
  int outside(double[] place, int axis) {
    MeshAxis line = axes.get(axis);
    double x = place[component(axis)];
    int side = x < line.end(-1) ? -1 : 1;
    double reach = closed ? 0.05 * line.width(side < 0 ? 0 : line.intervals() - 1) : 0;
    return side * (x - line.end(side)) > reach + MeshAxis.nudge(x, 0) / 2 ? side : 0;
  }

  /** Gives the weights of the value at a place. On an edge, the sides say which cell is meant. */
  void interpolate(double[] place, int[] sides, double factor, Weights target) {
    List<Integer> intervals = new ArrayList<>();
    double[][] weights = new double[axes.size()][];
    for (int a = 0; a < weights.length; a++) {
      MeshAxis axis = axes.get(a);
      double x = place[component(a)];
      int interval = axis.interval(x, sides[a]);
      intervals.add(interval);
      weights[a] = axis.isPoint() ? new double[] {1} : weights(axis, interval, x);
    }
    int first =
        nodesPerCell()
            * number(
                new Cell(intervals, Arrays.stream(place, states, wholeState).boxed().toList()));
    spread(weights, weights.length - 1, first, factor, target);
  }

  private static double[] weights(MeshAxis axis, int interval, double x) {
    double width = axis.width(interval);
    for (int point = 0; point < axis.basis().size(); point++) {
      if (Math.abs(x - axis.coordinate(interval, point)) <= 3 * MeshAxis.nudge(x, 100 * width)) {
        return Vectors.unit(axis.basis().size(), point);
      }
    }
    return axis.basis().valueWeights((x - axis.edges()[interval]) / width);
  }

  private void spread(double[][] weights, int axis, int node, double factor, Weights target) {
    if (axis < 0) {
      target.add(node, factor);
      return;
    }
    for (int point = 0; point < weights[axis].length; point++) {
      if (weights[axis][point] != 0) {
        spread(
            weights, axis - 1, node + point * strides[axis], factor * weights[axis][point], target);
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

  private int number(Cell cell) {
    if (closed && !numbers.containsKey(cell)) {
      throw new UndefinedException("A small change takes individuals to new states.");
    }
    if (numbers.putIfAbsent(cell, cells.size()) == null) {
      cells.add(cell);
    }
    return numbers.get(cell);
  }
}
