package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.instar.core.ModelException;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.instar.runner.tuning.Tuning;
import org.instar.runner.tuning.WriteBack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writing tuned values into a model's text changes those values and nothing else. */
class WriteBackTest {
  private static final String RUN = "\nenv y = 1\nexperiment e: simulate { until = 1 }";

  private static String written(Tuning tuning) {
    return WriteBack.apply(WriteBack.of(tuning), tuning.source());
  }

  private static String written(String text, String... values) {
    return written(TuningFixture.of(text, values));
  }

  @Test
  void onlyTheNumbersChange() {
    String text =
        """
        param µ : 1/day = %s  in 0..1 "0.1 a day"  # 0.1, from the tank
        param a = %s  param b = %s
        env y : g = %s "mass"
        experiment e: simulate {
          until = %s # long enough
        }
        """;
    assertEquals(
        text.formatted("0.25", "-1e-7", "4", "10", "20"),
        written(
            text.formatted("0.1", "1", "-2", "1e3", "5"),
            "µ",
            "0.25",
            "a",
            "-1e-7",
            "b",
            "4",
            "y",
            "10",
            "until",
            "20"));
  }

  @Test
  void theExperimentsOwnSetLineIsChangedAndNotTheDeclaration() {
    String text = "param F = 1\nenv y = 1\nexperiment e: simulate { set F = %s  until = 1 }";
    assertEquals(text.formatted("3"), written(text.formatted("(2 * F)"), "F", "3"));
  }

  @Test
  void formulasAndArraysStayAndTheExperimentGetsSetLines() {
    String text =
        """
        index i = 1..2
        param a = 1
        param b = 2 * a
        param c[i] = 0.5
        env y = 1
        experiment e: simulate "a { in a title" { # why%s
            until = 1
        }
        """;
    assertEquals(
        text.formatted("\n    set b = 5\n    set c[2] = 6\n    solver = grid"),
        written(text.formatted(""), "b", "5", "c[2]", "6", "solver", "grid"));
  }

  @Test
  void numberThatGoesOnOverTheLineIsAFormula() {
    Models.assertContains(
        written("param a = 2\n  * 3" + RUN, "a", "5"),
        "param a = 2\n  * 3\nenv y = 1\nexperiment e: simulate { set a = 5 ");
  }

  @Test
  void theExperimentThatItStartsFromIsLeftAlone() {
    String text =
        "param r = 1\nenv y = 1\ny' = r\nexperiment b: simulate {%s until = 1 start = a }\nexperiment a: simulate { until = 1 }";
    String after = written(text.formatted(""), "r", "5");
    assertEquals(text.formatted(" set r = 5 "), after);
    assertEquals(1 + 1 + 5, Models.value(Models.run(Models.request(after)).result(), "y"), 1e-9);
  }

  @Test
  void anImportedFileIsLeftAlone(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("base.pop"), "param a = 1");
    Request request =
        Request.of(Sources.of(folder.resolve("main.pop"), "import \"base.pop\"" + RUN));
    Models.assertContains(written(TuningFixture.of(request, "a", "2")), "{ set a = 2 ");
  }

  @Test
  void linesOfTheFormerSolverGo() {
    String text = "env y = 1\nexperiment e: simulate {\n  until = 1\n  solver = %s\n  %s# fine\n}";
    assertEquals(
        text.formatted("characteristics", " "),
        written(text.formatted("grid", "cells = 50 "), "solver", "characteristics"));
  }

  @Test
  void whatCannotBeWrittenIsRefused() {
    Tuning tuning =
        TuningFixture.of("env y = 1\nexperiment e: simulate { until = 2\n * 3 }", "until", "5");
    Models.assertContains(
        assertThrows(ModelException.class, () -> WriteBack.of(tuning)).getMessage(), "until = 5");
  }
}
