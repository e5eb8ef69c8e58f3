package org.instar.fisheries.harvest;

import static org.instar.fisheries.MethodReport.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.Numbers;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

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
    double[] yields = Grids.map(rates, recruit::yieldAt);
    double[] biomasses = Grids.map(rates, recruit::biomass);
    List<Table.Column> columns = new ArrayList<>(List.of(column("F", rates)));
    columns.add(column("E", Grids.map(rates, fishery::exploitation)));
    if (fishery.winf().isPresent()) {
      columns.add(column("yield", Vectors.scaled(fishery.scale(), yields)));
      columns.add(column("biomass", Vectors.scaled(fishery.scale(), biomasses)));
    }
    columns.add(column("relative_yield", Vectors.scaled(fishery.relative(), yields)));
    columns.add(column("relative_biomass", Vectors.scaled(fishery.relative(), biomasses)));
    report.table("curve", columns);
    DoubleUnaryOperator yield = f -> fishery.scale() * recruit.yieldAt(f);
    DoubleUnaryOperator biomass = f -> fishery.scale() * recruit.biomass(f);
    DoubleUnaryOperator relative = f -> fishery.relative() * recruit.yieldAt(f);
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
    List<Chart.Mark> marks = new ArrayList<>();
    points.forEach(
        (label, f) -> {
          if (f <= rates[rates.length - 1] && !label.contains("_at_")) {
            marks.add(new Chart.Mark(label, place.applyAsDouble(f), value.applyAsDouble(f)));
          }
        });
    Chart.Trace curve =
        new Chart.Trace(name, Chart.Style.SOLID, Grids.map(rates, place), Grids.map(rates, value));
    report.plot(title, byE ? "E" : "F", name, List.of(curve), marks);
  }

  /** The yield over F and the size at capture. An ogive keeps its width. */
  void isopleths() {
    PerRecruitModel.Life life = fishery.life();
    DoubleUnaryOperator gear =
        age -> fishery.linf().isPresent() ? fishery.linf().getAsDouble() * life.length(age) : age;
    DoubleUnaryOperator age =
        given ->
            fishery.linf().isPresent() ? life.age(given / fishery.linf().getAsDouble()) : given;
    // An unfished cohort weighs most at this age, so no later capture can give more.
    double heaviest = life.t0() + Math.log1p(life.exponent() * life.k() / life.m()) / life.k();
    double first = Math.max(life.recruitmentAge(), life.t0());
    double last = Math.max(heaviest, Math.max(first, fishery.captureAge())) + 0.5 / life.m();
    Table.Column x = column("F", Grids.even(0, reach(), CELLS));
    Table.Column y =
        column(
            fishery.linf().isPresent() ? "capture_length" : "capture_age",
            Grids.even(
                gear.applyAsDouble(first),
                Math.min(gear.applyAsDouble(last), fishery.linf().orElse(Double.MAX_VALUE) * 0.999),
                CELLS));
    double[][] yields = new double[CELLS][];
    for (int j = 0; j < CELLS; j++) {
      report.proceed((double) j / CELLS);
      PerRecruitModel recruit = fishery.perRecruit(age.applyAsDouble(y.values()[j]));
      yields[j] = Grids.map(x.values(), f -> fishery.scale() * recruit.yieldAt(f));
    }
    List<Table.Column> cells = MethodReport.cells(y, x, fishery.named("yield"), yields);
    Table.Column all = cells.getLast();
    report.table("isopleths", cells.get(1), cells.get(0), all);
    List<Chart.Mark> marks =
        Double.isNaN(present)
            ? List.of()
            : List.of(new Chart.Mark("present", present, gear.applyAsDouble(fishery.captureAge())));
    Chart.Surface surface =
        new Chart.Surface(
            "Yield by effort and gear", x, y, all.quantity(), Matrices.transposed(yields), marks);
    double most = Grids.max(all.values());
    List<Chart.Trace> lines =
        Arrays.stream(PERCENTS)
            .mapToObj(percent -> Numbers.rounded(most * percent / 100, 2))
            .distinct()
            .map(level -> Contours.at(Double.parseDouble(level), level, surface))
            .filter(line -> line.x().length > 0)
            .toList();
    report.plot("Isopleths of " + all.name(), "F", y.name(), lines, marks);
    report.add(surface);
  }
}
