package org.instar.analysis.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.instar.analysis.nested.RangeScale;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.data.Column;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Settings;
import org.instar.core.experiment.Variation;

/** Reads a sweep's design from its settings, and fills in those that it chooses itself. */
final class DesignReader {
  private static final List<String> LISTS = List.of("values", "values2", "values3");

  /** The usual levels of a grid with one name, two and more: enough for a smooth chart. */
  private static final int[] LEVELS = {41, 21, 5};

  /** The usual sizes of a sample. Sobol's sequence is evenest at a power of two. */
  private static final int SAMPLE = 256;

  private static final int SAMPLE_FOR_INDICES = 1024;

  /** Fewer give no usable estimate of their own error. */
  private static final int FEWEST_FOR_INDICES = 16;

  private final Job job;
  private final Settings settings;
  private final List<Variation> ranges;

  DesignReader(Job job) {
    this.job = job;
    settings = job.settings();
    ranges = job.variations();
  }

  /** Throws {@link ModelException} if the settings do not go together. */
  Design design() {
    boolean indices = settings.isOn("indices");
    if (!settings.has("design")) {
      String usual = settings.has("table") ? "list" : indices ? "sobol" : "grid";
      settings.choose(settings.find("design").orElseThrow(), usual, job.catalog());
    }
    String kind = settings.text("design", job.catalog());
    if (indices && (kind.equals("grid") || kind.equals("list"))) {
      throw job.error(
          "indices",
          "Sensitivity indices need a sample, and this design is a %s. Write: design = sobol",
          kind);
    }
    return switch (kind) {
      case "grid" -> grid();
      case "list" -> list();
      default -> sample(kind, indices);
    };
  }

  /** A warning for each column of the table that looks as if it were meant to be varied. */
  void warnOfUnusedColumns(ResultBuilder report) {
    for (String name : settings.has("table") ? job.table("table").header() : List.<String>of()) {
      if (job.model().settable().contains(name)
          && ranges.stream().noneMatch(range -> range.name().equals(name))) {
        report.warnAt(
            "table",
            "The column %s of this table is not used. To use it, add a line: vary %1$s in LOW..HIGH",
            name);
      }
    }
  }

  private Design grid() {
    refuse("grid", Stream.of("table", "seed"));
    for (String list : LISTS.subList(Math.min(ranges.size(), LISTS.size()), LISTS.size())) {
      if (settings.has(list)) {
        throw job.error(
            list,
            "'%s' is for varied name number %s, and there is none. Add a vary line, or remove this one.",
            list,
            LISTS.indexOf(list) + 1);
      }
    }
    List<double[]> levels = new ArrayList<>();
    for (int name = 0; name < ranges.size(); name++) {
      if (name < LISTS.size() && settings.has(LISTS.get(name))) {
        levels.add(within(ranges.get(name), job.column(LISTS.get(name)), LISTS.get(name)));
      } else {
        int usual = LEVELS[Math.min(ranges.size(), LEVELS.length) - 1];
        levels.add(axis(ranges.get(name)).levels(whole("points", usual)));
      }
    }
    return new Design.Grid(levels);
  }

  private Design list() {
    if (!settings.has("table")) {
      if (ranges.size() == 1 && settings.has("values")) {
        return grid();
      }
      throw job.error(
          "design",
          "A list needs its points. Add a line 'table = NAME' for a table with a column for each varied name or, for one name, a line such as: values = [0.1, 0.2, 0.5]");
    }
    refuse("list", Stream.concat(Stream.of("points", "spacing", "seed"), LISTS.stream()));
    try {
      return new Design.Listed(
          ranges.stream()
              .map(range -> within(range, job.table("table").column(range.name()), "table"))
              .toArray(double[][]::new));
    } catch (ModelException e) {
      throw new ModelException(e.problems().getFirst().orAt(job.places().of("table")));
    }
  }

  private Design sample(String kind, boolean indices) {
    refuse(kind, Stream.concat(Stream.of("table"), LISTS.stream()));
    List<RangeScale> axes = new ArrayList<>(ranges.stream().map(this::axis).toList());
    int points = whole("points", indices ? SAMPLE_FOR_INDICES : SAMPLE);
    if (indices) {
      if (points < FEWEST_FOR_INDICES) {
        throw job.error(
            "points",
            "Sensitivity indices need at least %s points, and mostly a thousand or more. Raise 'points'.",
            FEWEST_FOR_INDICES);
      }
      axes.addAll(List.copyOf(axes));
    }
    Design.Sample sample = new Design.Sample(axes, points, kind.equals("latin"), whole("seed", 1));
    return indices ? new Design.Saltelli(sample) : sample;
  }

  /** A setting that is filled in may be left from another design, so it counts only if written. */
  private void refuse(String kind, Stream<String> names) {
    for (String name : names.toList()) {
      boolean filledIn = name.equals("points") || name.equals("seed");
      if (filledIn ? job.places().settings().containsKey(name) : settings.has(name)) {
        throw job.error(
            name,
            "'%s' has no meaning in the design %s. Remove it, or choose another design.%s",
            name,
            kind,
            name.equals("seed") ? " A random inner experiment has its own seed." : "");
      }
    }
  }

  /** A whole number, which is filled in if it is not given. */
  private int whole(String name, int usual) {
    job.fillIn(name, usual);
    return settings.whole(name);
  }

  private RangeScale axis(Variation range) {
    boolean logarithmic = settings.text("spacing", job.catalog()).equals("log");
    if (logarithmic && range.low() <= 0) {
      throw Messages.error(
          range.location(),
          "With spacing = log, a range must lie above 0, but that of %s starts at %s. Raise its lower end.",
          range.name(),
          range.low());
    }
    return new RangeScale(range, logarithmic);
  }

  private double[] within(Variation range, Column column, String setting) {
    if (column.size() == 0) {
      throw job.error(setting, "This has no values. Give at least one.");
    }
    for (int row = 0; row < column.size(); row++) {
      double value = column.values()[row];
      String place = column.single() ? "" : " at " + column.where(row);
      if (Double.isNaN(value)) {
        throw job.error(
            setting, "%s is missing%s. Fill it in, or leave that row out.", range.name(), place);
      }
      if (value < range.low() || value > range.high()) {
        throw job.error(
            setting,
            "%s is %s%s, which is outside its range %s..%s. Widen the range in its vary line.",
            range.name(),
            Numbers.exact(value),
            place,
            range.low(),
            range.high());
      }
    }
    return column.values();
  }
}
