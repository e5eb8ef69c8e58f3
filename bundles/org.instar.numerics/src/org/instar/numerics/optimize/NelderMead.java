package org.instar.numerics.optimize;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.MathArrays;
import org.instar.numerics.linear.Vectors;

/**
 * Nelder and Mead's simplex search, with Gao and Han's coefficients for the dimension. It only
 * compares values, so it bears kinks and infinite values. Coordinates should be of size 1.
 */
public final class NelderMead {
  /** A simplex of this size has shrunk to a point. */
  private static final double SMALLEST = 1e-10;

  /** Several times what a smooth valley needs; a search that uses them up has stalled. */
  private static final int STEPS_PER_SQUARED_DIMENSION = 300;

  /** A point with its value. */
  public record Vertex(double[] point, double value) {}

  private final ToDoubleFunction<double[]> f;
  private final List<Vertex> vertices = new ArrayList<>();
  private final int dimension;

  /** The first simplex is the start, and a step from it along each axis. */
  public NelderMead(ToDoubleFunction<double[]> f, double[] start, double step) {
    this.f = f;
    dimension = start.length;
    vertices.add(vertex(start));
    for (int i = 0; i < dimension; i++) {
      vertices.add(vertex(Vectors.with(start, i, start[i] + step)));
    }
  }

  /**
   * The best vertex once the values agree to a relative precision, the simplex has shrunk to a
   * point, or the steps are used up. None of those proves a minimum, so callers start again.
   */
  public Vertex minimise(double precision) {
    for (int step = 0; ; step++) {
      vertices.sort(Comparator.comparingDouble(Vertex::value));
      Vertex best = vertices.getFirst();
      if (vertices.getLast().value - best.value <= precision * Math.abs(best.value)
          || vertices.stream()
              .allMatch(other -> MathArrays.distanceInf(other.point, best.point) < SMALLEST)
          || step == STEPS_PER_SQUARED_DIMENSION * dimension * dimension) {
        return best;
      }
      step();
    }
  }

  private void step() {
    Vertex best = vertices.getFirst();
    Vertex worst = vertices.removeLast();
    double[] centroid =
        Vectors.of(
            dimension,
            i -> vertices.stream().mapToDouble(vertex -> vertex.point[i]).sum() / dimension);
    Vertex reflected = along(centroid, worst, -1);
    if (reflected.value < best.value) {
      Vertex expanded = along(centroid, worst, -1 - 2.0 / dimension);
      vertices.add(expanded.value < reflected.value ? expanded : reflected);
    } else if (reflected.value < vertices.getLast().value) {
      vertices.add(reflected);
    } else {
      Vertex better = reflected.value < worst.value ? reflected : worst;
      Vertex contracted = along(centroid, better, 0.75 - 0.5 / dimension);
      if (contracted.value < better.value) {
        vertices.add(contracted);
      } else {
        vertices.add(worst);
        vertices.replaceAll(
            vertex -> vertex == best ? best : along(best.point, vertex, 1 - 1.0 / dimension));
      }
    }
  }

  private Vertex along(double[] origin, Vertex towards, double share) {
    return vertex(Vectors.plus(origin, share, Vectors.plus(towards.point, -1, origin)));
  }

  private Vertex vertex(double[] point) {
    return new Vertex(point, f.applyAsDouble(point));
  }
}
