package org.instar.io.figure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;

/** One thing that a figure draws. */
public sealed interface Layer {
  SeriesKey key();

  /** Its points, for the read-out and for CSV. A heat map has cells instead. */
  List<Chart.Trace> traces();

  /** The points that the axes must make room for. */
  default List<Chart.Trace> extent() {
    return traces();
  }

  /** A curve, or loose points. */
  record Curve(SeriesKey key, Chart.Style style, double[] x, double[] y) implements Layer {
    @Override
    public List<Chart.Trace> traces() {
      return List.of(new Chart.Trace(key.name(), style, x, y));
    }
  }

  /** The area between two curves, whose x increases. */
  record Band(SeriesKey key, double[] x, Table.Column lower, Table.Column upper) implements Layer {
    @Override
    public List<Chart.Trace> traces() {
      return Stream.of(lower, upper)
          .map(edge -> new Chart.Trace(edge.name(), Chart.Style.SOLID, x, edge.values()))
          .toList();
    }
  }

  /**
   * A histogram, with one more edge than it has values.
   *
   * @param peak a value that the axis reaches at least
   */
  record Steps(SeriesKey key, double[] edges, double[] values, double peak) implements Layer {
    @Override
    public List<Chart.Trace> traces() {
      double[] middles = new double[values.length];
      Arrays.setAll(middles, bin -> (edges[bin] + edges[bin + 1]) / 2);
      return List.of(new Chart.Trace(key.name(), Chart.Style.SOLID, middles, values));
    }

    @Override
    public List<Chart.Trace> extent() {
      Chart.Trace outline = outline();
      return List.of(
          outline,
          new Chart.Trace(
              "",
              Chart.Style.POINTS,
              new double[] {edges[0], edges[values.length]},
              new double[] {0, peak}));
    }

    /** Each bin as a flat step between its edges. */
    Chart.Trace outline() {
      return new Chart.Trace(
          key.name(),
          Chart.Style.SOLID,
          IntStream.range(0, 2 * values.length).mapToDouble(i -> edges[(i + 1) / 2]).toArray(),
          IntStream.range(0, 2 * values.length).mapToDouble(i -> values[i / 2]).toArray());
    }
  }

  /**
   * Horizontal bars from 0 to each value, with their middles at these positions of the vertical
   * axis.
   */
  record Bars(SeriesKey key, double[] values, double[] positions, double thickness)
      implements Layer {
    @Override
    public List<Chart.Trace> traces() {
      return List.of(new Chart.Trace(key.name(), Chart.Style.POINTS, values, positions));
    }

    @Override
    public List<Chart.Trace> extent() {
      return List.of(
          traces().getFirst(),
          new Chart.Trace("", Chart.Style.POINTS, new double[1], new double[1]));
    }
  }

  /**
   * A heat map.
   *
   * @param logarithmic whether its colours follow the logarithm, unless the user chooses otherwise
   */
  record Heat(SeriesKey key, Chart.Surface surface, boolean logarithmic) implements Layer {
    @Override
    public List<Chart.Trace> traces() {
      return List.of();
    }

    @Override
    public List<Chart.Trace> extent() {
      double[] x = new HeatMapCells(surface.x().values()).extent();
      double[] y = new HeatMapCells(surface.y().values()).extent();
      return x.length == 0 || y.length == 0
          ? List.of()
          : List.of(new Chart.Trace("", Chart.Style.POINTS, x, y));
    }
  }
}
