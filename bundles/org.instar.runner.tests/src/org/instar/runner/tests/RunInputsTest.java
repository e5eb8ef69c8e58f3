package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.instar.fixtures.tests.Models;
import org.instar.runner.history.RunInputs;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the differences between two runs are found and worded. */
class RunInputsTest {
  private static final String TEXT =
      """
      param r = 0.5 # per day
      env y = 1
      y' = r * y
      every 1 { set y = y / 2 }
      every 1 { set y = y + 1 }
      experiment e: simulate { until = 1  every = 0.5 }
      experiment other: simulate { until = 7 }
      """;

  private static List<String> differences(String before, String after) {
    return TuningFixture.of(after).inputs().differencesFrom(TuningFixture.of(before).inputs());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "r = 0.5|r = 0.75|r 0.5 → 0.75",
        "r = 0.5|r = 0.50000001|r 0.5 → 0.50000001",
        "until = 1 |until = 2|until 1 → 2",
        "until = 1 |until = 1 set y = 3|y 1 → 3",
        "until = 1 |until = 1 seed = 3|seed none → 3",
        "r * y|r * y^2|line 3: y' = r * y^2; in place of line 3: y' = r * y",
        "y' = r * y|#|without line 3: y' = r * y",
        "# per day|# per week|\"\"",
        "r * y|r*y|\"\"",
        "until = 7|until = 8|\"\""
      })
  void anEditIsNamed(String old, String replacement, String wanted) {
    assertEquals(wanted, String.join("; ", differences(TEXT, TEXT.replace(old, replacement))));
  }

  @Test
  void theOrderOfEventsCounts() {
    String swapped = TEXT.replace("y / 2", "@").replace("y + 1", "y / 2").replace("@", "y + 1");
    assertEquals(List.of("the order of the lines"), differences(TEXT, swapped));
  }

  @Test
  void theExperimentThatItStartsFromCounts() {
    String text = TEXT.replace("until = 1 ", "until = 1 start = other");
    Models.assertContains(
        differences(text, text.replace("until = 7", "until = 8")).getFirst(), "until = 8");
  }

  @Test
  void tunedValueIsTheSameAsAWrittenOne() {
    assertEquals(
        List.of(),
        TuningFixture.of(TEXT, "r", "2")
            .inputs()
            .differencesFrom(TuningFixture.of(TEXT.replace("r = 0.5", "r = 2")).inputs()));
  }

  @Test
  void changedTableIsNamed(@TempDir Path folder) throws IOException {
    List<RunInputs> runs = new ArrayList<>();
    for (String last : List.of("1", "2")) {
      Files.writeString(folder.resolve("sst.csv"), "t,v\n0,1\n9," + last + "\n");
      String text = "data sst = \"sst.csv\"\noutput v = interpolate(sst.t, sst.v, t)\n" + TEXT;
      runs.add(TuningFixture.of(Request.of(Sources.of(folder.resolve("m.pop"), text))).inputs());
    }
    Models.assertContains(runs.getLast().differencesFrom(runs.getFirst()).getFirst(), "sst.csv");
  }
}
