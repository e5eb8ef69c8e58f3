package org.instar.core.system;

/**
 * A threshold that the compiler found in a comparison, min, max, abs, floor or the like. Its
 * <em>mode</em> says which side applies. Locked kernels read the mode from its slot, so they stay
 * smooth while a solver locates the crossing.
 *
 * @param mode the slot of the mode
 * @param argument the value whose level is the mode
 */
public record Switch(Kind kind, int mode, Signal argument) {
  /** How the mode follows from the argument. */
  public enum Kind {
    /** 1 where the argument is above 0, and otherwise 0. */
    POSITIVE,
    /** 1 where the argument is 0 or above, and otherwise 0. */
    NOT_NEGATIVE,
    /** The argument, rounded down. */
    FLOOR;

    /** The mode for an argument; NaN if that is NaN. */
    public double level(double argument) {
      if (this == FLOOR || Double.isNaN(argument)) {
        return Math.floor(argument);
      }
      return argument > 0 || argument == 0 && this == NOT_NEGATIVE ? 1 : 0;
    }
  }

  /** The lower end of the arguments that have this mode. */
  public double lowerEnd(double level) {
    if (kind == Kind.FLOOR) {
      return level;
    }
    return level == 1 ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** The upper end of the arguments that have this mode. */
  public double upperEnd(double level) {
    if (kind == Kind.FLOOR) {
      return level + 1;
    }
    return level == 1 ? Double.POSITIVE_INFINITY : 0;
  }

  /**
   * How far an argument is from leaving a mode: positive where it has that mode, and negative
   * elsewhere. It is never 0 or NaN.
   */
  public double margin(double level, double value) {
    double distance = Math.abs(Math.min(value - lowerEnd(level), upperEnd(level) - value));
    double size = Double.isFinite(distance) ? Math.max(distance, Double.MIN_NORMAL) : 1;
    double actual = kind.level(value);
    return actual == level || Double.isNaN(actual) && Double.isNaN(level) ? size : -size;
  }

  /** Whether the frame's argument has left the frame's mode. */
  public boolean isCrossed(double[] frame) {
    return margin(frame[mode], frame[argument.value()]) < 0;
  }
}
