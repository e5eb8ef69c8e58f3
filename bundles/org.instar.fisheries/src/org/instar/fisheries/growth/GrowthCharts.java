package org.instar.fisheries.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.TraceBuilder;

/**
 * The tables and charts of a growth fit.
 *
 * @param size "length" or "weight"
 */
record GrowthCharts(SizesAtAge fish, String size, double power, MethodReport report) {
  private static final Quantity AGE = Quantity.named("age");

  /** Shows all the curves. Those that the data settle are ranked, with the best first. */
  void compare(List<FittedCurve> fits, List<FittedCurve> ranked, Optional<FittedCurve> chosen) {
    ToDoubleFunction<FittedCurve> lag =
        fit ->
            fit.isSettled()
                ? fit.aic(fish.rows()) - ranked.getFirst().aic(fish.rows())
                : Double.NaN;
    ToDoubleFunction<FittedCurve> evidence = fit -> Math.exp(-lag.applyAsDouble(fit) / 2);
    double allEvidence = ranked.stream().mapToDouble(evidence).sum();
    List<FittedCurve> rows =
        Stream.concat(ranked.stream(), fits.stream().filter(fit -> !fit.isSettled())).toList();
    report.table(
        "curves",
        MethodReport.texts("curve", rows, fit -> fit.shape().word()),
        MethodReport.column("RSS", rows, FittedCurve::sum),
        MethodReport.column("AIC", rows, fit -> fit.aic(fish.rows())),
        MethodReport.column("delta_AIC", rows, lag),
        MethodReport.column(
            "akaike_weight", rows, fit -> evidence.applyAsDouble(fit) / allEvidence),
        MethodReport.texts("remark", rows, fit -> fit.objection().orElse("")));
    double[] ages = Grids.even(fish.youngest(), fish.youngest() + fish.span(), 400);
    List<Chart.Trace> traces = new ArrayList<>();
    traces.add(new Chart.Trace("observed", Chart.Style.POINTS, fish.ages(), fish.sizes()));
    for (FittedCurve fit : ranked) {
      Chart.Style style = chosen.equals(Optional.of(fit)) ? Chart.Style.SOLID : Chart.Style.DOTTED;
      traces.add(TraceBuilder.graph(fit.shape().word(), style, ages, curve(fit)));
    }
    report.add(new Chart.Plot("Growth curves", AGE, Quantity.named(size), traces, List.of()));
    if (ranked.size() > 1) {
      report.add(
          new Chart.Bars(
              "Curves compared",
              Quantity.named("AIC above the best"),
              ranked.stream().map(fit -> fit.shape().word()).toList(),
              ranked.stream().mapToDouble(lag).toArray()));
    }
  }

  void residuals(FittedCurve fit) {
    double[] residuals = fish.residuals(curve(fit));
    report.table(
        "fitted",
        MethodReport.column("age", fish.ages()),
        MethodReport.column(size, fish.sizes()),
        MethodReport.column("fitted", Grids.map(fish.ages(), curve(fit))),
        MethodReport.column("residual", residuals));
    report.add(
        TraceBuilder.residuals(
            AGE, fish.ages(), Quantity.named("observed - fitted " + size), residuals));
  }

  private DoubleUnaryOperator curve(FittedCurve fit) {
    return age -> fit.shape().size(fit.parameters(), age, power);
  }
}
