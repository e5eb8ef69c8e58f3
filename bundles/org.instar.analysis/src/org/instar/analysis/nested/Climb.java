package org.instar.analysis.nested;

/**
 * Finds the top of one peak of a curve, by parabolas where they work and golden sections where not.
 * A place without a value is lower than all others, so a kink or a cliff's edge is found too.
 */
final class Climb {
  private static final double GOLDEN = 0.381966;

  /** A top, and the nearest places tried on each side. They are the top itself at an end. */
  record Top(double left, double x, double right) {}

  /**
   * The parabola through three points: its top, how far that is above the middle one, and -f''/2.
   */
  private record Parabola(double top, double gain, double bend) {}

  private final ResponseCurve curve;
  private final double sign;
  private final double precision;

  /**
   * @param sign 1 to go up, and -1 to go down
   * @param precision the relative difference at which values count as equal
   */
  Climb(ResponseCurve curve, double sign, double precision) {
    this.curve = curve;
    this.sign = sign;
    this.precision = precision;
  }

  double height(double x) {
    double value = curve.at(x);
    return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : sign * value;
  }

  /** Climbs from a place that is no lower than its neighbours. */
  Top from(Top start) {
    Top top = start.left == start.x || start.right == start.x ? inwards(start) : start;
    if (top.left == top.x || top.right == top.x) {
      return top;
    }
    double[] widths = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int step = 0; !isLevel(top) && top.right - top.left > resolution(top.x); step++) {
      double x = next(top, top.right - top.left < widths[step % 2] / 2);
      widths[step % 2] = top.right - top.left;
      top = narrowed(top, x);
    }
    return top;
  }

  /** Whether the values all round a top are equal, so that no more is to be gained. */
  boolean isLevel(Top top) {
    double band = precision * Math.abs(height(top.x));
    return height(top.x) - Math.min(height(top.left), height(top.right)) <= band
        && !(parabola(top).gain > band);
  }

  double resolution(double x) {
    return ResponseCurve.FINEST * curve.scale().magnitude(x);
  }

  /** From an end of the range, looks for a higher place just inside. */
  private Top inwards(Top end) {
    Top top = end;
    double span = (end.left - end.x) + (end.right - end.x);
    for (double share : new double[] {GOLDEN, 1e-1, 1e-2, 1e-3}) {
      double x = end.x + share * span;
      if (height(x) > height(end.x)) {
        return new Top(top.left, x, top.right);
      }
      top = narrowed(top, x);
      if (end.x == 0 && share < GOLDEN) {
        // The scan has come near to 0 already.
        break;
      }
    }
    return top;
  }

  private double next(Top top, boolean shrinking) {
    double wider = top.right - top.x > top.x - top.left ? top.right - top.x : top.left - top.x;
    double golden = top.x + GOLDEN * wider;
    Parabola parabola = parabola(top);
    if (!shrinking || !(parabola.bend > 0) || Double.isInfinite(parabola.bend)) {
      return golden;
    }
    // A shorter step would compare values that differ by less than their error.
    double least =
        Math.max(
            Math.sqrt(precision * Math.abs(height(top.x)) / parabola.bend) / 2,
            resolution(top.x) / 3);
    double x =
        Math.abs(parabola.top - top.x) < least ? top.x + Math.copySign(least, wider) : parabola.top;
    return x > top.left && x < top.right ? x : golden;
  }

  private Top narrowed(Top top, double x) {
    if (height(x) > height(top.x)) {
      return x < top.x ? new Top(top.left, x, top.x) : new Top(top.x, x, top.right);
    }
    return x < top.x ? new Top(x, top.x, top.right) : new Top(top.left, top.x, x);
  }

  private Parabola parabola(Top top) {
    double rise = (height(top.x) - height(top.left)) / (top.x - top.left);
    double fall = (height(top.right) - height(top.x)) / (top.right - top.x);
    double bend = (rise - fall) / (top.right - top.left);
    double shift = (rise / bend - (top.x - top.left)) / 2;
    return new Parabola(top.x + shift, bend * shift * shift, bend);
  }

  /**
   * A better place for a smooth top. Near it the values differ by less than their error, so this
   * takes Newton's step with five-point differences over a wider span.
   *
   * @param start where the climb began, for a first idea of the peak's width
   * @param noise the relative error of the values
   */
  double centre(Top start, double x, double noise) {
    double size = Math.abs(height(x));
    double room = Math.min(x - curve.variation().low(), curve.variation().high() - x) / 2;
    double h =
        Math.min(
            Math.sqrt(Math.sqrt(noise) * size / parabola(new Top(start.left, x, start.right)).bend),
            Math.min(room, (start.right - start.left) / 4));
    if (!(h > resolution(x))) {
      return x;
    }
    double slope =
        (8 * (height(x + h) - height(x - h)) - (height(x + 2 * h) - height(x - 2 * h))) / 12;
    double near = 2 * height(x) - height(x + h) - height(x - h);
    double far = (2 * height(x) - height(x + 2 * h) - height(x - 2 * h)) / 4;
    double shift = h * slope / ((4 * near - far) / 3);
    boolean smooth = Math.abs(near - far) < 0.1 * near && Math.abs(shift) < h / 2;
    return smooth && height(x + shift) >= height(x) - noise * size ? x + shift : x;
  }
}
