package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.MathArrays;

/**
 * Nelder and Mead's search for a maximum, with Gao and Han's coefficients for the dimension. It
 * only compares heights, so it bears kinks, and places of height minus infinity.
 */
final class Simplex {
  private static final double SMALLEST = 1e-10;
  private static final int STEPS_PER_SQUARED_DIMENSION = 300;

  /** A place and its height. */
  record Vertex(double[] place, double height) {}

  private final ToDoubleFunction<double[]> height;
  private final List<Vertex> vertices = new ArrayList<>();
  private final int dimension;

  /** Starts at a place, with a step along each axis. */
  Simplex(ToDoubleFunction<double[]> height, double[] start, double step) {
    this.height = height;
    dimension = start.length;
    vertices.add(vertex(start));
    for (int i = 0; i < dimension; i++) {
      double[] place = start.clone();
      place[i] += step;
      vertices.add(vertex(place));
    }
  }

  /**
   * The best vertex once the heights agree to a relative precision, the simplex has shrunk to a
   * point, or the steps are used up. None of those proves an optimum, so callers start again.
   */
  Vertex climb(double precision) {
    for (int step = 0; ; step++) {
      vertices.sort(Comparator.comparingDouble(vertex -> -vertex.height));
      Vertex best = vertices.getFirst();
      if (best.height - vertices.getLast().height <= precision * Math.abs(best.height)
          || vertices.stream()
              .allMatch(other -> MathArrays.distanceInf(other.place, best.place) < SMALLEST)
          || step == STEPS_PER_SQUARED_DIMENSION * dimension * dimension) {
        return best;
      }
      step();
    }
  }

  private void step() {
    Vertex best = vertices.getFirst();
    Vertex worst = vertices.removeLast();
    double[] centre = new double[dimension];
    Arrays.setAll(
        centre, i -> vertices.stream().mapToDouble(vertex -> vertex.place[i]).sum() / dimension);
    Vertex mirrored = along(centre, worst, -1);
    if (mirrored.height > best.height) {
      Vertex further = along(centre, worst, -1 - 2.0 / dimension);
      vertices.add(further.height > mirrored.height ? further : mirrored);
    } else if (mirrored.height > vertices.getLast().height) {
      vertices.add(mirrored);
    } else {
      Vertex better = mirrored.height > worst.height ? mirrored : worst;
      Vertex nearer = along(centre, better, 0.75 - 0.5 / dimension);
      if (nearer.height > better.height) {
        vertices.add(nearer);
      } else {
        vertices.add(worst);
        vertices.replaceAll(
            vertex -> vertex == best ? best : along(best.place, vertex, 1 - 1.0 / dimension));
      }
    }
  }

  private Vertex along(double[] origin, Vertex towards, double share) {
    double[] place = new double[dimension];
    Arrays.setAll(place, i -> origin[i] + share * (towards.place[i] - origin[i]));
    return vertex(place);
  }

  private Vertex vertex(double[] place) {
    return new Vertex(place, height.applyAsDouble(place));
  }
}
