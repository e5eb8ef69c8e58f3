package org.instar.analysis.demography;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.LifeTable;
import org.instar.analysis.life.StateBins;
import org.instar.analysis.path.LivesSpreadException;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.StableDistribution;
import org.instar.core.Quantity;
import org.instar.core.model.Population;
import org.instar.core.result.Chart;
import org.instar.core.result.Table.Column;
import org.instar.core.result.TableBuilder;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/** The tables and charts of a demography: the stable distribution and the life table. */
final class DemographyReport {

  /** About so many rows give a life table smooth charts. */
  private static final int ROWS = 200;

  private static final Quantity VALUE =
      new Quantity("reproductive_value", "", "relative to a newborn's");

  /** A bin with a smaller share is too empty for a mean reproductive value. */
  private static final double EMPTY_BIN = 1e-10;

  /**
   * The table ends where survival is lost in its error: along paths, and on a mesh or with seasons.
   */
  private static final double LEAST_SURVIVAL = 1e-12;

  private static final double LEAST_ROUGH_SURVIVAL = 1e-7;

  /** A column within this share of the age is the age itself, and needs no chart. */
  private static final double IS_AGE = 1e-6;

  private final RarePopulation rare;
  private final FixedEnvironment environment;
  private final CheckedResult result;
  private final Population population;

  DemographyReport(RarePopulation rare, FixedEnvironment environment, CheckedResult result) {
    this.rare = rare;
    this.environment = environment;
    this.result = result;
    population = rare.population();
  }

  void addDistributions(Generation stable) {
    for (int state = 0; state < population.states().size(); state++) {
      StableDistribution histogram = StableDistribution.of(stable, population, state);
      StateBins bins = histogram.bins();
      double factor = 1 / stable.moments()[0];
      double[] values =
          Vectors.of(
              bins.count(),
              bin ->
                  bins.numbers()[bin] * factor > EMPTY_BIN
                      ? bins.values()[bin] / bins.numbers()[bin]
                      : Double.NaN);
      Column value = new Column(VALUE, values);
      histogram
          .addTable(result)
          .add(new Column(Quantity.named("share"), histogram.numbers(factor)))
          .add(value);
      result.add(histogram.chart("Stable distribution", "share", factor));
      result.add(
          new Chart.Line(
              "Reproductive value over " + histogram.quantity().name(),
              new Column(histogram.quantity(), histogram.middles()),
              value));
    }
  }

  /** The table reaches a given age, or stops once nobody is left. */
  void addLifeTable(Generation generation, double discount, double lastAge) {
    try {
      if (result.isFull() && lastAge > 0) {
        tabulateLife(generation, discount, lastAge);
      }
    } catch (UndefinedException fault) {
      result.warn("There is no life table.", fault);
    }
  }

  private void tabulateLife(Generation generation, double discount, double lastAge) {
    double step = round(lastAge / ROWS);
    int rows = (int) Math.ceil(lastAge / step) + 1;
    LifeTable table = lifeTable(generation, discount, step, rows);
    double[] survival = table.survival();
    double least = generation.isExact() ? LEAST_SURVIVAL : LEAST_ROUGH_SURVIVAL;
    List<Integer> kept =
        IntStream.range(0, rows).takeWhile(row -> survival[row] > least).boxed().toList();
    Function<double[], ToDoubleFunction<Integer>> mean = sums -> row -> sums[row] / survival[row];
    TableBuilder<Integer> life =
        result
            .table("life_table", kept)
            .number(
                new Quantity("age", result.job().model().timeUnit(), ""),
                row -> BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(row)).doubleValue())
            .number("survival", row -> survival[row]);
    for (int c = 0; c < population.states().size(); c++) {
      Quantity state = population.states().get(c).quantity();
      Quantity average = new Quantity("mean." + state.name(), state.unit(), "among the survivors");
      life.number(average, mean.apply(table.states()[c]));
    }
    Quantity fecundity = new Quantity("fecundity", result.rateUnit(), "without litters");
    Quantity offspring = new Quantity("offspring", "", "so far, for each newborn");
    life.number(fecundity, mean.apply(table.fecundity()))
        .number(offspring, row -> table.offspring()[row])
        .number(VALUE, mean.apply(table.value()));
    List<Column> columns = life.build().columns();
    Column age = columns.getFirst();
    for (Column column : columns) {
      if (Vectors.largest(column.values()) > 0
          && Vectors.largest(Vectors.plus(column.values(), -1, age.values())) > IS_AGE * lastAge) {
        result.add(new Chart.Line("Life table: " + column.name(), age, column));
      }
    }
  }

  private LifeTable lifeTable(Generation generation, double discount, double step, int rows) {
    try {
      return generation.lifeTable(step, rows);
    } catch (LivesSpreadException e) {
      return rare.solver().onMesh(environment, discount).lifeTable(step, rows);
    }
  }

  /** The nearest of 1, 2 or 5 times a power of ten. */
  private static double round(double step) {
    int exponent = (int) Math.floor(Math.log10(step));
    double digits = step / Math.pow(10, exponent);
    return BigDecimal.valueOf(digits < 1.5 ? 1 : digits < 3.3 ? 2 : digits < 7 ? 5 : 10)
        .scaleByPowerOfTen(exponent)
        .doubleValue();
  }
}
