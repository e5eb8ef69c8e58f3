package org.instar.fisheries.production;

import static org.instar.core.result.Chart.Style.DASHED;
import static org.instar.core.result.Chart.Style.POINTS;
import static org.instar.core.result.Chart.Style.SOLID;
import static org.instar.fisheries.MethodReport.column;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;
import org.instar.core.Numbers;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.PellaTomlinson;
import org.instar.fisheries.TraceBuilder;
import org.instar.numerics.linear.Vectors;

/** The tables and charts of a fitted stock's past. */
record ProductionCharts(
    CatchHistory history, PellaTomlinson stock, double[] biomass, MethodReport report) {

  void fit() {
    double[] years = history.years();
    double q = history.catchability(biomass);
    double[] predicted = Grids.map(biomass, level -> q * level);
    report.table(
        "years",
        column("year", years),
        column("catch", Vectors.append(history.catches(), Double.NaN)),
        column("index", history.index()),
        column("predicted", predicted),
        column("biomass", biomass),
        column("F", Vectors.append(mortalities(), Double.NaN)));
    report
        .plot("Index", "year", "index")
        .trace("observed", POINTS, years, history.index())
        .trace("fitted", SOLID, years, predicted);
    double[] indexYears = Vectors.select(years, history.observed());
    report.residuals("year", indexYears, "ln(observed / fitted)", history.residuals(biomass));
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
        column("year", Arrays.copyOf(years, x.length)),
        column("B_ratio", x),
        column("F_ratio", y));
    double right = Math.max(2, Grids.max(x));
    double top = Math.max(2, Grids.max(y));
    TraceBuilder cross = new TraceBuilder().to(1, 0).to(1, top).endStroke().to(0, 1).to(right, 1);
    report
        .plot("Kobe plot", "B / B_MSY (overfished below 1)", "F / F_MSY (overfishing above 1)")
        .trace("stock", SOLID, x, y)
        .trace("stock", POINTS, x, y)
        .add(cross.build("MSY", DASHED))
        .mark(Numbers.exact(years[0]), x[0], y[0])
        .mark(Numbers.exact(years[last]), x[last], y[last]);
    report
        .plot("Surplus production", "biomass", "weight per year")
        .graph("production", SOLID, Grids.even(0, stock.binf(), 200), stock::production)
        .trace("catch", POINTS, starts(), history.catches())
        .mark("MSY", stock.bestBiomass(), stock.msy());
  }
}
