package org.instar.fisheries.elefan;

import java.util.List;
import org.instar.fisheries.Curves;

/** A growth curve of Somers without its anchor. */
record SeasonalGrowth(double linf, double k, double amplitude, double summer) {
  static final List<String> NAMES = List.of("Linf", "K", "C", "ts");

  /** The positions of those parameters in a point of the search. */
  static final int LINF = 0;

  static final int K = 1;
  static final int C = 2;
  static final int TS = 3;

  static SeasonalGrowth of(double[] point) {
    return new SeasonalGrowth(point[LINF], point[K], point[C], point[TS]);
  }

  /** The time on the clock by which growth has no seasons. */
  double clock(double time) {
    return amplitude == 0 ? time : Curves.seasonalTime(time, amplitude, summer);
  }

  /** How long it takes on the clock to reach a length, up to a life span. */
  double age(double length, int lifeSpan) {
    return length >= linf
        ? lifeSpan
        : Math.clamp(Curves.bertalanffyAge(length, linf, k, 0), 0, lifeSpan);
  }
}
