package org.instar.fisheries.elefan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.instar.core.ModelException;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.Grids;
import org.instar.numerics.linear.Vectors;

/**
 * Gives a growth curve's explained sum of peaks (ESP) at its best anchor, exactly. As the anchor
 * moves back through a year, one cohort passes each class edge of each sample once, and the sum
 * changes only then. So the crossings are sorted, and the sum is followed through them.
 *
 * <p>With the crossings that raise the sum made early and the others late, the same sweep gives an
 * upper bound for a whole box of curves. An instance serves one thread.
 */
final class EspScorer {
  /** Sums that differ by less than this tie, and anchors this close are one. */
  static final double TIE = 1e-9;

  /** A cohort lives until it has 95% of Linf, where K times its age is this. */
  static final double LIFE = Math.log(20);

  /**
   * A crossing's index and its place in the year share one long, and places resolve below a tie.
   */
  private static final int INDEX_BITS = 22;

  private static final int PLACE_BITS = 40;
  private static final double PLACES = 1L << PLACE_BITS;

  /** The best sum, and the middle of the widest stretch of anchors that has it, on the clock. */
  record Score(double sum, double clock) {}

  /**
   * What changes when a cohort passes from one class to the next.
   *
   * @param trough the change of the sum over classes outside the peaks
   * @param peak the peak that it enters, leaves or moves in; otherwise 0, which has no height
   * @param hits 1 if it enters that peak, and -1 if it leaves
   */
  private record Crossing(int sample, int edge, double trough, int peak, double height, int hits) {}

  private final LengthFrequencies data;
  private final Interval anchors;
  private final OptionalInt lifeSpan;
  private final Crossing[] crossings;
  private final double[] peakTops;
  private final double[] heights;
  private final int[] hits;

  /** The crossings of a sweep, each as its place in the high bits and its index in the low ones. */
  private final long[] listed;

  private final long[] order;
  private final int[] buckets;
  private final int bucketShift;
  private double sum;

  EspScorer(LengthFrequencies data, Interval anchors, OptionalInt lifeSpan) {
    this.data = data;
    this.anchors = anchors;
    this.lifeSpan = lifeSpan;
    List<Crossing> found = new ArrayList<>();
    List<Double> tops = new ArrayList<>(List.of(0.0));
    for (int sample = 0; sample < data.samples().size(); sample++) {
      double[] scores = data.samples().get(sample).scores();
      for (int edge = 0; edge <= scores.length; edge++) {
        double from = edge == 0 ? 0 : scores[edge - 1];
        double to = edge == scores.length ? 0 : scores[edge];
        int entries = (to > 0 ? 1 : 0) - (from > 0 ? 1 : 0);
        if (entries > 0) {
          tops.add(to);
        }
        int peak = from > 0 || to > 0 ? tops.size() - 1 : 0;
        tops.set(peak, Math.max(tops.get(peak), to));
        if (from != to) {
          double trough = Math.min(to, 0) - Math.min(from, 0);
          double height = Math.max(to, 0) - Math.max(from, 0);
          found.add(new Crossing(sample, edge, trough, peak, height, entries));
        }
      }
    }
    if (found.size() >= 1 << INDEX_BITS) {
      throw new ModelException("These length frequencies have too many cells. Use wider classes.");
    }
    crossings = found.toArray(Crossing[]::new);
    peakTops = tops.stream().mapToDouble(top -> top).toArray();
    heights = new double[peakTops.length];
    hits = new int[peakTops.length];
    listed = new long[crossings.length];
    order = new long[crossings.length];
    int bucketBits = Integer.SIZE - Integer.numberOfLeadingZeros(crossings.length);
    buckets = new int[(1 << bucketBits) + 2];
    bucketShift = PLACE_BITS + INDEX_BITS - bucketBits;
  }

  /** The available sum of peaks (ASP), which no curve can exceed. */
  double available() {
    return Arrays.stream(peakTops).sum();
  }

  /** The score of an explained sum, from 0 to 1. */
  double goodness(double explained) {
    return Math.pow(10, explained / available() - 1);
  }

  /** A measure of the work of one sweep. */
  int cost() {
    return crossings.length + data.classes().count();
  }

  boolean hasFreeAnchor() {
    return anchors.high() - anchors.low() == 1;
  }

  boolean hasFixedLifeSpan() {
    return lifeSpan.isPresent();
  }

  int lifeSpan(double k) {
    return lifeSpan.orElse((int) Math.ceil(LIFE / k));
  }

  Score score(SeasonalGrowth growth) {
    return sweep(EdgeAges.of(growth, lifeSpan(growth.k()), data));
  }

  /**
   * No curve in the box between these two, with this life span, has a higher sum. If the box holds
   * more than one kind of season, that needs an anchor which is free over the whole year.
   */
  double bound(SeasonalGrowth low, SeasonalGrowth high, int years) {
    return sweep(EdgeAges.between(low, high, years, data)).sum();
  }

  private Score sweep(EdgeAges ages) {
    double latest = ages.seasons().clock(anchors.high());
    double room = latest - ages.seasons().clock(anchors.low());
    int count = start(ages, latest, room);
    sort(count);
    double best = room <= TIE ? sum : Double.NEGATIVE_INFINITY;
    double widest = 0;
    double middle = 0;
    double from = 0;
    for (int i = 0; i <= count; i++) {
      double to = i == count ? room : (order[i] >>> INDEX_BITS) / PLACES;
      if (to - from > TIE && sum > best - TIE && (sum > best + TIE || to - from > widest)) {
        best = sum;
        widest = to - from;
        middle = (from + to) / 2;
      }
      if (i < count) {
        pass(crossings[(int) (order[i] & (1 << INDEX_BITS) - 1)], 1);
      }
      from = to;
    }
    return new Score(best, latest - middle);
  }

  /** Sets the sum for the latest anchor, and lists the crossings before the earliest. */
  private int start(EdgeAges ages, double latest, double room) {
    double[] since =
        Vectors.of(
            data.samples().size(),
            sample ->
                ages.seasons().clock(Grids.fraction(data.samples().get(sample).time())) - latest);
    Arrays.fill(heights, 0);
    Arrays.fill(hits, 0);
    sum = 0;
    int count = 0;
    for (int i = 0; i < crossings.length; i++) {
      Crossing crossing = crossings[i];
      // The cohorts beyond an edge number this, plus a constant that cancels over a sample's edges.
      double beyond =
          since[crossing.sample()]
              - ages.age(crossing.sample(), crossing.edge(), gains(crossing, ages.unreached()));
      double whole = Math.floor(beyond);
      pass(crossing, (int) whole);
      double place = whole + 1 - beyond;
      if (place < room) {
        listed[count++] = (long) (place * PLACES) << INDEX_BITS | i;
      }
    }
    return count;
  }

  /** A cohort that dies passes all the remaining edges at once, so those gain or lose as one. */
  private boolean gains(Crossing crossing, int unreached) {
    return crossing.edge() < unreached
        ? crossing.trough() + crossing.height() > 0
        : unreached > 0 && data.samples().get(crossing.sample()).scores()[unreached - 1] < 0;
  }

  /** The places are spread over the year, so buckets all but sort them, in linear time. */
  private void sort(int count) {
    Arrays.fill(buckets, 0);
    for (int i = 0; i < count; i++) {
      buckets[(int) (listed[i] >>> bucketShift) + 1]++;
    }
    for (int i = 1; i < buckets.length; i++) {
      buckets[i] += buckets[i - 1];
    }
    for (int i = 0; i < count; i++) {
      order[buckets[(int) (listed[i] >>> bucketShift)]++] = listed[i];
    }
    for (int i = 1; i < count; i++) {
      long key = order[i];
      int j = i;
      for (; j > 0 && order[j - 1] > key; j--) {
        order[j] = order[j - 1];
      }
      order[j] = key;
    }
  }

  private void pass(Crossing crossing, int cohorts) {
    int peak = crossing.peak();
    sum += cohorts * crossing.trough() - worth(peak);
    heights[peak] += cohorts * crossing.height();
    hits[peak] += cohorts * crossing.hits();
    sum += worth(peak);
  }

  /** A peak that is hit more than once counts once, with its highest class. */
  private double worth(int peak) {
    return hits[peak] > 1 || heights[peak] > peakTops[peak] ? peakTops[peak] : heights[peak];
  }
}
