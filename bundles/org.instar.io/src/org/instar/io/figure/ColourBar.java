package org.instar.io.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The key to the colours of a heat map, which stands at its right. */
public final class ColourBar {
  private static final int BAR = 12;
  private static final int GAP = 4;

  private ColourBar() {}

  /**
   * The width that it needs; 0 unless the scene is a heat map. Only the sheet's text sizes count.
   */
  public static int width(Scene scene, DrawingArea sheet) {
    return scene
        .colours()
        .map(
            colours ->
                BAR
                    + 3 * GAP
                    + sheet.textHeight()
                    + colours.ticks().stream()
                        .map(ColourScale.Tick::label)
                        .mapToInt(sheet.textWidth())
                        .max()
                        .orElse(0))
        .orElse(0);
  }

  /** Its shapes, with the bar between two heights of the sheet. */
  public static List<Primitive> of(Scene scene, DrawingArea sheet, int top, int bottom) {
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
            tick -> !tick.label().equals("0") && Math.abs(tick.position() - 0.5) < 0.499));
    for (ColourScale.Tick tick : ticks) {
      int y = (int) Math.round(bottom - tick.position() * height);
      if (taken.stream().allMatch(other -> Math.abs(other - y) >= sheet.textHeight())) {
        taken.add(y);
        shapes.add(
            new Primitive.Line(new float[] {BAR, y, BAR + 2, y}, sheet.ink(), 1, new float[0]));
        shapes.add(
            new Primitive.Text(
                tick.label(), BAR + GAP, y - sheet.textHeight() / 2, sheet.ink(), true));
      }
    }
    String title = scene.figure().heat().orElseThrow().surface().z().axisTitle();
    int length = sheet.textWidth().applyAsInt(title);
    shapes.add(
        new Primitive.Text(
            title,
            width(scene, sheet) - sheet.textHeight() - GAP,
            Math.min(sheet.height(), Math.max(length, (top + bottom + length) / 2)),
            sheet.ink(),
            false));
    return shapes;
  }
}
