package org.instar.language.tests;

import static org.instar.language.tests.ModelTexts.value;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.instar.core.Quantity;
import org.instar.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeaningTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -5^2                          | -25
      2^3^2                         | 512
      2^-1                          | 0.5
      1 - 2 - 3                     | -4
      8 / 4 / 2                     | 1
      1 + 2 * 3                     | 7
      .5 + 1.5e1 + 2E-1             | 15.7
      1 + 2 where 1 > 2             | 0
      sqrt(-1) where false          | 0
      if 1 < 2 then 3 else 4 + 1    | 3
      not 1 > 2 and 5               | 1
      0 and 1 or 7                  | 1
      max(1, 5, 3) + min(4, 2)      | 7
      mod(-1, 3)                    | 2
      gamma(5) + ln(exp(2))         | 26
      interpolate([0, 2, 3], [1, 5, 0], 2.5)          | 2.5
      interpolate([0, 24] / 12, 2 * [1, 5], 1)        | 6
      interpolate([1, 2], [3, 5], -4, hold)           | 3
      interpolate([1, 2], [3, 5], 9, hold)            | 5
      interpolate([1, 2, 3], [0, 4, 0], -0.5, repeat) | 2
      interpolate([1, 2], [0, 6], 7, repeat, 4)       | 4
      """)
  void expressionHasItsValue(String expression, double expected) {
    assertEquals(expected, value("x", "param x = " + expression), 1e-12);
  }

  @Test
  void ownNamesWinAndOrderDoesNotMatter() {
    assertEquals(
        2 * 3 + 5 + 7 + 11 * 13,
        value(
            "x",
            """
        let x = gamma * e + pi + birth + exp(μ)
        function exp(size) = 13 * size
        param gamma = 2  param e = 3  param pi = 5  param birth = 7  param μ = 11
        """));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unknown", "solves", "stage", "noise", "hazard", "spawn", "enter", "die", "time", "index",
        "data", "hold", "sum", "delay"
      })
  void wordThatBeginsAStatementCanBeAName(String word) {
    String text =
        "index k = 1..2\nenv @[k] = 3\n@[i]' = -@[i]\nlet x = @[1] * 2\npopulation p { istate a\nwhen a > @[2] { set a = @[1] } }";
    assertEquals(6, value("x", text.replace("@", word)));
    assertEquals(3, value("x", "env @ = 3\nlet x = @\n@' = 1".replace("@", word)));
  }

  @Test
  void importBringsDeclarationsOnceAndNoExperiments() {
    String[] files = {
      "import \"1.pop\"\nimport \"2.pop\"\nparam x = a + b",
      "import \"2.pop\"\nparam a = 2 * b\nexperiment e: k { }",
      "import \"0.pop\"\nparam b = 1"
    };
    assertEquals(3, value("x", files));
    assertEquals(List.of(), ModelTexts.read(files).experiments());
  }

  @Test
  void faultInAnImportNamesThatFile() {
    assertEquals(
        "1.pop:2:11",
        ModelTexts.read("import \"1.pop\"", "\nparam a = b")
            .problems()
            .getFirst()
            .location()
            .orElseThrow()
            .toString());
  }

  @Test
  void unitsAndDescriptionsAreKept() {
    Model model =
        ModelTexts.read("param k : mm^(1/3)/day = 1 in 0..2 \"growth\"").model().orElseThrow();
    assertEquals(
        new Quantity("k", "mm^(1/3)/day", "growth"), model.variables().get("k").quantity());
  }
}
