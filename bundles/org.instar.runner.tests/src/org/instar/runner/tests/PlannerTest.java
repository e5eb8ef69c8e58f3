package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.experiment.Settings;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How an experiment's lines and the user's overrides become a plan, or a located message. */
class PlannerTest {
  private static final String DECAY =
      "param k = 1\nparam twice = 2 * k\nenv y = 3\ny' = -twice * y\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      simulate { until = 1 tolerence = 1e-3 }  | tolerence | Did you mean 'tolerance'?
      simulate { until = 1 k = 2 }             | k = 2     | set k = ...
      simulat { until = 1 }                    | simulat   | Did you mean 'simulate'?
      simulate { }                             | e:        | needs a line 'until
      simulate { until = -1 }                  | -1        | above 0
      simulate { until = soon }                | soon      | must be a number
      simulate { until = y }                   | y }       | must be constant
          simulate { until = twise }               | twise     | Did you mean 'twice'?
          simulate { until = 1 start = 2 }         | 2         | the name of an experiment
          simulate { until = 1 vary k in 0..1 }    | k in      | set k = ...
          simulate { until = 1 bins = 2.5 }        | 2.5       | a whole number
      simulate { until = 1 solver = characteristic } | characteristic | Did you mean 'characteristics'?
      simulate { until = 1 expect Y = 1 }      | Y =       | Did you mean 'y'?
      simulate { until = 1e9 every = 1 }       | e:        | Make 'every' larger
      simulate { until = 1 set k = 1 / 0 }     | 1 / 0     | finite number
      """)
  void faultIsPlacedAndExplained(String experiment, String place, String cure) {
    List<Problem> problems =
        Models.RUNNER.check(Models.request(DECAY + "experiment e: " + experiment).sources());
    assertEquals(1, problems.size(), problems.toString());
    Location location = problems.getFirst().location().orElseThrow();
    assertTrue(
        location.lineText().startsWith(place, location.column() - 1), problems.getFirst().render());
    Models.assertContains(problems.getFirst().message(), cure);
  }

  @Test
  void setReachesDependentParametersAndOverridesWin() {
    Request request =
        Models.request(DECAY + "experiment e: simulate { set k = k / 4  set y = 5  until = 1 }");
    assertEquals(5 * Math.exp(-0.5), Models.value(Models.run(request).result(), "y"), 1e-6);
    assertEquals(
        7 * Math.exp(-3),
        Models.value(Models.run(request, "k", "0.75", "y", "7", "until", "2").result(), "y"),
        1e-6);
  }

  @Test
  void experimentIsAnInstanceOfItsSettingsClasses() {
    Settings settings =
        Models.RUNNER
            .plan(
                Models.request(
                    DECAY + "experiment e: simulate { until = 4 * k  tolerance = 1e-8 }"))
            .job()
            .settings();
    assertEquals("Simulate", settings.instance().eClass().getName());
    assertEquals("Characteristics", settings.solver().orElseThrow().eClass().getName());
    assertEquals(4, settings.number("until"));
    assertEquals(1e-8, settings.number("tolerance"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      y = 3 * exp(-2)                 | true
      y = 3 * exp(-2) * 1.00001       | false
      y = 3 * exp(-2) * 1.01 within 0.02 | true
      y = 3 * exp(-0.246) at 0.123    | true
      y = 3 at 0                      | true
      y = 0 within 0.5                | true
      y = 0 within 0.4                | false
      y >= 0.4                        | true
      y <= 0.4                        | false
      y = 3 * exp(-4) at 2            | false
      """)
  void expectationIsCompared(String line, boolean met) {
    assertEquals(
        met,
        Models.run(
                Models.request(DECAY + "experiment e: simulate { until = 1 expect " + line + " }"))
            .unmetExpectations()
            .isEmpty());
  }

  @Test
  void anEditedModelKeepsNothingOfTheRunBefore() {
    assertEquals(3 * Math.exp(-2), Models.value(Models.simulate(DECAY, "until = 1"), "y"), 1e-6);
    assertEquals(
        3 * Math.exp(2),
        Models.value(Models.simulate(DECAY.replace("-twice", "twice"), "until = 1"), "y"),
        1e-4);
  }
}
