package org.instar.fisheries.harvest;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.MathArrays;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.numerics.roots.RootFinder;

/** The analysis {@code yield_per_recruit}: Beverton and Holt's model, with its reference points. */
public final class YieldPerRecruit extends AssessmentMethod {
  /** Reference points are sought up to this multiple of M, where E is 0.999. */
  private static final double HARDEST = 999;

  /** So many rates are scanned for them, each 12% above the last. */
  private static final int SCANNED = 120;

  /** An Emax above this is no guide. */
  private static final double FLAT = 0.85;

  /** A reference point, by the names of its F and its E. */
  enum Reference {
    MAXIMUM("Fmax", "Emax", "highest yield"),
    TENTH_BY_F("F01", "E_at_F01", "dY/dF is a tenth of that at 0"),
    TENTH_BY_E("F_at_E01", "E01", "dY/dE is a tenth of that at 0"),
    HALF("F05", "E05", "half the unfished biomass");

    final String f;
    final String e;
    final String meaning;

    Reference(String f, String e, String meaning) {
      this.f = f;
      this.e = e;
      this.meaning = meaning;
    }

    /** A function of F that falls through 0 at this point. */
    DoubleUnaryOperator condition(PerRecruitModel recruit, double m) {
      double unfished = recruit.biomass(0);
      return switch (this) {
        case MAXIMUM -> rate -> recruit.slope(rate) / unfished;
        case TENTH_BY_F -> rate -> recruit.slope(rate) / unfished - 0.1;
        case TENTH_BY_E -> rate -> recruit.slope(rate) / unfished * Math.pow(1 + rate / m, 2) - 0.1;
        case HALF -> rate -> recruit.biomass(rate) / unfished - 0.5;
      };
    }
  }

  @Override
  protected List<String> check(MethodInputs inputs) {
    if (inputs.oneOf("capture_age", "capture_length").equals("capture_length")) {
      inputs.require("to turn capture_length into an age", "Linf");
    } else {
      inputs.refuse("with capture_age, and belongs with capture_length", "L75", "Linf");
    }
    List<String> measures = new ArrayList<>(List.of("relative_yield", "relative_biomass"));
    if (inputs.has("Winf")) {
      measures.addAll(List.of("yield", "biomass"));
    }
    List<String> names = new ArrayList<>();
    for (Reference point : Reference.values()) {
      names.addAll(List.of(point.f, point.e));
      measures.forEach(measure -> names.add(measure + "." + point.f));
    }
    if (inputs.has("F")) {
      names.addAll(measures);
      names.addAll(List.of("E", "biomass_share"));
    }
    return names;
  }

  @Override
  protected void assess(MethodInputs inputs, MethodReport report) {
    Fishery fishery = Fishery.of(inputs);
    PerRecruitModel recruit = fishery.perRecruit(fishery.captureAge());
    double m = fishery.life().m();
    if (!(recruit.biomass(0) > Double.MIN_NORMAL)) {
      throw inputs.fault(
          "M",
          "With M = %s no fish lives to be caught. Give M, K and the ages in one unit of time.",
          m);
    }
    double[] rates =
        MathArrays.concatenate(new double[1], Grids.geometric(m / HARDEST, m * HARDEST, SCANNED));
    Map<Reference, Double> found = new EnumMap<>(Reference.class);
    for (Reference point : Reference.values()) {
      RootFinder.firstFall(point.condition(recruit, m), rates).ifPresent(f -> found.put(point, f));
    }
    found.forEach((point, f) -> report.value(point.f, point.meaning, f));
    found.forEach((point, f) -> report.value(point.e, point.meaning, fishery.exploitation(f)));
    if (inputs.has("F")) {
      double f = inputs.number("F");
      report.value("E", "present exploitation rate", fishery.exploitation(f));
      measure("", f, fishery, recruit, report);
      report.value(
          "biomass_share",
          "of the unfished biomass, at present",
          recruit.biomass(f) / recruit.biomass(0));
    }
    found.forEach((point, f) -> measure("." + point.f, f, fishery, recruit, report));
    caution(found, fishery, inputs, report);
    if (report.isFull()) {
      YieldCharts charts =
          new YieldCharts(fishery, found, inputs.numberOr("F", Double.NaN), report);
      charts.curves(recruit);
      charts.isopleths();
    }
  }

  private static void measure(
      String suffix, double f, Fishery fishery, PerRecruitModel recruit, MethodReport report) {
    String meaning = suffix.isEmpty() ? "per recruit, at present" : "";
    if (fishery.winf().isPresent()) {
      report.value("yield" + suffix, meaning, fishery.scale() * recruit.yieldAt(f));
      report.value("biomass" + suffix, meaning, fishery.scale() * recruit.biomass(f));
    }
    report.value("relative_yield" + suffix, meaning, fishery.relative() * recruit.yieldAt(f));
    report.value("relative_biomass" + suffix, meaning, fishery.relative() * recruit.biomass(f));
  }

  private static void caution(
      Map<Reference, Double> found, Fishery fishery, MethodInputs inputs, MethodReport report) {
    String gear = inputs.oneOf("capture_age", "capture_length");
    if (!found.containsKey(Reference.MAXIMUM)) {
      report.warnAt(
          gear,
          "The yield has no maximum: it still rises at E = 0.999, so there is no Fmax or Emax%s. Capture starts so late that M takes more than growth adds. Use F01 or E05.",
          found.containsKey(Reference.TENTH_BY_E) ? "" : ", and no E01");
    } else if (fishery.exploitation(found.get(Reference.MAXIMUM)) > FLAT) {
      report.warnAt(
          gear,
          "Fmax = %s lies on a nearly level curve, far beyond any safe effort. Use F01 or E05.",
          found.get(Reference.MAXIMUM));
    }
    if (inputs.numberOr("F", 0) > found.getOrDefault(Reference.MAXIMUM, Double.POSITIVE_INFINITY)) {
      report.warnAt(
          "F",
          "The stock is overexploited: E = %s is above Emax = %s. Less effort or a larger mesh would give more yield per recruit.",
          fishery.exploitation(inputs.number("F")),
          fishery.exploitation(found.get(Reference.MAXIMUM)));
    }
    report.assumption(
        "Yield per recruit assumes a well-mixed stock in a steady state, with %sconstant recruitment, M and F.%s It cannot show that fishing harms recruitment."
            .formatted(
                fishery.spread() == 0 ? "knife-edge selection, and " : "",
                fishery.life().exponent() == 3 ? " Weight is taken as the cube of length." : ""));
  }
}
