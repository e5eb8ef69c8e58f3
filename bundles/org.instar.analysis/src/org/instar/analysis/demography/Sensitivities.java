package org.instar.analysis.demography;

import static org.instar.analysis.demography.OffspringDerivatives.NEGLIGIBLE;
import static org.instar.analysis.demography.OffspringDerivatives.PRECISION;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.instar.analysis.demography.OffspringDerivatives.Slope;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.result.Chart;
import org.instar.numerics.differences.ValueWithError;

/**
 * The derivatives of the growth rate. By Lotka's equation, each is that of the log of the
 * discounted offspring, divided by the mean age of mothers weighted by reproductive value.
 *
 * @param finer a finer solution, which shows the error that a mesh or the seasons add
 */
record Sensitivities(
    RarePopulation rare,
    EulerLotkaRoot root,
    Optional<EulerLotkaRoot> finer,
    CheckedResult result) {

  /** Below this product of growth rate and generation time, the rate is 0 and has no elasticity. */
  private static final double STATIONARY = 1e-7;

  /** So many bars fit a chart. */
  private static final int DRAWN = 15;

  private record Row(String name, double value, double sensitivity, double elasticity) {}

  /** Adds those that are wanted. The names that the population does not read have 0. */
  void add(List<String> names, Set<String> read) {
    Job job = result.job();
    List<Row> rows = new ArrayList<>();
    List<String> kinked = new ArrayList<>();
    double age = root.generation().valuedAge();
    List<String> wanted =
        names.stream()
            .filter(name -> job.wants("sensitivity." + name) || job.wants("elasticity." + name))
            .toList();
    OffspringDerivatives derivatives =
        new OffspringDerivatives(
            rare, root, finer, wanted.stream().filter(read::contains).toList());
    for (String name : wanted) {
      result.proceed(0.3 + 0.6 * names.indexOf(name) / names.size());
      double value = rare.value(name);
      Optional<Slope> found =
          read.contains(name)
              ? derivatives.by(name)
              : Optional.of(new Slope(new ValueWithError(0, 0), 1));
      if (found.isEmpty()) {
        kinked.add(name);
        continue;
      }
      ValueWithError sensitivity = found.get().slope().times(1 / age);
      double negligible = NEGLIGIBLE / (age * found.get().scale());
      result.add(Quantity.named("sensitivity." + name), sensitivity, negligible, PRECISION);
      double factor = Math.abs(root.rate() * age) > STATIONARY ? value / root.rate() : Double.NaN;
      if (result.has("sensitivity." + name)) {
        rows.add(new Row(name, value, sensitivity.value(), factor * sensitivity.value() + 0.0));
      }
      if (result.has("sensitivity." + name) && !Double.isNaN(factor)) {
        result.add(
            Quantity.named("elasticity." + name),
            sensitivity.times(factor),
            Math.abs(factor) * negligible,
            PRECISION);
      }
    }
    if (!kinked.isEmpty()) {
      result.warn(
          "The growth rate has a kink or a jump at the present value of %s, and so no sensitivity to it. Two thresholds or events may coincide there; move the value a little.",
          Messages.list(kinked));
    }
    if (result.isFull() && !rows.isEmpty()) {
      tabulate(rows);
    }
  }

  private void tabulate(List<Row> rows) {
    result
        .table("sensitivities", rows)
        .text("name", Row::name)
        .number("value", Row::value)
        .number("sensitivity", Row::sensitivity)
        .number("elasticity", Row::elasticity);
    List<Row> largest =
        rows.stream()
            .filter(row -> Math.abs(row.elasticity()) > 0)
            .sorted(Comparator.comparingDouble(row -> -Math.abs(row.elasticity())))
            .limit(DRAWN)
            .toList();
    if (!largest.isEmpty()) {
      result.add(
          new Chart.Bars(
              "Elasticities of the growth rate",
              Quantity.named("elasticity"),
              largest.stream().map(Row::name).toList(),
              largest.stream().mapToDouble(Row::elasticity).toArray()));
    }
  }
}
