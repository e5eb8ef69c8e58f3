package org.instar.language.tests;

import static org.instar.language.tests.ModelTexts.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest {
  private static final String ARRAYS =
      """
      index k = 1..3
      param r[k] = [2, 3, 5]
      param b[k, k] = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
      env N[i in k] = 10 * i
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      let x = b[2, 3]                                             | 6
      let x = sum(j in k, b[1, j] * r[j])                         | 23
      let x = sum(i in k, j in k, b[i, j] where i == j)           | 15
      let x = sum(i in k, N[i - 1] where i > 1)                   | 30
      let x = sum(i in k, if i == 3 then 1 else N[i + 1])         | 51
      let x = sum(i in k, N[i - 1] where t < 1 and i > 1)         | 30
      let x = sum(i in k, i == 1 or N[i - 1] > 15)                | 2
      let y[k] = r * N / [1, 2, 3]  let x = y[3]                  | 50
      function f(a) = sum(i in k, r[i] * a^i)  let x = f(2)       | 56
      index z = -1..1  param y[z] = [7, 8, 9]  let x = y[-1]      | 7
      index long = 1..10000  let x = sum(i in long, i)            | 50005000
      """)
  void arrayExpressionHasItsValue(String text, double expected) {
    assertEquals(expected, value("x", ARRAYS + text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "N[i]' = N[i - 1]  N[1]' = 7",
        "index older = 2..3  N[1]' = 7  N[i in older]' = N[i - 1]",
        "N' = [7, N[1], N[2]]"
      })
  void eachElementGetsItsRate(String rates) {
    Model model = ModelTexts.model(ARRAYS + rates);
    assertEquals(
        List.of(7.0, 10.0, 20.0),
        model.all(Variable.Env.class).stream()
            .map(env -> new Evaluator(model).value(env.rate().orElseThrow()))
            .toList());
  }

  @Test
  void elementWithoutARateIsAWarning() {
    assertTrue(
        ModelTexts.read(ARRAYS + "N[1]' = 1")
            .problems()
            .getFirst()
            .message()
            .contains("N[2] has none"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      set r[2] = 0              | 205
      set r = 1                 | 111
      set r = [7, 8, 9]         | 789
      set r = r - 1             | 124
      set r[i] = r[4 - i]       | 532
      set r[3] = 9  set r = 1   | 119
      """)
  void experimentSetsElements(String sets, double digits) {
    Document document =
        ModelTexts.read(
            ARRAYS
                + "let x = sum(i in k, r[i] * 10^(3 - i))\nexperiment e: k { "
                + sets
                + " expect b[1, 2] = 0 }");
    Model model = document.model().orElseThrow();
    Experiment experiment = document.experiments().getFirst();
    for (Event.Assign assign : experiment.assignments()) {
      model = model.with(assign.target(), assign.value().value(), assign.value().location());
    }
    assertEquals(digits, value("x", model));
    assertEquals("b[1,2]", experiment.expectations().getFirst().name());
  }

  @Test
  void longListIsNotALongExpression() {
    assertEquals(
        -0.5,
        value("r[1000]", "index k = 1..1000 param r[k] = [-1/2" + ", -1/2".repeat(999) + "]"));
  }

  @Test
  void nestedSumsAreRefusedBeforeMemoryEnds() {
    Document document = ModelTexts.read("index k = 1..10000 let x = sum(i in k, sum(j in k, 1))");
    assertTrue(document.problems().getFirst().message().contains("more than"));
  }
}
