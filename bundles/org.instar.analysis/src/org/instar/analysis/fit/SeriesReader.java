package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.analysis.fit.ObservedSeries.Row;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.data.Dates;
import org.instar.core.data.Observations;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Settings;
import org.instar.core.simulation.Census;
import org.instar.numerics.linear.Vectors;

/** Reads the observations of a fit from its settings, and checks that those go together. */
final class SeriesReader {
  private final Job job;
  private final Settings settings;
  private final Location place;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** The series of a fit, and then those that it names. Throws {@link ModelException}. */
  static List<ObservedSeries> readAll(Job job) {
    List<ObservedSeries> all = new ArrayList<>(List.of(new SeriesReader(job).read("")));
    for (Job last = job; last.settings().has("also"); last = last.references().get("also")) {
      Job next = last.references().get("also");
      if (next.settings().instance().eClass() != job.settings().instance().eClass()) {
        throw last.error("also", "'also' must name an experiment of the kind fit.");
      }
      all.add(new SeriesReader(next).read("." + last.settings().name("also").orElseThrow()));
    }
    return all;
  }

  private SeriesReader(Job job) {
    this.job = job;
    settings = job.settings();
    place = job.places().of(settings.has("observed") ? "observed" : "frequencies");
    if (settings.has("frequencies")) {
      for (String name : List.of("observed", "time", "size", "sd", "levels")) {
        refuseIf(
            settings.has(name),
            name,
            "'%s' does not go with 'frequencies'. Remove one of the two.");
      }
      refuseIf(
          settings.has("width") && !job.column("width").single(),
          "width",
          "With 'frequencies', '%s' is one number. For classes of several widths, use size, time and observed.");
      unfold(job.table("frequencies"));
    } else {
      refuseIf(
          !settings.has("observed"),
          "observed",
          "This experiment needs a line '%s = ...' with a column of a table, or a line 'frequencies = ...'.");
    }
    refuseIf(
        settings.has("given") && !settings.has("levels"),
        "given",
        "'%s' needs a line 'levels = ...', with its value for each observation.");
    refuseIf(
        settings.has("levels") && !settings.has("given"),
        "levels",
        "'%s' needs a line 'given = ...', with the name of a parameter.");
    Stream.of("time", "levels", "size", "width", "sd", "observed")
        .filter(settings::has)
        .forEach(name -> columns.put(name, job.column(name)));
    for (String name : List.of("width", "selectivity")) {
      refuseIf(
          settings.has(name) && !columns.containsKey("size"),
          name,
          "'%s' is for a size distribution. Add 'size' or 'frequencies', or remove it.");
    }
    for (String name : columns.keySet()) {
      refuseIf(
          columns.get(name).plusGroup() && !name.equals("size"),
          name,
          "The last cell of '%s' ends in +, but must be one number. Leave that row out.");
    }
  }

  private void refuseIf(boolean wrong, String setting, String message) {
    if (wrong) {
      throw job.error(setting, message, setting);
    }
  }

  /** Gives each count of a table of frequencies a row of its own. */
  private void unfold(DataTable table) {
    refuseIf(
        table.header().size() < 2,
        "frequencies",
        "The table of '%s' needs a column of sizes, and then one of counts for each sample.");
    try {
      Column sizes = table.column(0);
      double[] times = times(table);
      int classes = table.rows();
      List<Column> samples =
          IntStream.rangeClosed(1, times.length).mapToObj(table::column).toList();
      double[] counts =
          samples.stream().flatMapToDouble(sample -> Arrays.stream(sample.values())).toArray();
      long blank = Arrays.stream(counts).filter(Double::isNaN).count();
      if (blank > 0) {
        String text =
            "%s of the counts in %s are blank, and are taken as 0. Write the zeros to confirm that.";
        warnings.add(
            Problem.warning(job.places().of("frequencies"), text.formatted(blank, table.file())));
      }
      List<Integer> lines =
          IntStream.range(0, counts.length).mapToObj(i -> sizes.lines().get(i % classes)).toList();
      BiConsumer<String, IntToDoubleFunction> add =
          (name, value) -> {
            double[] values = Vectors.of(counts.length, value);
            boolean plusGroup = name.equals("size") && sizes.plusGroup();
            columns.put(name, new Column(name, values, table.file(), lines, plusGroup));
          };
      add.accept("time", i -> times[i / classes]);
      add.accept("size", i -> sizes.values()[i % classes]);
      add.accept("observed", i -> Double.isNaN(counts[i]) ? 0 : counts[i]);
    } catch (ModelException e) {
      throw new ModelException(e.problems().getFirst().orAt(job.places().of("frequencies")));
    }
  }

  private static double[] times(DataTable table) {
    List<String> headers = table.header().subList(1, table.header().size());
    return headers.stream().allMatch(header -> header.matches("X?\\d{1,4}([.,]\\d+)?"))
        ? headers.stream()
            .mapToDouble(header -> Double.parseDouble(header.replace("X", "").replace(',', '.')))
            .toArray()
        : table.headerDates(1).stream().mapToDouble(Dates::decimalYear).toArray();
  }

  private ObservedSeries read(String suffix) {
    Optional<SizeClasses> classes =
        Optional.ofNullable(columns.get("size"))
            .map(size -> new SizeClasses(job, place, size.plusGroup()));
    ErrorModel errors = classes.isPresent() ? ErrorModel.MULTINOMIAL : ErrorModel.NORMAL;
    if (settings.has("errors")) {
      errors = ErrorModel.valueOf(settings.text("errors", job.catalog()).toUpperCase(Locale.ROOT));
    }
    Observations complete = new Observations(columns, place);
    warnings.addAll(complete.warnings());
    List<Census> censuses =
        classes
            .map(sized -> sized.censuses(complete, columns.containsKey("width")))
            .orElse(List.of());
    List<Row> rows = rows(complete, censuses);
    if (errors == ErrorModel.MULTINOMIAL) {
      dropEmptySamples(rows);
    }
    Map<List<Double>, IntStream.Builder> occasions = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      occasions.computeIfAbsent(rows.get(i).occasion(), any -> IntStream.builder()).add(i);
    }
    List<int[]> samples =
        occasions.values().stream().map(group -> group.build().toArray()).toList();
    int skipped = complete.skipped() + complete.size() - rows.size();
    return new ObservedSeries(
        suffix, job, place, errors, classes, censuses, rows, samples, skipped, warnings);
  }

  private List<Row> rows(Observations complete, List<Census> censuses) {
    BiFunction<String, Double, double[]> values =
        (name, absent) ->
            columns.containsKey(name)
                ? complete.values(name)
                : Vectors.filled(complete.size(), absent);
    double[] times = values.apply("time", Double.NaN);
    double[] levels = values.apply("levels", Double.NaN);
    double[] sizes = values.apply("size", Double.NaN);
    double[] sds = values.apply("sd", 1.0);
    double[] observed = complete.values("observed");
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < complete.size(); i++) {
      // Adding 0 turns -0 into 0.
      double time = times[i] - settings.number("origin") + 0.0;
      String value =
          censuses.isEmpty() ? settings.name("predicted").orElseThrow() : censuses.get(i).name();
      rows.add(new Row(time, levels[i], sizes[i], observed[i], sds[i], value, complete.where(i)));
    }
    return rows;
  }

  private void dropEmptySamples(List<Row> rows) {
    Map<List<Double>, Row> empty = new LinkedHashMap<>();
    rows.forEach(row -> empty.putIfAbsent(row.occasion(), row));
    rows.stream().filter(row -> row.observed() != 0).forEach(row -> empty.remove(row.occasion()));
    rows.removeIf(row -> empty.containsKey(row.occasion()));
    if (rows.isEmpty()) {
      throw new ModelException(
          place,
          "Every count is 0, so there is no distribution to fit. Check the table with 'instar data'.");
    }
    String skipped = "The sample%s is skipped, as all its counts are 0.";
    for (Row row : empty.values()) {
      warnings.add(Problem.warning(place, skipped.formatted(row.describe(job))));
    }
  }
}
