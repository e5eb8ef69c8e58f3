package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.instar.core.experiment.Catalog;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LibraryTest {
  static List<String> names() {
    return Models.RUNNER.catalog().models().stream().map(Catalog.LibraryModel::name).toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void meetsItsExpectations(String name) {
    assertTrue(Models.assertPasses(Models.library(name)) > 0);
  }
}
