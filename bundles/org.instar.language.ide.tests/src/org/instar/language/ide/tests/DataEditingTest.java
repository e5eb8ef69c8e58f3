package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.instar.core.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The editor's services on tables, columns, ranges and the values of other experiments. */
class DataEditingTest {
  private static final String TABLE = "sex,age,mean n\nF,1,80\nF,2,40\nF,3,20\nM,4,10\n";
  private static final String MODEL =
      """
      data TABLE = "fish.csv" (missing = -9.5, decimal = point) where not (sex == "M" or age < -1) and "mean n" > .5
      param UNIT = 1
      param RATE = 1
      function SIEVE(l) = l
      population p {
        istate l
        growth l = RATE
        inflow 1 at l = 0
      }
      env N = 1

      experiment CURVE: catch_curve {
        age = TABLE.age * UNIT
        catch = TABLE."mean n"
        use = 0..9 * UNIT
      }

      experiment MAIN: simulate {
        set N = CURVE.Z + exp(CURVE.se.Z)
        until = CURVE.Z
      }

      experiment FIT: fit {
        of = MAIN
        vary RATE in 1..2
        predicted = p.l
        selectivity = SIEVE
        size = [1, 2, NA]
        observed = [3, 4, 5]
        given = UNIT
        levels = 1
      }

      experiment peaks: elefan { frequencies = TABLE  Linf = 9..FIT.RATE  K = FIT.se.RATE..2 }
      """;

  private static InMemoryWorkspace workspace(String text) {
    return new InMemoryWorkspace(text).with("fish.csv", TABLE);
  }

  @Test
  void formatterRestoresTheStandardLayout() {
    InMemoryWorkspace workspace =
        workspace(
            MODEL
                .replace(" (", "(")
                .replace("..", " .. ")
                .replace("= -9", "=- 9")
                .replace(" == ", "==")
                .replace("CURVE.se.Z", "CURVE . se . Z"));
    assertEquals(List.of(), workspace.services.check(InMemoryWorkspace.MAIN));
    assertEquals(
        MODEL, workspace.apply(workspace.services.format(InMemoryWorkspace.MAIN)).text("main.pop"));
  }

  @ParameterizedTest
  @CsvSource({"TABLE", "UNIT", "RATE", "SIEVE", "CURVE", "FIT"})
  void renameReachesEveryUse(String name) {
    assertEquals(
        MODEL.replace(name, "other"),
        workspace(MODEL.replaceFirst(name, name + "|")).rename("other").text("main.pop"));
  }

  @Test
  void experimentCannotTakeANameWhoseColumnWouldHideItsValue() {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace(
                "data d = \"z.csv\"\nindex i = 1..1\nparam w[i] = 1\nenv Z = 1\nexperiment e|: simulate { until = 1 }\n"
                    + "experiment f: simulate { set w = e.Z  until = 1 }")
            .with("z.csv", "Z\n5\n");
    assertTrue(
        assertThrows(ModelException.class, () -> workspace.rename("d"))
            .getMessage()
            .contains("would mean something else"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      data d = "fish.csv" (d|)                               ~ dates; decimal
      data d = "fish.csv" (dates = |)                        ~ dmy; mdy; serial; ymd
      data d = "fish.csv" wh|                                ~ where
      data d = "fish.csv" where age > 1 and |                ~ "mean n"; age; sex
      experiment e: catch_curve { age = TABLE.a| }           ~ age
      experiment e: catch_curve { age = 2 * TA| }            ~ TABLE; tan(x); tanh(x)
      experiment e: elefan { frequencies = | }               ~ TABLE
      experiment e: elefan { K = 1..CU| }                    ~ CURVE
      experiment e: simulate { until = CURVE.se.| }          ~ Z
      experiment e: simulate { until = 2 * CURVE.sk| }       ~ skipped
      """)
  void completionKnowsThem(String line, String labels) {
    InMemoryWorkspace workspace = workspace(MODEL + line);
    assertEquals(
        List.of(labels.split("; ")),
        workspace.ask(workspace.services::complete).stream()
            .map(ContentAssistEntry::getLabel)
            .sorted()
            .toList());
  }
}
