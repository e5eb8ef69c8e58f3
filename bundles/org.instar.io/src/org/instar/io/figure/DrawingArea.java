package org.instar.io.figure;

import java.util.function.ToIntFunction;

/**
 * The area that a scene is drawn into: its size in pixels, its background, and how large text is in
 * it.
 *
 * @param dotsPerPixel the number of dots that a picture has along each pixel
 * @param background the colour of the background, as 0xRRGGBB
 */
public record DrawingArea(
    int width,
    int height,
    int dotsPerPixel,
    int background,
    ToIntFunction<String> textWidth,
    int textHeight) {
  static final int OPAQUE = 0xFF000000;

  Palette palette() {
    return Palette.on(background);
  }

  /** The colour of text, as 0xAARRGGBB. */
  public int foreground() {
    return OPAQUE | palette().text();
  }

  double x(Scene scene, double value) {
    return scene.x().range().share(value) * width;
  }

  double y(Scene scene, double value) {
    return (1 - scene.y().range().share(value)) * height;
  }
}
