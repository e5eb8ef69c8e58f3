package org.instar.fisheries.elefan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.data.Dates;
import org.instar.fisheries.LengthClasses;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;

/** Samples of counts by length class, in the order of their dates. */
record LengthFrequencies(LengthClasses classes, List<Histogram> samples) {
  /** One sample, with its restructured scores. The time is a decimal year. */
  record Histogram(String name, double time, double[] counts, double[] scores) {}

  private static final String SETTING = "frequencies";

  /** Reads the table, whose first column has the mid-lengths and whose other headers are dates. */
  static LengthFrequencies read(MethodInputs inputs, MethodReport report) {
    DataTable table = inputs.job().table(SETTING);
    List<LocalDate> dates = dates(inputs);
    Column lengths = table.column(0);
    inputs.refuseCells(
        SETTING,
        lengths,
        length -> !(length >= 0),
        "There is no mid-length on %2$s. Fill it in, or remove the row.");
    LengthClasses classes = LengthClasses.of(lengths.values(), SETTING, inputs);
    if (classes.count() > lengths.size()) {
      report.warnAt(
          SETTING,
          "A length class without a row counts as empty. This table lacks %s.",
          classes.count() - lengths.size());
    }
    if (lengths.plusGroup()) {
      report.warnAt(
          SETTING, "The last class is a plus group, which has no upper edge, so it is left out.");
    }
    List<Histogram> samples = new ArrayList<>();
    int blanks = 0;
    for (int i = 0; i < dates.size(); i++) {
      Column cells = table.column(i + 1);
      double[] counts = counts(cells, lengths, classes, inputs);
      String name = table.header().get(i + 1);
      if (Arrays.stream(counts).sum() == 0) {
        report.warnAt(SETTING, "The sample '%s' has no fish, and is skipped.", name);
        continue;
      }
      blanks += (int) Arrays.stream(cells.values()).filter(Double::isNaN).count();
      double[] scores = Restructuring.of(counts, (int) inputs.number("window"));
      samples.add(new Histogram(name, Dates.decimalYear(dates.get(i)), counts, scores));
    }
    if (blanks > 0) {
      report.warnAt(SETTING, "A blank cell counts as no fish. This table has %s.", blanks);
    }
    if (samples.isEmpty()) {
      throw inputs.fault(
          SETTING,
          "No sample has any fish. The table needs mid-lengths in its first column, and a column of counts under each date.");
    }
    samples.sort(Comparator.comparingDouble(Histogram::time));
    return new LengthFrequencies(classes, samples);
  }

  /** The date of each column after the first. */
  static List<LocalDate> dates(MethodInputs inputs) {
    DataTable table = inputs.job().table(SETTING);
    for (String header : table.header().subList(1, table.header().size())) {
      if (MethodInputs.isTotal(header)) {
        throw inputs.fault(
            SETTING, "The column '%s' is no sample. Remove it from the table.", header);
      }
    }
    return table.headerDates(1);
  }

  private static double[] counts(
      Column cells, Column lengths, LengthClasses classes, MethodInputs inputs) {
    double[] counts = new double[classes.count()];
    for (int row = 0; row < cells.size() - (lengths.plusGroup() ? 1 : 0); row++) {
      double count = cells.values()[row];
      if (count < 0) {
        throw inputs.fault(
            SETTING, "The count %s on %s is negative. Correct it.", count, cells.where(row));
      }
      counts[classes.position(lengths.values()[row])] = Double.isNaN(count) ? 0 : count;
    }
    return counts;
  }

  /** The mid-length of the longest fish. */
  double longest() {
    return classes.middle(
        IntStream.range(0, classes.count())
            .filter(i -> samples.stream().anyMatch(sample -> sample.counts()[i] > 0))
            .max()
            .orElseThrow());
  }
}
