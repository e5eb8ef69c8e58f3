package org.instar.io.figure;

/**
 * The part of an axis that is in view. Its ends are <em>positions</em>: values or, on a logarithmic
 * axis, their logarithms. They are always finite and far enough apart to be labelled.
 */
public record AxisRange(double low, double high, boolean logarithmic) {
  /** A position nearer to 0 than this counts as 0, so that a share of it does not underflow. */
  private static final double SMALLEST = 1e-280;

  /**
   * Data that vary by less than this share are drawn as constant, and not as their rounding errors.
   */
  private static final double FLAT = 1e-9;

  /** The same for data at 0, of which no share can be taken. */
  private static final double FLAT_AT_ZERO = 1e-285;

  /** Positions stay within this, so that their differences do not overflow. */
  private static final double FARTHEST = 1e300;

  /** The same limit, on a logarithmic axis. */
  private static final double MOST_DECADES = 300;

  /** The least width as a share of the position, at which labels of 12 digits still differ. */
  private static final double RESOLUTION = 1e-10;

  public AxisRange {
    double limit = logarithmic ? MOST_DECADES : FARTHEST;
    low = Math.clamp(low, -limit, limit);
    high = Math.clamp(high, -limit, limit);
    double least = RESOLUTION * Math.max(Math.abs(low), logarithmic ? 1 : SMALLEST);
    if (high - low < least) {
      low -= least;
      high += least;
    }
  }

  /** Takes in two positions, with a share of their distance to spare. */
  static AxisRange around(double first, double last, double margin, boolean logarithmic) {
    if (first > last) {
      return new AxisRange(0, 1, logarithmic);
    }
    double size = logarithmic || Math.abs(last) < SMALLEST ? 10 : Math.abs(last);
    boolean flat = last - first <= (logarithmic ? FLAT : FLAT * Math.abs(last) + FLAT_AT_ZERO);
    double room = flat ? 0.1 * size : margin * last - margin * first;
    return new AxisRange(first - room, last + room, logarithmic);
  }

  /** The position of a value. It is not finite if the axis cannot show the value. */
  static double position(double value, boolean logarithmic) {
    return logarithmic ? Math.log10(value) : value;
  }

  public double width() {
    return high - low;
  }

  /** How far along a value lies: 0 at the low end, and 1 at the high one. */
  public double share(double value) {
    return (position(value, logarithmic) - low) / (high - low);
  }

  /** The value that lies a share of the way along. */
  public double value(double share) {
    double position = low + share * width();
    return logarithmic ? Math.pow(10, position) : position;
  }

  /** The part between two shares. Those below 0 and above 1 reach beyond this range. */
  public AxisRange part(double from, double to) {
    return new AxisRange(
        low + Math.min(from, to) * width(), low + Math.max(from, to) * width(), logarithmic);
  }
}
