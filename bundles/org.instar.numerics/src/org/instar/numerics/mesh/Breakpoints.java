package org.instar.numerics.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The edges that h-refinement has chosen for each axis. They outlive any one mesh, and give way to
 * its <em>anchors</em>: the edges that its problem prescribes, such as where a coefficient jumps.
 */
public final class Breakpoints {
  /** Coordinates that differ by this share are one: a few nudges must fit between two edges. */
  public static final double SAME = 2e-10;

  /** A break this near an anchor, as a share of the gap to its neighbours, would make a sliver. */
  private static final double SLIVER = 0.02;

  // Below these shares of its coordinate and of its axis, rounding would blur an interval's nodes.
  private static final double LEAST_WIDTH = 1e-7;
  private static final double LEAST_SHARE = 1e-12;

  /** A round leaves alone the errors below this share of the worst, which may only echo it. */
  private static final double WORTHWHILE = 0.05;

  /** A series' tail below this share of its values is rounding. */
  private static final double ROUNDING = 1e-12;

  private final List<NavigableSet<Double>> breaks = new ArrayList<>();

  public Breakpoints(int axes) {
    IntStream.range(0, axes).forEach(axis -> breaks.add(new TreeSet<>()));
  }

  public Breakpoints(Breakpoints other) {
    other.breaks.forEach(each -> breaks.add(new TreeSet<>(each)));
  }

  /** The breaks of an axis, which the caller may change. */
  public NavigableSet<Double> of(int axis) {
    return breaks.get(axis);
  }

  /** Some coordinates in order, without those that are the same as the one before. */
  public static double[] distinct(DoubleStream values) {
    double[] sorted = values.map(x -> x + 0.0).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > SAME * Math.abs(sorted[i]))
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  /** The edges for some distinct breaks, with the anchors that lie within their span. */
  public static double[] edges(double[] span, double[] anchors) {
    NavigableSet<Double> edges = new TreeSet<>();
    int last = span.length - 1;
    for (int i = 0; i <= last; i++) {
      double x = span[i];
      double gap = i == 0 || i == last ? 0 : Math.min(x - span[i - 1], span[i + 1] - x);
      double near = SLIVER * gap + SAME * Math.abs(x);
      edges.add(Arrays.stream(anchors).filter(a -> Math.abs(a - x) <= near).findFirst().orElse(x));
    }
    Arrays.stream(anchors).filter(x -> x > span[0] && x < span[last]).forEach(edges::add);
    return edges.stream().mapToDouble(x -> x).toArray();
  }

  /** Halves an interval. False if it is too short for that. */
  public boolean halve(TensorMesh mesh, int axis, int interval) {
    MeshAxis line = mesh.axes().get(axis);
    double middle = line.edges()[interval] + line.width(interval) / 2;
    return line.width(interval) > LEAST_WIDTH * Math.abs(middle) + LEAST_SHARE * line.length()
        && of(axis).add(middle);
  }

  /**
   * Halves the intervals in which some functions are resolved worst, by the tails of their series.
   *
   * @param importance what an error in each cell counts for
   * @return false if no interval whose error is above the tolerance could be halved
   */
  public boolean refine(
      TensorMesh mesh, List<double[]> functions, double[] importance, double tolerance) {
    double[][] errors =
        Matrices.ofRows(mesh.axes().size(), axis -> errors(mesh, axis, functions, importance));
    double worst = Arrays.stream(errors).mapToDouble(Vectors::largest).max().orElse(0);
    boolean refined = false;
    for (int axis = 0; axis < errors.length; axis++) {
      for (int interval = 0; interval < errors[axis].length; interval++) {
        if (errors[axis][interval] > Math.max(tolerance, WORTHWHILE * worst)) {
          refined |= halve(mesh, axis, interval);
        }
      }
    }
    return refined;
  }

  /** For each interval, the sum over its cells of the mean tail of their lines along the axis. */
  private static double[] errors(
      TensorMesh mesh, int axis, List<double[]> functions, double[] importance) {
    LagrangeBasis basis = mesh.axes().get(axis).basis();
    double[] errors = new double[mesh.axes().get(axis).intervals()];
    double[] line = new double[basis.size()];
    for (int node :
        IntStream.range(0, mesh.nodes()).filter(n -> mesh.point(n, axis) == 0).toArray()) {
      double tail = 0;
      for (double[] function : functions) {
        Arrays.setAll(line, point -> function[mesh.along(node, axis, point)]);
        tail = Math.max(tail, basis.tail(line) - ROUNDING * Vectors.largest(line));
      }
      errors[mesh.interval(node, axis)] +=
          importance[node / mesh.nodesPerCell()] * tail * basis.size() / mesh.nodesPerCell();
    }
    return errors;
  }
}
