package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.instar.core.system.CompiledSystem;
import org.instar.fixtures.tests.Models;
import org.instar.runner.history.RunInputs;
import org.instar.runner.request.RequestException;
import org.instar.runner.tuning.SliderScale;
import org.instar.runner.tuning.Tuning;
import org.instar.runner.tuning.TuningForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tuned values reach the run, outlast edits, and show in the form. */
class TuningTest {
  private static final String GROWTH =
      """
      param r = 0.5 in 0..2
      param twice = 2 * r
      env y = 1
      y' = twice * y
      experiment e: simulate { until = 1 }
      """;

  private static TuningForm.Slider slider(Tuning tuning, String name) {
    return TuningForm.of(tuning).sliders().stream()
        .filter(slider -> slider.quantity().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> fields(Tuning tuning) {
    return TuningForm.of(tuning).fields().stream().map(TuningForm.Field::name).toList();
  }

  @Test
  void valuesAndSettingsReachTheRunAndFormulasFollow() {
    Tuning tuning = TuningFixture.of(GROWTH, "r", "0.25", "y", "3", "until", "4");
    assertEquals(3 * Math.exp(2), Models.value(TuningFixture.run(tuning).result(), "y"), 1e-4);
    assertEquals(0.5, slider(tuning, "twice").value());
    assertEquals(1, slider(tuning, "twice").written());
    assertFalse(slider(tuning, "twice").tuned());
  }

  @Test
  void anotherValueNeedsNeitherTheParserNorNewClasses() {
    Tuning first = TuningFixture.of(Models.library("daphnia"), "mu", "0.2");
    Tuning second = first.with("mu", "0").with("S", "1");
    assertSame(
        first.toRequest().document().model().orElseThrow(),
        second.toRequest().document().model().orElseThrow());
    assertEquals(kernelClasses(first), kernelClasses(second));
  }

  private static List<Class<?>> kernelClasses(Tuning tuning) {
    var job = Models.RUNNER.plan(tuning.toRequest().document(), tuning.toRequest().request()).job();
    CompiledSystem system = job.compiler().compile(job.model().simplified());
    return List.of(
        system.rateKernel().getClass(),
        system.signals().getClass(),
        system.populations().getFirst().census().free().getClass());
  }

  @Test
  void theWrittenValueIsNoTuningUnlessItHoldsAFormulaBack() {
    assertEquals(Map.of(), TuningFixture.of(GROWTH, "r", "1", "r", "5e-1").values());
    assertEquals(Map.of(), TuningFixture.of(GROWTH, "r", "1", "r", " ").values());
    assertEquals(1, slider(TuningFixture.of(GROWTH, "r", "2", "twice", "1"), "twice").value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r|0,5|a number such as",
        "r|NaN|a number such as",
        "r|1e999|a number such as",
        "until|0|above 0",
        "bins|1.5|a whole number",
        "solver|none|characteristics"
      })
  void badValueIsRefusedWithWhatIsTaken(String name, String text, String advice) {
    Models.assertContains(
        assertThrows(RequestException.class, () -> TuningFixture.of(GROWTH, name, text))
            .getMessage(),
        advice);
  }

  @Test
  void tuningOutlastsAnEditUnlessThatChangesTheSameValue() {
    Tuning tuned = TuningFixture.of(GROWTH, "r", "1", "y", "2", "until", "3");
    assertEquals(
        tuned.values(), TuningFixture.of(GROWTH.replace("twice * y", "-y")).after(tuned).values());
    assertEquals(
        Map.of("y", "2"),
        TuningFixture.of(GROWTH.replace("0.5", "0.6").replace("until = 1", "until = 2"))
            .after(tuned)
            .values());
    assertEquals(
        Map.of("until", "3"),
        TuningFixture.of("env z = 1\nexperiment e: simulate { until = 1 }").after(tuned).values());
  }

  @Test
  void theFormFollowsTheSolverAndAnotherSolversLinesRest() {
    Tuning grid =
        TuningFixture.of(
            GROWTH.replace("until = 1", "until = 1 solver = grid cells = 50"), "effort", "2");
    assertTrue(fields(grid).contains("cells"));
    Tuning other = grid.with("solver", "characteristics");
    assertFalse(fields(other).contains("cells"));
    assertEquals(Map.of("solver", "characteristics"), other.values());
    assertEquals(Math.E, Models.value(TuningFixture.run(other).result(), "y"), 1e-5);
  }

  @Test
  void truthValueThatIsNotGivenIsShownAsFalse() {
    Tuning tuning = TuningFixture.of("output y = t\nexperiment e: simulate { until = 1 }");
    assertEquals(
        List.of("false"),
        TuningForm.of(tuning).fields().stream()
            .filter(field -> field.name().equals("estimate_error"))
            .map(TuningForm.Field::value)
            .toList());
    assertEquals(
        Map.of(), tuning.with("estimate_error", "true").with("estimate_error", "false").values());
  }

  @Test
  void settingThatTheModelHidesIsLocked() {
    Tuning tuning = TuningFixture.of("param bins = 3\n" + GROWTH, "bins", "4");
    TuningForm.Field bins = TuningForm.of(tuning).fields().get(fields(tuning).indexOf("bins"));
    assertTrue(bins.locked());
    assertEquals("100", bins.value());
    assertEquals(4, slider(tuning, "bins").value());
  }

  @Test
  void initialValueThatComesFromAStartCanBeSetToTheDeclaredOne() {
    String text =
        GROWTH.replace(
            "experiment e", "experiment next: simulate { until = 1 start = e }\nexperiment e");
    Models.assertContains(slider(TuningFixture.of(text), "y").remark(), "start");
    assertEquals(
        Math.E,
        Models.value(TuningFixture.run(TuningFixture.of(text, "y", "1")).result(), "y"),
        1e-5);
  }

  @Test
  void restoringSetsOnlyWhatDiffers() {
    RunInputs old = TuningFixture.of(GROWTH, "r", "1", "solver", "grid", "effort", "2").inputs();
    Tuning restored = TuningFixture.of(GROWTH.replace("y = 1", "y = 7")).restoring(old);
    assertEquals(Map.of("r", "1", "y", "1", "solver", "grid", "effort", "2"), restored.values());
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 1",
    "0.1, 2",
    "-3, 0.123456",
    "1e-9, 1",
    "1e-300, 2e-300",
    "0, 1e300",
    "1, 1.000001"
  })
  void sliderScaleRisesFromEndToEndAndFindsItsOwnPositions(double low, double high) {
    SliderScale scale = SliderScale.between(low, high);
    assertEquals(low, scale.valueAt(0));
    assertEquals(high, scale.valueAt(scale.steps()));
    assertTrue(scale.steps() >= 100 && scale.steps() <= 1001);
    for (int place = 1; place <= scale.steps(); place++) {
      assertTrue(scale.valueAt(place) > scale.valueAt(place - 1));
      assertEquals(place, scale.positionOf(scale.valueAt(place)));
    }
  }

  @Test
  void sliderScaleStopsAtRoundNumbers() {
    assertEquals(0.3, SliderScale.between(0.1, 2).valueAt(20));
    assertEquals(1e-3, SliderScale.between(1e-6, 1).valueAt(150));
    assertEquals(new SliderScale(-6, 0, false), SliderScale.around(-3));
    assertEquals(new SliderScale(0, 5, false), SliderScale.around(0).including(5));
  }
}
