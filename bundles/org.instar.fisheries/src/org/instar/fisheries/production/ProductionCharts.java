package org.instar.fisheries.production;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.PellaTomlinson;
import org.instar.fisheries.TraceBuilder;

/** The tables and charts of a fitted stock's past. */
record ProductionCharts(
    CatchHistory history, PellaTomlinson stock, double[] biomass, MethodReport report) {
  static final Quantity YEAR = Quantity.named("year");

  void fit() {
    double[] years = history.years();
    double q = history.catchability(biomass);
    double[] predicted = Grids.map(biomass, level -> q * level);
    report.table(
        "years",
        MethodReport.column("year", years),
        MethodReport.column(
            "catch", MathArrays.concatenate(history.catches(), new double[] {Double.NaN})),
        MethodReport.column("index", history.index()),
        MethodReport.column("predicted", predicted),
        MethodReport.column("biomass", biomass),
        MethodReport.column("F", MathArrays.concatenate(mortalities(), new double[] {Double.NaN})));
    report.add(
        new Chart.Plot(
            "Index",
            YEAR,
            Quantity.named("index"),
            List.of(
                new Chart.Trace("observed", Chart.Style.POINTS, years, history.index()),
                new Chart.Trace("fitted", Chart.Style.SOLID, years, predicted)),
            List.of()));
    report.add(
        TraceBuilder.residuals(
            YEAR,
            Arrays.stream(history.observed()).mapToDouble(i -> years[i]).toArray(),
            Quantity.named("ln(observed / fitted)"),
            history.residuals(biomass)));
  }

  private double[] starts() {
    return Arrays.copyOf(biomass, history.catches().length);
  }

  private double[] mortalities() {
    return MathArrays.ebeDivide(history.catches(), starts());
  }

  /** The Kobe plot, and the production curve. */
  void status() {
    double[] x = Grids.map(starts(), level -> level / stock.bestBiomass());
    double[] y = Grids.map(mortalities(), f -> f / stock.bestMortality());
    double[] years = history.years();
    int last = x.length - 1;
    report.table(
        "kobe",
        MethodReport.column("year", Arrays.copyOf(years, x.length)),
        MethodReport.column("B_ratio", x),
        MethodReport.column("F_ratio", y));
    double right = Math.max(2, x[Grids.highest(x)]);
    double top = Math.max(2, y[Grids.highest(y)]);
    report.add(
        new Chart.Plot(
            "Kobe plot",
            Quantity.named("B / B_MSY (overfished below 1)"),
            Quantity.named("F / F_MSY (overfishing above 1)"),
            List.of(
                new Chart.Trace("stock", Chart.Style.SOLID, x, y),
                new Chart.Trace("stock", Chart.Style.POINTS, x, y),
                new TraceBuilder()
                    .to(1, 0)
                    .to(1, top)
                    .lift()
                    .to(0, 1)
                    .to(right, 1)
                    .trace("MSY", Chart.Style.DASHED)),
            List.of(
                new Chart.Mark(Numbers.exact(years[0]), x[0], y[0]),
                new Chart.Mark(Numbers.exact(years[last]), x[last], y[last]))));
    report.add(
        new Chart.Plot(
            "Surplus production",
            Quantity.named("biomass"),
            Quantity.named("weight per year"),
            List.of(
                TraceBuilder.graph(
                    "production",
                    Chart.Style.SOLID,
                    Grids.even(0, stock.binf(), 200),
                    stock::production),
                new Chart.Trace("catch", Chart.Style.POINTS, starts(), history.catches())),
            List.of(new Chart.Mark("MSY", stock.bestBiomass(), stock.msy()))));
  }
}
