package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.instar.core.Problem;
import org.instar.core.model.Evaluator;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.junit.jupiter.api.Test;

/** Tables at and past their limits. */
class LargeTablesTest {
  private static final String DATA = "data d = \"1.csv\"\n";

  private static void assertRefused(String message, int line, String... texts) {
    Problem problem = ModelTexts.read(texts).problems().getFirst();
    assertTrue(problem.message().contains(message), problem.message());
    assertEquals(line, problem.location().orElseThrow().line());
  }

  @Test
  void tablesOfOneModelShareTheLimits() {
    assertRefused(
        "With 2.csv, the model's tables have more",
        2,
        DATA + "data e = \"2.csv\"",
        "x\n1\n2\n",
        "x\n" + "1\n".repeat(1_999_998));
  }

  @Test
  void formulaOfColumnsDoesNotCountForEachRow() {
    Document document =
        ModelTexts.read(
            DATA + "param k = 2\nexperiment e: any { age = k * (d.x" + " + d.y".repeat(100) + ") }",
            "x,y\n" + "1,NA\n3,0.5\n".repeat(10_000));
    assertEquals(List.of(), document.problems());
    Experiment.Rows rows =
        document.experiments().getFirst().settings().getFirst().rows().orElseThrow();
    assertTrue(rows.formulas().get(19_998).isEmpty());
    assertEquals(
        106,
        new Evaluator(document.model().orElseThrow())
            .value(rows.formulas().getLast().orElseThrow()));
  }
}
