package org.instar.io.figure;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a layer of a figure stands for, and how it is told from the others.
 *
 * @param run the name of its run, which may be empty
 * @param name the name of its series, which may be empty
 * @param colour an index into the {@link Palette}
 * @param faint whether it belongs to the run before, which only serves for comparison
 */
public record SeriesKey(String run, String name, int colour, boolean faint) {
  /** The opacity of the run before. */
  private static final double FAINT = 0.38;

  /** Its colour as 0xAARRGGBB, at a share of its full strength. */
  public int argb(Palette palette, double strength) {
    return (int) (255 * strength * (faint ? FAINT : 1)) << 24 | palette.colour(colour);
  }

  String label(boolean withName, boolean withRun) {
    return Stream.of(withName ? name : "", withRun ? run : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
