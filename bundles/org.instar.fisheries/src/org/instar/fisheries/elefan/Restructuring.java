package org.instar.fisheries.elefan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.instar.fisheries.Grids;

/** Turns a sample's counts into scores that are positive on its peaks and negative between them. */
final class Restructuring {
  /** A count this near its moving average is level with it, and no peak. */
  private static final double ROUNDING = 1e-12;

  private Restructuring() {}

  /**
   * Only the span from the first to the last class with fish counts; beyond it the scores are 0.
   */
  static double[] of(double[] counts, int window) {
    int[] filled = IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
    double[] span = Arrays.copyOfRange(counts, filled[0], filled[filled.length - 1] + 1);
    double[] scores = new double[counts.length];
    System.arraycopy(balanced(deviations(span, window / 2)), 0, scores, filled[0], span.length);
    return scores;
  }

  /** Each count against its moving average, with peaks halved for each empty neighbour. */
  private static double[] deviations(double[] counts, int reach) {
    double[] ratios = new double[counts.length];
    int[] empty = new int[counts.length];
    for (int i = 0; i < counts.length; i++) {
      double[] near =
          Arrays.copyOfRange(
              counts, Math.max(0, i - reach), Math.min(counts.length, i + reach + 1));
      ratios[i] = counts[i] == 0 ? 0 : counts[i] / Arrays.stream(near).sum();
      empty[i] = 2 * reach + 1 - (int) Arrays.stream(near).filter(count -> count > 0).count();
    }
    double mean = Arrays.stream(ratios).average().orElseThrow();
    double[] deviations =
        Grids.map(ratios, ratio -> Math.abs(ratio / mean - 1) < ROUNDING ? 0 : ratio / mean - 1);
    Arrays.setAll(
        deviations, i -> deviations[i] > 0 ? Math.scalb(deviations[i], -empty[i]) : deviations[i]);
    return deviations;
  }

  /**
   * Softens the troughs among the longest fish, and scales all troughs to weigh as the peaks do.
   */
  private static double[] balanced(double[] scores) {
    int last = scores.length - 1;
    scores[last] = Math.max(scores[last], 0);
    if (last > 0 && scores[last - 1] < 0) {
      scores[last - 1] /= 2;
    }
    double peaks = Arrays.stream(scores).filter(score -> score > 0).sum();
    double troughs = -Arrays.stream(scores).filter(score -> score < 0).sum();
    return Grids.map(
        scores, score -> score == -1 ? 0 : score < 0 ? score * peaks / troughs : score);
  }
}
