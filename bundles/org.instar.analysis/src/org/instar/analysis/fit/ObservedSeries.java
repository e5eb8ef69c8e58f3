package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.core.Location;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.simulation.Census;
import org.instar.numerics.linear.Vectors;

/**
 * The observations of one fit experiment, with how the model predicts each.
 *
 * @param suffix what follows the names of its values and tables: nothing, or a dot and its
 *     experiment
 * @param place where the observations are named
 * @param samples the positions of the rows of each occasion
 */
record ObservedSeries(
    String suffix,
    Job job,
    Location place,
    ErrorModel errors,
    Optional<SizeClasses> classes,
    List<Census> censuses,
    List<Row> rows,
    List<int[]> samples,
    int skipped,
    List<Problem> warnings) {
  /**
   * The share of a sample that is spread evenly over its classes, so that one stray individual
   * cannot make every parameter value impossible.
   */
  static final double STRAY = 1e-6;

  /**
   * One observation. What the settings do not give is NaN.
   *
   * @param time on the model's clock
   * @param sd relative to that of the series
   * @param value the name of the inner value that predicts it
   * @param where its place, to go in a sentence
   */
  record Row(
      double time,
      double level,
      double size,
      double observed,
      double sd,
      String value,
      String where) {
    /** What tells its sample from the others. */
    List<Double> occasion() {
      return List.of(time, level);
    }

    /** Its occasion, to follow a noun: " at time 3, T = 20". It may be empty. */
    String describe(Job job) {
      List<String> parts = new ArrayList<>();
      if (!Double.isNaN(time)) {
        parts.add("time " + Numbers.rounded(time + job.settings().number("origin"), 7));
      }
      job.settings()
          .name("given")
          .ifPresent(name -> parts.add(name + " = " + Numbers.brief(level)));
      return parts.isEmpty() ? "" : " at " + String.join(", ", parts);
    }
  }

  /** The positions of the rows in some order. */
  int[] order(Comparator<Row> order) {
    return IntStream.range(0, size())
        .boxed()
        .sorted(Comparator.comparing(rows::get, order))
        .mapToInt(i -> i)
        .toArray();
  }

  InnerExperiment inner() {
    return job.inner().orElseThrow();
  }

  String predicted() {
    return job.settings().name("predicted").orElseThrow();
  }

  Optional<String> given() {
    return job.settings().name("given");
  }

  int size() {
    return rows.size();
  }

  boolean isTimed() {
    return !Double.isNaN(rows.getFirst().time);
  }

  /** The time at which the innermost experiment ends, if that is a simulation. */
  OptionalDouble end() {
    Job innermost = inner().example();
    while (innermost.inner().isPresent()) {
      innermost = innermost.inner().get().example();
    }
    return InnerExperiments.number(innermost, "until");
  }

  /** Whether its standard deviation is estimated. */
  boolean hasFreeSd() {
    return !errors.counts() && !job.settings().has("sd");
  }

  /** The number of its observations that are free to differ from their prediction. */
  int freedom() {
    return size() - (errors == ErrorModel.MULTINOMIAL ? samples.size() : 0);
  }

  double total(int[] sample) {
    return Arrays.stream(sample).mapToDouble(i -> rows.get(i).observed).sum();
  }

  /** The predictions, from the inner experiment's value for each row. */
  double[] expected(double[] values) {
    if (errors == ErrorModel.POISSON) {
      // A solver may leave an empty class a little below 0.
      double rounding = -STRAY * Arrays.stream(values).max().orElseThrow();
      return Arrays.stream(values)
          .map(value -> value < 0 && value > rounding ? 0 : value)
          .toArray();
    }
    double[] expected = values.clone();
    for (int[] sample : errors == ErrorModel.MULTINOMIAL ? samples : List.<int[]>of()) {
      double all = Arrays.stream(sample).mapToDouble(i -> Math.max(0, values[i])).sum();
      double total = total(sample);
      for (int i : sample) {
        expected[i] = total * ((1 - STRAY) * Math.max(0, values[i]) / all + STRAY / sample.length);
      }
    }
    return expected;
  }

  /** Each row's residual, in units of its {@code sd}. */
  double[] residuals(double[] expected) {
    return Vectors.of(
        size(), i -> errors.residual(rows.get(i).observed, expected[i]) / rows.get(i).sd);
  }

  /** Each prediction on the scale where its variance is constant, in units of its {@code sd}. */
  double[] stabilised(double[] expected) {
    return Vectors.of(size(), i -> errors.stabilised(expected[i]) / rows.get(i).sd);
  }

  /** The negative log-likelihood of a perfect prediction, without the series' own deviation. */
  double constant() {
    double constant =
        rows.stream().mapToDouble(row -> errors.constant(row.observed) + Math.log(row.sd)).sum();
    // Independent Poisson counts are multinomial once their total is given.
    return errors == ErrorModel.MULTINOMIAL
        ? constant - samples.stream().mapToDouble(sample -> errors.constant(total(sample))).sum()
        : constant;
  }
}
