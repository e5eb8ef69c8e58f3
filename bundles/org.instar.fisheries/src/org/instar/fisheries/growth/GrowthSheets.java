package org.instar.fisheries.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.fisheries.Findings;
import org.instar.fisheries.numerics.Grids;
import org.instar.fisheries.numerics.Pen;

/**
 * The tables and charts of a growth fit.
 *
 * @param size "length" or "weight"
 */
record GrowthSheets(Sample fish, String size, double power, Findings findings) {
  private static final Quantity AGE = Quantity.named("age");

  /** Shows all the curves. Those that the data settle are ranked, with the best first. */
  void compare(List<Fitted> fits, List<Fitted> ranked, Optional<Fitted> chosen) {
    ToDoubleFunction<Fitted> lag =
        fit ->
            fit.isSettled()
                ? fit.aic(fish.rows()) - ranked.getFirst().aic(fish.rows())
                : Double.NaN;
    ToDoubleFunction<Fitted> evidence = fit -> Math.exp(-lag.applyAsDouble(fit) / 2);
    double allEvidence = ranked.stream().mapToDouble(evidence).sum();
    List<Fitted> rows =
        Stream.concat(ranked.stream(), fits.stream().filter(fit -> !fit.isSettled())).toList();
    findings.table(
        "curves",
        Findings.texts("curve", rows, fit -> fit.shape().word()),
        Findings.column("RSS", rows, Fitted::sum),
        Findings.column("AIC", rows, fit -> fit.aic(fish.rows())),
        Findings.column("delta_AIC", rows, lag),
        Findings.column("akaike_weight", rows, fit -> evidence.applyAsDouble(fit) / allEvidence),
        Findings.texts("remark", rows, fit -> fit.objection().orElse("")));
    double[] ages = Grids.even(fish.youngest(), fish.youngest() + fish.span(), 400);
    List<Chart.Trace> traces = new ArrayList<>();
    traces.add(new Chart.Trace("observed", Chart.Style.POINTS, fish.ages(), fish.sizes()));
    for (Fitted fit : ranked) {
      Chart.Style style = chosen.equals(Optional.of(fit)) ? Chart.Style.SOLID : Chart.Style.DOTTED;
      traces.add(Pen.graph(fit.shape().word(), style, ages, curve(fit)));
    }
    findings.add(new Chart.Plot("Growth curves", AGE, Quantity.named(size), traces, List.of()));
    if (ranked.size() > 1) {
      findings.add(
          new Chart.Bars(
              "Curves compared",
              Quantity.named("AIC above the best"),
              ranked.stream().map(fit -> fit.shape().word()).toList(),
              ranked.stream().mapToDouble(lag).toArray()));
    }
  }

  void residuals(Fitted fit) {
    double[] residuals = fish.residuals(curve(fit));
    findings.table(
        "fitted",
        Findings.column("age", fish.ages()),
        Findings.column(size, fish.sizes()),
        Findings.column("fitted", Grids.map(fish.ages(), curve(fit))),
        Findings.column("residual", residuals));
    findings.add(
        Pen.residuals(AGE, fish.ages(), Quantity.named("observed - fitted " + size), residuals));
  }

  private DoubleUnaryOperator curve(Fitted fit) {
    return age -> fit.shape().size(fit.parameters(), age, power);
  }
}
