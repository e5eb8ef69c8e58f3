package org.instar.analysis.sweep;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.core.Problem;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;

/** The errors and warnings of a sweep's points: in full for the table, and by kind for a reader. */
final class PointProblems {
  private static final Pattern NUMBER = Pattern.compile("-?\\b\\d[\\d.]*(e-?\\d+)?");

  /** More warnings than this would bury the result. */
  private static final int MOST_KINDS = 20;

  /** Problems that differ only in their numbers, with that of the lowest point. */
  private record Kind(Problem example, int point, int position, int count) {
    Kind and(Kind other) {
      Kind first = point < other.point ? this : other;
      return new Kind(first.example, first.point, first.position, count + other.count);
    }
  }

  private final Job job;
  private final double[][] coordinates;
  private final String[] texts;
  private final Map<String, String> shared = new HashMap<>();
  private final Map<String, Kind> kinds = new HashMap<>();

  PointProblems(Job job, double[][] coordinates) {
    this.job = job;
    this.coordinates = coordinates;
    texts = new String[coordinates[0].length];
  }

  void add(int point, List<Problem> problems) {
    String text =
        problems.stream()
            .sorted(Comparator.comparing(Problem::severity))
            .map(Problem::message)
            .collect(Collectors.joining(" | "));
    texts[point] = shared.computeIfAbsent(text, same -> same);
    Set<String> seen = new HashSet<>();
    for (Problem problem : problems) {
      String wording = NUMBER.matcher(problem.message()).replaceAll("");
      String key = "" + problem.severity() + problem.location() + wording;
      if (seen.add(key)) {
        kinds.merge(key, new Kind(problem, point, seen.size(), 1), Kind::and);
      }
    }
  }

  /** All that was said at a point. */
  String at(int point) {
    return Objects.requireNonNullElse(texts[point], "");
  }

  /** A warning for each kind, the failures first. */
  void addSummary(ResultBuilder report) {
    kinds.values().stream()
        .sorted(
            Comparator.comparing((Kind kind) -> kind.example.severity())
                .thenComparingInt(Kind::point)
                .thenComparingInt(Kind::position))
        .limit(MOST_KINDS)
        .forEach(kind -> report.add(warning(kind)));
    if (kinds.size() > MOST_KINDS) {
      String more =
          "The points have %s more kinds of message. Read them in the column 'message' of the table.";
      report.add(Problem.warning(more.formatted(kinds.size() - MOST_KINDS)));
    }
  }

  private Problem warning(Kind kind) {
    Map<String, Double> point =
        InnerExperiments.assign(job.variations(), name -> coordinates[name][kind.point]);
    String text =
        Messages.format(
            "The experiment '%s' %s at %s of %s points, %s %s: %s",
            job.inner().orElseThrow().name(),
            kind.example.isError() ? "failed" : "warned",
            kind.count,
            texts.length,
            kind.count == 1 ? "at" : "first at",
            InnerExperiments.describe(point),
            kind.example.message());
    return new Problem(Problem.Severity.WARNING, kind.example.location(), text);
  }
}
