package org.instar.analysis.nested;

import java.util.List;
import java.util.stream.Stream;
import org.instar.core.Problem;
import org.instar.core.Quantity;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;

/**
 * The names of an outer analysis's values: its own, and the inner experiment's. An inner value that
 * has one of its own names, as the final value of a varied env does, gets that experiment's name in
 * front.
 */
public record ValueNames(List<String> own, InnerExperiment inner) {
  /** The names for a job, whose own values are the varied names and then some more. */
  public static ValueNames of(Job job, List<String> more) {
    return new ValueNames(
        Stream.concat(job.variations().stream().map(Variation::name), more.stream()).toList(),
        job.inner().orElseThrow());
  }

  /** The names of all values. Throws {@code ModelException} if a varied name is among the more. */
  public static List<String> checked(Job job, List<String> more) {
    for (Variation variation : job.variations()) {
      if (more.contains(variation.name())) {
        throw Messages.error(
            variation.location(),
            "This experiment has a value '%s' of its own. Rename the model's.",
            variation.name());
      }
    }
    ValueNames names = of(job, more);
    return Stream.concat(names.own.stream(), names.inner.valueNames().stream().map(names::outside))
        .toList();
  }

  /** An outer result, joined with the inner one at its answer, whose place goes in the messages. */
  public Result join(ResultBuilder outer, Result result, String place) {
    String lead = "In the experiment '%s', at %s: ".formatted(inner.name(), place);
    List<Problem> problems =
        result.problems().stream()
            .map(each -> new Problem(each.severity(), each.location(), lead + each.message()))
            .toList();
    if (result.status() != Status.DONE) {
      return outer.build(result.status(), problems);
    }
    for (Value value : result.values()) {
      outer.add(new Value(outside(value.quantity()), value.number(), value.error()));
    }
    result.valuesAt().forEach(outer::valuesAt);
    result.tables().forEach(outer::add);
    result.charts().forEach(outer::add);
    problems.forEach(outer::add);
    return outer.build(Status.DONE, List.of());
  }

  public Quantity outside(Quantity quantity) {
    return new Quantity(outside(quantity.name()), quantity.unit(), quantity.description());
  }

  /** What the inner experiment calls one of the values. */
  public String inside(String name) {
    return own.stream().filter(taken -> outside(taken).equals(name)).findFirst().orElse(name);
  }

  public String outside(String name) {
    return own.contains(name) ? inner.name() + "." + name : name;
  }
}
