package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.instar.analysis.steady.TableColumns;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.numerics.linear.Vectors;

/** What root and optimum share: they run another experiment many times, for one of its values. */
abstract class SearchAnalysis implements Analysis {
  /** The runs that a search along one name usually makes after its scan, for showing progress. */
  private static final int REFINING_RUNS = 35;

  /** The setting that names the value. Throws {@link ModelException} if that is not clear. */
  abstract String targetSetting(Job job);

  /** The names of its values, beside the varied names and the inner ones. */
  List<String> ownValues() {
    return List.of();
  }

  /** The answer's value of each varied name. Throws {@link ModelException} if there is none. */
  abstract double[] search(Objective objective, NestedReport report);

  /** Adds the {@link #ownValues} at an answer. */
  void addOwnValues(Job job, double[] answer, NestedReport report) {}

  final String target(Job job) {
    return job.settings().name(targetSetting(job)).orElseThrow();
  }

  @Override
  public final int fewestVariations() {
    return 1;
  }

  @Override
  public final List<String> prepare(Job job) {
    InnerExperiments.requireValue(job, targetSetting(job), target(job));
    return ValueNames.checked(job, ownValues());
  }

  @Override
  public final boolean gives(Job job, String name) {
    return job.inner().orElseThrow().gives(ValueNames.of(job, ownValues()).inside(name));
  }

  @Override
  public final Result run(Job job, Progress progress) {
    int names = job.variations().size();
    int runs =
        (job.settings().whole("points") + REFINING_RUNS) * (names == 1 ? 1 : 3 * names * names);
    Objective objective = new Objective(job, target(job), runs, progress);
    NestedReport report = new NestedReport();
    try {
      return resultAt(search(objective, report), objective, report);
    } catch (CancellationException e) {
      return report.result(Result.Status.CANCELLED, List.of());
    } catch (ModelException e) {
      return report.result(Result.Status.FAILED, e.problems());
    }
  }

  private Result resultAt(double[] answer, Objective objective, NestedReport report) {
    Job job = objective.job();
    ValueNames names = ValueNames.of(job, ownValues());
    Result inner =
        objective.run(
            answer,
            job.wanted()
                .map(wanted -> wanted.stream().map(names::inside).collect(Collectors.toSet())));
    for (int i = 0; i < answer.length; i++) {
      report.add(new Result.Value(job.variations().get(i).quantity(), answer[i]));
    }
    addOwnValues(job, answer, report);
    if (inner.status() == Result.Status.DONE) {
      warnOfAccuracy(objective, names.inner(), report);
    }
    return report.with(inner, names, objective.describe(answer));
  }

  private static void warnOfAccuracy(
      Objective objective, InnerExperiment inner, NestedReport report) {
    Job job = objective.job();
    if (InnerExperiments.has(inner.example(), "seed")) {
      report.warn(
          job.places().of("of"),
          "The experiment '%s' is random, and this answer is for its one seed. Try other seeds to see how much it moves.",
          inner.name());
    }
    double tolerance = job.settings().number("tolerance");
    String usual = job.settings().find("tolerance").orElseThrow().defaultValue().orElseThrow();
    boolean asked =
        job.places().settings().containsKey("tolerance") || tolerance != Double.parseDouble(usual);
    if (asked && tolerance < objective.noise()) {
      report.warn(
          job.places().of("tolerance"),
          "The experiment '%s' gives %s only to about %s, so this tolerance may not be met. Tighten that experiment's too.",
          inner.name(),
          objective.name(),
          Numbers.rounded(objective.noise(), 1));
    }
  }

  /** Adds a curve's table and chart, with some places marked and perhaps a line at a level. */
  final void draw(
      ResponseCurve curve, List<Double> marked, OptionalDouble level, NestedReport report) {
    Table table = table("scan", curve, curve.shown());
    Table.Column x = table.columns().getFirst();
    Table.Column y = table.columns().getLast();
    List<Chart.Trace> traces = new ArrayList<>();
    traces.add(new Chart.Trace("", Chart.Style.SOLID, x.values(), y.values()));
    if (level.isPresent()) {
      double[] ends = {curve.range().low(), curve.range().high()};
      traces.add(
          new Chart.Trace("", Chart.Style.DOTTED, ends, Vectors.filled(2, level.getAsDouble())));
    }
    List<Chart.Mark> marks =
        marked.stream()
            .map(at -> new Chart.Mark(x.name() + " = " + Numbers.rounded(at, 4), at, curve.at(at)))
            .toList();
    report.add(table);
    report.add(
        new Chart.Plot(
            y.name() + " against " + x.name(), x.quantity(), y.quantity(), traces, marks));
  }

  /** The table KIND.NAME of some places on a curve. */
  final Table table(String kind, ResponseCurve curve, List<Double> places) {
    Objective objective = curve.objective();
    Quantity value = ValueNames.of(objective.job(), ownValues()).outside(objective.quantity());
    return new Table(
        kind + "." + curve.range().name(),
        List.of(
            TableColumns.of(curve.range().quantity(), places, x -> x),
            TableColumns.of(value, places, curve::at)));
  }
}
