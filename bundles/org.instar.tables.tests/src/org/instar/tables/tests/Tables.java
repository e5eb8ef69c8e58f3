package org.instar.tables.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Objects;
import org.instar.tables.TableOptions;
import org.instar.tables.TextTable;

/** Reads tables in which ¶ is a line end and → is a tab. */
final class Tables {
  private Tables() {}

  /** The options are written as in a model, as in {@code (first = 3, last = 4)}, or are null. */
  static TextTable table(String options, String text) {
    TableOptions all = TableOptions.NONE;
    for (String option : Objects.requireNonNullElse(options, "").split("[(),]")) {
      if (!option.isBlank()) {
        String[] sides = option.split("=");
        all = all.with(sides[0].strip(), sides[1].strip());
      }
    }
    return new TextTable("1.csv", text.replace('¶', '\n').replace('→', '\t'), all);
  }

  static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  static void assertSays(String part, String message) {
    assertTrue(message.contains(part), message);
  }
}
