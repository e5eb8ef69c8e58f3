package org.instar.io.figure;

import java.util.function.ToIntFunction;

/**
 * What a sketch is made for.
 *
 * @param detail the number of dots that a picture has along each pixel
 * @param paper the colour of the background, as 0xRRGGBB
 */
public record DrawingArea(
    int width, int height, int detail, int paper, ToIntFunction<String> textWidth, int textHeight) {
  static final int OPAQUE = 0xFF000000;

  Palette palette() {
    return Palette.on(paper);
  }

  /** The colour of text, as 0xAARRGGBB. */
  public int ink() {
    return OPAQUE | palette().text();
  }

  double x(Scene scene, double value) {
    return scene.x().span().share(value) * width;
  }

  double y(Scene scene, double value) {
    return (1 - scene.y().span().share(value)) * height;
  }
}
