package org.instar.io.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.instar.core.result.Chart;

/**
 * Cuts a curve down to what can be seen of it. It breaks at gaps, is clipped just outside the
 * drawing area (by Liang and Barsky's method), and of the points in one column of pixels keeps the
 * first, the last and the two extremes (M4 aggregation). So no spike is lost, and no toolkit sees a
 * coordinate that it cannot hold.
 */
final class ClippedCurve {
  /** Curves are cut this many pixels outside the area, where their ends cannot be seen. */
  private static final int OVERHANG = 8;

  /** From this many pixels away, rounding would show in where a line enters the area. */
  private static final double FAR = 1e12;

  private final DrawingArea drawing;
  private final List<float[]> pieces = new ArrayList<>();
  private final Points isolatedPoints = new Points();
  private final Points piece = new Points();

  /**
   * The points in the present column: x and y of the first, the highest, the lowest and the last.
   */
  private final double[] column = new double[8];

  private boolean open;
  private boolean highestFirst;

  /** A list of points that grows. */
  private static final class Points {
    private float[] places = new float[64];
    private int length;

    void add(double x, double y) {
      if (length > 0 && places[length - 2] == (float) x && places[length - 1] == (float) y) {
        return;
      }
      if (length == places.length) {
        places = Arrays.copyOf(places, 2 * length);
      }
      places[length++] = (float) x;
      places[length++] = (float) y;
    }

    float[] toArray() {
      return Arrays.copyOf(places, length);
    }
  }

  ClippedCurve(Chart.Trace trace, Scene scene, DrawingArea drawing) {
    this.drawing = drawing;
    boolean joined = trace.style() != Chart.Style.POINTS;
    double lastX = 0;
    double lastY = 0;
    int run = 0;
    for (int i = 0; i <= trace.x().length; i++) {
      double x = i < trace.x().length ? drawing.x(scene, trace.x()[i]) : Double.NaN;
      double y = i < trace.x().length ? drawing.y(scene, trace.y()[i]) : Double.NaN;
      boolean defined = Double.isFinite(x) && Double.isFinite(y);
      if (defined && joined && run > 0) {
        clip(lastX, lastY, x, y);
        run++;
      } else {
        if (run == 1 && isInside(lastX, lastY)) {
          isolatedPoints.add(lastX, lastY);
        }
        endPiece();
        run = defined ? 1 : 0;
      }
      lastX = x;
      lastY = y;
    }
  }

  /** The unbroken parts of the curve. */
  List<float[]> pieces() {
    return pieces;
  }

  /** The points that no line joins to another. */
  float[] isolatedPoints() {
    return isolatedPoints.toArray();
  }

  private boolean isInside(double x, double y) {
    return x >= -OVERHANG
        && x <= drawing.width() + OVERHANG
        && y >= -OVERHANG
        && y <= drawing.height() + OVERHANG;
  }

  private void clip(double fromX, double fromY, double toX, double toY) {
    boolean starts = isInside(fromX, fromY);
    boolean ends = isInside(toX, toY);
    if (starts && ends) {
      if (!open) {
        add(fromX, fromY);
      }
      add(toX, toY);
      return;
    }
    // An upright step may run along outside the drawing area. Else noise would fall into countless
    // pieces.
    if (Math.abs(toX - fromX) * drawing.dotsPerPixel() < 0.5
        && isInside(fromX, 0)
        && isInside(toX, 0)) {
      if (!open) {
        add(fromX, Math.clamp(fromY, -OVERHANG, drawing.height() + OVERHANG));
      }
      add(toX, Math.clamp(toY, -OVERHANG, drawing.height() + OVERHANG));
      return;
    }
    // Shares are measured from the nearer end, or the other's distance would swamp them.
    boolean reversed = Math.abs(fromX) + Math.abs(fromY) > Math.abs(toX) + Math.abs(toY);
    double x = reversed ? toX : fromX;
    double y = reversed ? toY : fromY;
    double dx = (reversed ? fromX : toX) - x;
    double dy = (reversed ? fromY : toY) - y;
    double first =
        Math.max(0, Math.max(entry(x, dx, drawing.width()), entry(y, dy, drawing.height())));
    double last =
        Math.min(1, -Math.max(entry(x, -dx, drawing.width()), entry(y, -dy, drawing.height())));
    if (first <= last && Math.abs(x) + Math.abs(y) < FAR) {
      double start = reversed ? last : first;
      double end = reversed ? first : last;
      add(x + start * dx, y + start * dy);
      add(x + end * dx, y + end * dy);
    }
    if (!ends) {
      endPiece();
    }
  }

  /** The multiple of a step at which a line enters the strip from 0 to a size. */
  private static double entry(double start, double step, int size) {
    if (step == 0) {
      return start >= -OVERHANG && start <= size + OVERHANG
          ? Double.NEGATIVE_INFINITY
          : Double.POSITIVE_INFINITY;
    }
    return ((step > 0 ? -OVERHANG : size + OVERHANG) - start) / step;
  }

  private void add(double x, double y) {
    if (!open
        || Math.floor(x * drawing.dotsPerPixel())
            != Math.floor(column[0] * drawing.dotsPerPixel())) {
      endColumn();
      open = true;
      for (int point = 0; point < 3; point++) {
        keep(point, x, y);
      }
    } else if (y < column[3]) {
      keep(1, x, y);
      highestFirst = false;
    } else if (y > column[5]) {
      keep(2, x, y);
      highestFirst = true;
    }
    keep(3, x, y);
  }

  private void keep(int point, double x, double y) {
    column[2 * point] = x;
    column[2 * point + 1] = y;
  }

  private void endColumn() {
    if (open) {
      int second = highestFirst ? 2 : 4;
      piece.add(column[0], column[1]);
      piece.add(column[second], column[second + 1]);
      piece.add(column[6 - second], column[7 - second]);
      piece.add(column[6], column[7]);
    }
    open = false;
  }

  private void endPiece() {
    endColumn();
    if (piece.length == 2) {
      isolatedPoints.add(piece.places[0], piece.places[1]);
    } else if (piece.length > 2) {
      pieces.add(piece.toArray());
    }
    piece.length = 0;
  }
}
