package org.instar.io.figure;

import java.util.Arrays;

/** Draws a curve into pixels, for one that is too dense for a toolkit to stroke in good time. */
final class CurveRasterizer {
  private static final int MOST_POINTS = 10_000;
  private static final double MOST_LENGTH = 30_000;

  private final DrawingArea sheet;
  private final int columns;
  private final int rows;
  private final boolean[] covered;

  CurveRasterizer(ClippedCurve outline, DrawingArea sheet) {
    this.sheet = sheet;
    columns = sheet.width() * sheet.detail();
    rows = sheet.height() * sheet.detail();
    covered = new boolean[columns * rows];
    for (float[] piece : outline.pieces()) {
      for (int i = 2; i < piece.length; i += 2) {
        cover(piece[i - 2], piece[i - 1], piece[i], piece[i + 1]);
      }
    }
    float[] lone = outline.lone();
    for (int i = 0; i < lone.length; i += 2) {
      cover(lone[i], lone[i + 1], lone[i], lone[i + 1]);
    }
  }

  static boolean suits(ClippedCurve outline) {
    long numbers = outline.lone().length;
    double length = 0;
    for (float[] piece : outline.pieces()) {
      numbers += piece.length;
      for (int i = 2; i < piece.length; i++) {
        length += Math.abs(piece[i] - piece[i - 2]);
      }
    }
    return numbers > 2 * MOST_POINTS || length > MOST_LENGTH;
  }

  Primitive picture(int colour) {
    int[] pixels = new int[covered.length];
    int thickness = sheet.detail();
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
    return new Primitive.Picture(0, 0, sheet.width(), sheet.height(), columns, pixels);
  }

  private void cover(float fromX, float fromY, float toX, float toY) {
    float detail = sheet.detail();
    int steps = 1 + (int) (detail * Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY)));
    float dx = detail * (toX - fromX) / steps;
    float dy = detail * (toY - fromY) / steps;
    for (int step = 0; step <= steps; step++) {
      float x = detail * fromX + step * dx;
      float y = detail * fromY + step * dy;
      if (x >= 0 && x <= columns && y >= 0 && y <= rows) {
        covered[Math.min((int) y, rows - 1) * columns + Math.min((int) x, columns - 1)] = true;
      }
    }
  }
}
