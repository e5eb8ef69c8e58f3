package org.instar.analysis.path;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.Generation.Derivative;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The exact derivatives of a generation along paths. Its newborns x are the dominant eigenvector in
 * ρ x = K x + recruits, for the next-generation matrix K. Differentiating that gives linear
 * equations for the disturbance of each entry state and for the change in log ρ, whose coefficients
 * are the lives' response to a constant disturbance.
 */
final class PathDerivatives {
  /**
   * The determinant has no unit, and is near 1 unless ρ is a multiple eigenvalue, as when offspring
   * inherit a trait unchanged.
   */
  private static final double SINGULAR = 1e-8;

  private final PathGeneration generation;
  private final LifeCycle cycle;
  private final double[] recruits;
  private final double eigenvalue;
  private final int moments;
  private final int size;

  /** The number of the entry states' unknowns. That for log ρ follows them. */
  private final int unknowns;

  private final double[][] response;
  private final UnaryOperator<double[]> solver;

  PathDerivatives(
      PathGeneration generation,
      NextGenerationMatrix nextGeneration,
      double[] newborns,
      double[] recruits,
      List<Direction> directions) {
    this.generation = generation;
    this.recruits = recruits;
    cycle = nextGeneration.individual().cycle();
    eigenvalue = generation.offspring() + Vectors.sum(recruits);
    if (nextGeneration.partition().isSeasonal()
        || !(eigenvalue > 0 && Double.isFinite(eigenvalue))) {
      throw new UndefinedException("There are seasons, or no finite number of newborns.");
    }
    moments = cycle.moments().length;
    size = cycle.continuous() + 1;
    unknowns = nextGeneration.size() * size;
    response = response(nextGeneration, directions);
    double[][] matrix = new double[unknowns + 1][];
    for (int row = 0; row <= unknowns; row++) {
      double[] own = Arrays.copyOf(response[moments + row], unknowns);
      double newborn = row % size == size - 1 && row < unknowns ? newborns[row / size] : 0;
      matrix[row] =
          Vectors.plus(Vectors.unit(unknowns + 1, row), -1, Vectors.append(own, -newborn));
    }
    if (!(Math.abs(Matrices.determinant(matrix)) > SINGULAR)) {
      throw new UndefinedException("The mix of newborns is not unique.");
    }
    solver = Matrices.solver(matrix);
  }

  private double[][] response(NextGenerationMatrix nextGeneration, List<Direction> directions) {
    LagrangeBasis basis = nextGeneration.basis();
    VariationalCoefficients coefficients =
        new VariationalCoefficients(
            nextGeneration,
            IntStream.range(0, moments).toArray(),
            directions.stream().map(Direction::frame).toList(),
            OptionalDouble.of(eigenvalue));
    SegmentLineariser lineariser =
        new SegmentLineariser(
            coefficients,
            (stretch, points) -> new CollocatedResponse(coefficients, basis, stretch, points));
    List<List<SegmentResponse>> lives =
        nextGeneration.lives().stream().map(lineariser::of).toList();
    return new RenewalResponse(coefficients, lives, generation.fluxes()).at(0, 0).real();
  }

  /** The derivative in the direction at a position in the constructor's list. */
  Derivative in(Direction direction, int position) {
    double[] source = Vectors.of(unknowns + 1, row -> response[moments + row][unknowns + position]);
    for (int k = 0; k < recruits.length; k++) {
      int first = size * generation.entryOfInflow(k);
      for (int c = 0; c < size - 1; c++) {
        int slot = SteadySystem.tangent(direction.frame(), cycle.inflows().get(k).state()[c]);
        source[first + c] += recruits[k] * direction.frame()[slot] / eigenvalue;
      }
      source[first + size - 1] += direction.recruits()[k] / eigenvalue;
      source[unknowns] += direction.recruits()[k] / eigenvalue;
    }
    double[] solution = solver.apply(source);
    double[] entryStates = Arrays.copyOf(solution, unknowns);
    double[] totals =
        Vectors.of(
            moments, m -> Vectors.dot(entryStates, response[m]) + response[m][unknowns + position]);
    return new Derivative(
        eigenvalue * solution[unknowns] - Vectors.sum(direction.recruits()), totals);
  }
}
