package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract for the grid, with the models that spread and the warnings about its error. */
class GridContractTest extends SolverContract {
  @Override
  String ordinary() {
    return "solver = grid  tolerance = 5e-3";
  }

  @Override
  String coarse() {
    return "solver = grid  cells = 8";
  }

  @Override
  double accuracy() {
    return 5e-3;
  }

  @Override
  double observedOrder() {
    return orderBetween("solver = grid  cells = 16", "solver = grid  cells = 64");
  }

  @Override
  double promisedOrder() {
    return 2;
  }

  static List<Path> spreading() throws IOException {
    try (Stream<Path> files =
        Files.list(Models.ROOT.resolve("bundles/org.instar.solvers.tests/spreading"))) {
      return files.sorted().toList();
    }
  }

  /** These name no solver, so the default must pick the grid. */
  @ParameterizedTest
  @MethodSource("spreading")
  void meetsAClosedFormThatSpreads(Path file) throws IOException {
    String text = Files.readString(file).replace("simulate {", "simulate { tolerance = 5e-3");
    assertEquals(
        "grid",
        Models.RUNNER
            .plan(Models.request(text))
            .job()
            .settings()
            .text("solver", Models.RUNNER.catalog()));
    assertMeets(text);
  }

  @Test
  void saysSoWhenItCannotMeetTheTolerance() {
    Result result =
        Models.simulate(
            "population p { istate x  birth x at x = x  initial density 1 for x in 0..1 }\noutput N = total(p)",
            "until = 3  tolerance = 1e-10  effort = 0.01");
    String warning = result.problems().getFirst().message();
    Models.assertContains(warning, "could not confirm the tolerance of 1e-10");
    double claimed = Double.parseDouble(warning.replaceAll(".*error is about (\\S+) .*", "$1"));
    double actual = Math.abs(Models.value(result, "N") / (Math.expm1(3) / 3) - 1);
    assertTrue(actual < 3 * claimed && claimed < 30 * actual, actual + ": " + warning);
  }

  @Test
  void doesNotOfferToAcceptALargeError() {
    Result result =
        Models.simulate(
            "population p { istate x  birth x at x = x  initial density 1 for x in 0..1 }\noutput N = total(p)",
            "until = 100  effort = 0.001");
    Models.assertContains(result.problems().getFirst().message(), "Do not use these numbers");
  }
}
