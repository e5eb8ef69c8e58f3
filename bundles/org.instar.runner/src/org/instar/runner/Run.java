package org.instar.runner;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.instar.core.Problem;
import org.instar.core.experiment.Job;
import org.instar.core.model.Evaluator;
import org.instar.core.result.Result;
import org.instar.io.export.RunReport;
import org.instar.language.api.ExperimentValue;
import org.instar.runner.planning.Plan;

/** A plan that has been carried out, and the seconds that its analysis took. */
public record Run(Plan plan, Result result, double seconds) {
  /** A problem for each {@code expect} line that the result does not meet. */
  public List<Problem> unmetExpectations() {
    return plan.expectations().stream()
        .flatMap(expectation -> expectation.compare(result).stream())
        .toList();
  }

  /** What reports say of it. */
  public RunReport report() {
    Job job = plan.job();

    Set<String> settable = Set.copyOf(job.model().settable());
    Evaluator evaluator = new Evaluator(job.model());
    List<Result.Value> assignments =
        job.model().variables().values().stream()
            .filter(
                variable ->
                    settable.contains(variable.name()) || ExperimentValue.of(variable).isPresent())
            .map(
                variable ->
                    new Result.Value(variable.quantity(), evaluator.value(variable.definition())))
            .toList();
    Map<String, String> texts = new LinkedHashMap<>();
    plan.sources().links().keySet().forEach(source -> texts.put(source.name(), source.text()));
    return new RunReport(
        job.model().title(),
        plan.experiment().title(),
        plan.analysis().name(),
        plan.settingTexts(),
        assignments,
        texts,
        seconds,
        result);
  }
}
