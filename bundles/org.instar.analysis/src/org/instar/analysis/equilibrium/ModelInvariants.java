package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.analysis.steady.ParameterisedModel;
import org.instar.analysis.steady.SteadyProblem;
import org.instar.numerics.linear.Vectors;

/**
 * What a model's rates imply for all states: which envs count as populations, which can never
 * become negative, and which sums never change.
 */
public record ModelInvariants(
    List<Species> species, BitSet nonNegative, ConservedSums conservation) {

  /** A property that holds in so many random states is taken to hold in all. */
  private static final int SAMPLES = 12;

  /** A rate tends to 0 if it is below the second at the first, as even a fourth root is. */
  private static final double NEXT_TO_ZERO = 1e-200;

  private static final double VANISHED = 1e-40;

  /** It is judged under some conditions that span the varied ranges. */
  static ModelInvariants of(
      SteadyProblem problem,
      EquilibriumCoordinates coordinates,
      List<ParameterisedModel> parameterised) {
    RandomStateProbe probe = new RandomStateProbe(problem, coordinates);
    List<ScalarCoordinate> envs =
        coordinates.scalars().stream().filter(ScalarCoordinate::isEnv).toList();
    List<ScalarCoordinate> vanishing =
        envs.stream().filter(env -> vanishes(probe, parameterised, env)).toList();
    ConservedSums conservation =
        new ConservedSums(
            problem,
            coordinates,
            parameterised.getFirst(),
            envs.stream()
                .sorted(
                    Comparator.comparing((ScalarCoordinate env) -> !vanishing.contains(env))
                        .thenComparingDouble(
                            env -> Math.abs(parameterised.getFirst().start()[env.slot()])))
                .toList());
    List<Species> species = new ArrayList<>();
    vanishing.stream()
        .filter(env -> !conservation.replaces(env))
        .forEach(
            env -> species.add(new Species(env.variable().name(), env.index(), Optional.empty())));
    coordinates
        .blocks()
        .forEach(
            block ->
                species.add(
                    new Species(
                        block.cycle().population().name(), block.index(), Optional.of(block))));
    BitSet nonNegative = new BitSet();
    confined(probe, parameterised, envs, vanishing).forEach(env -> nonNegative.set(env.index()));
    species.forEach(each -> nonNegative.set(each.index()));
    return new ModelInvariants(List.copyOf(species), nonNegative, conservation);
  }

  /** A rate such as N log(K / N) has no value at 0, but tends to 0. */
  private static boolean vanishes(
      RandomStateProbe probe, List<ParameterisedModel> parameterised, ScalarCoordinate env) {
    double[] rates = atZero(probe, parameterised, env, 0, scalar -> false);
    if (rates.length > 0) {
      return Vectors.largest(rates) == 0 && parameterised.getFirst().start()[env.slot()] >= 0;
    }
    double[] near = atZero(probe, parameterised, env, NEXT_TO_ZERO, scalar -> false);
    return near.length > 0 && Vectors.largest(near) < VANISHED;
  }

  /**
   * The envs that start at 0 or above, and whose rate at 0 is never negative while the others stay
   * so.
   */
  private static List<ScalarCoordinate> confined(
      RandomStateProbe probe,
      List<ParameterisedModel> parameterised,
      List<ScalarCoordinate> envs,
      List<ScalarCoordinate> vanishing) {
    List<ScalarCoordinate> confined = new ArrayList<>(envs);
    confined.removeIf(env -> parameterised.getFirst().start()[env.slot()] < 0);
    for (int before = -1; before != confined.size(); ) {
      before = confined.size();
      Set<ScalarCoordinate> kept = Set.copyOf(confined);
      confined.removeIf(
          env ->
              !vanishing.contains(env)
                  && DoubleStream.of(
                          atZero(
                              probe,
                              parameterised,
                              env,
                              0,
                              scalar -> scalar.isEnv() && !kept.contains(scalar)))
                      .anyMatch(rate -> rate < 0));
    }
    return confined;
  }

  private static double[] atZero(
      RandomStateProbe probe,
      List<ParameterisedModel> parameterised,
      ScalarCoordinate env,
      double value,
      Predicate<ScalarCoordinate> signed) {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(
            k -> probe.rate(parameterised.get(k % parameterised.size()), env, value, signed))
        .filter(rate -> !Double.isNaN(rate))
        .toArray();
  }
}
