package org.instar.core.system;

import java.util.Arrays;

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
  public sealed interface Kind {
    /** The mode for an argument; NaN if that is NaN. */
    double level(double argument);

    /** The lower end of the arguments that have a mode. */
    double lowerEnd(double level);

    /** The upper end of the arguments that have a mode. */
    double upperEnd(double level);
  }

  /** The kinds that need no data. */
  public enum Basic implements Kind {
    /** 1 where the argument is above 0, and otherwise 0. */
    POSITIVE,
    /** 1 where the argument is 0 or above, and otherwise 0. */
    NOT_NEGATIVE,
    /** The argument, rounded down. */
    FLOOR;

    @Override
    public double level(double argument) {
      if (this == FLOOR || Double.isNaN(argument)) {
        return Math.floor(argument);
      }
      return argument > 0 || argument == 0 && this == NOT_NEGATIVE ? 1 : 0;
    }

    @Override
    public double lowerEnd(double level) {
      return this == FLOOR ? level : level == 1 ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upperEnd(double level) {
      return this == FLOOR ? level + 1 : level == 1 ? Double.POSITIVE_INFINITY : 0;
    }
  }

  /** The position of the last break at or below the argument, and -1 below the first. */
  public record Segments(double[] breaks) implements Kind {
    @Override
    public double level(double argument) {
      int found = Arrays.binarySearch(breaks, argument + 0.0);
      return Double.isNaN(argument) ? argument : found >= 0 ? found : -found - 2;
    }

    @Override
    public double lowerEnd(double level) {
      return level >= 0 ? breaks[(int) level] : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upperEnd(double level) {
      return level + 1 < breaks.length ? breaks[(int) level + 1] : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Segments segments && Arrays.equals(breaks, segments.breaks);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(breaks);
    }
  }

  public double lowerEnd(double level) {
    return kind.lowerEnd(level);
  }

  public double upperEnd(double level) {
    return kind.upperEnd(level);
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
