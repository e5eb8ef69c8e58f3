package org.instar.fisheries.harvest;

import static org.instar.core.result.Chart.Style.SOLID;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.PlotBuilder;
import org.instar.core.result.TableBuilder;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.harvest.ClassCohort.Outcome;
import org.instar.numerics.optimize.LineSearch;

/**
 * The analysis {@code thompson_bell}: yield, value and biomass when all fishing is scaled by one
 * factor.
 */
public final class ThompsonBell extends AssessmentMethod {
  /** The best multiplier is sought up to this factor each way, first in steps of 5%. */
  private static final double LARGEST = 1000;

  private static final double[] MULTIPLIERS = Grids.geometric(1 / LARGEST, LARGEST, 280);

  /** The rounding of a total, and the relative width in which that hides the place of its peak. */
  private static final double ROUNDING = 1e-15;

  private static final double RESOLUTION = 1e-9;

  /** A total that ends within this share of its highest has only levelled off. */
  private static final double LEVEL = 1e-12;

  /** M times the length of an age class, beyond which their units are in doubt. */
  private static final double DEADLY = 2;

  /** The share by which Jones's yield may differ from the exponential law's without a warning. */
  private static final double APPROXIMATE = 0.1;

  private record Measure(String name, String meaning, ToDoubleFunction<Outcome> of) {}

  private static final Measure YIELD = new Measure("yield", "weight caught", Outcome::landed);
  private static final Measure VALUE = new Measure("value", "of the yield", Outcome::value);
  private static final Measure BIOMASS =
      new Measure("biomass", "mean weight of the stock", Outcome::biomass);
  private static final Measure CATCH = new Measure("catch", "number caught", Outcome::caught);

  @Override
  protected List<String> check(MethodInputs inputs) {
    if (inputs.oneOf("age", "length").equals("age")) {
      inputs.require("for the mean weight at each age", "weight");
      inputs.refuse("with ages", "Linf", "K");
    } else {
      inputs.require("to turn lengths into ages", "Linf", "K");
    }
    if (inputs.oneOf("weight", "weight_coefficient").equals("weight")) {
      inputs.refuse("with a column of weights", "weight_exponent");
    }
    List<String> names = new ArrayList<>(List.of("survivors", "best_multiplier", "best_yield"));
    measures(inputs).forEach(measure -> names.add(measure.name()));
    if (inputs.has("price")) {
      names.addAll(List.of("best_value_multiplier", "best_value"));
    }
    return names;
  }

  private static List<Measure> measures(MethodInputs inputs) {
    return inputs.has("price")
        ? List.of(YIELD, VALUE, BIOMASS, CATCH)
        : List.of(YIELD, BIOMASS, CATCH);
  }

  @Override
  protected void assess(MethodInputs inputs, MethodReport report) {
    ClassCohort cohort = ClassCohort.read(inputs);
    double multiplier = inputs.number("multiplier");
    List<Measure> measures = measures(inputs);
    for (Measure measure : measures) {
      report.value(measure.name(), measure.meaning(), cohort.total(multiplier, measure.of()));
    }
    report.value(
        "survivors",
        "number that outlive the last class",
        cohort.outcomes(multiplier).getLast().survivors());
    Map<Measure, Double> peaks = new HashMap<>();
    for (Measure measure : inputs.has("price") ? List.of(YIELD, VALUE) : List.of(YIELD)) {
      OptionalDouble peak = peak(x -> cohort.total(x, measure.of()));
      if (peak.isPresent()) {
        peaks.put(measure, peak.getAsDouble());
        report.value(
            measure == YIELD ? "best_multiplier" : "best_value_multiplier",
            "multiple of F with the highest " + measure.name(),
            peak.getAsDouble());
        report.value("best_" + measure.name(), "", cohort.total(peak.getAsDouble(), measure.of()));
      } else {
        report.warnAt(
            "F",
            "The %s has no maximum between %s and %s times this F, so no multiplier is the best.",
            measure.name(),
            1 / LARGEST,
            LARGEST);
      }
    }
    if (inputs.has("length")) {
      report.compareWithLinf(cohort.classes().getLast().place(), inputs.number("Linf"));
    }
    ClassCohort.CatchClass first = cohort.classes().getFirst();
    if (inputs.has("age") && first.m() * first.duration() > DEADLY) {
      report.warnAt(
          "age",
          "Even unfished, only %s%% survive the first class. If the ages are in months and M is per year, divide them by 12.",
          Numbers.rounded(100 * Math.exp(-first.m() * first.duration()), 2));
    }
    if (cohort.jones()) {
      Stream.concat(Stream.of(multiplier), peaks.values().stream().sorted())
          .flatMap(x -> jonesFault(cohort, x).stream())
          .findFirst()
          .map(fault -> fault + " Use narrower classes, or survival = exponential.")
          .ifPresent(text -> report.warnAt("F", text));
    }
    report.assumption(
        "Thompson and Bell's model gives the steady state, with constant recruitment and M. It cannot show that fishing harms recruitment.");

    double reach =
        Math.max(3, 1.25 * Math.max(multiplier, Math.min(8, peaks.getOrDefault(YIELD, 0.0))));
    curves(cohort, Grids.even(0, reach, 151), peaks, inputs, report);
    classes(cohort.outcomes(multiplier), inputs, report);
  }

  /** The multiplier at which a total is highest; none if that is at an end of the scan. */
  private static OptionalDouble peak(DoubleUnaryOperator total) {
    double[] totals = Grids.map(MULTIPLIERS, total);
    int best = Grids.highest(totals);
    if (best == 0 || totals[totals.length - 1] >= totals[best] - LEVEL * Math.abs(totals[best])) {
      return OptionalDouble.empty();
    }
    LineSearch search = new LineSearch(x -> -total.applyAsDouble(x), ROUNDING, x -> RESOLUTION * x);
    LineSearch.Bracket start =
        search.bracket(MULTIPLIERS[best - 1], MULTIPLIERS[best], MULTIPLIERS[best + 1]);
    return OptionalDouble.of(search.minimise(start).best().x());
  }

  /** How Jones's approximation fails at a multiplier, if it does. */
  private static Optional<String> jonesFault(ClassCohort cohort, double multiplier) {
    String start =
        "At %s times this F, Jones's approximation ".formatted(Numbers.brief(multiplier));
    for (Outcome outcome : cohort.outcomes(multiplier)) {
      if (outcome.emptied()) {
        String fault =
            "takes more fish from the class %s than enter it, so none are taken to survive it.";
        return Optional.of(start + fault.formatted(Numbers.brief(outcome.catchClass().place())));
      }
    }
    ClassCohort exact = new ClassCohort(cohort.classes(), cohort.recruits(), false);
    double ratio = cohort.total(multiplier, YIELD.of()) / exact.total(multiplier, YIELD.of());
    String fault =
        "gives %s times the yield of the exponential law.".formatted(Numbers.rounded(ratio, 2));
    return Math.abs(ratio - 1) > APPROXIMATE ? Optional.of(start + fault) : Optional.empty();
  }

  private static void classes(List<Outcome> outcomes, MethodInputs inputs, MethodReport report) {
    String by = inputs.oneOf("age", "length");
    TableBuilder<Outcome> table = report.table("classes", outcomes);
    table.number(by, outcome -> outcome.catchClass().place());
    table.number("duration", outcome -> outcome.catchClass().duration());
    table.number("number", Outcome::number);
    measures(inputs).forEach(measure -> table.number(measure.name(), measure.of()));
    List<String> labels =
        outcomes.stream().map(each -> Numbers.rounded(each.catchClass().place(), 4)).toList();
    double[] yields = outcomes.stream().mapToDouble(YIELD.of()).toArray();
    report.add(new Chart.Bars("Yield by " + by, Quantity.named("yield"), labels, yields));
  }

  private static void curves(
      ClassCohort cohort,
      double[] multipliers,
      Map<Measure, Double> peaks,
      MethodInputs inputs,
      MethodReport report) {
    TableBuilder<Double> table = report.table("curve", Arrays.stream(multipliers).boxed().toList());
    table.number("multiplier", x -> x);
    for (Measure measure : measures(inputs)) {
      DoubleUnaryOperator total = x -> cohort.total(x, measure.of());
      table.number(measure.name(), total::applyAsDouble);
      if (measure != CATCH) {
        PlotBuilder plot = report.plot("Steady " + measure.name(), "multiple of F", measure.name());
        plot.graph(measure.name(), SOLID, multipliers, total)
            .mark("present", 1, total.applyAsDouble(1));
        double peak = peaks.getOrDefault(measure, Double.NaN);
        if (peak <= multipliers[multipliers.length - 1]) {
          plot.mark("best", peak, total.applyAsDouble(peak));
        }
      }
    }
  }
}
