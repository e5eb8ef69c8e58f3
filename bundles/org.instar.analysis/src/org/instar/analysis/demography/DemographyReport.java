package org.instar.analysis.demography;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.instar.core.result.Table;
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
      double[] values = new double[bins.count()];
      Arrays.setAll(
          values,
          bin ->
              bins.numbers()[bin] * factor > EMPTY_BIN
                  ? bins.values()[bin] / bins.numbers()[bin]
                  : Double.NaN);
      Table.Column value = new Table.Column(VALUE, values);
      result.add(
          histogram.table(
              new Table.Column(Quantity.named("share"), histogram.numbers(factor)), value));
      result.add(histogram.chart("Stable distribution", "share", factor));
      result.add(
          new Chart.Line(
              "Reproductive value over " + histogram.quantity().name(),
              new Table.Column(histogram.quantity(), histogram.middles()),
              value));
    }
  }

  /** The table reaches a given age, or stops once nobody is left. */
  void addLifeTable(Generation generation, double discount, double lastAge) {
    double step = round(lastAge / ROWS);
    int rows = (int) Math.ceil(lastAge / step) + 1;
    LifeTable table;
    try {
      table = generation.lifeTable(step, rows);
    } catch (LivesSpreadException e) {
      table = rare.solver().onMesh(environment, discount).lifeTable(step, rows);
    }
    double[] survival = table.survival();
    double least = generation.isExact() ? LEAST_SURVIVAL : LEAST_ROUGH_SURVIVAL;
    int kept = (int) IntStream.range(0, rows).takeWhile(row -> survival[row] > least).count();
    UnaryOperator<double[]> mean = sums -> Vectors.quotient(Arrays.copyOf(sums, kept), survival);
    String unit = rare.problem().system().model().timeUnit();
    Table.Column age =
        new Table.Column(
            new Quantity("age", unit, ""),
            IntStream.range(0, kept)
                .mapToDouble(
                    row -> BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(row)).doubleValue())
                .toArray());
    List<Table.Column> columns = new ArrayList<>();
    columns.add(new Table.Column(Quantity.named("survival"), Arrays.copyOf(survival, kept)));
    for (int c = 0; c < population.states().size(); c++) {
      Quantity state = population.states().get(c).quantity();
      columns.add(
          new Table.Column(
              new Quantity("mean." + state.name(), state.unit(), "among the survivors"),
              mean.apply(table.states()[c])));
    }
    columns.add(
        new Table.Column(
            new Quantity("fecundity", unit.isEmpty() ? "" : "1/" + unit, "without litters"),
            mean.apply(table.fecundity())));
    columns.add(
        new Table.Column(
            new Quantity("offspring", "", "so far, for each newborn"),
            Arrays.copyOf(table.offspring(), kept)));
    columns.add(new Table.Column(VALUE, mean.apply(table.value())));
    result.add(new Table("life_table", Stream.concat(Stream.of(age), columns.stream()).toList()));
    columns.stream()
        .filter(column -> Vectors.largest(column.values()) > 0)
        .filter(
            column ->
                Vectors.largest(Vectors.plus(column.values(), -1, age.values())) > IS_AGE * lastAge)
        .forEach(column -> result.add(new Chart.Line("Life table: " + column.name(), age, column)));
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
