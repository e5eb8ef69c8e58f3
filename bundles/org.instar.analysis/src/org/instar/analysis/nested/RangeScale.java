package org.instar.analysis.nested;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;
import org.instar.core.experiment.Variation;

/** A varied name's range, spread evenly or evenly in its logarithm. */
public record RangeScale(Variation range, boolean logarithmic) {
  /** Drops the digits that a logarithm has spoilt, so that a decade's end is a round number. */
  private static final MathContext AFTER_LOGARITHMS = new MathContext(14);

  /** The value that has this share of the range below it. */
  public double at(double share) {
    double low = range.low();
    double high = range.high();
    return Math.clamp(
        logarithmic
            ? StrictMath.pow(
                10, (1 - share) * StrictMath.log10(low) + share * StrictMath.log10(high))
            : low + share * (high - low),
        low,
        high);
  }

  /** Values from end to end. They are worked out in decimals, so 0.3 is the user's 0.3. */
  public double[] levels(int count) {
    double[] levels = IntStream.range(0, count).mapToDouble(i -> level(i, count - 1)).toArray();
    levels[0] = range.low();
    levels[count - 1] = range.high();
    return levels;
  }

  private double level(int step, int steps) {
    if (logarithmic) {
      return BigDecimal.valueOf(at((double) step / steps)).round(AFTER_LOGARITHMS).doubleValue();
    }
    return BigDecimal.valueOf(range.low())
        .multiply(BigDecimal.valueOf(steps - step))
        .add(BigDecimal.valueOf(range.high()).multiply(BigDecimal.valueOf(step)))
        .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128)
        .doubleValue();
  }
}
