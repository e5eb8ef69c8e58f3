package org.instar.io.figure;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Finds each label a place beside its point: inside the plot, and clear of the others and of the
 * curves if it can be.
 */
final class LabelPlacer {
  private static final int GAP = 4;

  /** How many heights of a label above and below its point are tried. */
  private static final int RINGS = 3;

  private final Rectangle area;
  private final List<Rectangle> taken = new ArrayList<>();

  private final List<float[]> curves;

  /** Each curve has x and y in turn. */
  LabelPlacer(Rectangle area, List<float[]> curves) {
    this.curves = curves;
    this.area = area;
  }

  Rectangle place(int x, int y, int width, int height) {
    List<Rectangle> places = new ArrayList<>();
    for (int ring = 0; ring < RINGS; ring++) {
      for (int top : new int[] {y - 2 - (ring + 1) * height, y + 2 + ring * height}) {
        places.add(new Rectangle(x + GAP, top, width, height));
        places.add(new Rectangle(x - GAP - width, top, width, height));
      }
    }
    Rectangle best =
        Collections.min(
            places,
            Comparator.comparing((Rectangle place) -> !area.contains(place))
                .thenComparing(place -> taken.stream().filter(place::intersects).count())
                .thenComparing(place -> curves.stream().anyMatch(curve -> crosses(curve, place))));
    taken.add(best);
    return best;
  }

  private static boolean crosses(float[] curve, Rectangle place) {
    for (int i = 2; i < curve.length; i += 2) {
      if (place.intersectsLine(curve[i - 2], curve[i - 1], curve[i], curve[i + 1])) {
        return true;
      }
    }
    return false;
  }
}
