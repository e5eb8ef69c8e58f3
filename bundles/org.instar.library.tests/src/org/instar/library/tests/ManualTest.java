package org.instar.library.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each block marked {@code pop} in the manual, after the one before it if it is continued. */
class ManualTest {
  private static final Pattern BLOCK =
      Pattern.compile("```pop( continued)?\n(.*?)```", Pattern.DOTALL);

  static List<String> examples() throws IOException {
    List<String> examples = new ArrayList<>();
    try (Stream<Path> pages = Files.list(Models.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(pages, Stream.of(Models.ROOT.resolve("README.md")))
              .filter(file -> file.toString().endsWith(".md"))
              .toList()) {
        BLOCK
            .matcher(Files.readString(page))
            .results()
            .forEach(
                block ->
                    examples.add(
                        (block.group(1) == null ? "" : examples.removeLast()) + block.group(2)));
      }
    }
    return examples;
  }

  @ParameterizedTest(name = "example {index}")
  @MethodSource("examples")
  void exampleMeetsItsExpectations(String text) {
    assertTrue(Models.assertPasses(Models.request(text)) > 0);
  }
}
