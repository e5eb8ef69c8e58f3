package org.instar.fisheries.elefan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.instar.core.Quantity;
import org.instar.core.experiment.Interval;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.fisheries.Curves;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.TraceBuilder;

/** The tables and charts of the best curve through length frequencies. */
record ElefanCharts(
    LengthFrequencies data, EspScorer scorer, SeasonalGrowth best, MethodReport report) {
  private static final Quantity SCORE = Quantity.named("score");
  private static final int STEPS_A_YEAR = 48;

  void histograms(double anchor) {
    List<Table.Column> columns =
        new ArrayList<>(List.of(MethodReport.column("length", data.classes().middles())));
    data.samples()
        .forEach(sample -> columns.add(MethodReport.column(sample.name(), sample.scores())));
    report.table("restructured", columns);
    double room = room();
    double tallest =
        data.samples().stream()
            .flatMapToDouble(sample -> Arrays.stream(sample.scores()))
            .map(Math::abs)
            .max()
            .orElseThrow();
    Chart.Trace curves = curves(anchor, room);
    plot(
        "Growth over the restructured samples",
        bars(
            "peaks",
            sample ->
                Grids.map(sample.scores(), score -> Math.max(score, 0) / tallest * 0.6 * room)),
        bars(
            "troughs",
            sample ->
                Grids.map(sample.scores(), score -> Math.min(score, 0) / tallest * 0.6 * room)),
        curves);
    plot(
        "Growth over the samples",
        bars(
            "fish",
            sample -> {
              double most = sample.counts()[Grids.highest(sample.counts())];
              return Grids.map(sample.counts(), count -> count / most * 0.8 * room);
            }),
        curves);
  }

  private void plot(String title, Chart.Trace... traces) {
    report.add(
        new Chart.Plot(
            title, Quantity.named("year"), Quantity.named("length"), List.of(traces), List.of()));
  }

  /** The median time between samples, which a bar may take up. */
  private double room() {
    double[] times =
        data.samples().stream().mapToDouble(LengthFrequencies.Histogram::time).distinct().toArray();
    double[] gaps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    return gaps.length == 0 ? 0.25 : gaps[(gaps.length - 1) / 2];
  }

  /** The outlines of bars that stand on each sample's date. */
  private Chart.Trace bars(String name, Function<LengthFrequencies.Histogram, double[]> reach) {
    TraceBuilder trace = new TraceBuilder();
    for (LengthFrequencies.Histogram sample : data.samples()) {
      double[] reaches = reach.apply(sample);
      for (int i = 0; i < reaches.length; i++) {
        double low = data.classes().edge(i);
        double high = data.classes().edge(i + 1);
        double date = sample.time();
        if (reaches[i] != 0) {
          trace
              .to(date, high)
              .to(date, low)
              .to(date + reaches[i], low)
              .to(date + reaches[i], high)
              .to(date, high)
              .lift();
        }
      }
    }
    return trace.trace(name, Chart.Style.SOLID);
  }

  private Chart.Trace curves(double anchor, double room) {
    double from = data.samples().getFirst().time() - room;
    double to = data.samples().getLast().time() + room;
    int years = scorer.lifeSpan(best.k());
    TraceBuilder trace = new TraceBuilder();
    for (double birth = Math.floor(from) - years - 1 + anchor; birth < to; birth++) {
      double start = Math.max(from, birth);
      double end = Math.min(to, birth + years);
      if (start < end) {
        for (double time : Grids.even(start, end, 2 + (int) ((end - start) * STEPS_A_YEAR))) {
          trace.to(
              time,
              Curves.somers(time, best.linf(), best.k(), birth, best.amplitude(), best.summer()));
        }
      }
      trace.lift();
    }
    return trace.trace("growth", Chart.Style.SOLID);
  }

  /** The score over Linf and K at the best seasons, each point with its own best anchor. */
  void surface(Interval linf, Interval k, int points) {
    Table.Column x = MethodReport.column("Linf", axis(linf, points));
    Table.Column y = MethodReport.column("K", axis(k, points));
    double[][] scores = new double[x.values().length][];
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < scores.length; i++) {
      report.proceed(0.9 + 0.1 * i / scores.length);
      double length = x.values()[i];
      scores[i] =
          Grids.map(
              y.values(),
              rate -> score(new SeasonalGrowth(length, rate, best.amplitude(), best.summer())));
      for (int j = 0; j < scores[i].length; j++) {
        rows.add(new double[] {length, y.values()[j], scores[i][j]});
      }
    }
    Table.Column all = MethodReport.column("score", rows, row -> row[2]);
    report.table(
        "surface",
        MethodReport.column("Linf", rows, row -> row[0]),
        MethodReport.column("K", rows, row -> row[1]),
        all);
    if (Elefan.isOpen(linf) && Elefan.isOpen(k)) {
      report.add(
          new Chart.Surface(
              "Response surface",
              x,
              y,
              SCORE,
              scores,
              List.of(new Chart.Mark("best", best.linf(), best.k()))));
    } else if (rows.size() > 1) {
      Table.Column scanned = Elefan.isOpen(k) ? y : x;
      report.add(
          new Chart.Plot(
              "Scan of " + scanned.name(),
              scanned.quantity(),
              SCORE,
              List.of(new Chart.Trace("score", Chart.Style.SOLID, scanned.values(), all.values())),
              List.of(
                  new Chart.Mark("best", Elefan.isOpen(k) ? best.k() : best.linf(), score(best)))));
    }
  }

  private double score(SeasonalGrowth growth) {
    return scorer.goodness(scorer.score(growth).sum());
  }

  private static double[] axis(Interval range, int points) {
    return Elefan.isOpen(range)
        ? Grids.even(range.low(), range.high(), points)
        : new double[] {range.low()};
  }
}
