package org.instar.analysis.evolution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Quantity;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.numerics.UndefinedException;

/** The pairwise invasibility plot: the fitness of each mutant among each resident. */
final class InvasibilityPlot {
  private InvasibilityPlot() {}

  /** The residents are the equilibria for a value of the trait, of which the first counts. */
  static void add(
      InvasionFitness invasion,
      DoubleFunction<Optional<EquilibriumPoint>> residents,
      List<SingularStrategy> strategies,
      CheckedResult result) {
    Variation trait = invasion.trait();
    int count = invasion.equations().problem().job().settings().whole("points");
    double[] values =
        IntStream.range(0, count)
            .mapToDouble(
                k ->
                    k == count - 1
                        ? trait.high()
                        : trait.low() + (trait.high() - trait.low()) * k / (count - 1))
            .toArray();
    boolean structured = invasion.mutant().block().isPresent();
    double[][] fitness = new double[count][count];
    for (int i = 0; i < count; i++) {
      invasion.equations().problem().monitor().report(0.5 + 0.5 * i / count);
      Optional<EquilibriumPoint> resident = residents.apply(values[i]);
      for (int j = 0; j < count; j++) {
        double mutant = values[j];
        double found =
            i == j && resident.isPresent()
                ? 0
                : resident
                    .flatMap(
                        state ->
                            UndefinedException.attempt(
                                () -> invasion.fitness(state.point(), mutant)))
                    .orElse(Double.NaN);
        fitness[i][j] = structured ? Math.tanh(found / 2) : found;
      }
    }
    Quantity resident = new Quantity("resident " + trait.name(), trait.quantity().unit(), "");
    Quantity mutant = new Quantity("mutant " + trait.name(), trait.quantity().unit(), "");
    Quantity measure =
        new Quantity(
            "fitness",
            "",
            structured ? "(R0 - 1) / (R0 + 1) of the mutant" : "the mutant's rate per unit");
    result.add(
        new Table(
            "invasibility",
            List.of(
                new Table.Column(
                    Quantity.named("resident"),
                    IntStream.range(0, count * count)
                        .mapToDouble(k -> values[k / count])
                        .toArray()),
                new Table.Column(
                    Quantity.named("mutant"),
                    IntStream.range(0, count * count)
                        .mapToDouble(k -> values[k % count])
                        .toArray()),
                new Table.Column(
                    measure, Arrays.stream(fitness).flatMapToDouble(DoubleStream::of).toArray()))));
    result.add(
        new Chart.Surface(
            "Pairwise invasibility",
            new Table.Column(resident, values),
            new Table.Column(mutant, values),
            measure,
            fitness,
            strategies.stream()
                .map(
                    each ->
                        new Chart.Mark(
                            each.kind(),
                            invasion.value(each.state().point()),
                            invasion.value(each.state().point())))
                .toList()));
  }
}
