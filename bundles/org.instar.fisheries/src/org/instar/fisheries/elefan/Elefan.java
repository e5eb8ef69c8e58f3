package org.instar.fisheries.elefan;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.Findings;
import org.instar.fisheries.Inputs;
import org.instar.fisheries.Method;

/**
 * The analysis {@code elefan}: the growth curve that passes through the most peaks of length
 * frequencies.
 */
public final class Elefan extends Method {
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
  protected List<String> check(Inputs inputs) {
    if (inputs.number("window") % 2 == 0) {
      throw inputs.fault(
          "window",
          "The window must be odd, so that it has a middle class. Try %s.",
          inputs.number("window") + 1);
    }
    if (inputs.range("C").high() == 0) {
      inputs.refuse("while C is 0, which it is without a line such as C = 0..1", "ts");
    }
    Frequencies.dates(inputs);
    return Stream.concat(
            Stream.of(
                "score", "anchor", "phi_prime", "max_age", "ESP", "ASP", "exhaustive", "samples"),
            Growth.NAMES.stream()
                .flatMap(
                    name ->
                        Stream.of(name, "plateau." + name + ".low", "plateau." + name + ".high")))
        .toList();
  }

  @Override
  protected void assess(Inputs inputs, Findings findings) {
    Frequencies data = Frequencies.read(inputs, findings);
    Scorer scorer =
        new Scorer(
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
        new BoxSearch(scorer, summit, ranges, findings)
            .search(effort * Math.max(1000, WORK / scorer.cost()));
    Evolution evolution = new Evolution(summit, ranges, findings);
    if (!exhaustive) {
      evolution.search(effort * POPULATIONS);
      findings.warn(
          "effort",
          "The search was not exhaustive, so a curve with a higher score may exist. To check, narrow the ranges or raise 'effort'.");
    }
    if (summit.best() < Scorer.TIE && ranges.stream().anyMatch(Elefan::isOpen)) {
      throw inputs.fault(
          "Linf",
          "No curve in these ranges passes through more peaks than troughs. The longest fish is %s: check the ranges, and the window.",
          data.longest());
    }
    evolution.explore();
    double[] point = summit.middle();
    Growth growth = Growth.of(point);
    double anchor =
        Math.clamp(
            growth.time(scorer.score(growth).clock()),
            inputs.range("anchor").low(),
            inputs.range("anchor").high());
    findings.value("score", "goodness of fit, 10^(ESP/ASP) / 10", scorer.goodness(summit.best()));
    for (int j = 0; j < point.length; j++) {
      findings.value(Growth.NAMES.get(j), MEANINGS.get(j), point[j]);
    }
    findings.value("anchor", "time of the year at which a cohort has length 0", anchor);
    findings.performance(growth.linf(), growth.k());
    for (int j = 0; j < point.length; j++) {
      if (j < 2 || ranges.get(2).high() > 0) {
        findings.value(
            "plateau." + Growth.NAMES.get(j) + ".low",
            "lowest with this score",
            summit.extent(j).low());
        findings.value(
            "plateau." + Growth.NAMES.get(j) + ".high",
            "highest with this score",
            summit.extent(j).high());
      }
    }
    findings.value("max_age", "years that a cohort is followed", scorer.lifeSpan(growth.k()));
    findings.value("ESP", "explained sum of peaks", summit.best());
    findings.value("ASP", "available sum of peaks", scorer.available());
    findings.value("exhaustive", "1 if no curve in the ranges scores higher", exhaustive ? 1 : 0);
    findings.value("samples", "with fish", data.samples().size());
    caution(data, summit, ranges, findings);
    if (findings.isShown()) {
      ElefanSheets sheets = new ElefanSheets(data, scorer, growth, findings);
      sheets.histograms(anchor);
      sheets.surface(ranges.get(0), ranges.get(1), (int) inputs.number("points"));
    }
  }

  private static List<Interval> ranges(Inputs inputs, Frequencies data) {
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
      Frequencies data, Summit summit, List<Interval> ranges, Findings findings) {
    for (int j = 0; j < 2; j++) {
      String name = Growth.NAMES.get(j);
      Interval ties = summit.extent(j);
      Interval range = ranges.get(j);
      if (ties.high() > ties.low() * (1 + WIDE)) {
        findings.warn(
            name,
            "The best score is a plateau, with %s from %s to %s. The data do not choose within it, so report that range.",
            name,
            ties.low(),
            ties.high());
      }
      double margin = NEAR_END * (range.high() - range.low());
      if (isOpen(range)
          && (ties.low() < range.low() + margin || ties.high() > range.high() - margin)) {
        findings.warn(
            name,
            "The best %s reaches an end of its range, %s..%s. A better curve may lie beyond it, so widen the range.",
            name,
            range.low(),
            range.high());
      }
    }
    double linf = summit.middle()[0];
    findings.compareWithLinf(data.longest(), linf);
    if (linf < SHORT * data.longest()) {
      findings.warn(
          "Linf",
          "Linf = %s is far below the longest fish, %s, so the curves leave the long fish unexplained.",
          linf,
          data.longest());
    }
    if (data.samples().getFirst().time() == data.samples().getLast().time()) {
      findings.warn(
          "frequencies",
          "With one date no peak is seen to move, so K rests on the peaks being a year apart. Add samples.");
    }
    findings.limit(
        "ELEFAN takes each peak for a cohort, with one cohort a year, and its score gives no confidence interval. Quite different curves can score almost as well: look at the response surface, and try another window.");
  }
}
