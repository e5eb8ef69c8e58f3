package org.instar.analysis.evolution;

import static org.instar.numerics.UndefinedException.attempt;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Quantity;
import org.instar.core.experiment.Interval;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Chart;
import org.instar.core.result.Chart.Mark;
import org.instar.core.result.Table;
import org.instar.core.result.Table.Column;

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
    int count = result.job().settings().whole("points");
    double[] values = new Interval(trait.low(), trait.high()).evenly(count);
    boolean structured = invasion.mutant().block().isPresent();
    double[][] fitness = new double[count][count];
    for (int i = 0; i < count; i++) {
      result.proceed(0.5 + 0.5 * i / count);
      Optional<EquilibriumPoint> resident = residents.apply(values[i]);
      for (int j = 0; j < count; j++) {
        double mutant = values[j];
        double found =
            resident.isEmpty()
                ? Double.NaN
                : i == j
                    ? 0
                    : attempt(() -> invasion.fitness(resident.get().point(), mutant))
                        .orElse(Double.NaN);
        fitness[i][j] = structured ? Math.tanh(found / 2) : found;
      }
    }
    String meaning =
        structured ? "(R0 - 1) / (R0 + 1) of the mutant" : "the mutant's rate per unit";
    Quantity measure = new Quantity("fitness", "", meaning);
    Function<String, Column> plain = who -> new Column(Quantity.named(who), values);
    result.add(
        Table.ofGrid(
            "invasibility", plain.apply("resident"), plain.apply("mutant"), measure, fitness));
    String unit = trait.quantity().unit();
    Column x = new Column(new Quantity("resident " + trait.name(), unit, ""), values);
    Column y = new Column(new Quantity("mutant " + trait.name(), unit, ""), values);
    List<Mark> marks =
        strategies.stream().map(each -> new Mark(each.kind(), each.trait(), each.trait())).toList();
    result.add(new Chart.Surface("Pairwise invasibility", x, y, measure, fitness, marks));
  }
}
