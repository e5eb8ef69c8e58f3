package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.instar.runner.planning.Expectation;
import org.instar.runner.request.Request;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The error delivered is within ten times the tolerance, on the closed forms in the folder models.
 */
class SimulationAccuracyTest {
  static List<Arguments> problems() throws IOException {
    try (Stream<Path> files =
        Files.list(Models.ROOT.resolve("bundles/org.instar.solvers.tests/models"))) {
      return files
          .sorted()
          .flatMap(
              file ->
                  DoubleStream.of(1e-3, 1e-5, 1e-7)
                      .mapToObj(tolerance -> Arguments.of(file.getFileName(), file, tolerance)))
          .toList();
    }
  }

  @ParameterizedTest(name = "{0} at {2}")
  @MethodSource("problems")
  void closedForm(Path name, Path file, double tolerance) {
    assertWithinTenTimes(Models.RUNNER.open(file), tolerance);
  }

  /** Each library model, as far as the digits of its reference values go. */
  @ParameterizedTest
  @CsvSource({
    "daphnia,1e-8",
    "egg-cannibalism,1e-9",
    "age-and-length,1e-8",
    "surplus-production,1e-10",
    "tritrophic,1e-6"
  })
  void libraryModel(String name, double finest) {
    for (double tolerance = 1e-2; tolerance > 0.5 * finest; tolerance /= 10) {
      assertWithinTenTimes(Models.library(name), tolerance);
    }
  }

  private static void assertWithinTenTimes(Request request, double tolerance) {
    Run run = Models.run(request, "tolerance", Double.toString(tolerance));
    assertEquals(Result.Status.DONE, run.result().status(), run.result().problems().toString());
    assertFalse(run.plan().expectations().isEmpty());
    for (Expectation line : run.plan().expectations()) {
      Expectation scaled =
          new Expectation(
              line.name(),
              line.location(),
              line.relation(),
              line.value(),
              line.time(),
              10 * tolerance);
      assertEquals(Optional.empty(), scaled.compare(run.result()));
    }
  }
}
