package org.instar.io.figure;

/**
 * A simple shape that any toolkit can draw. Places are in pixels from the top left, as x and y in
 * turn, and colours are 0xAARRGGBB.
 */
public sealed interface Primitive {
  /**
   * Straight lines from point to point. With no dashes it is solid; else those are the lengths of a
   * dash and a gap.
   */
  record Line(float[] points, int colour, float width, float[] dashes) implements Primitive {}

  /** A filled polygon. */
  record Area(float[] points, int colour) implements Primitive {
    public static Area box(float x, float y, float width, float height, int colour) {
      return new Area(
          new float[] {x, y, x + width, y, x + width, y + height, x, y + height}, colour);
    }
  }

  /** Filled circles. */
  record Dots(float[] points, int colour, float radius) implements Primitive {}

  /** Pixels, row by row, that are stretched over a box. */
  record Picture(int x, int y, int width, int height, int columns, int[] pixels)
      implements Primitive {
    public int rows() {
      return pixels.length / columns;
    }
  }

  /**
   * A text with its top left corner at a place. One that is not horizontal reads upwards from
   * there.
   */
  record Text(String text, int x, int y, int colour, boolean horizontal) implements Primitive {}
}
