package org.instar.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The expected values are closed forms, or SciPy's for the closed form of the logistic curve: from
 * curve_fit, from a simplex on its own log-densities, and for a profile from the F test.
 */
class FitTest {
  private static final String MODEL =
      """
      param r = 1
      param K = 300
      param a = 1
      param idle = 1
      env B = 5
      B' = r * a * B * (1 - B / K)
      output n = B / 4
      experiment main: simulate { until = 12 }
      """;
  private static final String BOTH = " of = main  vary r in 0..3  vary K in 10..1000 ";
  private static final String TIMES = " time = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] ";
  private static final String BIOMASS =
      TIMES
          + "observed = [9.1, 16.1, 25, 32.2, 56.3, 68.8, 73.8, 91.7, 95.5, 98.4, 97.8, 104.1]  predicted = B ";
  private static final String COUNTS =
      TIMES
          + "observed = [2, 3, 9, 10, 14, 18, 25, 22, 17, 27, 19, 20]  predicted = n  errors = poisson ";

  private static Request request(String model, String lines) {
    return Models.request(model + "experiment e: fit { " + lines + " }").experiment("e");
  }

  private static Result fit(String model, String lines, String... overrides) {
    return Models.run(request(model, lines), overrides).result();
  }

  /** The expected values come as "name value name value". */
  private static void assertValues(Result result, String expected, double tolerance) {
    String[] words = expected.split(" ");
    for (int i = 0; i < words.length; i += 2) {
      double value = Double.parseDouble(words[i + 1]);
      assertEquals(
          value,
          Models.value(result, words[i]),
          Double.isNaN(value) ? 0 : tolerance * Math.abs(value),
          words[i]);
    }
  }

  private static void assertWarns(Result result, String part) {
    assertEquals(Result.Status.DONE, result.status(), result.problems().toString());
    Models.assertContains(result.problems().toString(), part);
  }

  /** The same fit as the next, with B in units that make its crowding c = r / K tiny. */
  @ParameterizedTest
  @ValueSource(strings = {"1e2", "1e4", "1e9"})
  void valueFarBelowTheTopOfARangeFromZeroIsFound(double unit) {
    String model =
        "param r = 1  param c = 0.01  env B = 5 * %1$s  B' = r * B - c * B^2  output n = B / %1$s  experiment main: simulate { until = 12 }  "
            .replace("  ", "\n")
            .formatted(unit);
    Result result =
        fit(model, "of = main  vary r in 0..3  vary c in 0..1 " + BIOMASS.replace("= B", "= n"));
    assertValues(
        result,
        "r 0.59798612 se.r 0.01443579 at_bound 0 c " + 0.59798612 / 103.402793 / unit,
        1e-4);
    assertEquals(List.of(), result.problems());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0..1e9", "-1e15..1e15"})
  void meanIsFoundInARangeThatDwarfsIt(String range) {
    Result result =
        fit(
            MODEL,
            "of = main  vary B in %s  time = [0, 0, 0]  observed = [4, 5, 6]  predicted = B"
                .formatted(range));
    assertValues(result, "B 5 at_bound 0 se.B " + 1 / Math.sqrt(3), 1e-4);
  }

  /** Above 1e-6 the prediction is the same for all b, and a little better towards the top. */
  @Test
  void searchLeavesAPlateauDecadesAboveTheEstimate() {
    String model =
        """
      param b = 0.5
      env B = 0
      B' = 10 * (1 - exp(-b * 1e7)) - b
      experiment main: simulate { until = 1 }
      """;
    assertValues(
        fit(model, "of = main  vary b in 0..1  observed = [4, 5, 6]  predicted = B"),
        "b " + Math.log(2) / 1e7,
        1e-4);
  }

  @Test
  void datesForAModelInDaysAreDoubted() {
    String lines =
        "of = main  vary r in 0..3  origin = 2020  time = [2020.01, 2020.02, 2020.03]  observed = [5.1, 5.1, 5.2]  predicted = B";
    assertWarns(fit("time: day\n" + MODEL, lines), "the model's time is in the unit 'day'");
    assertWarns(fit(MODEL, lines), "reach only t = 0.03");
    assertFalse(
        fit("time: year\n" + MODEL, lines).problems().toString().contains("look like dates"));
  }

  @Test
  void aSeriesWithoutTimesIsDoubted() {
    assertWarns(
        fit(MODEL, "of = main  vary r in 0..3  observed = [9, 16, 25]  predicted = B"),
        "have no times");
  }

  @Test
  void normalErrorsGiveLeastSquares() {
    Result result = fit(MODEL, BOTH + BIOMASS);
    assertValues(
        result,
        "r 0.59798612 K 103.402793 se.r 0.01443579 se.K 1.98508613 correlation.r.K -0.64748776"
            + " lower.r 0.56582117 AIC 65.7698679 residual_sd 3.19834474 observations 12 identifiable 1 at_bound 0",
        1e-5);
    assertEquals(List.of(), result.problems());
    Table fitted = result.table("fitted").orElseThrow();
    double last = 103.402793 / (1 + (103.402793 / 5 - 1) * Math.exp(-12 * 0.59798612));
    assertEquals(last, fitted.column("predicted").values()[11], 1e-4);
    assertEquals((104.1 - last) / 3.19834474, fitted.column("residual").values()[11], 1e-4);
    assertEquals(
        List.of("Fit of B", "Residuals of B"),
        result.charts().stream().limit(2).map(Chart::title).toList());
  }

  @Test
  void lognormalProfileIsThatOfTheFTest() {
    assertValues(
        fit(MODEL, BOTH + BIOMASS + "errors = lognormal  intervals = profile"),
        "r 0.60152369 se.K 3.43237303 AIC 66.6562356 lower.K 95.5754966 upper.K 110.995265",
        1e-5);
  }

  @Test
  void poissonErrorsUseTheExpectedInformation() {
    assertValues(
        fit(MODEL, BOTH + COUNTS),
        "r 0.7103287 K 88.7606451 se.r 0.09126675 se.K 8.79404729 AIC 61.6616529",
        1e-5);
  }

  @Test
  void twoSeriesShareTheirParametersAndWhatIsSet() {
    String model = MODEL + "experiment counts: fit { of = main " + COUNTS + "}\n";
    String lines = BOTH + BIOMASS + "errors = lognormal  also = counts  starts = 2";
    assertValues(
        fit(model, lines), "r 0.60593751 K 101.710205 AIC 126.896839 observations 24", 1e-5);
    assertValues(fit(model, lines + " set a = 2"), "r 0.302968755 AIC 126.896839", 1e-5);
    assertValues(fit(model, lines, "a", "0.5"), "r 1.21187502 AIC 126.896839", 1e-5);
  }

  @Test
  void knownDeviationsWeightTheMeanAndMissingRowsAreCounted() {
    Result result =
        fit(
            "param m = 1 output y = m experiment main: simulate { until = 1 }\n",
            "of = main  vary m in -10..10  predicted = y  observed = [1, NA, 3, 2]  sd = [1, 1, 2, NA]  intervals = profile");
    // The weights are 1 and 1/4.
    assertValues(
        result, "m 1.4 se.m 0.894427191 upper.m 3.15304508 skipped 2 observations 2", 1e-5);
    assertWarns(result, "2 of 4 rows are skipped");
  }

  @Test
  void anyExperimentCanBeFittedAcrossLevels() {
    // The root is x = c T, so this is a regression through the origin: c = 28.5 / 14.
    Result result =
        fit(
            """
            param c = 1  param T = 1  param x = 1  output gap = x - c * T
            experiment main: simulate { until = 1 }
            experiment balance: root { of = main  vary x in 0..100  zero = gap  points = 3 }
            """,
            "of = balance  vary c in 1..5  predicted = x  given = T  levels = [1, 2, 3]  observed = [2.1, 3.9, 6.2]  starts = 1");
    assertValues(result, "c 2.03571429 se.c 0.0387956446", 1e-5);
  }

  @Test
  void severalStartsLeaveALocalMaximum() {
    String model = "param w = 0.3 output y = sin(w * t) experiment main: simulate { until = 6 }\n";
    String lines =
        "of = main  vary w in 0.2..3  predicted = y  time = [1, 2, 3, 4, 5, 6]  sd = 0.1  observed = sin(2.2 * [1, 2, 3, 4, 5, 6])";
    assertValues(fit(model, lines), "w 2.2", 1e-6);
    assertWarns(fit(model, lines, "starts", "1"), "times as widely as their errors allow");
  }

  @Test
  void secondMaximumIsNamed() {
    assertWarns(
        fit(
            "param m = 1 output y = m^2 experiment main: simulate { until = 1 }\n",
            "of = main  vary m in -5..5  predicted = y  observed = [3.9, 4.1, 4]"),
        "Other values fit about as well");
  }

  @Test
  void parametersThatTheDataCannotTellApartHaveNoErrors() {
    Result result = fit(MODEL, BOTH + BIOMASS + "vary a in 0.1..3  vary idle in 0..2  starts = 2");
    assertValues(
        result, "identifiable 0 se.r NaN se.a NaN se.idle NaN K 103.402793 se.K 1.98508613", 1e-4);
    assertWarns(result, "cannot tell r and a apart");
    assertWarns(result, "say nothing of idle");
  }

  @Test
  void boundIsNamed() {
    Result result = fit(MODEL, "of = main  vary r in 0..3  vary K in 10..60  starts = 1" + BIOMASS);
    assertValues(result, "K 60 at_bound 1 se.K NaN", 0);
    assertWarns(result, "K is at the end of its range");
    assertWarns(
        fit(
            MODEL,
            "of = main  vary r in 0..3  vary K in 10..105  starts = 1  intervals = profile"
                + BIOMASS),
        "The interval of K is cut off by its range");
  }

  @Test
  void withNothingVariedItGivesTheLikelihoodAndDoubtsRunsOfResiduals() {
    assertValues(
        fit(MODEL, "of = main  set r = 0.59798612  set K = 103.402793" + BIOMASS),
        "AIC 61.7698679",
        1e-6);
    assertWarns(fit(MODEL, "of = main" + BIOMASS), "The residuals come in runs");
  }

  @Test
  void dataWithoutNoiseAreMetAsFarAsTheSolverAllows() {
    Result result =
        fit(
            MODEL,
            BOTH
                + "vary B in 1..30  starts = 2  intervals = profile  predicted = B  time = [0, 1, 2, 4, 8]"
                + "  observed = 80 / (1 + 7 * exp(-0.4 * [0, 1, 2, 4, 8]))");
    assertValues(
        result, "r 0.4 lower.K 80 upper.B 10 main.B " + 80 / (1 + 7 * Math.exp(-4.8)), 1e-4);
    assertWarns(result, "to within its own tolerance");
  }

  @Test
  void cancelledFitHasNoValues() {
    Result result =
        Models.RUNNER
            .run(Models.RUNNER.plan(request(MODEL, BOTH + BIOMASS)), done -> done < 0.1)
            .result();
    assertEquals(Result.Status.CANCELLED, result.status());
    assertEquals(List.of(), result.values());
  }

  @Test
  void impossibleObservationsAreAnErrorThatNamesOne() {
    Result result = fit(MODEL, BOTH + "set B = 0" + COUNTS);
    assertEquals(Result.Status.FAILED, result.status());
    Models.assertContains(
        result.problems().toString(), "makes the observation 2 at item 1 impossible");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      predicted = B                                                     | needs a line 'observed = ...'
      predicted = b observed = [1, 2, 3, 4]                             | Did you mean 'B'?
      predicted = B observed = [1, 2]                                   | too few
      predicted = B observed = [1, 2, 3, 4] time = [1, 2, 3]            | 'time' has 3 values, but 'observed' has 4
      predicted = B observed = [1, 2, 3] time = [1990, 1991, 1992]      | origin = 1990
      predicted = B observed = [1, 0, 3] errors = lognormal             | observation 0 at item 2 is impossible
      predicted = B observed = [1, 2, 3] errors = poisson sd = 1        | Remove 'sd'
      predicted = B observed = [1, 2, 3] errors = multinomial           | for a size distribution
      predicted = B observed = [1, 2, 3] sd = [1, 0, 1]                 | but is 0 at item 2
      predicted = B observed = log([1, -2, 3])                          | At item 2
      predicted = B observed = [1, 2, 3] where a > 1                    | filter the table
      predicted = B observed = [1, 2, 3] * B                            | must be constant
      predicted = B observed = [1, 2, 3] + [1, 2]                       | do not have the same rows
      predicted = B observed = 1..3                                     | cannot be a range
      predicted = B observed = [1, 2, 3] starts = [1]                   | cannot be a column or a list
      predicted = B observed = [1, 2, 3] given = r levels = 1           | both given and varied
      predicted = B observed = [1, 2, 3] given = a                      | needs a line 'levels
      predicted = B observed = [1, 2, 3] size = [1, 2, 3]               | names a population and its i-state
      predicted = B observed = [1, 2, 3] also = main                    | of the kind fit
      predicted = B frequencies = B                                     | the name of a table
      """)
  void unsoundFitIsRefusedByTheCheck(String lines, String message) {
    Models.assertContains(
        Models.RUNNER.check(request(MODEL, BOTH + lines).sources()).toString(), message);
  }
}
