package org.instar.fisheries.production;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.instar.core.data.Column;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.PellaTomlinson;
import org.instar.numerics.linear.Vectors;

/**
 * A fishery's catch in each of a run of years, and an index of abundance in some of them.
 *
 * @param index NaN in a year that has none
 */
record CatchHistory(double firstYear, double[] catches, double[] index) {
  static CatchHistory read(MethodInputs inputs) {
    Column years = inputs.job().column("year");
    Column catches = inputs.job().column("catch");
    requireSame("catch", catches, years, "Give one for each year.", inputs);
    requireWhole("year", years, inputs);
    if (years.size() == 0) {
      throw inputs.fault("year", "There are no years. Check the table and its filter.");
    }
    double first = Arrays.stream(years.values()).min().orElseThrow();
    if (Double.isNaN(first)) {
      throw inputs.fault("year", "A row has no year. Fill it in, or remove the row.");
    }
    double[] byYear = spread("year", years, catches, first, years.size(), inputs);
    for (int i = 0; i < byYear.length; i++) {
      if (Double.isNaN(byYear[i])) {
        throw inputs.fault(
            "catch",
            "There is no catch for %s. The model needs that of every year, so give an estimate, or 0.",
            first + i);
      }
    }
    if (Arrays.stream(byYear).sum() == 0) {
      throw inputs.fault(
          "catch", "All catches are 0, so nothing shows the size of the stock. Check the column.");
    }
    String setting = inputs.has("index_year") ? "index_year" : "year";
    Column indexYears = inputs.job().column(setting);
    Column index = inputs.job().column("index");
    requireSame(
        "index", index, indexYears, "Give the years of the index with 'index_year = ...'.", inputs);
    requireWhole(setting, indexYears, inputs);
    for (int row = 0; row < index.size(); row++) {
      double year = indexYears.values()[row];
      if (!Double.isNaN(index.values()[row]) && !(year >= first && year <= first + byYear.length)) {
        throw inputs.fault(
            setting,
            "The index on %s is not within the years of the catches, %s to %s, or the next. Filter it out, or add the catches.",
            index.where(row),
            first,
            first + byYear.length - 1);
      }
    }
    return new CatchHistory(
        first, byYear, spread(setting, indexYears, index, first, byYear.length + 1, inputs));
  }

  private static void requireSame(
      String setting, Column values, Column years, String cure, MethodInputs inputs) {
    if (values.size() != years.size()) {
      throw inputs.fault(
          setting,
          "'%s' has %s rows, and there are %s years. %s",
          setting,
          values.size(),
          years.size(),
          cure);
    }
  }

  private static void requireWhole(String setting, Column years, MethodInputs inputs) {
    String format = "The year %s on %s is not a whole number. Give one row a year.";
    inputs.refuseCells(setting, years, year -> Math.abs(year % 1) > 0, format);
  }

  /** The values by year from the first on, with NaN where there is none. */
  private static double[] spread(
      String setting, Column years, Column values, double first, int count, MethodInputs inputs) {
    double[] byYear = Vectors.filled(count, Double.NaN);
    for (int row = 0; row < years.size(); row++) {
      double place = years.values()[row] - first;
      if (Double.isNaN(values.values()[row]) || place >= count) {
        continue;
      }
      if (!Double.isNaN(byYear[(int) place])) {
        throw inputs.fault(
            setting,
            "The year %s comes again on %s. Give one row a year.",
            years.values()[row],
            years.where(row));
      }
      byYear[(int) place] = values.values()[row];
    }
    return byYear;
  }

  /** The years of the catches and the next, at whose starts the biomass is known. */
  double[] years() {
    return Grids.even(firstYear, firstYear + catches.length, catches.length + 1);
  }

  /** The positions of the years that have an index. */
  int[] observed() {
    return IntStream.range(0, index.length).filter(i -> !Double.isNaN(index[i])).toArray();
  }

  /** The biomass at the start of each year. It is NaN from when a catch exceeds the stock. */
  double[] biomass(PellaTomlinson stock, double initialShare) {
    double[] biomass = new double[catches.length + 1];
    biomass[0] = initialShare * stock.binf();
    for (int i = 0; i < catches.length; i++) {
      double next = biomass[i] + stock.production(biomass[i]) - catches[i];
      biomass[i + 1] = next > 0 ? next : Double.NaN;
    }
    return biomass;
  }

  /** The catchability that fits best: the geometric mean of index over biomass. */
  double catchability(double[] biomass) {
    return Math.exp(
        Arrays.stream(observed())
            .mapToDouble(i -> Math.log(index[i] / biomass[i]))
            .average()
            .orElseThrow());
  }

  /** The logarithms of the index over its prediction. They are NaN if the stock does not last. */
  double[] residuals(double[] biomass) {
    double q = Double.isNaN(biomass[catches.length]) ? Double.NaN : catchability(biomass);
    return Arrays.stream(observed())
        .mapToDouble(i -> Math.log(index[i] / (q * biomass[i])))
        .toArray();
  }
}
