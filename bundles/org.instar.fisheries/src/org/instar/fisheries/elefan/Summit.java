package org.instar.fisheries.elefan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.experiment.Interval;

/** The best sum that a search has met, and the curves that tie for it. */
final class Summit {
  private final EspScorer scorer;
  private final List<double[]> ties = new ArrayList<>();
  private final double[] low = new double[SeasonalGrowth.NAMES.size()];
  private final double[] high = new double[SeasonalGrowth.NAMES.size()];
  private double best = Double.NEGATIVE_INFINITY;

  Summit(EspScorer scorer) {
    this.scorer = scorer;
  }

  /** Scores a curve, given as Linf, K, C and ts, and keeps it if it is among the best. */
  double visit(double[] point) {
    double sum = scorer.score(SeasonalGrowth.of(point)).sum();
    if (sum > best + EspScorer.TIE) {
      best = sum;
      ties.clear();
      Arrays.fill(low, Double.POSITIVE_INFINITY);
      Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }
    if (sum > best - EspScorer.TIE) {
      ties.add(point);
      Arrays.setAll(low, j -> Math.min(low[j], point[j]));
      Arrays.setAll(high, j -> Math.max(high[j], point[j]));
    }
    return sum;
  }

  double best() {
    return best;
  }

  List<double[]> ties() {
    return ties;
  }

  /** The range of one parameter over the ties. */
  Interval extent(int axis) {
    return new Interval(low[axis], high[axis]);
  }

  /** The tie that is nearest to the middle of their ranges. */
  double[] middle() {
    return ties.stream()
        .min(
            Comparator.comparingDouble(
                point ->
                    IntStream.range(0, low.length)
                        .filter(j -> high[j] > low[j])
                        .mapToDouble(
                            j -> Math.pow((point[j] - low[j]) / (high[j] - low[j]) - 0.5, 2))
                        .sum()))
        .orElseThrow();
  }
}
