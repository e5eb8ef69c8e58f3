package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for any model, tried on generated ones. */
class GeneratedModelsTest {
  private static void assertAgree(
      Result expected, Result actual, double tolerance, GeneratedModel model) {
    for (String name : GeneratedModel.OUTPUTS) {
      assertEquals(
          1,
          Models.value(actual, name) / Models.value(expected, name),
          tolerance,
          name + " of " + model);
    }
  }

  /** Within five standard errors of the replicates' mean. */
  private static void assertIndividualsAgree(Result expected, GeneratedModel model) {
    Result sampled = model.simulate("solver = individuals  size = 2000  replicates = 9");
    for (String name : GeneratedModel.OUTPUTS) {
      assertEquals(
          Models.value(expected, name),
          Models.value(sampled, name),
          5 * Models.value(sampled, name + ".sd") / 3,
          name + " of " + model);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void allSolversAgree(long seed) {
    GeneratedModel model = GeneratedModel.of(seed, false);
    Result reference = model.simulate("");
    assertAgree(reference, model.simulate("solver = grid  cells = 16"), 2e-3, model);
    assertAgree(
        reference,
        model.simulate("solver = ebt  interval = 0.02  initial_cohorts = 200"),
        2e-3,
        model);
    assertIndividualsAgree(reference, model);
  }

  @ParameterizedTest
  @ValueSource(longs = {11, 12, 13, 14})
  void gridAndIndividualsAgreeWhereCohortsSpread(long seed) {
    GeneratedModel model = GeneratedModel.of(seed, true);
    assertIndividualsAgree(model.simulate("cells = 64"), model);
  }

  @ParameterizedTest
  @ValueSource(longs = {21, 22, 23, 24, 25, 26})
  void unitsAndOrderChangeNothing(long seed) {
    GeneratedModel model = GeneratedModel.of(seed, false);
    Result reference = model.simulate("tolerance = 1e-7");
    assertAgree(reference, model.simulate("tolerance = 1e-7", 1e-5, 3e12, 86_400), 1e-6, model);
    assertAgree(reference, model.simulate("tolerance = 1e-7", 1e4, 1e-15, 1 / 365.0), 1e-6, model);
    assertAgree(reference, model.shuffled(seed).simulate("tolerance = 1e-7"), 1e-6, model);
  }

  /** Other units give other cells, so they agree only as well as the grid does with itself. */
  @ParameterizedTest
  @ValueSource(longs = {31, 32, 33, 34})
  void unitsAndOrderChangeNothingOnTheGrid(long seed) {
    GeneratedModel model = GeneratedModel.of(seed, true);
    Result reference = model.simulate("cells = 32");
    assertAgree(reference, model.simulate("cells = 32", 1e-5, 3e12, 86_400), 2e-3, model);
    assertAgree(reference, model.shuffled(seed).simulate("cells = 32"), 1e-6, model);
  }
}
