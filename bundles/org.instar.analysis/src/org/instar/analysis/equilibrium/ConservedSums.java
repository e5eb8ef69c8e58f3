package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.analysis.steady.ParameterisedModel;
import org.instar.analysis.steady.SteadyProblem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/**
 * The linear combinations of envs that never change, such as the number of hosts in an epidemic.
 * Each takes the place of one env's equation, which says nothing that the others do not.
 */
final class ConservedSums {

  /** A smaller singular value of the scaled rates, as a share of the largest, is rounding. */
  private static final double DEPENDENT = 1e-12;

  /** So many samples beyond twice the number of envs rule out a chance dependence. */
  private static final int SPARE_SAMPLES = 12;

  /** A smaller weight in a null vector is its rounding. */
  private static final double NO_WEIGHT = 1e-10;

  private final SteadyProblem problem;
  private final EquilibriumCoordinates coordinates;
  private final List<ScalarCoordinate> independent = new ArrayList<>();
  private final List<ScalarCoordinate> replaced = new ArrayList<>();
  private final Map<ScalarCoordinate, double[]> weights = new HashMap<>();
  private ParameterisedModel weighted;

  /** The later an env is in the list, the sooner its equation is replaced. */
  ConservedSums(
      SteadyProblem problem,
      EquilibriumCoordinates coordinates,
      ParameterisedModel parameterised,
      List<ScalarCoordinate> envs) {
    this.problem = problem;
    this.coordinates = coordinates;
    List<double[]> frames = envs.isEmpty() ? List.of() : samples(parameterised);
    if (frames.size() <= envs.size() || law(frames, envs).isEmpty()) {
      return;
    }
    for (ScalarCoordinate env : envs) {
      (law(frames, joined(env)).isPresent() ? replaced : independent).add(env);
    }
  }

  boolean replaces(ScalarCoordinate scalar) {
    return replaced.contains(scalar);
  }

  /** The weight of each env in the law that replaces an equation. */
  double[] weights(ScalarCoordinate scalar, ParameterisedModel parameterised) {
    if (parameterised != weighted) {
      weights.clear();
      weighted = parameterised;
    }
    return weights.computeIfAbsent(
        scalar,
        key ->
            law(samples(parameterised), joined(scalar))
                .orElseThrow(
                    () ->
                        new UndefinedException(
                            "A sum of envs is constant for some values of the varied name only.")));
  }

  private List<ScalarCoordinate> joined(ScalarCoordinate env) {
    return Stream.concat(independent.stream(), Stream.of(env)).toList();
  }

  private List<double[]> samples(ParameterisedModel parameterised) {
    RandomStateProbe probe = new RandomStateProbe(problem, coordinates);
    return Stream.generate(() -> probe.withAnyPast(parameterised))
        .limit(2L * coordinates.scalars().size() + SPARE_SAMPLES)
        .filter(
            frame ->
                coordinates.scalars().stream()
                    .allMatch(scalar -> Double.isFinite(frame[scalar.equation().value()])))
        .toList();
  }

  /** Weights under which the rates add up to 0 in all frames. */
  private Optional<double[]> law(List<double[]> frames, List<ScalarCoordinate> envs) {
    int[] rates = envs.stream().mapToInt(env -> env.equation().value()).toArray();
    int[] magnitudes = envs.stream().mapToInt(env -> env.equation().magnitude()).toArray();
    double[] scales = new double[rates.length];
    for (double[] frame : frames) {
      Arrays.setAll(
          scales,
          k ->
              scales[k]
                  + Math.log(frame[magnitudes[k]] > 0 ? frame[magnitudes[k]] : 1) / frames.size());
    }
    Arrays.setAll(scales, k -> Math.exp(scales[k]));
    double[][] matrix = new double[frames.size()][];
    for (int row = 0; row < matrix.length; row++) {
      double size =
          Vectors.largest(Vectors.quotient(Vectors.select(frames.get(row), magnitudes), scales));
      matrix[row] =
          Vectors.scaled(
              size > 0 ? 1 / size : 0,
              Vectors.quotient(Vectors.select(frames.get(row), rates), scales));
    }
    return Matrices.nullVectors(matrix, share -> share < DEPENDENT).stream()
        .findFirst()
        .map(
            vector -> {
              double[] all = new double[coordinates.scalars().size()];
              for (int k = 0; k < vector.length; k++) {
                all[envs.get(k).index()] =
                    Math.abs(vector[k]) < NO_WEIGHT ? 0 : vector[k] / scales[k];
              }
              return all;
            });
  }
}
