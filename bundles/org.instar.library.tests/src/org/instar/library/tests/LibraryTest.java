package org.instar.library.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.instar.core.experiment.Catalog;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each model of the library meets its expectations, explains itself, and is in the gallery. */
class LibraryTest {
  private static final Pattern GALLERY_ROW =
      Pattern.compile("^\\| `(.+?)` \\| (.+?) \\| .+ \\|$", Pattern.MULTILINE);

  /** A parameter's declaration, with any further lines of its list. */
  private static final Pattern PARAMETER = Pattern.compile("^param .*(\n  .*)*", Pattern.MULTILINE);

  static List<String> names() {
    return Models.RUNNER.catalog().models().stream().map(Catalog.LibraryModel::name).toList();
  }

  static List<Path> files() throws IOException {
    try (Stream<Path> files =
        Files.list(Models.ROOT.resolve("bundles/org.instar.library/models"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void meetsItsExpectations(String name) {
    assertTrue(Models.assertPasses(Models.library(name)) > 0);
  }

  @ParameterizedTest
  @MethodSource("files")
  void isRegisteredAndExplainsItself(Path file) throws IOException {
    String name = file.getFileName().toString().replace(".pop", "");
    assertTrue(names().contains(name), name + " is not in plugin.xml");
    String text = Files.readString(file);
    for (String heading : List.of("\n# Source: ", "\n# Values: ", "\n# Expected: ")) {
      Models.assertContains(text, heading);
    }
    assertEquals(
        List.of(),
        PARAMETER
            .matcher(text)
            .results()
            .map(match -> match.group())
            .filter(declaration -> !declaration.matches("(?s).* in \\S+\\.\\.\\S+ +\".+\""))
            .toList(),
        "Each parameter needs a range and a description");
  }

  @Test
  void galleryListsEachModelWithItsSummary() throws IOException {
    assertEquals(
        Models.RUNNER.catalog().models().stream()
            .map(model -> model.name() + ": " + model.summary())
            .sorted()
            .toList(),
        GALLERY_ROW
            .matcher(Files.readString(Models.ROOT.resolve("docs/library.md")))
            .results()
            .map(row -> row.group(1) + ": " + row.group(2))
            .sorted()
            .toList());
  }
}
