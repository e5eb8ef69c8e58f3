package org.instar.io.figure;

import java.util.Arrays;

/** Draws a curve into pixels, for one that is too dense for a toolkit to stroke in good time. */
final class CurveRasterizer {
  /** Beyond this many points, or {@link #MOST_LENGTH} pixels of line, stroking makes a view lag. */
  private static final int MOST_POINTS = 10_000;

  private static final double MOST_LENGTH = 30_000;

  private final DrawingArea drawing;
  private final int columns;
  private final int rows;
  private final boolean[] covered;

  CurveRasterizer(ClippedCurve curve, DrawingArea drawing) {
    this.drawing = drawing;
    columns = drawing.width() * drawing.dotsPerPixel();
    rows = drawing.height() * drawing.dotsPerPixel();
    covered = new boolean[columns * rows];
    for (float[] piece : curve.pieces()) {
      for (int i = 2; i < piece.length; i += 2) {
        cover(piece[i - 2], piece[i - 1], piece[i], piece[i + 1]);
      }
    }
    float[] isolatedPoints = curve.isolatedPoints();
    for (int i = 0; i < isolatedPoints.length; i += 2) {
      cover(isolatedPoints[i], isolatedPoints[i + 1], isolatedPoints[i], isolatedPoints[i + 1]);
    }
  }

  static boolean isNeededFor(ClippedCurve curve) {
    long numbers = curve.isolatedPoints().length;
    double length = 0;
    for (float[] piece : curve.pieces()) {
      numbers += piece.length;
      for (int i = 2; i < piece.length; i++) {
        length += Math.abs(piece[i] - piece[i - 2]);
      }
    }
    return numbers > 2 * MOST_POINTS || length > MOST_LENGTH;
  }

  Primitive picture(int colour) {
    int[] pixels = new int[covered.length];
    int thickness = drawing.dotsPerPixel();
    for (int i = 0; i < covered.length; i++) {
      if (covered[i]) {
        int x = i % columns;
        for (int y = Math.max(0, i / columns - thickness / 2);
            y < Math.min(rows, i / columns + (thickness + 1) / 2);
            y++) {
          Arrays.fill(
              pixels,
              y * columns + Math.max(0, x - thickness / 2),
              y * columns + Math.min(columns, x + (thickness + 1) / 2),
              colour);
        }
      }
    }
    return new Primitive.Picture(0, 0, drawing.width(), drawing.height(), columns, pixels);
  }

  private void cover(float fromX, float fromY, float toX, float toY) {
    float dotsPerPixel = drawing.dotsPerPixel();
    int steps = 1 + (int) (dotsPerPixel * Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY)));
    float dx = dotsPerPixel * (toX - fromX) / steps;
    float dy = dotsPerPixel * (toY - fromY) / steps;
    for (int step = 0; step <= steps; step++) {
      float x = dotsPerPixel * fromX + step * dx;
      float y = dotsPerPixel * fromY + step * dy;
      if (x >= 0 && x <= columns && y >= 0 && y <= rows) {
        covered[Math.min((int) y, rows - 1) * columns + Math.min((int) x, columns - 1)] = true;
      }
    }
  }
}
