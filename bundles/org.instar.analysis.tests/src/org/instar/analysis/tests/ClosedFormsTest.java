package org.instar.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each model in the folder {@code models}, whose expect lines are closed forms. */
class ClosedFormsTest {
  static List<String> names() throws IOException {
    try (Stream<Path> files =
        Files.list(Models.ROOT.resolve("bundles/org.instar.analysis.tests/models"))) {
      return files.map(file -> file.getFileName().toString().replace(".pop", "")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void meetsItsExpectations(String name) {
    assertTrue(Models.assertPasses(Models.request(Results.model(name))) > 0);
  }
}
