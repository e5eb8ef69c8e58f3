package org.instar.fisheries.mortality;

import static org.instar.core.result.Chart.Style.POINTS;
import static org.instar.core.result.Chart.Style.SOLID;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.experiment.Interval;
import org.instar.core.result.PlotBuilder;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.Curves;
import org.instar.fisheries.Estimate;
import org.instar.fisheries.Grids;
import org.instar.fisheries.LengthClasses;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.numerics.optimize.LinearRegression;

/**
 * The analysis {@code catch_curve}: total mortality from the fall of the logarithm of catch with
 * age.
 */
public final class CatchCurve extends AssessmentMethod {
  /** Beyond this share of Linf, a length says little about age. */
  private static final double NEAR_LINF = 0.95;

  /** More than this share of the catch beyond Linf is not individual variation. */
  private static final double MANY = 0.02;

  /** The relative difference that is only rounding, in a class's place and in a share of 1. */
  private static final double ROUNDING = 1e-9;

  private static final int[] PERCENTS = {50, 75, 95};

  /**
   * One class.
   *
   * @param place its age or its mid-length, as the user gives it
   * @param logCatch the logarithm of its catch, by length per unit of age; NaN if it cannot be used
   * @param reliable whether the automatic range may hold it
   */
  private record Point(
      double place, double number, double age, double logCatch, boolean reliable) {}

  @Override
  protected List<String> check(MethodInputs inputs) {
    if (inputs.oneOf("catch", "catches").equals("catches")) {
      inputs.refuse("with 'catches', whose first column has the classes", "age", "length");
      List<Boolean> picks = List.of(inputs.has("year"), inputs.has("cohort"), inputs.isOn("sum"));
      if (Collections.frequency(picks, true) != 1) {
        throw inputs.fault(
            "catches",
            "Say which catches to use, with one of the lines 'year = ...', 'sum = true' and 'cohort = ...' (its year of birth).");
      }
    } else {
      inputs.refuse("without a table of 'catches'", "year", "cohort");
      if (inputs.isOn("sum")) {
        inputs.refuse("without a table of 'catches'", "sum");
      }
      if (inputs.oneOf("age", "length").equals("age")) {
        inputs.refuse("with ages", "Linf", "K", "t0");
      }
    }
    List<String> names = new ArrayList<>(List.of("Z", "se.Z", "lower.Z", "upper.Z", "intercept"));
    names.addAll(List.of("r2", "n", "first", "last", "skipped", "t50", "t75", "t95"));
    if (byLength(inputs)) {
      inputs.require("to turn lengths into ages", "Linf", "K");
      inputs.refuse("with lengths", "cohort");
      names.addAll(List.of("L50", "L75", "L95"));
    }
    return names;
  }

  private static boolean byLength(MethodInputs inputs) {
    return Stream.of("length", "Linf", "K", "t0").anyMatch(inputs::has);
  }

  @Override
  protected void assess(MethodInputs inputs, MethodReport report) {
    CatchComposition catches = CatchComposition.read(inputs, report);
    List<Point> points = points(catches, inputs);
    caution(points, inputs, report);
    List<Point> used = List.of();
    Optional<LinearRegression> line = Optional.empty();
    try {
      used =
          inputs.has("use")
              ? chosen(points, inputs, report)
              : automatic(points, catches, inputs, report);
      line = Optional.of(regress(used, Point::logCatch));
    } finally {
      // The points are shown also when no line fits, so that the user can choose a range.
      draw(points, used, line, inputs, report);
    }
    addValues(line.get(), used, inputs, report);
    double start = used.getFirst().age();
    List<Point> young = points.stream().filter(point -> point.age() < start).toList();
    ogive(young, line.get(), inputs, report);
    report.assumption(
        "A catch curve assumes a closed stock, with one Z for all the classes used%s. Young fish often die much faster."
            .formatted(
                inputs.has("cohort")
                    ? " and constant fishing"
                    : " and steady recruitment, which the sum of a whole year's samples comes nearest to"));
  }

  /** Looks for signs that the classes are not what the settings take them for. */
  private static void caution(List<Point> points, MethodInputs inputs, MethodReport report) {
    if (byLength(inputs)) {
      double linf = inputs.number("Linf");
      points.stream()
          .filter(point -> point.number() > 0)
          .mapToDouble(Point::place)
          .max()
          .ifPresent(longest -> report.compareWithLinf(longest, linf));
      double beyond =
          points.stream().filter(point -> point.place() >= linf).mapToDouble(Point::number).sum()
              / points.stream().mapToDouble(Point::number).sum();
      if (beyond > MANY) {
        report.warnAt(
            "Linf",
            "%s%% of the catch is longer than Linf = %s, and has no age. Linf may be too low, or in another unit.",
            Numbers.rounded(100 * beyond, 2),
            linf);
      }
    } else if (inputs.has("catches")) {
      String header = inputs.job().table("catches").header().getFirst();
      if (!header.toLowerCase(Locale.ROOT).contains("age")) {
        report.warnAt(
            "catches",
            "The first column, '%s', is read as ages. If it holds lengths, this Z is wrong: add Linf and K.",
            header);
      }
    }
  }

  private static List<Point> points(CatchComposition catches, MethodInputs inputs) {
    Optional<LengthClasses> lengths =
        byLength(inputs)
            ? Optional.of(LengthClasses.of(catches.classes(), catches.setting(), inputs))
            : Optional.empty();
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < catches.classes().length; i++) {
      double place = catches.classes()[i];
      double half = lengths.map(classes -> classes.width() / 2).orElse(0.0);
      double span = lengths.isEmpty() ? 1 : age(place + half, inputs) - age(place - half, inputs);
      double logCatch = Math.log(catches.numbers()[i] / span);
      boolean usable =
          Double.isFinite(logCatch) && !(catches.plusGroup() && i == catches.classes().length - 1);
      boolean reliable =
          usable && (lengths.isEmpty() || place + half <= NEAR_LINF * inputs.number("Linf"));
      double age = lengths.isEmpty() ? place : age(place, inputs);
      points.add(
          new Point(place, catches.numbers()[i], age, usable ? logCatch : Double.NaN, reliable));
    }
    return points;
  }

  private static double age(double length, MethodInputs inputs) {
    return Curves.bertalanffyAge(
        length, inputs.number("Linf"), inputs.number("K"), inputs.numberOr("t0", 0));
  }

  private static List<Point> chosen(List<Point> points, MethodInputs inputs, MethodReport report) {
    Interval range = inputs.range("use");
    double slack = ROUNDING * Math.abs(range.high());
    Map<Boolean, List<Point>> within =
        points.stream()
            .filter(
                point ->
                    point.place() >= range.low() - slack && point.place() <= range.high() + slack)
            .collect(Collectors.partitioningBy(point -> Double.isFinite(point.logCatch())));
    if (!within.get(false).isEmpty()) {
      report.warnAt(
          "use",
          "A class that has no catch, is a plus group or reaches Linf has no place on the curve. Left out: %s.",
          within.get(false).stream()
              .map(point -> Numbers.brief(point.place()))
              .collect(Collectors.joining(", ")));
    }
    List<Point> used = within.get(true);
    if (used.size() < 3) {
      throw inputs.fault(
          "use",
          "A catch curve needs at least three points, and %s..%s holds %s. It is a range of %s, which run from %s to %s.",
          range.low(),
          range.high(),
          used.size(),
          byLength(inputs) ? "mid-lengths" : "ages",
          points.getFirst().place(),
          points.getLast().place());
    }
    if (!used.getLast().reliable()) {
      report.warnAt(
          "use",
          "The class %s is within 5%% of Linf, where a length says little about age. End the range before it.",
          used.getLast().place());
    }
    return used;
  }

  /** From the class after the highest point, to the last before one that is empty or unreliable. */
  private static List<Point> automatic(
      List<Point> points, CatchComposition catches, MethodInputs inputs, MethodReport report) {
    List<Point> reliable = points.stream().filter(Point::reliable).toList();
    if (reliable.isEmpty()) {
      throw inputs.fault(
          catches.setting(),
          "No class has a catch%s. Check the data.",
          byLength(inputs) ? " and lies well below Linf" : "");
    }
    Point top = Collections.max(reliable, Comparator.comparingDouble(Point::logCatch));
    List<Point> after = points.subList(points.indexOf(top) + 1, points.size());
    List<Point> used = after.stream().takeWhile(Point::reliable).toList();
    if (after.stream().noneMatch(Point::reliable)) {
      throw inputs.fault(
          catches.setting(),
          "The catch curve rises up to its last usable class, %s, so it shows no mortality. It needs fish beyond the size that the gear fully selects.",
          top.place());
    }
    if (used.size() < 3) {
      throw inputs.fault(
          catches.setting(),
          "A catch curve needs at least three points, and the automatic range after the highest, at %s, holds %s. Choose one with 'use = FIRST..LAST'.",
          top.place(),
          used.size());
    }
    report.warnAt(
        "use",
        "The range is automatic: use = %s..%s, from the class after the highest point to the last before an empty class, a plus group%s or the end. Z depends on it, so check the chart.",
        used.getFirst().place(),
        used.getLast().place(),
        byLength(inputs) ? ", 95% of Linf" : "");
    return used;
  }

  private static LinearRegression regress(List<Point> points, ToDoubleFunction<Point> y) {
    return LinearRegression.of(
        points.stream().mapToDouble(Point::age).toArray(),
        points.stream().mapToDouble(y).toArray());
  }

  private static void addValues(
      LinearRegression line, List<Point> used, MethodInputs inputs, MethodReport report) {
    if (!(line.slope() < 0)) {
      throw inputs.fault(
          "use",
          "The catch curve %s from %s to %s, so it shows no mortality. Use the classes on its falling side.",
          line.slope() > 0 ? "rises" : "is level",
          used.getFirst().place(),
          used.getLast().place());
    }
    Estimate z =
        new Estimate("Z", "total mortality", -line.slope(), line.slopeError(), used.size() - 2);
    Estimate.addAll(List.of(z), report);
    report.value("lower.Z", "95% interval", z.value() - z.margin());
    report.value("upper.Z", "95% interval", z.value() + z.margin());
    report.value("intercept", "of the line at age 0", line.intercept());
    report.value("r2", "share of the variance explained", line.explained());
    report.value("n", "points used", used.size());
    report.value("first", "first class used", used.getFirst().place());
    report.value("last", "last class used", used.getLast().place());
    if (z.margin() >= z.value()) {
      report.warnAt(
          "use",
          "The 95% interval of Z includes 0, so these points do not show that the catch falls. Add classes, or fish.");
    }
  }

  private static void draw(
      List<Point> points,
      List<Point> used,
      Optional<LinearRegression> line,
      MethodInputs inputs,
      MethodReport report) {
    report
        .table("points", points)
        .number("class", Point::place)
        .number("catch", Point::number)
        .number("age", Point::age)
        .number("log_catch", Point::logCatch)
        .number("used", point -> used.contains(point) ? 1 : 0)
        .number("fitted", point -> line.map(fit -> fit.at(point.age())).orElse(Double.NaN));
    List<Point> others =
        points.stream()
            .filter(point -> Double.isFinite(point.logCatch()) && !used.contains(point))
            .toList();
    String x = byLength(inputs) && !inputs.has("t0") ? "relative age" : "age";
    String y = byLength(inputs) ? "ln(catch / time in class)" : "ln(catch)";
    PlotBuilder plot = report.plot("Catch curve", x, y);
    if (!used.isEmpty()) {
      plot.trace("used", POINTS, used, Point::age, Point::logCatch);
    }
    if (!others.isEmpty()) {
      plot.trace("not used", POINTS, others, Point::age, Point::logCatch);
    }
    if (line.isPresent()) {
      double[] ends = {used.getFirst().age(), used.getLast().age()};
      plot.graph("used", SOLID, ends, line.get()::at);
    }
  }

  /**
   * The share retained is a young class's catch over what the line predicts. Its logit is regressed
   * on age.
   */
  private static void ogive(
      List<Point> young, LinearRegression line, MethodInputs inputs, MethodReport report) {
    ToDoubleFunction<Point> share = point -> Math.exp(point.logCatch() - line.at(point.age()));
    List<Point> partial =
        young.stream().filter(point -> share.applyAsDouble(point) < 1 - ROUNDING).toList();
    Optional<LinearRegression> fit =
        Optional.of(partial)
            .filter(enough -> enough.size() >= 2)
            .map(enough -> regress(enough, point -> -Math.log(1 / share.applyAsDouble(point) - 1)))
            .filter(logit -> logit.slope() > 0);
    if (fit.isEmpty()) {
      report.warnAt(
          "use",
          "There is no selection ogive, as that needs two or more classes before the range that rise towards the line from below.");
      return;
    }
    DoubleUnaryOperator place = age -> byLength(inputs) ? length(age, inputs) : age;
    PlotBuilder plot =
        report.plot("Selection ogive", byLength(inputs) ? "length" : "age", "share retained");
    for (int percent : PERCENTS) {
      double age = fit.get().reaching(Math.log(percent / (100.0 - percent)));
      report.value("t" + percent, "age at " + percent + "% selection", age);
      if (byLength(inputs)) {
        report.value("L" + percent, "length at " + percent + "% selection", length(age, inputs));
      }
      plot.mark(
          (byLength(inputs) ? "L" : "t") + percent, place.applyAsDouble(age), percent / 100.0);
    }
    DoubleUnaryOperator retained = age -> 1 / (1 + Math.exp(-fit.get().at(age)));
    report
        .table("selection", young)
        .number("class", Point::place)
        .number("observed", share)
        .number("fitted", point -> retained.applyAsDouble(point.age()));
    double last = Math.max(young.getLast().age(), fit.get().reaching(5));
    double[] ages = Grids.even(young.getFirst().age(), last, 100);
    plot.trace("observed", POINTS, young, Point::place, share);
    plot.trace("fitted", SOLID, Grids.map(ages, place), Grids.map(ages, retained));
  }

  private static double length(double age, MethodInputs inputs) {
    return Curves.bertalanffy(
        age, inputs.number("Linf"), inputs.number("K"), inputs.numberOr("t0", 0));
  }
}
