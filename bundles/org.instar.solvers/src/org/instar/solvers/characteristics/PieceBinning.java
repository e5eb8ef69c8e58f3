package org.instar.solvers.characteristics;

import java.util.List;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.population.Histogram;

/** Shares a piece among the bins of an i-state, by finding the labels at the bins' edges. */
final class PieceBinning {
  private static final LagrangeBasis RULE = LagrangeBasis.gauss(4);

  /** On panels of this share of a piece, that rule is accurate enough for a chart or a fit. */
  private static final double LONGEST_PANEL = 0.25;

  /** This share of a piece may fall into the wrong bin. */
  private static final double EDGE_PRECISION = 1e-10;

  private PieceBinning() {}

  static void add(Piece piece, int state, Histogram histogram) {
    Polynomial position = piece.curve(state);
    int middle = histogram.bin(position.at(0.5));
    if (position.isSurelyBetween(histogram.lowerEdge(middle), histogram.lowerEdge(middle + 1))) {
      histogram.addToBin(middle, piece.number());
      return;
    }
    List<Double> breaks = position.monotoneBreaks();
    for (int i = 1; i < breaks.size(); i++) {
      double label = breaks.get(i - 1);
      int bin = histogram.bin(position.at(label));
      int last = histogram.bin(position.at(breaks.get(i)));
      for (int way = Integer.signum(last - bin); bin != last; bin += way) {
        double edge = histogram.lowerEdge(way > 0 ? bin + 1 : bin);
        double next =
            way * (position.at(label) - edge) >= 0
                ? label
                : position.reach(edge, label, breaks.get(i), EDGE_PRECISION);
        histogram.addToBin(bin, number(piece, label, next));
        label = next;
      }
      histogram.addToBin(last, number(piece, label, breaks.get(i)));
    }
  }

  private static double number(Piece piece, double from, double to) {
    int panels = (int) Math.ceil((to - from) / LONGEST_PANEL);
    return piece.width() * RULE.integrate(piece::weightAt, from, to, panels);
  }
}
