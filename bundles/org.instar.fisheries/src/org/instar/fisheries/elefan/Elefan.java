package org.instar.fisheries.elefan;

import static org.instar.fisheries.elefan.SeasonalGrowth.C;
import static org.instar.fisheries.elefan.SeasonalGrowth.K;
import static org.instar.fisheries.elefan.SeasonalGrowth.LINF;
import static org.instar.fisheries.elefan.SeasonalGrowth.TS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.Curves;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.BranchAndBound;
import org.instar.numerics.optimize.DifferentialEvolution;
import org.instar.numerics.optimize.TiedMinima;

/**
 * The analysis {@code elefan}: the growth curve that passes through the most peaks of length
 * frequencies.
 */
public final class Elefan extends AssessmentMethod {
  /** At an effort of 1, branch and bound may sweep so many edge crossings: a second or two. */
  private static final long WORK = 60_000_000;

  /** It may look at this many boxes, however large the data are. */
  private static final long FEWEST_BOXES = 1000;

  /** The runs of differential evolution at an effort of 1, which take about as long. */
  private static final int EVOLUTIONS = 12;

  /** The steps of the random walk that widens the known plateau. */
  private static final int WALK_STEPS = 3000;

  /** The seed is fixed, so that a run can be repeated. */
  private static final long SEED = 1;

  /** The shares of the progress at which the exhaustive search ends, and the whole search. */
  private static final double BOUNDED = 0.5;

  static final double SEARCHED = 0.9;

  /** Without a range, Linf is sought between these multiples of the longest fish. */
  private static final Interval USUAL_LINF = new Interval(0.8, 1.4);

  /** A plateau that is wider than this share is no single estimate. */
  private static final double WIDE = 0.05;

  /** A plateau within this share of a range from its end may go on beyond it. */
  private static final double NEAR_END = 0.005;

  /** An Linf below this share of the longest fish is more than individual variation explains. */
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
    List<String> names = new ArrayList<>(List.of("score", "anchor", "phi_prime", "max_age"));
    names.addAll(List.of("ESP", "ASP", "exhaustive", "samples"));
    for (String name : SeasonalGrowth.NAMES) {
      names.addAll(List.of(name, "plateau." + name + ".low", "plateau." + name + ".high"));
    }
    return names;
  }

  @Override
  protected void assess(MethodInputs inputs, MethodReport report) {
    LengthFrequencies data = LengthFrequencies.read(inputs, report);
    OptionalInt lifeSpan =
        inputs.has("max_age")
            ? OptionalInt.of((int) inputs.number("max_age"))
            : OptionalInt.empty();
    EspScorer scorer = new EspScorer(data, inputs.range("anchor"), lifeSpan);
    if (scorer.available() == 0) {
      throw inputs.fault(
          "frequencies",
          "No sample has a peak, so no curve is better than another. Use narrower classes, or more fish.");
    }
    Box ranges = ranges(inputs, data);
    TiedMinima best =
        new TiedMinima(point -> -scorer.score(SeasonalGrowth.of(point)).sum(), EspScorer.TIE);
    boolean exhaustive = search(best, scorer, ranges, (int) inputs.number("effort"), report);
    double explained = -best.lowest();
    if (explained < EspScorer.TIE && !Arrays.equals(ranges.low(), ranges.high())) {
      throw inputs.fault(
          "Linf",
          "No curve in these ranges passes through more peaks than troughs. The longest fish is %s: check the ranges, and the window.",
          data.longest());
    }
    double[] point = best.central();
    SeasonalGrowth growth = SeasonalGrowth.of(point);
    double time = Curves.timeOnClock(scorer.score(growth).clock(), point[C], point[TS]);
    double anchor = Math.clamp(time, inputs.range("anchor").low(), inputs.range("anchor").high());
    report.value("score", "goodness of fit, 10^(ESP/ASP) / 10", scorer.goodness(explained));
    for (int j = 0; j < point.length; j++) {
      report.value(SeasonalGrowth.NAMES.get(j), MEANINGS.get(j), point[j]);
    }
    report.value("anchor", "time of the year at which a cohort has length 0", anchor);
    report.performance(growth.linf(), growth.k());
    for (int j = LINF; j <= (ranges.high()[C] > 0 ? TS : K); j++) {
      String plateau = "plateau." + SeasonalGrowth.NAMES.get(j);
      report.value(plateau + ".low", "lowest with this score", best.extent().low()[j]);
      report.value(plateau + ".high", "highest with this score", best.extent().high()[j]);
    }
    report.value("max_age", "years that a cohort is followed", scorer.lifeSpan(growth.k()));
    report.value("ESP", "explained sum of peaks", explained);
    report.value("ASP", "available sum of peaks", scorer.available());
    report.value("exhaustive", "1 if no curve in the ranges scores higher", exhaustive ? 1 : 0);
    report.value("samples", "with fish", data.samples().size());
    caution(data, growth.linf(), best.extent(), ranges, report);
    if (report.isFull()) {
      ElefanCharts charts = new ElefanCharts(data, scorer, growth, report);
      charts.histograms(anchor);
      charts.surface(ranges, (int) inputs.number("points"));
    }
  }

  /** Branch and bound, and differential evolution if that cannot end. Says whether it did end. */
  private static boolean search(
      TiedMinima best, EspScorer scorer, Box ranges, int effort, MethodReport report) {
    ScoreBounds bounds = new ScoreBounds(scorer, ranges.width(C) + ranges.width(TS) > 0);
    long boxes = effort * Math.max(FEWEST_BOXES, WORK / scorer.cost());
    boolean exhaustive =
        bounds.isValid()
            && BranchAndBound.search(
                best, bounds, bounds.strips(ranges), boxes, done -> report.proceed(BOUNDED * done));
    DifferentialEvolution evolution =
        new DifferentialEvolution(
            best, ranges, axis -> axis == TS && ranges.width(TS) == 1, new Random(SEED));
    if (!exhaustive) {
      evolution.search(
          effort * EVOLUTIONS, done -> report.proceed(BOUNDED + (SEARCHED - BOUNDED) * done));
      report.warnAt(
          "effort",
          "The search was not exhaustive, so a curve with a higher score may exist. To check, narrow the ranges or raise 'effort'.");
    }
    for (int step = 0; step < WALK_STEPS; step++) {
      report.proceed(SEARCHED);
      evolution.walk();
    }
    return exhaustive;
  }

  private static Box ranges(MethodInputs inputs, LengthFrequencies data) {
    Interval linf =
        new Interval(USUAL_LINF.low() * data.longest(), USUAL_LINF.high() * data.longest());
    Interval summer = new Interval(0, inputs.range("C").high() > 0 ? 1 : 0);
    List<Interval> ranges =
        List.of(
            inputs.has("Linf") ? inputs.range("Linf") : linf,
            inputs.range("K"),
            inputs.range("C"),
            inputs.has("ts") ? inputs.range("ts") : summer);
    return new Box(
        ranges.stream().mapToDouble(Interval::low).toArray(),
        ranges.stream().mapToDouble(Interval::high).toArray());
  }

  private static void caution(
      LengthFrequencies data, double linf, Box plateau, Box ranges, MethodReport report) {
    for (int j = LINF; j <= K; j++) {
      String name = SeasonalGrowth.NAMES.get(j);
      double low = plateau.low()[j];
      double high = plateau.high()[j];
      if (high > low * (1 + WIDE)) {
        report.warnAt(
            name,
            "The best score is a plateau, with %s from %s to %s. The data do not choose within it, so report that range.",
            name,
            low,
            high);
      }
      if (Math.min(low - ranges.low()[j], ranges.high()[j] - high) < NEAR_END * ranges.width(j)) {
        report.warnAt(
            name,
            "The best %s reaches an end of its range, %s..%s. A better curve may lie beyond it, so widen the range.",
            name,
            ranges.low()[j],
            ranges.high()[j]);
      }
    }
    report.compareWithLinf(data.longest(), linf);
    if (linf < SHORT * data.longest()) {
      report.warnAt(
          "Linf",
          "Linf = %s is far below the longest fish, %s, so the curves leave the long fish unexplained.",
          linf,
          data.longest());
    }
    if (data.samples().getFirst().time() == data.samples().getLast().time()) {
      report.warnAt(
          "frequencies",
          "With one date no peak is seen to move, so K rests on the peaks being a year apart. Add samples.");
    }
    report.assumption(
        "ELEFAN takes each peak for a cohort, with one cohort a year, and its score gives no confidence interval. Quite different curves can score almost as well: look at the response surface, and try another window.");
  }
}
