package org.instar.io.figure;

/**
 * The colours of curves, as 0xRRGGBB. They are Okabe and Ito's, which colour-blind readers can tell
 * apart.
 */
public enum Palette {
  /** For a light background. */
  LIGHT(0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x333333),
  /** For a dark background. */
  DARK(0x56B4E9, 0xE69F00, 0x20BE93, 0xF57E20, 0xDC89B7, 0xF0E442, 0xE0E0E0);

  private final int[] colours;

  Palette(int... colours) {
    this.colours = colours;
  }

  /** The palette that shows well on a background. */
  public static Palette on(int background) {
    return 0.3 * (background >> 16 & 255)
                + 0.59 * (background >> 8 & 255)
                + 0.11 * (background & 255)
            < 128
        ? DARK
        : LIGHT;
  }

  /** The colour of text and of marks. */
  public int text() {
    return this == DARK ? 0xDDDDDD : 0x222222;
  }

  /** The number of colours. */
  public int size() {
    return colours.length;
  }

  /** The colours repeat after the last. */
  public int colour(int index) {
    return colours[index % colours.length];
  }

  /** The colour that lies a share of the way from one to another. */
  public static int mix(int from, int to, double share) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |=
          (int) Math.round((1 - share) * (from >> shift & 255) + share * (to >> shift & 255))
              << shift;
    }
    return mixed;
  }
}
