package org.instar.runner.planning;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.core.result.Result;
import org.instar.language.api.Experiment;

/** An {@code expect} line with its numbers worked out. */
public record Expectation(
    String name,
    Location location,
    String relation,
    double value,
    Optional<Double> time,
    double tolerance) {
  /** The relative difference that the language allows where a line states none. */
  private static final double DEFAULT_TOLERANCE = 1e-6;

  private static final int MOST_NAMES_LISTED = 20;

  static List<Expectation> all(Experiment experiment, Model model) {
    Evaluator evaluator = new Evaluator(model);
    return experiment.expectations().stream().map(line -> of(line, evaluator)).toList();
  }

  private static Expectation of(Experiment.Expectation line, Evaluator evaluator) {
    double tolerance = line.tolerance().map(evaluator::value).orElse(DEFAULT_TOLERANCE);
    if (tolerance < 0) {
      throw new ModelException(
          line.tolerance().orElseThrow().location(),
          "A tolerance cannot be negative. Write one such as 1e-6.");
    }
    // Adding 0 turns -0 into 0, so that it finds the values at the start.
    return new Expectation(
        line.name(),
        line.location(),
        line.relation(),
        evaluator.value(line.value()),
        line.time().map(time -> evaluator.value(time) + 0.0),
        tolerance);
  }

  /** Throws {@link ModelException} for the lines whose values a result cannot have. */
  static void requireKnown(
      List<Expectation> expectations, List<String> names, Predicate<String> possible) {
    List<Problem> problems =
        expectations.stream()
            .filter(line -> !names.contains(line.name()) && !possible.test(line.name()))
            .map(
                expectation ->
                    Problem.error(
                        expectation.location(),
                        "This experiment gives no value '%s'. %s"
                            .formatted(
                                expectation.name(), Spelling.offer(expectation.name(), names))))
            .toList();
    if (!problems.isEmpty()) {
      throw new ModelException(problems);
    }
  }

  /** How a result falls short of it; nothing if it is met. */
  public Optional<Problem> compare(Result result) {
    List<Result.Value> values =
        time.map(at -> result.valuesAt().getOrDefault(at, List.of())).orElse(result.values());
    String subject = name + time.map(at -> " at t = " + Numbers.brief(at)).orElse("");
    Optional<Double> found =
        values.stream()
            .filter(candidate -> candidate.quantity().name().equals(name))
            .map(Result.Value::number)
            .findFirst();
    if (found.isEmpty()) {
      List<String> names = values.stream().map(other -> other.quantity().name()).toList();
      String advice =
          names.isEmpty()
              ? time.map(at -> " Choose a time within the run.").orElse("")
              : " It has %s%s"
                  .formatted(
                      names.stream().limit(MOST_NAMES_LISTED).collect(Collectors.joining(", ")),
                      names.size() > MOST_NAMES_LISTED ? ", ..." : ".");
      return failure("The result has no value for %s.%s".formatted(subject, advice));
    }
    double actual = found.get();
    String difference =
        "%s is %s, but was expected to be ".formatted(subject, Numbers.rounded(actual, 12));
    if (!relation.equals("=")) {
      boolean met = relation.equals(">=") ? actual >= value : actual <= value;
      return met
          ? Optional.empty()
          : failure(difference + relation + " " + Numbers.exact(value) + ".");
    }
    double error = Math.abs(actual - value) / (value == 0 ? 1 : Math.abs(value));
    return error <= tolerance
        ? Optional.empty()
        : failure(
            difference
                + "%s. The %s difference is %s, and %s is allowed."
                    .formatted(
                        Numbers.rounded(value, 12),
                        value == 0 ? "absolute" : "relative",
                        Numbers.rounded(error, 2),
                        Numbers.brief(tolerance)));
  }

  private Optional<Problem> failure(String message) {
    return Optional.of(Problem.error(location, message));
  }
}
