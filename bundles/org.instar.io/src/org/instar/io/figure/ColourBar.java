package org.instar.io.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The key to the colours of a heat map, which stands at its right. */
public final class ColourBar {
  /** A tick that is nearer than this to the middle is not at an end, whatever the rounding. */
  private static final double INSIDE_ENDS = 0.499;

  private static final int BAR = 12;
  private static final int GAP = 4;

  private ColourBar() {}

  /**
   * The width that it needs; 0 unless the scene is a heat map. Only the drawing area's text sizes
   * count.
   */
  public static int width(Scene scene, DrawingArea drawing) {
    return scene
        .colours()
        .map(
            colours ->
                BAR
                    + 3 * GAP
                    + drawing.textHeight()
                    + colours.ticks().stream()
                        .map(ColourScale.Tick::label)
                        .mapToInt(drawing.textWidth())
                        .max()
                        .orElse(0))
        .orElse(0);
  }

  /** Its shapes, with the bar between two heights of the drawing area. */
  public static List<Primitive> of(Scene scene, DrawingArea drawing, int top, int bottom) {
    if (scene.colours().isEmpty() || bottom <= top) {
      return List.of();
    }
    ColourScale colours = scene.colours().get();
    int height = bottom - top;
    int[] pixels =
        IntStream.range(0, height * BAR)
            .map(i -> DrawingArea.OPAQUE | colours.colour(1 - (i / BAR + 0.5) / height))
            .toArray();
    List<Primitive> shapes =
        new ArrayList<>(List.of(new Primitive.Picture(0, top, BAR, height, BAR, pixels)));
    // Where labels crowd, 0 and the ends have the first claim.
    List<Integer> taken = new ArrayList<>();
    List<ColourScale.Tick> ticks = new ArrayList<>(colours.ticks().reversed());
    ticks.sort(
        Comparator.comparing(
            tick -> !tick.label().equals("0") && Math.abs(tick.position() - 0.5) < INSIDE_ENDS));
    for (ColourScale.Tick tick : ticks) {
      int y = (int) Math.round(bottom - tick.position() * height);
      if (taken.stream().allMatch(other -> Math.abs(other - y) >= drawing.textHeight())) {
        taken.add(y);
        shapes.add(
            new Primitive.Line(
                new float[] {BAR, y, BAR + 2, y}, drawing.foreground(), 1, new float[0]));
        shapes.add(
            new Primitive.Text(
                tick.label(), BAR + GAP, y - drawing.textHeight() / 2, drawing.foreground(), true));
      }
    }
    String title = scene.figure().heat().orElseThrow().surface().z().axisTitle();
    int length = drawing.textWidth().applyAsInt(title);
    shapes.add(
        new Primitive.Text(
            title,
            width(scene, drawing) - drawing.textHeight() - GAP,
            Math.min(drawing.height(), Math.max(length, (top + bottom + length) / 2)),
            drawing.foreground(),
            false));
    return shapes;
  }
}
