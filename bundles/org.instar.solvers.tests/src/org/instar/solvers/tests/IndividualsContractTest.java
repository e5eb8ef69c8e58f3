package org.instar.solvers.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.instar.core.Progress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract for the simulation of individuals, within its sampling noise. */
class IndividualsContractTest extends SolverContract {
  @Override
  String ordinary() {
    return "solver = individuals";
  }

  @Override
  String coarse() {
    return ordinary() + " refinement = 0.3";
  }

  @Override
  String exactOnCohorts() {
    return ordinary() + " size = 1";
  }

  /** About four standard deviations of the noise in the smallest of the totals. */
  @Override
  double accuracy() {
    return 0.08;
  }

  /** The root mean square error over seeds falls with the root of the system size. */
  @Override
  double observedOrder() {
    return Math.log(rootMeanSquare(10) / rootMeanSquare(160)) / Math.log(16);
  }

  private double rootMeanSquare(int size) {
    return Math.sqrt(
        IntStream.range(0, 100)
            .mapToDouble(
                seed ->
                    Math.pow(
                        renewalError(
                            ordinary() + " size = " + size + " seed = " + seed, Progress.NONE),
                        2))
            .average()
            .orElseThrow());
  }

  @Override
  double promisedOrder() {
    return 0.5;
  }

  @ParameterizedTest
  @MethodSource("org.instar.solvers.tests.GridContractTest#spreading")
  void meetsAClosedFormThatSpreads(Path file) throws IOException {
    assertMeets(
        Files.readString(file).replace("simulate {", "simulate { " + ordinary() + FEW_ROWS));
  }
}
