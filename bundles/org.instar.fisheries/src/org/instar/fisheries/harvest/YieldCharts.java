package org.instar.fisheries.harvest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;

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
  private static final Quantity F = Quantity.named("F");
  private static final int CELLS = 41;
  private static final int[] PERCENTS = {95, 90, 80, 70, 60, 40, 20};

  /** Far enough to show the reference points that a fishery could reach. */
  private double reach() {
    double m = fishery.life().m();
    double wanted = Math.min(8 * m, 1.5 * Collections.max(found.values()));
    return Math.max(Math.max(2 * m, wanted), Double.isNaN(present) ? 0 : 1.25 * present);
  }

  void curves(PerRecruitModel cohort) {
    double[] rates = Grids.even(0, reach(), 201);
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(
                MethodReport.column("F", rates),
                MethodReport.column("E", Grids.map(rates, fishery::exploitation))));
    fishery
        .winf()
        .ifPresent(
            winf -> {
              columns.add(
                  MethodReport.column("yield", Grids.map(rates, f -> winf * cohort.harvest(f))));
              columns.add(
                  MethodReport.column("biomass", Grids.map(rates, f -> winf * cohort.biomass(f))));
            });
    columns.add(
        MethodReport.column(
            "relative_yield", Grids.map(rates, f -> fishery.relative() * cohort.harvest(f))));
    columns.add(
        MethodReport.column(
            "relative_biomass", Grids.map(rates, f -> fishery.relative() * cohort.biomass(f))));
    report.table("curve", columns);
    plot(
        "Yield per recruit",
        false,
        rates,
        fishery.named("yield"),
        f -> fishery.scale() * cohort.harvest(f));
    plot(
        "Biomass per recruit",
        false,
        rates,
        fishery.named("biomass"),
        f -> fishery.scale() * cohort.biomass(f));
    plot(
        "Relative yield per recruit",
        true,
        Grids.map(Grids.even(0, 0.995, 200), e -> fishery.life().m() * e / (1 - e)),
        "relative_yield",
        f -> fishery.relative() * cohort.harvest(f));
  }

  /** A curve against F or E, with the points that are named after that axis. */
  private void plot(
      String title, boolean byE, double[] rates, String name, DoubleUnaryOperator value) {
    DoubleUnaryOperator place = f -> byE ? fishery.exploitation(f) : f;
    Map<String, Double> points = new LinkedHashMap<>();
    found.forEach((point, f) -> points.put(byE ? point.e : point.f, f));
    points.put("present", present);
    List<Chart.Mark> marks =
        points.entrySet().stream()
            .filter(
                point ->
                    point.getValue() <= rates[rates.length - 1] && !point.getKey().contains("_at_"))
            .map(
                point ->
                    new Chart.Mark(
                        point.getKey(),
                        place.applyAsDouble(point.getValue()),
                        value.applyAsDouble(point.getValue())))
            .toList();
    report.add(
        new Chart.Plot(
            title,
            byE ? Quantity.named("E") : F,
            Quantity.named(name),
            List.of(
                new Chart.Trace(
                    name, Chart.Style.SOLID, Grids.map(rates, place), Grids.map(rates, value))),
            marks));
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
    Table.Column x = MethodReport.column("F", Grids.even(0, reach(), CELLS));
    Table.Column y =
        MethodReport.column(
            fishery.linf().isPresent() ? "capture_length" : "capture_age",
            Grids.even(
                gear.applyAsDouble(first),
                Math.min(gear.applyAsDouble(last), fishery.linf().orElse(Double.MAX_VALUE) * 0.999),
                CELLS));
    double[][] yields = new double[CELLS][CELLS];
    List<double[]> rows = new ArrayList<>();
    for (int j = 0; j < CELLS; j++) {
      report.proceed((double) j / CELLS);
      PerRecruitModel cohort = fishery.cohort(age.applyAsDouble(y.values()[j]));
      for (int i = 0; i < CELLS; i++) {
        yields[i][j] = fishery.scale() * cohort.harvest(x.values()[i]);
        rows.add(new double[] {x.values()[i], y.values()[j], yields[i][j]});
      }
    }
    Table.Column all = MethodReport.column(fishery.named("yield"), rows, row -> row[2]);
    report.table(
        "isopleths",
        MethodReport.column("F", rows, row -> row[0]),
        MethodReport.column(y.name(), rows, row -> row[1]),
        all);
    List<Chart.Mark> marks =
        Double.isNaN(present)
            ? List.of()
            : List.of(new Chart.Mark("present", present, gear.applyAsDouble(fishery.captureAge())));
    Chart.Surface surface =
        new Chart.Surface("Yield by effort and gear", x, y, all.quantity(), yields, marks);
    double most = all.values()[Grids.highest(all.values())];
    List<Chart.Trace> lines =
        Arrays.stream(PERCENTS)
            .mapToObj(percent -> Numbers.rounded(most * percent / 100, 2))
            .distinct()
            .map(level -> Contours.at(Double.parseDouble(level), level, surface))
            .filter(line -> line.x().length > 0)
            .toList();
    report.add(new Chart.Plot("Isopleths of " + all.name(), F, y.quantity(), lines, marks));
    report.add(surface);
  }
}
