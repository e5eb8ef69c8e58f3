package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Settings;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/** Gathers what a search has found, and joins it with the inner result at the answer. */
final class SearchReport {
  private final Job job;
  private final Objective objective;
  private final ValueNames names;
  private final List<Table> tables = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  SearchReport(Objective objective, ValueNames names) {
    this.objective = objective;
    this.names = names;
    job = objective.job();
  }

  void add(Problem problem) {
    problems.add(problem);
  }

  /** Adds a table of some places on a curve, called KIND.NAME. */
  void tabulate(String kind, ResponseCurve curve, List<Double> places) {
    tables.add(table(kind, curve, places));
  }

  /**
   * Adds a curve's table and chart, with the answer labelled and other places marked.
   *
   * @param marked the answer, if there is one, and then the others
   */
  void draw(ResponseCurve curve, List<Double> marked, OptionalDouble level) {
    Table table = table("scan", curve, curve.shown());
    tables.add(table);
    Table.Column x = table.columns().getFirst();
    Table.Column y = table.columns().getLast();
    List<Chart.Trace> traces = new ArrayList<>();
    traces.add(new Chart.Trace("", Chart.Style.SOLID, x.values(), y.values()));
    level.ifPresent(
        height ->
            traces.add(
                new Chart.Trace(
                    "",
                    Chart.Style.DOTTED,
                    new double[] {curve.variation().low(), curve.variation().high()},
                    new double[] {height, height})));
    List<Chart.Mark> marks =
        marked.stream()
            .map(
                place ->
                    new Chart.Mark(
                        x.name() + " = " + Numbers.rounded(place, 4), place, curve.at(place)))
            .toList();
    charts.add(
        new Chart.Plot(
            y.name() + " against " + x.name(), x.quantity(), y.quantity(), traces, marks));
  }

  private Table table(String kind, ResponseCurve curve, List<Double> places) {
    return new Table(
        kind + "." + curve.variation().name(),
        List.of(
            new Table.Column(
                curve.variation().quantity(), places.stream().mapToDouble(x -> x).toArray()),
            new Table.Column(
                names.outside(objective.quantity()),
                places.stream().mapToDouble(curve::at).toArray())));
  }

  private void warnOfAccuracy(InnerExperiment inner) {
    Settings settings = inner.example().settings();
    if (settings.find("seed").isPresent() && settings.has("seed")) {
      add(
          Problem.warning(
              job.places().of("of"),
              "The experiment '%s' is random, and this answer is for its one seed. Try other seeds to see how much it moves."
                  .formatted(inner.name())));
    }
    double tolerance = job.settings().number("tolerance");
    String usual = job.settings().find("tolerance").orElseThrow().defaultValue().orElseThrow();
    boolean asked =
        job.places().settings().containsKey("tolerance") || tolerance != Double.parseDouble(usual);
    if (asked && tolerance < objective.noise()) {
      add(
          Problem.warning(
              job.places().of("tolerance"),
              "The experiment '%s' gives %s only to about %s, so this tolerance may not be met. Tighten that experiment's too."
                  .formatted(
                      inner.name(),
                      objective.quantity().name(),
                      Numbers.rounded(objective.noise(), 1))));
    }
  }

  /** The result of a search that came to no answer. */
  Result stopped(Result.Status status, List<Problem> errors) {
    return new Result(
        status,
        List.of(),
        Map.of(),
        tables,
        charts,
        Stream.concat(errors.stream(), problems.stream()).toList());
  }

  /** Runs the inner experiment at the answer, and gives the whole result. */
  Result at(double[] point, List<Result.Value> own) {
    InnerExperiment inner = job.inner().orElseThrow();
    Result result =
        objective.run(
            point,
            job.wanted()
                .map(wanted -> wanted.stream().map(names::inside).collect(Collectors.toSet())));
    List<Problem> innerProblems =
        result.problems().stream()
            .map(
                problem ->
                    new Problem(
                        problem.severity(),
                        problem.location(),
                        "In the experiment '%s', at %s: %s"
                            .formatted(inner.name(), objective.describe(point), problem.message())))
            .toList();
    if (result.status() != Result.Status.DONE) {
      return stopped(result.status(), innerProblems);
    }
    warnOfAccuracy(inner);
    List<Result.Value> values = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      values.add(new Result.Value(job.variations().get(i).quantity(), point[i]));
    }
    values.addAll(own);
    result
        .values()
        .forEach(
            value ->
                values.add(
                    new Result.Value(
                        names.outside(value.quantity()), value.number(), value.error())));
    tables.addAll(result.tables());
    charts.addAll(result.charts());
    problems.addAll(innerProblems);
    return new Result(Result.Status.DONE, values, result.valuesAt(), tables, charts, problems);
  }
}
