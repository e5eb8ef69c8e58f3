package org.instar.io.figure;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * How the user wants to see a figure. It outlasts the figure's data.
 *
 * @param otherColours whether a heat map's colours are logarithmic if they would be linear, and the
 *     reverse
 * @param hidden the labels of the series that are not drawn
 */
public record Framing(Side x, Side y, boolean otherColours, Set<String> hidden) {
  /** Everything, on linear axes. */
  public static final Framing WHOLE =
      new Framing(Side.fitted(false), Side.fitted(false), false, Set.of());

  /** The choices for one axis. Without a zoom, it fits the data. */
  public record Side(boolean logarithmic, Optional<Span> zoom) {
    public static Side fitted(boolean logarithmic) {
      return new Side(logarithmic, Optional.empty());
    }

    public static Side zoomed(Span span) {
      return new Side(span.logarithmic(), Optional.of(span));
    }
  }

  public Framing withX(Side side) {
    return new Framing(side, y, otherColours, hidden);
  }

  public Framing withY(Side side) {
    return new Framing(x, side, otherColours, hidden);
  }

  public Framing withOtherColours() {
    return new Framing(x, y, !otherColours, hidden);
  }

  /** Hides a series that is shown, and shows one that is hidden. */
  public Framing toggling(String label) {
    Set<String> labels = new HashSet<>(hidden);
    if (!labels.remove(label)) {
      labels.add(label);
    }
    return new Framing(x, y, otherColours, Set.copyOf(labels));
  }

  public boolean isZoomed() {
    return x.zoom().isPresent() || y.zoom().isPresent();
  }

  public Framing unzoomed() {
    return withX(Side.fitted(x.logarithmic())).withY(Side.fitted(y.logarithmic()));
  }
}
