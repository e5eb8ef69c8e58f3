package org.instar.analysis.equilibrium;

import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/** Starting points for Newton's method, spread over many decades around the initial environment. */
final class StartingPoints {

  /** The multiples of the initial environment, nearest first. */
  private static final double[] FACTORS = {1, 0, 30, 0.03, 1e3, 1e-3, 1e6, 1e-6};

  /** A random point lies within so many decades of the initial one. */
  private static final double DECADES = 3;

  private final EquilibriumEquations equations;
  private final double[] initial;
  private final Random random = new Random(1);

  StartingPoints(EquilibriumEquations equations, double[] initial) {
    this.equations = equations;
    this.initial = initial;
  }

  /** First the initial environment, then multiples of it, and then random points. */
  Stream<double[]> of(Community community, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> UndefinedException.attempt(() -> guess(community, k)))
        .flatMap(Optional::stream);
  }

  private double[] guess(Community community, int number) {
    double[] point = initial.clone();
    for (ScalarCoordinate scalar : equations.coordinates().scalars()) {
      int i = scalar.index();
      if (scalar.isEnv() && number > 0) {
        point[i] =
            (point[i] == 0 ? 1 : point[i])
                * (number < FACTORS.length ? FACTORS[number] : factor(i));
      }
    }
    for (Species species : equations.species()) {
      point[species.index()] =
          species.block().isEmpty() && community.has(species)
              ? positive(point[species.index()])
              : 0;
    }
    for (Species species : community.members()) {
      if (species.block().isPresent()) {
        point =
            settled(
                species,
                point,
                number < FACTORS.length ? positive(FACTORS[number]) : factor(species.index()));
      }
    }
    return point;
  }

  /** The lives may be undefined without individuals, as where a rate reads a mean. */
  private double[] settled(Species species, double[] point, double flux) {
    double[] start = Vectors.with(point, species.index(), flux);
    species.block().orElseThrow().ofMoments().forEach(i -> start[i] = 1);
    double[] rare =
        UndefinedException.attempt(() -> equations.withMoments(species, point)).orElse(start);
    return Double.isFinite(Vectors.largest(rare)) && rare != start
        ? Vectors.with(rare, species.index(), flux)
        : equations.withMoments(species, start);
  }

  private static double positive(double value) {
    return value > 0 ? value : 1;
  }

  private double factor(int coordinate) {
    double sign = equations.isNonNegative(coordinate) || random.nextBoolean() ? 1 : -1;
    return sign * Math.pow(10, DECADES * (2 * random.nextDouble() - 1));
  }
}
