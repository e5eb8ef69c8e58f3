package org.instar.fisheries.mortality;

import static org.instar.core.result.Chart.Style.SOLID;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.fisheries.AssessmentMethod;
import org.instar.fisheries.Curves;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;

/**
 * The analysis {@code natural_mortality}: Pauly's M, and the fishing that is left of a total
 * mortality.
 */
public final class NaturalMortality extends AssessmentMethod {
  /** Below this many degrees Celsius, Pauly used physiological temperatures. */
  private static final double COLD = 4;

  /** A warmer mean must be in Fahrenheit or kelvins, and a longer fish is probably in mm. */
  private static final double HOTTEST = 40;

  private static final double LONGEST = 400;

  /** What the animal is, with Pauly's correction for it. */
  private enum Group {
    FISH(1),
    POLAR(1.3),
    CLUPEID(0.8),
    CRUSTACEAN(1),
    SQUID(1),
    BIVALVE(1);

    private final double correction;

    Group(double correction) {
      this.correction = correction;
    }
  }

  @Override
  protected List<String> check(MethodInputs inputs) {
    if (inputs.choice("group", Group.class) != Group.BIVALVE) {
      inputs.oneOf("Linf", "Winf");
      inputs.require("for Pauly's equation, in degrees Celsius", "temperature");
    }
    return inputs.has("Z") ? List.of("M", "M_over_K", "F", "E") : List.of("M", "M_over_K");
  }

  @Override
  protected void assess(MethodInputs inputs, MethodReport report) {
    Group group = inputs.choice("group", Group.class);
    double m;
    if (group == Group.BIVALVE) {
      m = inputs.number("K");
      report.warnAt(
          "group",
          "Pauly's equation does not hold for bivalves, so M is taken as K. That is a rough guide.");
    } else {
      m = pauly(group, inputs, report);
    }
    report.value("M", "natural mortality", m);
    report.value("M_over_K", "", m / inputs.number("K"));
    if (inputs.has("Z")) {
      double z = inputs.number("Z");
      if (z < m) {
        throw inputs.fault(
            "Z",
            "Z = %s is below M = %s, which would make F negative. Check the growth parameters, and the range of the catch curve.",
            z,
            m);
      }
      report.value("F", "fishing mortality, Z - M", z - m);
      report.value("E", "exploitation rate, F / Z", 1 - m / z);
      double[] rates = {m, z - m, z};
      Quantity rate = Quantity.named("rate per year");
      report.add(new Chart.Bars("Mortality", rate, List.of("M", "F", "Z"), rates));
    }
  }

  private static double pauly(Group group, MethodInputs inputs, MethodReport report) {
    double temperature = inputs.number("temperature");
    if (temperature <= 0) {
      throw inputs.fault(
          "temperature",
          "Pauly's equation takes the logarithm of the temperature, so it has no value at %s °C. Give the physiological temperature from his paper of 1980 in its place, or take M from another source.",
          temperature);
    }
    if (temperature > HOTTEST) {
      throw inputs.fault(
          "temperature",
          "Fish do not live at a mean of %s °C. Give the temperature in degrees Celsius.",
          temperature);
    }
    if (temperature < COLD) {
      report.warnAt(
          "temperature",
          "Near 0 °C Pauly's equation falls towards M = 0, and is far too low. He gives physiological temperatures for such water, and a factor for polar fish (group = polar).");
    }
    if (group == Group.CRUSTACEAN || group == Group.SQUID) {
      report.warnAt(
          "group",
          "Pauly's data hold no crustaceans and no molluscs. His equation may serve for shrimps and squids, but that is untested.");
    }
    if (inputs.has("Linf") && !inputs.word("measure").equals("total")) {
      report.warnAt(
          "measure",
          "Pauly's equation is for total length. A %s length is shorter and makes M too high, so convert Linf.",
          inputs.word("measure"));
    }
    if (inputs.numberOr("Linf", 0) > LONGEST) {
      report.warnAt(
          "Linf", "Linf is read as %s cm. If it is in mm, divide it by 10.", inputs.number("Linf"));
    }
    report.assumption(
        "Pauly's M is for fish, %s, with K per year. It is a rough regression over 175 stocks%s."
            .formatted(
                inputs.has("Linf") ? "by total length in cm" : "by weight in grams",
                group == Group.FISH
                    ? ", too low for polar fish and too high for shoaling clupeids (see 'group')"
                    : ""));
    double k = inputs.number("K");
    DoubleUnaryOperator unadjusted =
        inputs.has("Linf")
            ? degrees -> Curves.paulyMortality(inputs.number("Linf"), k, degrees)
            : degrees -> Curves.paulyMortalityByWeight(inputs.number("Winf"), k, degrees);
    DoubleUnaryOperator m = unadjusted.andThen(rate -> group.correction * rate);
    double[] others = Grids.even(Math.min(COLD, temperature), Math.max(32, temperature), 60);
    Quantity x = new Quantity("temperature", "°C", "");
    report
        .plot("M at other temperatures", x, new Quantity("M", "1/year", ""))
        .graph("M", SOLID, others, m)
        .mark("this stock", temperature, m.applyAsDouble(temperature));
    return m.applyAsDouble(temperature);
  }
}
