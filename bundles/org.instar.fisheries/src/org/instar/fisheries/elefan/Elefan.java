package org.instar.fisheries.elefan;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;

/**
 * The analysis {@code elefan}: the growth curve that passes through the most peaks of length
 * frequencies.
 */
public final class Elefan extends AssessmentMethod {
  /** The work, in passages, that the exhaustive search may do at an effort of 1. */
  private static final long WORK = 60_000_000;

  private static final int POPULATIONS = 12;
  private static final double WIDE = 0.05;
  private static final double NEAR_END = 0.005;
  private static final double SHORT = 0.75;
  private static final List<String> MEANINGS =
      List.of(
          "asymptotic length",
          "growth coefficient",
          "amplitude of the seasons",
          "time of the year of fastest growth");

  @Override
  protected List<String> check(MethodInputs inputs) {
    if (inputs.number("window") % 2 == 0) {
      throw inputs.fault(
          "window",
          "The window must be odd, so that it has a middle class. Try %s.",
          inputs.number("window") + 1);
    }
    if (inputs.range("C").high() == 0) {
      inputs.refuse("while C is 0, which it is without a line such as C = 0..1", "ts");
    }
    LengthFrequencies.dates(inputs);
    return Stream.concat(
            Stream.of(
                "score", "anchor", "phi_prime", "max_age", "ESP", "ASP", "exhaustive", "samples"),
            SeasonalGrowth.NAMES.stream()
                .flatMap(
                    name ->
                        Stream.of(name, "plateau." + name + ".low", "plateau." + name + ".high")))
        .toList();
  }

  @Override
  protected void assess(MethodInputs inputs, MethodReport report) {
    LengthFrequencies data = LengthFrequencies.read(inputs, report);
    EspScorer scorer =
        new EspScorer(
            data,
            inputs.range("anchor"),
            inputs.has("max_age")
                ? OptionalInt.of((int) inputs.number("max_age"))
                : OptionalInt.empty());
    if (scorer.available() == 0) {
      throw inputs.fault(
          "frequencies",
          "No sample has a peak, so no curve is better than another. Use narrower classes, or more fish.");
    }
    List<Interval> ranges = ranges(inputs, data);
    Summit summit = new Summit(scorer);
    int effort = (int) inputs.number("effort");
    boolean exhaustive =
        new BoxSearch(scorer, summit, ranges, report)
            .search(effort * Math.max(1000, WORK / scorer.cost()));
    Evolution evolution = new Evolution(summit, ranges, report);
    if (!exhaustive) {
      evolution.search(effort * POPULATIONS);
      report.warn(
          "effort",
          "The search was not exhaustive, so a curve with a higher score may exist. To check, narrow the ranges or raise 'effort'.");
    }
    if (summit.best() < EspScorer.TIE && ranges.stream().anyMatch(Elefan::isOpen)) {
      throw inputs.fault(
          "Linf",
          "No curve in these ranges passes through more peaks than troughs. The longest fish is %s: check the ranges, and the window.",
          data.longest());
    }
    evolution.explore();
    double[] point = summit.middle();
    SeasonalGrowth growth = SeasonalGrowth.of(point);
    double anchor =
        Math.clamp(
            growth.time(scorer.score(growth).clock()),
            inputs.range("anchor").low(),
            inputs.range("anchor").high());
    report.value("score", "goodness of fit, 10^(ESP/ASP) / 10", scorer.goodness(summit.best()));
    for (int j = 0; j < point.length; j++) {
      report.value(SeasonalGrowth.NAMES.get(j), MEANINGS.get(j), point[j]);
    }
    report.value("anchor", "time of the year at which a cohort has length 0", anchor);
    report.performance(growth.linf(), growth.k());
    for (int j = 0; j < point.length; j++) {
      if (j < 2 || ranges.get(2).high() > 0) {
        report.value(
            "plateau." + SeasonalGrowth.NAMES.get(j) + ".low",
            "lowest with this score",
            summit.extent(j).low());
        report.value(
            "plateau." + SeasonalGrowth.NAMES.get(j) + ".high",
            "highest with this score",
            summit.extent(j).high());
      }
    }
    report.value("max_age", "years that a cohort is followed", scorer.lifeSpan(growth.k()));
    report.value("ESP", "explained sum of peaks", summit.best());
    report.value("ASP", "available sum of peaks", scorer.available());
    report.value("exhaustive", "1 if no curve in the ranges scores higher", exhaustive ? 1 : 0);
    report.value("samples", "with fish", data.samples().size());
    caution(data, summit, ranges, report);
    if (report.isShown()) {
      ElefanCharts charts = new ElefanCharts(data, scorer, growth, report);
      charts.histograms(anchor);
      charts.surface(ranges.get(0), ranges.get(1), (int) inputs.number("points"));
    }
  }

  private static List<Interval> ranges(MethodInputs inputs, LengthFrequencies data) {
    double summers = inputs.range("C").high() > 0 ? 1 : 0;
    return List.of(
        inputs.has("Linf")
            ? inputs.range("Linf")
            : new Interval(0.8 * data.longest(), 1.4 * data.longest()),
        inputs.range("K"),
        inputs.range("C"),
        inputs.has("ts") ? inputs.range("ts") : new Interval(0, summers));
  }

  static boolean isOpen(Interval range) {
    return range.low() < range.high();
  }

  private static void caution(
      LengthFrequencies data, Summit summit, List<Interval> ranges, MethodReport report) {
    for (int j = 0; j < 2; j++) {
      String name = SeasonalGrowth.NAMES.get(j);
      Interval ties = summit.extent(j);
      Interval range = ranges.get(j);
      if (ties.high() > ties.low() * (1 + WIDE)) {
        report.warn(
            name,
            "The best score is a plateau, with %s from %s to %s. The data do not choose within it, so report that range.",
            name,
            ties.low(),
            ties.high());
      }
      double margin = NEAR_END * (range.high() - range.low());
      if (isOpen(range)
          && (ties.low() < range.low() + margin || ties.high() > range.high() - margin)) {
        report.warn(
            name,
            "The best %s reaches an end of its range, %s..%s. A better curve may lie beyond it, so widen the range.",
            name,
            range.low(),
            range.high());
      }
    }
    double linf = summit.middle()[0];
    report.compareWithLinf(data.longest(), linf);
    if (linf < SHORT * data.longest()) {
      report.warn(
          "Linf",
          "Linf = %s is far below the longest fish, %s, so the curves leave the long fish unexplained.",
          linf,
          data.longest());
    }
    if (data.samples().getFirst().time() == data.samples().getLast().time()) {
      report.warn(
          "frequencies",
          "With one date no peak is seen to move, so K rests on the peaks being a year apart. Add samples.");
    }
    report.limit(
        "ELEFAN takes each peak for a cohort, with one cohort a year, and its score gives no confidence interval. Quite different curves can score almost as well: look at the response surface, and try another window.");
  }
}
