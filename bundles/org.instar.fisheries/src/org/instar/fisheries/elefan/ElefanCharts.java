package org.instar.fisheries.elefan;

import static org.instar.core.result.Chart.Style.SOLID;
import static org.instar.fisheries.MethodReport.column;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Chart.Mark;
import org.instar.core.result.Chart.Trace;
import org.instar.core.result.Table;
import org.instar.core.result.Table.Column;
import org.instar.fisheries.Curves;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.TraceBuilder;
import org.instar.fisheries.elefan.LengthFrequencies.Histogram;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.Box;

/** The tables and charts of the best curve through length frequencies. */
record ElefanCharts(
    LengthFrequencies data, EspScorer scorer, SeasonalGrowth best, MethodReport report) {
  /** Enough points to draw the seasons of a curve smoothly. */
  private static final int STEPS_A_YEAR = 48;

  void histograms(double anchor) {
    List<Column> columns = new ArrayList<>(List.of(column("length", data.classes().middles())));
    data.samples().forEach(sample -> columns.add(column(sample.name(), sample.scores())));
    report.add(new Table("restructured", columns));
    double room = room();
    double tallest =
        data.samples().stream()
            .mapToDouble(sample -> Vectors.largest(sample.scores()))
            .max()
            .orElseThrow();
    double scale = 0.6 * room / tallest;
    Trace peaks =
        bars("peaks", sample -> Grids.map(sample.scores(), score -> scale * Math.max(score, 0)));
    Trace troughs =
        bars("troughs", sample -> Grids.map(sample.scores(), score -> scale * Math.min(score, 0)));
    Trace fish =
        bars(
            "fish",
            sample -> Vectors.scaled(0.8 * room / Grids.max(sample.counts()), sample.counts()));
    Trace curves = curves(anchor, room);
    report
        .plot("Growth over the restructured samples", "year", "length")
        .add(peaks)
        .add(troughs)
        .add(curves);
    report.plot("Growth over the samples", "year", "length").add(fish).add(curves);
  }

  /** The median time between samples, which a bar may take up. */
  private double room() {
    double[] times = data.samples().stream().mapToDouble(Histogram::time).distinct().toArray();
    double[] gaps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    return gaps.length == 0 ? 0.25 : gaps[(gaps.length - 1) / 2];
  }

  /** The outlines of bars that stand on each sample's date. */
  private Trace bars(String name, Function<Histogram, double[]> reach) {
    TraceBuilder trace = new TraceBuilder();
    for (Histogram sample : data.samples()) {
      double[] reaches = reach.apply(sample);
      for (int i = 0; i < reaches.length; i++) {
        double low = data.classes().edge(i);
        double high = data.classes().edge(i + 1);
        double date = sample.time();
        if (reaches[i] != 0) {
          trace.to(date, high).to(date, low).to(date + reaches[i], low);
          trace.to(date + reaches[i], high).to(date, high).endStroke();
        }
      }
    }
    return trace.build(name, SOLID);
  }

  private Trace curves(double anchor, double room) {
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
      trace.endStroke();
    }
    return trace.build("growth", SOLID);
  }

  /** The score over Linf and K at the best seasons, each point with its own best anchor. */
  void surface(Box ranges, int points) {
    Column x = axis(ranges, SeasonalGrowth.LINF, points);
    Column y = axis(ranges, SeasonalGrowth.K, points);
    double[][] scores = new double[x.values().length][];
    for (int i = 0; i < scores.length; i++) {
      report.proceed(Elefan.SEARCHED + (1 - Elefan.SEARCHED) * i / scores.length);
      double linf = x.values()[i];
      scores[i] = Grids.map(y.values(), k -> score(linf, k));
    }
    Quantity score = Quantity.named("score");
    report.add(Table.ofGrid("surface", x, y, score, scores));
    boolean overK = y.values().length > 1;
    if (scores.length > 1 && overK) {
      List<Mark> marks = List.of(new Mark("best", best.linf(), best.k()));
      report.add(new Chart.Surface("Response surface", x, y, score, scores, marks));
    } else if (scores.length > 1 || overK) {
      Column scanned = overK ? y : x;
      report
          .plot("Scan of " + scanned.name(), scanned.quantity(), score)
          .trace("score", SOLID, scanned.values(), MathArrays.concatenate(scores))
          .mark("best", overK ? best.k() : best.linf(), score(best.linf(), best.k()));
    }
  }

  private double score(double linf, double k) {
    return scorer.goodness(
        scorer.score(new SeasonalGrowth(linf, k, best.amplitude(), best.summer())).sum());
  }

  private static Column axis(Box ranges, int axis, int points) {
    double low = ranges.low()[axis];
    return column(
        SeasonalGrowth.NAMES.get(axis),
        ranges.width(axis) > 0 ? Grids.even(low, ranges.high()[axis], points) : new double[] {low});
  }
}
