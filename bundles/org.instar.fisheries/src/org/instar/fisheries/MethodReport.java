package org.instar.fisheries;

import static org.instar.core.result.Chart.Style.DASHED;
import static org.instar.core.result.Chart.Style.POINTS;

import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.data.Observations;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.result.PlotBuilder;
import org.instar.core.result.Table.Column;

/** The result of an assessment method, with the values, plots and warnings that several share. */
public final class MethodReport extends ResultBuilder {
  /** A sample whose longest fish is below this share of Linf is probably in another unit. */
  private static final double SHORTEST = 1.0 / 3;

  MethodReport(Job job, Progress progress) {
    super(job, progress);
  }

  /** A column whose name says all. */
  public static Column column(String name, double[] values) {
    return new Column(Quantity.named(name), values);
  }

  /** Adds a value. One that is not finite fails the run, so that none goes out unnoticed. */
  @Override
  public void value(String name, String description, double number) {
    if (!Double.isFinite(number)) {
      throw Messages.error(
          job().places().experiment(),
          "%s comes out as %s. Check the sizes and the units of the settings.",
          name,
          number);
    }
    super.value(name, description, number);
  }

  /** Adds the growth performance index of a von Bertalanffy curve. */
  public void performance(double linf, double k) {
    value("phi_prime", "growth performance, log10(K Linf^2)", Math.log10(k * linf * linf));
  }

  /** Says which rows were left out for a missing cell. */
  public void skipped(Observations observations) {
    add(observations.skippedValue());
    observations.warnings().forEach(this::add);
  }

  /** Adds a plot whose axes have only names. */
  public PlotBuilder plot(String title, String x, String y) {
    return plot(title, Quantity.named(x), Quantity.named(y));
  }

  /** Adds a plot of residuals about their line of zero. The places are in increasing order. */
  public void residuals(String x, double[] places, String y, double[] residuals) {
    plot("Residuals", x, y)
        .trace("", POINTS, places, residuals)
        .level("", DASHED, 0, places[0], places[places.length - 1]);
  }

  /** Warns if the longest fish is so far below Linf that the two may be in different units. */
  public void compareWithLinf(double longest, double linf) {
    if (longest < SHORTEST * linf) {
      warnAt(
          "Linf",
          "Linf = %s is over three times the longest fish, %s. If they are in different units, the results are wrong.",
          linf,
          longest);
    }
  }

  /** States what the method assumes, which the data cannot check. */
  public void assumption(String text) {
    add(Problem.warning(text));
  }
}
