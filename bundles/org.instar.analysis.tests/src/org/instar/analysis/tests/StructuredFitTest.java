package org.instar.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomDataGenerator;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fits a length-structured model to noisy data, which are drawn around its closed form. Recruits of
 * 5 cm enter an empty water from t = 0, grow as 50 − 45 exp(−k a), and die at the rate m.
 */
class StructuredFitTest {
  private static final double K = 0.4;
  private static final double M = 0.5;
  private static final int SETS = 25;
  private static final int STRATUM = 120;
  private static final String MODEL =
      """
      param k = %s
      param m = %s
      param half = 30
      function caught(l) = 1 / (1 + exp((half - l) / 4))
      population fish {
        istate l
        growth l = k * (50 - l)
        mortality m
        inflow 100 at l = 5
      }
      output length = total(fish, l)
      experiment main: simulate { until = 8  every = 8  tolerance = 1e-5 }
      experiment e: fit { of = main  vary k in 0.05..2  vary m in 0.01..2  %s }
      """;

  @TempDir Path folder;
  private final RandomDataGenerator random = new RandomDataGenerator(1);

  /** The logarithm of the sum of all lengths at the times 1 to 8. */
  private static RealVector logLengths(double k, double m) {
    return new ArrayRealVector(
        IntStream.rangeClosed(1, 8)
            .mapToDouble(
                t ->
                    Math.log(
                        100
                            * (45 * Math.expm1(-(m + k) * t) / (m + k)
                                - 50 * Math.expm1(-m * t) / m)))
            .toArray());
  }

  private RealVector errors() {
    return new ArrayRealVector(
        DoubleStream.generate(() -> 0.02 * random.nextGaussian()).limit(8).toArray());
  }

  /** That sum with lognormal errors. */
  private static String series(RealVector errors) {
    return Arrays.stream(logLengths(K, M).add(errors).toArray())
        .mapToObj(log -> Double.toString(Math.exp(log)))
        .collect(
            Collectors.joining(
                ", ",
                "time = [1, 2, 3, 4, 5, 6, 7, 8]  predicted = length  errors = lognormal  observed = [",
                "] "));
  }

  /** Measures fish of random ages at t = 8, in classes of 5 cm from 5 to 45 and over. */
  private int[] sample(int size, DoubleUnaryOperator selectivity) {
    int[] counts = new int[9];
    for (int taken = 0; taken < size; ) {
      double age = random.nextExponential(1 / M);
      double length = 50 - 45 * Math.exp(-K * age);
      if (age < 8 && random.nextDouble() < selectivity.applyAsDouble(length)) {
        counts[(int) (length / 5) - 1]++;
        taken++;
      }
    }
    return counts;
  }

  private Result fit(String text) {
    return Models.run(Request.of(Sources.of(folder.resolve("fit.pop"), text)).experiment("e"))
        .result();
  }

  private static void assertRecovers(Result result, String name, double truth, double precision) {
    double error = Models.value(result, "se." + name);
    assertEquals(truth, Models.value(result, name), 3 * error, name);
    assertTrue(error < precision * truth, name + " has the standard error " + error);
  }

  @Test
  void recoversGrowthMortalityAndSelectionFromASeriesAndAFrequencyTable() throws IOException {
    int[] counts = sample(5000, length -> 1 / (1 + Math.exp((20 - length) / 4)));
    String rows =
        IntStream.range(0, 9)
            .mapToObj(i -> (i < 8 ? Double.toString(7.5 + 5 * i) : "45+") + ",0," + counts[i])
            .collect(Collectors.joining("\n"));
    Files.writeString(folder.resolve("fish.csv"), "l,2004-06-30,2008-01-01\n" + rows);
    Result result =
        fit(
            MODEL.formatted(
                    1.2, 0.1, series(errors()) + "vary half in 10..40  also = sizes  starts = 2")
                + """
            data fish = "fish.csv"
            experiment sizes: fit { of = main  frequencies = fish  origin = 2000  predicted = fish.l  selectivity = caught }
            """);
    assertRecovers(result, "k", K, 0.05);
    assertRecovers(result, "m", M, 0.05);
    assertRecovers(result, "half", 20, 0.05);
    assertEquals(9, Models.value(result, "skipped"));
    assertEquals(1, result.problems().size(), result.problems().toString());
    Models.assertContains(result.problems().toString(), "The sample at time 2004.495 is skipped");
  }

  @Test
  void multinomialLikelihoodIsThatOfTheClassesShares() {
    // The shares of 5..20 and 20..35 follow from survival, which is ((50 - l) / 45)^(m / k).
    double small = (1 - Math.pow(30 / 45.0, M / K)) / (1 - Math.pow(15 / 45.0, M / K));
    Result result =
        fit(
            MODEL
                .formatted(K, M, "predicted = fish.l  size = [12.5, 27.5]  observed = [3, 2]")
                .replaceAll("vary \\S+ in \\S+", ""));
    assertEquals(
        -Math.log(10 * Math.pow(small, 3) * Math.pow(1 - small, 2)),
        Models.value(result, "negative_log_likelihood"),
        1e-5);
  }

  @Test
  void individualsWhereTheModelHasNoneAreNamed() {
    Result result =
        fit(
            MODEL
                .formatted(
                    K,
                    M,
                    "predicted = fish.l  size = [35, 45, 55]  observed = [30, 20, 2]  starts = 1")
                .replace("vary k in 0.05..2", ""));
    Models.assertContains(
        result.problems().toString(),
        "2 individuals were found where the model has none, the first at size 55");
  }

  /** The size of Student's t for m in the linearised series, up to a factor. */
  private static double oddness(RealVector errors) {
    RealVector byK = logLengths(K + 1e-6, M).subtract(logLengths(K, M));
    RealVector byM = logLengths(K, M + 1e-6).subtract(logLengths(K, M));
    RealVector explained = errors.projection(byM.subtract(byM.projection(byK)));
    return explained.getNorm()
        / errors.subtract(errors.projection(byK)).subtract(explained).getNorm();
  }

  /** The size of a sample's score for m, up to a factor. */
  private static double oddness(int[] counts) {
    return Math.abs(
        IntStream.range(0, counts.length)
            .mapToDouble(i -> counts[i] * Math.log(share(i, M + 1e-6) / share(i, M)))
            .sum());
  }

  private static double share(int sizeClass, double m) {
    DoubleUnaryOperator survival =
        length -> Math.max(Math.pow((50 - length) / 45, m / K), Math.exp(-8 * m));
    return (survival.applyAsDouble(5 + 5 * sizeClass) - survival.applyAsDouble(10 + 5 * sizeClass))
        / -Math.expm1(-8 * m);
  }

  /**
   * Ranks many random data sets by how misleading they are, and takes the middle of each stratum.
   */
  private static <T> Stream<T> stratified(Supplier<T> draw, ToDoubleFunction<T> oddness) {
    List<T> ranked =
        Stream.generate(draw)
            .limit(SETS * STRATUM)
            .map(set -> Map.entry(oddness.applyAsDouble(set), set))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .toList();
    return IntStream.range(0, SETS).mapToObj(i -> ranked.get(i * STRATUM + STRATUM / 2));
  }

  /** Strata leave little to chance, so a few fits show the rate better than hundreds at random. */
  @ParameterizedTest
  @ValueSource(strings = {"series wald", "series profile", "sizes wald"})
  void intervalsCoverAtTheirStatedRate(String kind) {
    Stream<String> sets =
        kind.startsWith("series")
            ? stratified(this::errors, StructuredFitTest::oddness).map(StructuredFitTest::series)
            : stratified(() -> sample(2000, length -> 1), StructuredFitTest::oddness)
                .map(
                    counts ->
                        "predicted = fish.l  size = 2.5 + 5 * [1, 2, 3, 4, 5, 6, 7, 8, 9]  observed = "
                            + Arrays.toString(counts));
    int held = 0;
    for (String data : sets.toList()) {
      String model =
          MODEL.formatted(
              K, M, data + " starts = 1  confidence = 0.8  intervals = " + kind.split(" ")[1]);
      // One sample shows little more than m / k.
      Result result =
          fit(kind.startsWith("series") ? model : model.replace("vary k in 0.05..2", ""));
      held += Models.value(result, "lower.m") < M && M < Models.value(result, "upper.m") ? 1 : 0;
    }
    assertEquals(0.8 * SETS, held, 1);
  }
}
