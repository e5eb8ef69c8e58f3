package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.instar.core.ModelException;
import org.instar.core.experiment.Interval;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One experiment's values in the settings and the parameters of another. */
class FeedResolverTest {
  private static final String MODEL =
      """
      param r = 2
      index i = 1..2
      param w[i] = 1
      env B = 0
      env N[j in i] = 10 * j
      B' = r * w[1] * w[2]
      experiment first: simulate { until = 3 }
      """;

  @TempDir Path folder;

  @Test
  void valuesReachSettingsParametersRangesAndExpectations() {
    assertEquals(
        4,
        Models.assertPasses(
            Models.request(
                MODEL
                    + """
        experiment second: simulate { set r = first.B / 2  until = first.B  expect B = 18 }
        experiment third: simulate { set w[j] = first.N[j]  set B = second.B  until = 1  expect B = 418 }
        experiment find: root { of = first  vary r in 0..second.B  zero = B  level = third.B / 11  expect r = 38 / 3 }
        experiment same: simulate { set r = find.r  until = 3  expect B = find.B }
        """)));
  }

  @Test
  void experimentThatRunsTheModelFeedsAsItIsWritten() {
    Request request =
        Models.request(MODEL + "experiment e: simulate { until = first.B }").experiment("e");
    assertEquals(30, Models.value(Models.run(request, "r", "5").result(), "B"), 1e-9);
  }

  @Test
  void changeThatDoesNotReachAFeederIsNamed() {
    Request request =
        Models.request(
                MODEL
                    + """
        experiment find: root { of = first  vary r in 0..9  zero = B  level = 3 }
        experiment e: simulate { until = find.r }
        """)
            .experiment("e");
    Models.assertContains(
        Models.run(request, "B", "1").result().problems().toString(),
        "'find' gives its values as it is written, without the change to B");
    assertEquals(List.of(), Models.run(request, "r", "5").result().problems());
  }

  @Test
  void settingIsChangedWhereTheParameterOfItsNamePlaysNoPart() {
    Request request =
        Models.request(
            """
        param Z = 9
        param K = 1
        experiment e: natural_mortality { Linf = 1  K = K / 2  temperature = 1  Z = 5 }
        """);
    Result result = Models.run(request, "Z", "3", "K", "2").result();
    assertEquals(3 - Math.pow(10, -0.0066), Models.value(result, "F"), 1e-12);
  }

  @Test
  void valueMayHaveSeveralParts() {
    assertEquals(
        1,
        Models.assertPasses(
            Models.request(
                MODEL
                    + """
      experiment find: root { of = first  vary B in -9..9  zero = B  level = 4 }
      experiment e: simulate { until = find.first.B - find.B  expect B = 12 }
      """)));
  }

  /** The counts halve in each year of age, so Z is ln 2 / unit. */
  private static final String CURVE =
      """
    param unit = 1
    param Z = curve.Z
    env N = 1
    N' = -Z * N
    experiment curve: catch_curve { age = [1, 2, 3, 4] * unit  catch = [80, 40, 20, 10]  use = 0..9 * unit }
    experiment main: simulate { until = 1 }
    """;

  @Test
  void experimentThatUsesNoModelFeedsADeclaredValueAndFollowsItsParameters() {
    Request request =
        Models.request(
            CURVE
                + "experiment find: root { of = main  vary unit in 0.1..2  zero = N  level = 0.125 }");
    assertEquals(List.of(), Models.RUNNER.check(request.sources()));
    assertEquals(0.5, Models.value(Models.run(request.experiment("main")).result(), "N"), 1e-6);
    assertEquals(
        0.25,
        Models.value(Models.run(request.experiment("main"), "unit", "0.5").result(), "N"),
        1e-6);
    assertEquals(
        1 / 3.0, Models.value(Models.run(request.experiment("find")).result(), "unit"), 1e-5);
  }

  @Test
  void savedRunKeepsARangeAndWorksItsColumnsOutAnew() {
    Models.RUNNER.export(Models.run(Models.request(CURVE), "use", "1..3"), folder);
    Request saved = Models.RUNNER.open(folder);
    assertEquals(new Interval(1, 3), Models.RUNNER.plan(saved).job().settings().range("use"));
    assertEquals(
        Math.log(2) / 2, Models.value(Models.run(saved, "unit", "2").result(), "Z"), 1e-12);
    Models.assertContains(
        assertThrows(RequestException.class, () -> Models.run(saved, "use", "3..1")).getMessage(),
        "from high to low");
  }

  @Test
  void savedRunRepeatsAndItsReportShowsWhatWasFed() {
    Run run =
        Models.run(
            Models.request(MODEL + "experiment e: simulate { set r = first.B  until = 2 }")
                .experiment("e"));
    assertEquals(6, Models.value(run.report().assignments(), "first.B"), 1e-9);
    Models.RUNNER.export(run, folder);
    assertEquals(12, Models.value(Models.run(Models.RUNNER.open(folder)).result(), "B"), 1e-9);
  }

  @Test
  void changedTableIsFedAnewAndItsWarningsFollow() throws IOException {
    String text =
        """
        data d = "d.csv"
        param m = 1  output y = m
        experiment main: simulate { until = 1 }
        experiment mean: fit { of = main  vary m in -99..99  observed = d.x  predicted = y }
        experiment e: simulate { set m = mean.m  until = 1 }
        """;
    for (int last : new int[] {3, 6}) {
      Files.writeString(folder.resolve("d.csv"), "x\n1\n2\nNA\n" + last);
      Result result =
          Models.run(Request.of(Sources.of(folder.resolve("a.pop"), text)).experiment("e"))
              .result();
      assertEquals((3 + last) / 3.0, Models.value(result, "y"), 1e-6);
      Models.assertContains(result.problems().toString(), "In 'mean': 1 of 4 rows is skipped");
    }
  }

  @Test
  void feederThatFailsOrIsCancelledStopsTheRun() {
    Request request =
        Models.request(
                MODEL
                    + """
        experiment none: root { of = first  vary r in 1..2  zero = B }
        experiment e: simulate { until = none.r }
        """)
            .experiment("e");
    assertEquals(List.of(), Models.RUNNER.check(request.sources()));
    Models.assertContains(
        assertThrows(ModelException.class, () -> Models.RUNNER.plan(request)).getMessage(),
        "'none' failed");
    Models.assertContains(
        assertThrows(
                ModelException.class,
                () ->
                    Models.RUNNER.plan(
                        Models.RUNNER.read(request.sources()), request, done -> false))
            .getMessage(),
        "'none' was cancelled");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      experiment e: simulate { until = first.b }                       | gives no value 'b'. Did you mean 'B'?
      experiment e: simulate { until = 2 * frist.B }                   | Did you mean 'first'?
      experiment e: simulate { untill = first.B }                      | Did you mean 'until'?
      experiment e: simulate { until = e.B }                           | cycle: e -> e
      param q = first.B                                                | use 'set' in the experiments that need it
      let q = first.B                                                  | param x = first.B
      """)
  void unsoundFeedIsFoundWithoutARun(String line, String message) {
    Models.assertContains(
        Models.RUNNER.check(Models.request(MODEL + line).sources()).toString(), message);
  }
}
