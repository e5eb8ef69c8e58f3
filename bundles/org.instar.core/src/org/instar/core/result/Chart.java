package org.instar.core.result;

import java.util.Arrays;
import java.util.List;
import org.instar.core.Quantity;

/** The description of a chart. It knows no toolkit. */
public sealed interface Chart {
  String title();

  /**
   * One quantity against another. A value that is not finite leaves a gap.
   *
   * @param band the lower and the upper edge of a band around it, or neither
   */
  record Line(String title, Table.Column x, Table.Column y, List<Table.Column> band)
      implements Chart {
    public Line(String title, Table.Column x, Table.Column y) {
      this(title, x, y, List.of());
    }
  }

  /**
   * A density over one i-state, through time.
   *
   * @param edges the edges of the bins, one more than there are bins
   * @param density individuals per unit of the i-state, by time and then by bin
   */
  record Distribution(
      String title, Quantity state, double[] times, double[] edges, double[][] density)
      implements Chart {
    /** The middle of each bin. */
    public double[] midpoints() {
      double[] midpoints = new double[edges.length - 1];
      Arrays.setAll(midpoints, bin -> (edges[bin] + edges[bin + 1]) / 2);
      return midpoints;
    }

    /** The title of an axis that shows the density. */
    public String densityTitle() {
      return "individuals per "
          + (state.unit().isEmpty() ? "unit of " + state.name() : state.unit());
    }
  }

  /**
   * A population over two i-states, through time. It holds numbers and not densities, as
   * individuals often lie along curves in this plane.
   *
   * @param x the middles of the cells along one i-state
   * @param counts the individuals in each cell, by time, then by x and then by y
   */
  record Joint(String title, Table.Column x, Table.Column y, double[] times, double[][][] counts)
      implements Chart {
    /** The heat map at one of the times. */
    public Surface at(int row) {
      return new Surface(
          title, x, y, Quantity.named("individuals per cell"), counts[row], List.of());
    }
  }

  /**
   * Curves and labelled points in one plane. Traces of one name share a colour and a legend entry.
   */
  record Plot(String title, Quantity x, Quantity y, List<Trace> traces, List<Mark> marks)
      implements Chart {}

  /** A parametric curve: x need not increase, and a point that is not finite leaves a gap. */
  record Trace(String name, Style style, double[] x, double[] y) {
    public Trace {
      requireLength("The y of the trace '" + name + "'", y.length, x.length);
    }
  }

  /** How a trace is drawn. */
  enum Style {
    SOLID,
    DASHED,
    DOTTED,
    POINTS
  }

  /** A labelled point. */
  record Mark(String label, double x, double y) {}

  /**
   * A heat map. If it has values of both signs, its colour changes sharply at 0.
   *
   * @param values the value of the cell centred on x[i] and y[j], by i and then by j; NaN is blank
   */
  record Surface(
      String title, Table.Column x, Table.Column y, Quantity z, double[][] values, List<Mark> marks)
      implements Chart {
    public Surface {
      requireLength("The surface '" + title + "'", values.length, x.values().length);
      for (double[] row : values) {
        requireLength("A row of the surface '" + title + "'", row.length, y.values().length);
      }
    }
  }

  /** One bar for each label, in this order. */
  record Bars(String title, Quantity value, List<String> labels, double[] values) implements Chart {
    public Bars {
      requireLength("The bar chart '" + title + "'", values.length, labels.size());
    }
  }

  private static void requireLength(String what, int length, int wanted) {
    if (length != wanted) {
      throw new IllegalArgumentException(
          "%s has %s values, and needs %s.".formatted(what, length, wanted));
    }
  }
}
