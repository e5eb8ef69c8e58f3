package org.instar.fisheries.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/** Runs one experiment, and reads its result. */
final class Assessments {
  private Assessments() {}

  /** A fault that is found before the run is in the result too. */
  static Result run(String kind, String settings) {
    return run(Models.request("experiment e: " + kind + " { " + settings + " }"));
  }

  /** With a table that the settings know as d. */
  static Result run(Path folder, String table, String kind, String settings) {
    return run(folder, table, "", kind, settings);
  }

  static Result run(Path folder, String table, String options, String kind, String settings) {
    try {
      Files.writeString(folder.resolve("d.csv"), table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text =
        "data d = \"d.csv\" %s\nexperiment e: %s { %s }".formatted(options, kind, settings);
    return run(Request.of(Sources.of(folder.resolve("test.pop"), text)));
  }

  private static Result run(Request request) {
    try {
      return Models.run(request).result();
    } catch (ModelException e) {
      return Result.failed(e.problems());
    }
  }

  /** A list as a model writes it. */
  static String list(double[] values) {
    return Arrays.toString(values).replace("NaN", "NA");
  }

  static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
  }

  static double[] map(double[] points, DoubleUnaryOperator function) {
    return Arrays.stream(points).map(function).toArray();
  }

  static double[] column(Result result, String table, String column) {
    return result.table(table).orElseThrow().column(column).values();
  }

  static boolean gives(Result result, String name) {
    assertEquals(Result.Status.DONE, result.status(), result.problems().toString());
    return result.values().stream().anyMatch(value -> value.quantity().name().equals(name));
  }

  static String messages(Result result) {
    return result.problems().stream().map(Problem::message).collect(Collectors.joining("\n"));
  }

  static void assertNear(double expected, Result result, String name, double relative) {
    assertEquals(expected, Models.value(result, name), relative * Math.abs(expected), name);
  }

  static void assertWarns(Result result, String words) {
    assertEquals(Result.Status.DONE, result.status(), messages(result));
    Models.assertContains(messages(result), words);
  }

  static void assertFails(Result result, String words) {
    assertEquals(Result.Status.FAILED, result.status(), result.values().toString());
    assertEquals(List.of(), result.values());
    Problem error = result.problems().stream().filter(Problem::isError).findFirst().orElseThrow();
    Models.assertContains(error.message(), words);
    assertTrue(error.location().isPresent());
  }
}
