package org.instar.fisheries.harvest;

import java.util.OptionalDouble;
import org.instar.fisheries.MethodInputs;

/**
 * A stock and a gear, as the settings of {@code yield_per_recruit} give them.
 *
 * @param spread L75 - L50 as a share of Linf, or 0 for a knife edge
 * @param winf absent if only relative values are wanted
 * @param linf present if the gear is given by length
 */
record Fishery(
    PerRecruitModel.Life life,
    double captureAge,
    double spread,
    OptionalDouble winf,
    OptionalDouble linf) {
  static Fishery of(MethodInputs inputs) {
    double t0 = inputs.number("t0");
    PerRecruitModel.Life life =
        new PerRecruitModel.Life(
            inputs.number("K"),
            t0,
            inputs.number("M"),
            inputs.number("weight_exponent"),
            inputs.numberOr("recruitment_age", t0));
    String gear = inputs.oneOf("capture_age", "capture_length");
    boolean byLength = gear.equals("capture_length");
    double given = inputs.number(gear);
    if (byLength && given >= inputs.number("Linf")) {
      throw inputs.fault(
          gear,
          "No fish reaches the length %s, as Linf is %s. Give both in one unit.",
          given,
          inputs.number("Linf"));
    }
    double age = byLength ? life.age(given / inputs.number("Linf")) : given;
    if (age < t0) {
      throw inputs.fault(
          gear,
          "Capture at the age %s is before t0 = %s, where fish have no length. Raise it.",
          age,
          t0);
    }
    if (age < life.recruitmentAge() && !inputs.has("L75")) {
      throw inputs.fault(
          gear,
          "Capture at the age %s is before recruitment, at %s. Raise it, or lower recruitment_age.",
          age,
          life.recruitmentAge());
    }
    if (inputs.has("L75") && inputs.number("L75") <= given) {
      throw inputs.fault(
          "L75",
          "L75 must be above capture_length, where half are retained. Remove it for a knife edge.");
    }
    return new Fishery(
        life,
        age,
        inputs.has("L75") ? (inputs.number("L75") - given) / inputs.number("Linf") : 0,
        inputs.has("Winf") ? OptionalDouble.of(inputs.number("Winf")) : OptionalDouble.empty(),
        byLength ? OptionalDouble.of(inputs.number("Linf")) : OptionalDouble.empty());
  }

  PerRecruitModel perRecruit(double ageOfCapture) {
    return new PerRecruitModel(life, ageOfCapture, spread);
  }

  /** The factor for relative values, which are per fish of length 0 and per Winf. */
  double relative() {
    return Math.exp(-life.m() * (life.recruitmentAge() - life.t0()));
  }

  /** The factor for absolute values if there are any, and otherwise for relative ones. */
  double scale() {
    return winf.orElse(relative());
  }

  /** The name of a value on that scale. */
  String named(String value) {
    return winf.isPresent() ? value : "relative_" + value;
  }

  double exploitation(double f) {
    return f / (f + life.m());
  }
}
