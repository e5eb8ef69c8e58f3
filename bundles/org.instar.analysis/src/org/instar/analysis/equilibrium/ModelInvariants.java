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
  private static final int SAMPLES = 12;

  /** It is judged under some conditions that span the varied ranges. */
  static ModelInvariants of(
      SteadyProblem study, EquilibriumCoordinates layout, List<ParameterisedModel> conditions) {
    RandomStateProbe probe = new RandomStateProbe(study, layout);
    List<EquilibriumCoordinates.Level> envs =
        layout.levels().stream().filter(EquilibriumCoordinates.Level::isEnv).toList();
    List<EquilibriumCoordinates.Level> vanishing =
        envs.stream().filter(env -> vanishes(probe, conditions, env)).toList();
    ConservedSums conservation =
        new ConservedSums(
            study,
            layout,
            conditions.getFirst(),
            envs.stream()
                .sorted(
                    Comparator.comparing(
                            (EquilibriumCoordinates.Level env) -> !vanishing.contains(env))
                        .thenComparingDouble(
                            env -> Math.abs(conditions.getFirst().start()[env.slot()])))
                .toList());
    List<Species> species = new ArrayList<>();
    vanishing.stream()
        .filter(env -> !conservation.replaces(env))
        .forEach(
            env -> species.add(new Species(env.variable().name(), env.index(), Optional.empty())));
    layout
        .stocks()
        .forEach(
            stock ->
                species.add(
                    new Species(
                        stock.cycle().population().name(), stock.index(), Optional.of(stock))));
    BitSet nonNegative = new BitSet();
    confined(probe, conditions, envs, vanishing).forEach(env -> nonNegative.set(env.index()));
    species.forEach(each -> nonNegative.set(each.index()));
    return new ModelInvariants(List.copyOf(species), nonNegative, conservation);
  }

  /** A rate such as N log(K / N) has no value at 0, but tends to 0. */
  private static boolean vanishes(
      RandomStateProbe probe,
      List<ParameterisedModel> conditions,
      EquilibriumCoordinates.Level env) {
    double[] rates = atZero(probe, conditions, env, 0, level -> false);
    if (rates.length > 0) {
      return Vectors.largest(rates) == 0 && conditions.getFirst().start()[env.slot()] >= 0;
    }
    double[] near = atZero(probe, conditions, env, 1e-200, level -> false);
    return near.length > 0 && Vectors.largest(near) < 1e-40;
  }

  /**
   * The envs that start at 0 or above, and whose rate at 0 is never negative while the others stay
   * so.
   */
  private static List<EquilibriumCoordinates.Level> confined(
      RandomStateProbe probe,
      List<ParameterisedModel> conditions,
      List<EquilibriumCoordinates.Level> envs,
      List<EquilibriumCoordinates.Level> vanishing) {
    List<EquilibriumCoordinates.Level> confined = new ArrayList<>(envs);
    confined.removeIf(env -> conditions.getFirst().start()[env.slot()] < 0);
    for (int before = -1; before != confined.size(); ) {
      before = confined.size();
      Set<EquilibriumCoordinates.Level> kept = Set.copyOf(confined);
      confined.removeIf(
          env ->
              !vanishing.contains(env)
                  && DoubleStream.of(
                          atZero(
                              probe,
                              conditions,
                              env,
                              0,
                              level -> level.isEnv() && !kept.contains(level)))
                      .anyMatch(rate -> rate < 0));
    }
    return confined;
  }

  private static double[] atZero(
      RandomStateProbe probe,
      List<ParameterisedModel> conditions,
      EquilibriumCoordinates.Level env,
      double value,
      Predicate<EquilibriumCoordinates.Level> signed) {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(k -> probe.rate(conditions.get(k % conditions.size()), env, value, signed))
        .filter(rate -> !Double.isNaN(rate))
        .toArray();
  }
}
