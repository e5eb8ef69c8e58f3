package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.data.Dates;
import org.instar.core.data.Observations;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Settings;

/** Gathers the columns of a fit's settings, and checks that the settings go together. */
final class ObservedColumns {
  private final Job job;
  private final Settings settings;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** Throws {@link ModelException}. */
  ObservedColumns(Job job) {
    this.job = job;
    settings = job.settings();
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
          settings.has(name) && !has("size"),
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
      throw new ModelException(job.places().of(setting), message.formatted(setting));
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
        warnings.add(
            Problem.warning(
                job.places().of("frequencies"),
                "%s of the counts in %s are blank, and are taken as 0. Write the zeros to confirm that."
                    .formatted(blank, table.file())));
      }
      List<Integer> lines =
          IntStream.range(0, counts.length).mapToObj(i -> sizes.lines().get(i % classes)).toList();
      BiConsumer<String, IntToDoubleFunction> add =
          (name, value) -> {
            double[] values = IntStream.range(0, counts.length).mapToDouble(value).toArray();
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

  boolean has(String name) {
    return columns.containsKey(name);
  }

  /** Whether the largest size stands for all above the class before it. */
  boolean hasPlusGroup() {
    return columns.get("size").plusGroup();
  }

  Observations complete() {
    return new Observations(columns, place());
  }

  /** Where the observations are named. */
  Location place() {
    return job.places().of(settings.has("observed") ? "observed" : "frequencies");
  }

  List<Problem> warnings() {
    return warnings;
  }
}
