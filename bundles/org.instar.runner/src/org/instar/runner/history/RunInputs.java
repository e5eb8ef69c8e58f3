package org.instar.runner.history;

import com.google.gson.annotations.SerializedName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Variable;
import org.instar.language.api.Document;
import org.instar.runner.planning.Plan;

/**
 * What went into a run, in a form that can be compared with another's.
 *
 * @param values the parameters and the initial values
 * @param settings the kind of experiment, its {@code vary} lines and its settings
 * @param lines the rest of the model
 */
public record RunInputs(
    Map<String, Double> values, Map<String, String> settings, List<Line> lines) {
  /**
   * A line of the model, or a whole table.
   *
   * @param normalized its text without spaces, comments and the numbers that are among the values
   * @param description how to speak of it
   */
  public record Line(@SerializedName("gist") String normalized, String description) {}

  /** The inputs of a plan that was made from this document. */
  public static RunInputs of(Document document, Plan plan) {
    Job job = plan.job();
    Evaluator evaluator = new Evaluator(job.model());
    Map<String, Double> values = new LinkedHashMap<>();
    for (String name : job.model().settable()) {
      Variable variable = job.model().variables().get(name);
      if (!isInherited(variable, job)) {
        values.put(name, evaluator.value(variable.definition()));
      }
    }
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("kind", plan.analysis().name());
    for (Variation varied : job.variations()) {
      settings.put(
          "vary " + varied.name(),
          Numbers.exact(varied.low()) + ".." + Numbers.exact(varied.high()));
    }
    settings.putAll(plan.settingTexts());
    return new RunInputs(values, settings, ModelLines.of(document, plan));
  }

  /** Whether a job takes this initial value from the end of another experiment. */
  public static boolean isInherited(Variable variable, Job job) {
    return variable instanceof Variable.Env
        && !job.assigned().contains(variable.name())
        && startsFromAnother(job);
  }

  /**
   * Whether a job, or one that it wraps, goes on from an experiment that its values do not reach.
   */
  public static boolean startsFromAnother(Job job) {
    return !job.references().isEmpty()
        || job.inner().filter(inner -> startsFromAnother(inner.example())).isPresent();
  }

  /** How these differ from earlier ones, with a phrase such as "mu 0.1 → 0.2" for each change. */
  public List<String> differencesFrom(RunInputs before) {
    List<String> found = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          Double old = before.values.get(name);
          if (old == null) {
            found.add(name + " = " + Numbers.brief(value));
          } else if (old.doubleValue() != value) {
            found.add(change(name, old, value));
          }
        });
    Stream.concat(settings.keySet().stream(), before.settings.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(settings.get(name), before.settings.get(name)))
        .forEach(
            name ->
                found.add(
                    change(
                        name,
                        before.settings.getOrDefault(name, "none"),
                        settings.getOrDefault(name, "none"))));
    before.values.keySet().stream()
        .filter(name -> !values.containsKey(name))
        .forEach(name -> found.add(name + " is no longer given"));
    found.addAll(changedLines(before.lines));
    return found;
  }

  private static String change(String name, double old, double value) {
    return Numbers.brief(old).equals(Numbers.brief(value))
        ? change(name, Numbers.exact(old), Numbers.exact(value))
        : change(name, Numbers.brief(old), Numbers.brief(value));
  }

  private static String change(String name, String old, String value) {
    return name + " " + old + " → " + value;
  }

  private List<String> changedLines(List<Line> before) {
    if (joined(lines).equals(joined(before))) {
      return List.of();
    }
    List<String> added = onlyIn(lines, before);
    List<String> removed = onlyIn(before, lines);
    if (added.isEmpty() && removed.isEmpty()) {
      return List.of("the order of the lines");
    }
    return Stream.concat(
            added.stream(),
            removed.stream().map(line -> (added.isEmpty() ? "without " : "in place of ") + line))
        .toList();
  }

  private static String joined(List<Line> lines) {
    return lines.stream().map(Line::normalized).collect(Collectors.joining());
  }

  private static List<String> onlyIn(List<Line> these, List<Line> others) {
    Map<String, Integer> left = new HashMap<>();
    others.forEach(line -> left.merge(line.normalized(), 1, Integer::sum));
    List<String> found = new ArrayList<>();
    for (Line line : these) {
      if (left.merge(line.normalized(), -1, Integer::sum) < 0) {
        found.add(line.description());
      }
    }
    return found;
  }
}
