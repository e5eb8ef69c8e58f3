package org.instar.fisheries.growth;

import static org.instar.fisheries.MethodReport.column;
import static org.instar.fisheries.MethodReport.texts;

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
        texts("curve", rows, fit -> fit.curve().word()),
        column("RSS", rows, FittedCurve::sum),
        column("AIC", rows, fit -> fit.aic(fish.rows())),
        column("delta_AIC", rows, lag),
        column("akaike_weight", rows, fit -> evidence.applyAsDouble(fit) / allEvidence),
        texts("remark", rows, fit -> fit.objection().orElse("")));
    double[] ages = Grids.even(fish.youngest(), fish.youngest() + fish.span(), 400);
    List<Chart.Trace> traces = new ArrayList<>();
    traces.add(new Chart.Trace("observed", Chart.Style.POINTS, fish.ages(), fish.sizes()));
    for (FittedCurve fit : ranked) {
      Chart.Style style = chosen.equals(Optional.of(fit)) ? Chart.Style.SOLID : Chart.Style.DOTTED;
      traces.add(TraceBuilder.graph(fit.curve().word(), style, ages, sizeAtAge(fit)));
    }
    report.plot("Growth curves", "age", size, traces, List.of());
    if (ranked.size() > 1) {
      report.add(
          new Chart.Bars(
              "Curves compared",
              Quantity.named("AIC above the best"),
              ranked.stream().map(fit -> fit.curve().word()).toList(),
              ranked.stream().mapToDouble(lag).toArray()));
    }
  }

  void residuals(FittedCurve fit) {
    double[] residuals = fish.residuals(sizeAtAge(fit));
    report.table(
        "fitted",
        column("age", fish.ages()),
        column(size, fish.sizes()),
        column("fitted", Grids.map(fish.ages(), sizeAtAge(fit))),
        column("residual", residuals));
    report.residuals("age", fish.ages(), "observed - fitted " + size, residuals);
  }

  private DoubleUnaryOperator sizeAtAge(FittedCurve fit) {
    return age -> fit.curve().size(fit.parameters(), age, power);
  }
}
