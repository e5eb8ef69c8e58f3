package org.instar.fisheries.harvest;

import static org.instar.core.result.Chart.Style.SOLID;
import static org.instar.fisheries.MethodReport.column;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.PlotBuilder;
import org.instar.core.result.Table;
import org.instar.core.result.Table.Column;
import org.instar.core.result.TableBuilder;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.numerics.linear.Matrices;

/**
 * The tables and charts of yield per recruit.
 *
 * @param present the present F, or NaN
 */
record YieldCharts(
    Fishery fishery,
    Map<YieldPerRecruit.Reference, Double> found,
    double present,
    MethodReport report) {
  /** The cells along each side of the surface, and its contours as percentages of its highest. */
  private static final int CELLS = 41;

  private static final int[] PERCENTS = {95, 90, 80, 70, 60, 40, 20};

  /** Far enough to show the reference points that a fishery could reach. */
  private double reach() {
    double m = fishery.life().m();
    double wanted = Math.min(8 * m, 1.5 * Collections.max(found.values()));
    return Math.max(Math.max(2 * m, wanted), Double.isNaN(present) ? 0 : 1.25 * present);
  }

  void curves(PerRecruitModel recruit) {
    double[] rates = Grids.even(0, reach(), 201);
    DoubleUnaryOperator yield = f -> fishery.scale() * recruit.yieldAt(f);
    DoubleUnaryOperator biomass = f -> fishery.scale() * recruit.biomass(f);
    DoubleUnaryOperator relative = f -> fishery.relative() * recruit.yieldAt(f);
    TableBuilder<Double> table = report.table("curve", Arrays.stream(rates).boxed().toList());
    table.number("F", f -> f).number("E", fishery::exploitation);
    if (fishery.winf().isPresent()) {
      table.number("yield", yield::applyAsDouble).number("biomass", biomass::applyAsDouble);
    }
    table.number("relative_yield", relative::applyAsDouble);
    table.number("relative_biomass", f -> fishery.relative() * recruit.biomass(f));
    double[] evenInE = Grids.map(Grids.even(0, 0.995, 200), e -> fishery.life().m() * e / (1 - e));
    plot("Yield per recruit", false, rates, fishery.named("yield"), yield);
    plot("Biomass per recruit", false, rates, fishery.named("biomass"), biomass);
    plot("Relative yield per recruit", true, evenInE, "relative_yield", relative);
  }

  /** A curve against F or E, with the points that are named after that axis. */
  private void plot(
      String title, boolean byE, double[] rates, String name, DoubleUnaryOperator value) {
    DoubleUnaryOperator place = f -> byE ? fishery.exploitation(f) : f;
    Map<String, Double> points = new LinkedHashMap<>();
    found.forEach((point, f) -> points.put(byE ? point.e : point.f, f));
    points.put("present", present);
    PlotBuilder plot = report.plot(title, byE ? "E" : "F", name);
    plot.trace(name, SOLID, Grids.map(rates, place), Grids.map(rates, value));
    points.forEach(
        (label, f) -> {
          if (f <= rates[rates.length - 1] && !label.contains("_at_")) {
            plot.mark(label, place.applyAsDouble(f), value.applyAsDouble(f));
          }
        });
  }

  /** The yield over F and the size at capture. An ogive keeps its width. */
  void isopleths() {
    PerRecruitModel.Life life = fishery.life();
    boolean byLength = fishery.linf().isPresent();
    double linf = fishery.linf().orElse(Double.MAX_VALUE);
    DoubleUnaryOperator gear = age -> byLength ? linf * life.length(age) : age;
    DoubleUnaryOperator age = given -> byLength ? life.age(given / linf) : given;
    // An unfished cohort weighs most at this age, so no later capture can give more.
    double heaviest = life.t0() + Math.log1p(life.exponent() * life.k() / life.m()) / life.k();
    double first = Math.max(life.recruitmentAge(), life.t0());
    double last = Math.max(heaviest, Math.max(first, fishery.captureAge())) + 0.5 / life.m();
    Column x = column("F", Grids.even(0, reach(), CELLS));
    double highest = Math.min(gear.applyAsDouble(last), linf * 0.999);
    double[] gears = Grids.even(gear.applyAsDouble(first), highest, CELLS);
    Column y = column(byLength ? "capture_length" : "capture_age", gears);
    double[][] yields = new double[CELLS][];
    for (int j = 0; j < CELLS; j++) {
      report.proceed((double) j / CELLS);
      PerRecruitModel recruit = fishery.perRecruit(age.applyAsDouble(y.values()[j]));
      yields[j] = Grids.map(x.values(), f -> fishery.scale() * recruit.yieldAt(f));
    }
    Quantity z = Quantity.named(fishery.named("yield"));
    List<Column> cells = Table.ofGrid("", y, x, z, yields).columns();
    report.table("isopleths", cells.get(1), cells.get(0), cells.get(2));
    PlotBuilder plot = report.plot("Isopleths of " + z.name(), "F", y.name());
    if (!Double.isNaN(present)) {
      plot.mark("present", present, gear.applyAsDouble(fishery.captureAge()));
    }
    Chart.Surface surface =
        new Chart.Surface(
            "Yield by effort and gear", x, y, z, Matrices.transposed(yields), plot.build().marks());
    double most = Grids.max(cells.get(2).values());
    Arrays.stream(PERCENTS)
        .mapToObj(percent -> Numbers.rounded(most * percent / 100, 2))
        .distinct()
        .map(level -> Contours.at(Double.parseDouble(level), level, surface))
        .filter(line -> line.x().length > 0)
        .forEach(plot::add);
    report.add(surface);
  }
}
