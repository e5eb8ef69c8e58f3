package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.analysis.nested.Messages;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.data.Observations;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.simulation.Census;
import org.instar.numerics.linear.Vectors;

/** The observations of one fit experiment, with how the model predicts each. */
final class ObservedSeries {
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
  }

  private final String name;
  private final Job job;
  private final ErrorModel errors;
  private final Location place;
  private final Optional<SizeClasses> classes;
  private final Set<Census> censuses = new LinkedHashSet<>();
  private final List<Row> rows = new ArrayList<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final List<int[]> samples;
  private final int skipped;

  /** The series of a fit, and then those that it names. Throws {@link ModelException}. */
  static List<ObservedSeries> all(Job job) {
    List<ObservedSeries> all = new ArrayList<>(List.of(new ObservedSeries("", job)));
    for (Job last = job; last.settings().has("also"); last = last.references().get("also")) {
      Job next = last.references().get("also");
      if (next.settings().instance().eClass() != job.settings().instance().eClass()) {
        throw new ModelException(
            last.places().of("also"), "'also' must name an experiment of the kind fit.");
      }
      all.add(new ObservedSeries(last.settings().name("also").orElseThrow(), next));
    }
    return all;
  }

  private ObservedSeries(String name, Job job) {
    this.name = name;
    this.job = job;
    ObservedColumns columns = new ObservedColumns(job);
    place = columns.place();
    classes = columns.has("size") ? Optional.of(new SizeClasses(job)) : Optional.empty();
    errors =
        job.settings().has("errors")
            ? ErrorModel.valueOf(
                job.settings().text("errors", job.catalog()).toUpperCase(Locale.ROOT))
            : classes.isPresent() ? ErrorModel.MULTINOMIAL : ErrorModel.NORMAL;
    Observations complete = columns.complete();
    warnings.addAll(columns.warnings());
    warnings.addAll(complete.warnings());
    read(complete, columns);
    if (errors == ErrorModel.MULTINOMIAL) {
      dropEmptySamples();
    }
    skipped = complete.skipped() + complete.size() - rows.size();
    samples = groups();
    if (!isTimed()
        && classes.isEmpty()
        && given().isEmpty()
        && rows.size() > 1
        && end().isPresent()) {
      warnings.add(
          Problem.warning(
              place,
              "These observations have no times, so all are compared with the final value. If they are a series, add a line such as: time = survey.year"));
    }
  }

  private void read(Observations complete, ObservedColumns columns) {
    Function<String, double[]> values =
        setting ->
            columns.has(setting)
                ? complete.values(setting)
                : Vectors.filled(complete.size(), Double.NaN);
    double[] times = values.apply("time");
    double[] levels = values.apply("levels");
    double[] sizes = values.apply("size");
    double[] observed = values.apply("observed");
    double[] sds = values.apply("sd");
    List<Census> counts =
        classes
            .map(sized -> sized.of(complete, columns).stream().map(sized::census).toList())
            .orElse(List.of());
    censuses.addAll(counts);
    for (int i = 0; i < complete.size(); i++) {
      // Adding 0 turns -0 into 0.
      rows.add(
          new Row(
              times[i] - job.settings().number("origin") + 0.0,
              levels[i],
              sizes[i],
              observed[i],
              Double.isNaN(sds[i]) ? 1 : sds[i],
              counts.isEmpty() ? predicted() : counts.get(i).name(),
              complete.where(i)));
    }
  }

  private void dropEmptySamples() {
    Set<List<Double>> filled =
        rows.stream()
            .filter(row -> row.observed != 0)
            .map(Row::occasion)
            .collect(Collectors.toSet());
    if (filled.isEmpty()) {
      throw new ModelException(
          place,
          "Every count is 0, so there is no distribution to fit. Check the table with 'instar data'.");
    }
    for (Row row : rows) {
      if (!filled.contains(row.occasion())) {
        warnings.add(
            Messages.warning(
                place, "The sample%s is skipped, as all its counts are 0.", describe(row)));
      }
    }
    rows.removeIf(row -> !filled.contains(row.occasion()));
  }

  private List<int[]> groups() {
    Map<List<Double>, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      groups.computeIfAbsent(rows.get(i).occasion(), any -> IntStream.builder()).add(i);
    }
    return groups.values().stream().map(group -> group.build().toArray()).toList();
  }

  /** The positions of the rows in some order. */
  int[] order(Comparator<Row> order) {
    return IntStream.range(0, size())
        .boxed()
        .sorted(Comparator.comparing(rows::get, order))
        .mapToInt(i -> i)
        .toArray();
  }

  /** A row's occasion, to follow a noun: " at time 3, T = 20". It may be empty. */
  String describe(Row row) {
    List<String> parts = new ArrayList<>();
    if (!Double.isNaN(row.time)) {
      parts.add("time " + Numbers.rounded(row.time + job.settings().number("origin"), 7));
    }
    given().ifPresent(parameter -> parts.add(parameter + " = " + Numbers.brief(row.level)));
    return parts.isEmpty() ? "" : " at " + String.join(", ", parts);
  }

  /**
   * What follows the names of its values and tables: nothing, or a dot and its experiment's name.
   */
  String suffix() {
    return name.isEmpty() ? "" : "." + name;
  }

  Job job() {
    return job;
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

  ErrorModel errors() {
    return errors;
  }

  Location place() {
    return place;
  }

  Optional<SizeClasses> classes() {
    return classes;
  }

  Set<Census> censuses() {
    return censuses;
  }

  List<Row> rows() {
    return rows;
  }

  int size() {
    return rows.size();
  }

  /** The rows of each occasion. */
  List<int[]> samples() {
    return samples;
  }

  int skipped() {
    return skipped;
  }

  Set<Problem> warnings() {
    return warnings;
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
    return IntStream.range(0, size())
        .mapToDouble(i -> errors.residual(rows.get(i).observed, expected[i]) / rows.get(i).sd)
        .toArray();
  }

  /** Each prediction on the scale where its variance is constant, in units of its {@code sd}. */
  double[] stabilised(double[] expected) {
    return IntStream.range(0, size())
        .mapToDouble(i -> errors.stabilised(expected[i]) / rows.get(i).sd)
        .toArray();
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
