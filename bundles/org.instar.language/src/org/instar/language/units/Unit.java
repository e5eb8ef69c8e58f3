package org.instar.language.units;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.instar.core.Numbers;

/** A product of powers of words and numbers, such as mg/L/day. */
record Unit(Map<String, Double> powers) {
  static final Unit ONE = new Unit(Map.of());

  /** Lets 0.33 pass for 1/3. */
  private static final double POWER_SLACK = 0.02;

  /** Sizes within a tenth agree, as a month and 30 days do. */
  private static final double LOG_SIZE_SLACK = 0.1;

  /** A smaller power is the rounding error of fractions that cancel. */
  private static final double CANCELLED = 1e-9;

  static Unit of(String word) {
    return word.equals("1") ? ONE : new Unit(Map.of(word, 1.0));
  }

  Unit times(Unit other) {
    Map<String, Double> product = new TreeMap<>(powers);
    other.powers.forEach((word, power) -> product.merge(word, power, Double::sum));
    product.values().removeIf(power -> Math.abs(power) < CANCELLED);
    return new Unit(product);
  }

  Unit over(Unit other) {
    return times(other.power(-1));
  }

  Unit power(double exponent) {
    Map<String, Double> raised = new TreeMap<>(powers);
    raised.replaceAll((word, power) -> power * exponent);
    return ONE.times(new Unit(raised));
  }

  /**
   * Whether two units surely differ. A word that is no known measure, such as "eggs", may mean
   * anything unless it cancels.
   */
  boolean differsFrom(Unit other) {
    Map<Measure.Kind, Double> dimensions = new EnumMap<>(Measure.Kind.class);
    double logSize = 0;
    for (Map.Entry<String, Double> factor : over(other).powers.entrySet()) {
      Optional<Measure> measure = Measure.named(factor.getKey());
      if (measure.isEmpty()) {
        return false;
      }
      dimensions.merge(
          measure.get().kind(), measure.get().power() * factor.getValue(), Double::sum);
      logSize += Math.log(measure.get().size()) * factor.getValue();
    }
    return Math.abs(logSize) > LOG_SIZE_SLACK
        || dimensions.values().stream().anyMatch(power -> Math.abs(power) > POWER_SLACK);
  }

  @Override
  public String toString() {
    List<String> above = factors(1);
    return (above.isEmpty() ? "1" : String.join("*", above))
        + factors(-1).stream().map(factor -> "/" + factor).collect(Collectors.joining());
  }

  private List<String> factors(int sign) {
    return powers.entrySet().stream()
        .filter(factor -> sign * factor.getValue() > 0)
        .map(
            factor ->
                factor.getKey()
                    + (sign * factor.getValue() == 1
                        ? ""
                        : "^" + Numbers.brief(sign * factor.getValue())))
        .toList();
  }
}
