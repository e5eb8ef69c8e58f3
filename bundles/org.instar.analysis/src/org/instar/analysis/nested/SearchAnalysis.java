package org.instar.analysis.nested;

import static org.instar.core.result.Chart.Style.DOTTED;
import static org.instar.core.result.Chart.Style.SOLID;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.instar.core.Numbers;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.result.PlotBuilder;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Table;
import org.instar.core.result.Table.Column;
import org.instar.core.result.TableBuilder;

/** What root and optimum share: they run another experiment many times, for one of its values. */
abstract class SearchAnalysis implements Analysis {
  /** The runs that a search along one name usually makes after its scan, for showing progress. */
  private static final int REFINING_RUNS = 35;

  /** The setting that names the value. Throws {@code ModelException} if that is not clear. */
  abstract String targetSetting(Job job);

  /** The names of its values, beside the varied names and the inner ones. */
  List<String> ownValues() {
    return List.of();
  }

  /** The answer's value of each varied name. Throws {@code ModelException} if there is none. */
  abstract double[] search(Objective objective, ResultBuilder report);

  /** Adds the {@link #ownValues} at an answer. */
  void addOwnValues(Job job, double[] answer, ResultBuilder report) {}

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
    ResultBuilder report = new ResultBuilder(job, progress);
    return report.attempt(() -> resultAt(search(objective, report), objective, report));
  }

  private Result resultAt(double[] answer, Objective objective, ResultBuilder report) {
    Job job = objective.job();
    ValueNames names = ValueNames.of(job, ownValues());
    Optional<Set<String>> wanted =
        job.wanted().map(all -> all.stream().map(names::inside).collect(Collectors.toSet()));
    Result inner = objective.run(answer, wanted);
    for (int i = 0; i < answer.length; i++) {
      report.value(job.variations().get(i).quantity(), answer[i]);
    }
    addOwnValues(job, answer, report);
    if (inner.status() == Status.DONE) {
      warnOfAccuracy(objective, names.inner(), report);
    }
    return names.join(report, inner, objective.describe(answer));
  }

  private static void warnOfAccuracy(
      Objective objective, InnerExperiment inner, ResultBuilder report) {
    Job job = objective.job();
    if (InnerExperiments.has(inner.example(), "seed")) {
      report.warnAt(
          "of",
          "The experiment '%s' is random, and this answer is for its one seed. Try other seeds to see how much it moves.",
          inner.name());
    }
    double tolerance = job.settings().number("tolerance");
    String usual = job.settings().find("tolerance").orElseThrow().defaultValue().orElseThrow();
    boolean asked =
        job.places().settings().containsKey("tolerance") || tolerance != Double.parseDouble(usual);
    if (asked && tolerance < objective.noise()) {
      report.warnAt(
          "tolerance",
          "The experiment '%s' gives %s only to about %s, so this tolerance may not be met. Tighten that experiment's too.",
          inner.name(),
          objective.name(),
          Numbers.rounded(objective.noise(), 1));
    }
  }

  /** Adds a curve's table and chart, with some places marked and perhaps a line at a level. */
  final void draw(
      ResponseCurve curve, List<Double> marked, OptionalDouble level, ResultBuilder report) {
    List<Column> columns = tabulate("scan", curve, curve.shown(), report).columns();
    Column x = columns.getFirst();
    Column y = columns.getLast();
    PlotBuilder plot = report.plot(y.name() + " against " + x.name(), x.quantity(), y.quantity());
    plot.trace("", SOLID, x.values(), y.values());
    level.ifPresent(at -> plot.level("", DOTTED, at, curve.range().low(), curve.range().high()));
    marked.forEach(at -> plot.mark(x.name() + " = " + Numbers.rounded(at, 4), at, curve.at(at)));
  }

  /** Adds the table KIND.NAME of some places on a curve. */
  final Table tabulate(
      String kind, ResponseCurve curve, List<Double> places, ResultBuilder report) {
    Objective objective = curve.objective();
    Quantity value = ValueNames.of(objective.job(), ownValues()).outside(objective.quantity());
    TableBuilder<Double> table = report.table(kind + "." + curve.range().name(), places);
    return table.number(curve.range().quantity(), x -> x).number(value, curve::at).build();
  }
}
