package org.instar.analysis.tests;

import static org.instar.fixtures.tests.Models.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;

/** Runs short models, and reads their results. */
final class Results {
  private Results() {}

  static Result of(String model, String experiment) {
    return Models.run(Models.request(model + "\nexperiment e: " + experiment).experiment("e"))
        .result();
  }

  /** One of the models in the folder {@code models}. */
  static String model(String name) {
    try {
      return Files.readString(
          Models.ROOT.resolve("bundles/org.instar.analysis.tests/models/" + name + ".pop"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[] column(Result result, String table, String name) {
    assertEquals(Result.Status.DONE, result.status(), result.problems().toString());
    return result.table(table).orElseThrow().column(name).values();
  }

  static List<String> texts(Result result, String table, String name) {
    Table found = result.table(table).orElseThrow();
    return IntStream.range(0, found.rows()).mapToObj(found.column(name)::text).toList();
  }

  static boolean has(Result result, String name) {
    return result.values().stream().anyMatch(value -> value.quantity().name().equals(name));
  }

  static void assertSays(Result result, String part) {
    assertContains(
        result.problems().stream().map(Problem::render).collect(Collectors.joining("\n")), part);
  }

  static void assertClose(double expected, double actual, double tolerance) {
    assertEquals(expected, actual, tolerance * Math.abs(expected));
  }
}
