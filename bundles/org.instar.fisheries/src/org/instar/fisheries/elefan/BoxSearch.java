package org.instar.fisheries.elefan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.Findings;

/**
 * Finds the best Linf and K by branch and bound, for given seasons. A box is halved until its bound
 * shows that it holds nothing better than the best so far, and no tie outside their known range. So
 * it finds a needle that a grid would miss, and the whole of a plateau.
 */
final class BoxSearch {
  /** Boxes end at this relative size. */
  private static final double FINEST = 1e-7;

  /** The range of the ties is found to this relative precision. */
  private static final double PLATEAU = 1e-3;

  private record Box(Interval linf, Interval k, int lifeSpan) {}

  private final Scorer scorer;
  private final Summit summit;
  private final List<Interval> ranges;
  private final Findings findings;

  BoxSearch(Scorer scorer, Summit summit, List<Interval> ranges, Findings findings) {
    this.scorer = scorer;
    this.summit = summit;
    this.ranges = ranges;
    this.findings = findings;
  }

  /** Says whether it came to the end, with never more than this many boxes open. */
  boolean search(int mostOpen) {
    List<Box> open = strips();
    for (int level = 0; !open.isEmpty() && open.size() <= mostOpen; level++) {
      List<Box> next = new ArrayList<>();
      for (Box box : open) {
        findings.proceed(Math.min(0.9, level / 60.0));
        if (isPromising(box)) {
          next.addAll(halves(box));
        }
      }
      open = next;
    }
    return open.isEmpty();
  }

  /** The box cut where the life span changes, since the sum jumps there. */
  private List<Box> strips() {
    Interval k = ranges.get(1);
    if (scorer.hasFixedLifeSpan() || k.low() == k.high()) {
      return List.of(box(ranges.getFirst(), k, scorer.lifeSpan(k.low())));
    }
    return IntStream.rangeClosed(scorer.lifeSpan(k.high()), scorer.lifeSpan(k.low()))
        .mapToObj(
            years ->
                box(
                    ranges.getFirst(),
                    new Interval(
                        Math.clamp(Scorer.LIFE / years, k.low(), k.high()),
                        Math.clamp(Scorer.LIFE / (years - 1), k.low(), k.high())),
                    years))
        .toList();
  }

  private Box box(Interval linf, Interval k, int lifeSpan) {
    summit.visit(point(middle(linf), middle(k)));
return new Box(linf, k, lifeSpan);
  }

  private double[] point(double linf, double k) {
    return new double[] {linf, k, ranges.get(2).low(), ranges.get(3).low()};
  }

  private boolean isPromising(Box box) {
    double size = Math.max(size(box.linf()), size(box.k()));
    double bound =
        scorer.bound(
            Growth.of(point(box.linf().low(), box.k().low())),
            Growth.of(point(box.linf().high(), box.k().high())),
            box.lifeSpan());
    if (bound > summit.best() + Scorer.TIE) {
      return size > FINEST;
    }
    return bound > summit.best() - Scorer.TIE
        && size > PLATEAU / 10
        && (exceeds(box.linf(), summit.extent(0)) || exceeds(box.k(), summit.extent(1)));
  }

  private static boolean exceeds(Interval side, Interval ties) {
    return side.low() < ties.low() * (1 - PLATEAU) || side.high() > ties.high() * (1 + PLATEAU);
  }

  /** A share of Linf moves the ages of long fish about three times as far as that share of K. */
  private List<Box> halves(Box box) {
    return 3 * size(box.linf()) > size(box.k())
        ? halves(box.linf()).map(half -> box(half, box.k(), box.lifeSpan())).toList()
        : halves(box.k()).map(half -> box(box.linf(), half, box.lifeSpan())).toList();
  }

  private static Stream<Interval> halves(Interval side) {
    return Stream.of(
        new Interval(side.low(), middle(side)), new Interval(middle(side), side.high()));
  }

  private static double middle(Interval side) {
    return (side.low() + side.high()) / 2;
  }

  private static double size(Interval side) {
    return side.high() / side.low() - 1;
  }
}
