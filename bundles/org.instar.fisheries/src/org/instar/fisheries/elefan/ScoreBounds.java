package org.instar.fisheries.elefan;

import static org.instar.fisheries.elefan.SeasonalGrowth.C;
import static org.instar.fisheries.elefan.SeasonalGrowth.K;
import static org.instar.fisheries.elefan.SeasonalGrowth.LINF;
import static org.instar.fisheries.elefan.SeasonalGrowth.TS;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.fisheries.Grids;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.BranchAndBound;

/**
 * Bounds ELEFAN's score over boxes of Linf, K, C and ts, for a search by branch and bound that
 * minimises -ESP.
 *
 * @param seasonsOpen whether C or ts is sought
 */
record ScoreBounds(EspScorer scorer, boolean seasonsOpen) implements BranchAndBound.Bounds {
  /**
   * A box ends when its curves differ by this many years, three seconds, in the age at a length.
   */
  private static final double FINEST = 1e-7;

  /** The share to which a plateau's extent is sought; with seasons, finer would take too long. */
  private static final double PLAIN_PRECISION = 0.001;

  private static final double SEASONAL_PRECISION = 0.02;

  /** Whether the bound holds, which for open seasons needs an anchor that is free all year. */
  boolean isValid() {
    return !seasonsOpen || scorer.hasFreeAnchor();
  }

  /** A box cut where the life span changes with K, since the score jumps there. */
  List<Box> strips(Box whole) {
    double low = whole.low()[K];
    double high = whole.high()[K];
    if (scorer.hasFixedLifeSpan() || low == high) {
      return List.of(whole);
    }
    IntToDoubleFunction slowest = years -> Math.clamp(EspScorer.LIFE / years, low, high);
    return IntStream.rangeClosed(scorer.lifeSpan(high), scorer.lifeSpan(low))
        .mapToObj(
            years -> whole.with(K, slowest.applyAsDouble(years), slowest.applyAsDouble(years - 1)))
        .toList();
  }

  @Override
  public double lowerBound(Box box) {
    int years = scorer.lifeSpan((box.low()[K] + box.high()[K]) / 2);
    return -scorer.bound(SeasonalGrowth.of(box.low()), SeasonalGrowth.of(box.high()), years);
  }

  /** The side that moves the age at a length most, by a rough estimate. */
  @Override
  public OptionalInt axisToHalve(Box box, boolean mayImprove) {
    double years = 2 / (box.low()[K] + box.high()[K]);
    double[] shifts = {
      3 * years * (box.high()[LINF] / box.low()[LINF] - 1),
      years * (box.high()[K] / box.low()[K] - 1),
      box.width(C) / (2 * Math.PI),
      box.high()[C] * box.width(TS)
    };
    int axis = Grids.highest(shifts);
    // Ties are sought in boxes of a tenth of their precision.
    double finest = mayImprove ? FINEST : precision() / 10 * years;
    return shifts[axis] > finest ? OptionalInt.of(axis) : OptionalInt.empty();
  }

  @Override
  public double margin(int axis, double value) {
    return precision() * (axis < C ? value : 1);
  }

  private double precision() {
    return seasonsOpen ? SEASONAL_PRECISION : PLAIN_PRECISION;
  }
}
