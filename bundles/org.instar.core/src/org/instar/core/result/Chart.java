package org.instar.core.result;

/** The description of a chart. It knows no toolkit. */
public sealed interface Chart {
  String title();

  /** One quantity against another. A value that is not finite leaves a gap. */
  record Line(String title, Table.Column x, Table.Column y) implements Chart {}

  /**
   * A density over one i-state, through time.
   *
   * @param edges the edges of the bins, one more than there are bins
   * @param density individuals per unit of the i-state, by time and then by bin
   */
  record Distribution(String title, Quantity state, double[] times, double[] edges, double[][] density) implements Chart {
    /** The middle of each bin. */
    public double[] midpoints() {
      double[] midpoints = new double[edges.length - 1];
      Arrays.setAll(midpoints, bin -> (edges[bin] + edges[bin + 1]) / 2);
      return midpoints;
    }

    /** The title of an axis that shows the density. */
    public String densityTitle() {
      return "individuals per " + (state.unit().isEmpty() ? "unit of " + state.name() : state.unit());
    }
  }
}
