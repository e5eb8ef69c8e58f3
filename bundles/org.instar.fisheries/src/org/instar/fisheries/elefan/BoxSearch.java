package org.instar.fisheries.elefan;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;

/**
 * Finds the best curve by branch and bound. A box of Linf, K, C and ts is halved until its bound
 * shows that it holds nothing better than the best so far, and no tie outside their known range. So
 * it finds a needle that a grid would miss, and the whole of a plateau.
 */
final class BoxSearch {
  /** A box ends when its curves differ by this many years in the age at a length. */
  private static final double FINEST = 1e-7;

  private record Box(double[] low, double[] high, int lifeSpan) {
    double[] middle() {
      double[] middle = new double[low.length];
      Arrays.setAll(middle, j -> (low[j] + high[j]) / 2);
      return middle;
    }

    /** Roughly how far each side moves the age at a length. */
    double[] sizes() {
      double years = 2 / (low[1] + high[1]);
      return new double[] {
        3 * years * (high[0] / low[0] - 1),
        years * (high[1] / low[1] - 1),
        (high[2] - low[2]) / (2 * Math.PI),
        high[2] * (high[3] - low[3])
      };
    }

    Box cut(int axis, double from, double to, int years) {
      Box part = new Box(low.clone(), high.clone(), years);
      part.low[axis] = from;
      part.high[axis] = to;
      return part;
    }
  }

  private final EspScorer scorer;
  private final Summit summit;
  private final Box whole;
  private final boolean seasonsOpen;
  private final MethodReport report;

  /** The range of the ties is sought to about this share of each parameter. */
  private final double precision;

  BoxSearch(EspScorer scorer, Summit summit, List<Interval> ranges, MethodReport report) {
    this.scorer = scorer;
    this.summit = summit;
    this.report = report;
    whole =
        new Box(
            ranges.stream().mapToDouble(Interval::low).toArray(),
            ranges.stream().mapToDouble(Interval::high).toArray(),
            scorer.lifeSpan(ranges.get(1).low()));
    seasonsOpen = Elefan.isOpen(ranges.get(2)) || Elefan.isOpen(ranges.get(3));
    precision = seasonsOpen ? 0.02 : 0.001;
  }

  /**
   * Says whether it came to the end within this many boxes. It gives up early if too many are open.
   * It reports the first half of the progress.
   */
  boolean search(long mostBoxes) {
    if (seasonsOpen && !scorer.hasFreeAnchor()) {
      return false;
    }
    Deque<Box> open = new ArrayDeque<>(strips());
    for (long count = 0;
        count < mostBoxes && open.size() < mostBoxes / 8 && !open.isEmpty();
        count++) {
      report.proceed(0.5 * count / mostBoxes);
      Box box = open.remove();
      double bound =
          scorer.bound(SeasonalGrowth.of(box.low()), SeasonalGrowth.of(box.high()), box.lifeSpan());
      boolean better = bound > summit.best() + EspScorer.TIE;
      if (better || bound > summit.best() - EspScorer.TIE && exceedsTies(box)) {
        double[] middle = box.middle();
        summit.visit(middle);
        double[] sizes = box.sizes();
        int axis = Grids.highest(sizes);
        if (sizes[axis] > (better ? FINEST : precision / 10 / middle[1])) {
          open.add(box.cut(axis, box.low()[axis], middle[axis], box.lifeSpan()));
          open.add(box.cut(axis, middle[axis], box.high()[axis], box.lifeSpan()));
        }
      }
    }
    return open.isEmpty();
  }

  /** The whole box, cut where the life span changes, since the sum jumps there. */
  private List<Box> strips() {
    double low = whole.low()[1];
    double high = whole.high()[1];
    if (scorer.hasFixedLifeSpan() || low == high) {
      return List.of(whole);
    }
    return IntStream.rangeClosed(scorer.lifeSpan(high), scorer.lifeSpan(low))
        .mapToObj(
            years ->
                whole.cut(
                    1,
                    Math.clamp(EspScorer.LIFE / years, low, high),
                    Math.clamp(EspScorer.LIFE / (years - 1), low, high),
                    years))
        .toList();
  }

  private boolean exceedsTies(Box box) {
    for (int j = 0; j < box.low().length; j++) {
      Interval ties = summit.extent(j);
      double margin = precision * (j < 2 ? ties.low() : 1);
      if (box.low()[j] < ties.low() - margin || box.high()[j] > ties.high() + margin) {
        return true;
      }
    }
    return false;
  }
}
