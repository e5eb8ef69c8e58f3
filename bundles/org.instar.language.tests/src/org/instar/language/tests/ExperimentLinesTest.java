package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentLinesTest {
  private static final String MODEL =
      """
      index k = 1..2
      param vary = 2
      param r[k] = [3, 4]
      env N[k] = 1
      let twice = 2 * vary
      output all = N[1] + N[2]
      population fish { istate l }
      """;

  private static Document read(String lines) {
    return ModelTexts.read(MODEL + "experiment e: kind { " + lines + " }");
  }

  private static Experiment experiment(String lines) {
    Document document = read(lines);
    assertEquals(List.of(), document.problems());
    return document.experiments().getFirst();
  }

  @Test
  void variationsKeepTheOrderOfTheText() {
    Evaluator evaluator = new Evaluator(ModelTexts.model(MODEL));
    List<String> ranges =
        experiment("vary N[2] in -1..twice  vary = 1  vary vary in 0..1  vary r[i] in i..r[i]")
            .variations()
            .stream()
            .map(vary -> vary.name() + Arrays.toString(evaluator.ends(vary.range())))
            .toList();
    assertEquals(
        List.of("N[2][-1.0, 4.0]", "vary[0.0, 1.0]", "r[1][1.0, 3.0]", "r[2][2.0, 4.0]"), ranges);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "growth_rate",
        "fish",
        "all",
        "N[2]",
        "mean.l",
        "fold2.P",
        "invasion.fish.F",
        "sensitivity.r[2]",
        "invasion.N[1].K",
        "N[1].sd",
        "fold.W[3, -1]"
      })
  void valueOfAResultCanBeNamed(String name) {
    Experiment experiment = experiment("zero = %1$s  expect %1$s = 1".formatted(name));
    String spelt = name.replace(" ", "");
    assertEquals(Optional.of(spelt), experiment.settings().getFirst().word());
    assertEquals(Optional.empty(), experiment.settings().getFirst().number());
    assertEquals(spelt, experiment.expectations().getFirst().name());
  }

  @ParameterizedTest
  @CsvSource({"twice, 4", "r[2], 4", "r[2 - 1], 3", "(vary), 2", "true, 1"})
  void constantIsANumber(String value, double number) {
    Equation equation = experiment("until = " + value).settings().getFirst().number().orElseThrow();
    assertEquals(number, new Evaluator(ModelTexts.model(MODEL)).value(equation));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          vary twice in 0..1                  | twice | is a let. An experiment can vary a parameter
          vary wary in 0..1                   | wary  | Did you mean 'vary'?
          vary r[3] in 0..1                   | 3     | only the whole numbers
          vary r in 0..1  vary r[2] in 0..2   | r[2]  | 'r[2]' is already varied
          vary r[1] in 0..all                 | all   | must be constant
          vary r[1] = 0..1                    | =     | vary F in 0..2
          until = 2 * all                     | 2 *   | must be constant
          set vary = r[1].l                   | .l    | cannot go on with '.l'
          """)
  void faultIsPlacedAndExplained(String lines, String place, String cure) {
    List<Problem> problems = read(lines).problems();
    assertEquals(1, problems.size(), problems.toString());
    Location location = problems.getFirst().location().orElseThrow();
    assertTrue(location.lineText().startsWith(place, location.column() - 1), problems.toString());
    assertTrue(problems.getFirst().message().contains(cure), problems.toString());
  }
}
