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
public record ViewOptions(AxisOptions x, AxisOptions y, boolean otherColours, Set<String> hidden) {
  /** Everything, on linear axes. */
  public static final ViewOptions WHOLE =
      new ViewOptions(AxisOptions.fitted(false), AxisOptions.fitted(false), false, Set.of());

  /** The choices for one axis. Without a zoom, it fits the data. */
  public record AxisOptions(boolean logarithmic, Optional<AxisRange> zoom) {
    public static AxisOptions fitted(boolean logarithmic) {
      return new AxisOptions(logarithmic, Optional.empty());
    }

    public static AxisOptions zoomed(AxisRange range) {
      return new AxisOptions(range.logarithmic(), Optional.of(range));
    }
  }

  public ViewOptions withX(AxisOptions side) {
    return new ViewOptions(side, y, otherColours, hidden);
  }

  public ViewOptions withY(AxisOptions side) {
    return new ViewOptions(x, side, otherColours, hidden);
  }

  public ViewOptions withOtherColours() {
    return new ViewOptions(x, y, !otherColours, hidden);
  }

  /** Hides a series that is shown, and shows one that is hidden. */
  public ViewOptions toggling(String label) {
    Set<String> labels = new HashSet<>(hidden);
    if (!labels.remove(label)) {
      labels.add(label);
    }
    return new ViewOptions(x, y, otherColours, Set.copyOf(labels));
  }

  public boolean isZoomed() {
    return x.zoom().isPresent() || y.zoom().isPresent();
  }

  public ViewOptions unzoomed() {
    return withX(AxisOptions.fitted(x.logarithmic())).withY(AxisOptions.fitted(y.logarithmic()));
  }
}
