package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.Problem;
import org.instar.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which parts of a model the rules apply to, and in which order they run. */
class ValidationTest {

  private static List<String> places(String... texts) {
    return ModelTexts.read(texts).problems().stream()
        .map(problem -> problem.location().orElseThrow().toString())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index k = 1..2  env N[k] = 1  N' = unknown_name  N[1]' = 0  N[2]' = 1",
        "index k = 1..3  param r[k] = 1  experiment e: any { set r = [1, NA, 3]  set r[2] = 5 }",
        "experiment e: any { x = [1, NA] * [2, unknown_name] }",
        "experiment e: any { solver = grid  zero = mean.l }",
        "let x = interpolate([0, 1], [1, 2], t, hold)"
      })
  void whatIsNeverComputedIsNotChecked(String text) {
    assertEquals(List.of(), places(text));
  }

  @Test
  void experimentsOfAnImportAreNotChecked() {
    assertEquals(
        List.of(), places("import \"1.pop\"", "experiment e: any { set unknown_name = 1 }"));
  }

  @Test
  void faultsInImportsArePlacedThere() {
    String main = "import \"1.pop\"\nindex k = 1..2\nenv N[k] = 1";
    assertEquals(List.of("1.pop:2:9"), places(main, "\nlet x = M"));
    assertEquals(List.of("1.pop:2:11"), places(main, "\nlet x = N[3]"));
    assertEquals(List.of("1.pop:2:11"), places(main, "\nlet x = 1 ) 2"));
  }

  @Test
  void loweredModelIsCheckedOnceItsTreeIsSound() {
    String text = "index k = 1..2\nenv N[k] = 1\nlet x = N[3]\nlet y = ";
    assertEquals(List.of("0.pop:4:9"), places(text + "M"));
    assertEquals(List.of("0.pop:3:11"), places(text + "1"));
  }

  @Test
  void atMostAHundredProblemsAreReported() {
    assertEquals(
        100,
        places(
                IntStream.range(0, 150)
                    .mapToObj(i -> "let a" + i + " = nothing\n")
                    .collect(Collectors.joining()))
            .size());
  }

  @Test
  void interpolationInsideTheValuesOfAnotherIsRefused() {
    List<Problem> problems =
        ModelTexts.read("let x = interpolate([0, 1], [1, interpolate([0, 1], [1, 2], t)], t)")
            .problems();
    assertTrue(
        problems.getFirst().message().contains("Move the rest outside"), problems.toString());
  }

  @Test
  void tableHidesAnExperimentOnlyWhereItHasTheColumn() {
    Model model =
        ModelTexts.model(
            "data d = \"1.csv\"  index k = 1..1  param a[k] = d.x  param b = d.y  experiment d: any { }",
            "x\n7\n");
    assertEquals(List.of("a[1]", "b", "d.y"), List.copyOf(model.variables().keySet()));
    assertEquals(7, ModelTexts.value("a[1]", model));
  }
}
