package org.instar.fisheries.harvest;

import static org.instar.core.result.Chart.Style.SOLID;

import java.util.List;
import org.instar.core.result.Chart;
import org.instar.core.result.Chart.Trace;
import org.instar.fisheries.TraceBuilder;

/** The contour lines of a surface, by linear interpolation in each cell's two triangles. */
final class Contours {
  private record Corner(double x, double y, double height) {}

  private Contours() {}

  static Trace at(double level, String name, Chart.Surface surface) {
    TraceBuilder trace = new TraceBuilder();
    for (int i = 1; i < surface.x().values().length; i++) {
      for (int j = 1; j < surface.y().values().length; j++) {
        Corner first = corner(surface, i - 1, j - 1, level);
        Corner last = corner(surface, i, j, level);
        cut(List.of(first, corner(surface, i, j - 1, level), last), trace);
        cut(List.of(first, corner(surface, i - 1, j, level), last), trace);
      }
    }
    return trace.build(name, SOLID);
  }

  private static Corner corner(Chart.Surface surface, int i, int j, double level) {
    return new Corner(
        surface.x().values()[i], surface.y().values()[j], surface.values()[i][j] - level);
  }

  private static void cut(List<Corner> triangle, TraceBuilder trace) {
    for (int side = 0; side < 3; side++) {
      Corner from = triangle.get(side);
      Corner to = triangle.get((side + 1) % 3);
      if (from.height() > 0 != to.height() > 0) {
        double share = from.height() / (from.height() - to.height());
        trace.to(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
      }
    }
    trace.endStroke();
  }
}
