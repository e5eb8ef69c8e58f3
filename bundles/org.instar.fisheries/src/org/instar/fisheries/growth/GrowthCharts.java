package org.instar.fisheries.growth;

import static org.instar.core.result.Chart.Style.DOTTED;
import static org.instar.core.result.Chart.Style.POINTS;
import static org.instar.core.result.Chart.Style.SOLID;
import static org.instar.fisheries.MethodReport.column;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Chart.Style;
import org.instar.core.result.PlotBuilder;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;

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
    report
        .table("curves", rows)
        .text("curve", fit -> fit.curve().word())
        .number("RSS", FittedCurve::sum)
        .number("AIC", fit -> fit.aic(fish.rows()))
        .number("delta_AIC", lag)
        .number("akaike_weight", fit -> evidence.applyAsDouble(fit) / allEvidence)
        .text("remark", fit -> fit.objection().orElse(""));
    double[] ages = Grids.even(fish.youngest(), fish.youngest() + fish.span(), 400);
    PlotBuilder plot = report.plot("Growth curves", "age", size);
    plot.trace("observed", POINTS, fish.ages(), fish.sizes());
    for (FittedCurve fit : ranked) {
      Style style = chosen.equals(Optional.of(fit)) ? SOLID : DOTTED;
      plot.graph(fit.curve().word(), style, ages, sizeAtAge(fit));
    }
    if (ranked.size() > 1) {
      List<String> words = ranked.stream().map(fit -> fit.curve().word()).toList();
      double[] lags = ranked.stream().mapToDouble(lag).toArray();
      report.add(
          new Chart.Bars("Curves compared", Quantity.named("AIC above the best"), words, lags));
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
