package org.instar.fisheries.elefan;

import java.util.List;
import org.instar.fisheries.Curves;
import org.instar.fisheries.numerics.Scan;

/** A growth curve of Somers without its anchor. */
record SeasonalGrowth(double linf, double k, double amplitude, double summer) {
  static final List<String> NAMES = List.of("Linf", "K", "C", "ts");

  static SeasonalGrowth of(double[] point) {
    return new SeasonalGrowth(point[0], point[1], point[2], point[3]);
  }

  /** The time on the clock by which growth has no seasons. */
  double clock(double time) {
    return amplitude == 0 ? time : Curves.seasonalTime(time, amplitude, summer);
  }

  /** The inverse of {@link #clock}. */
  double time(double clock) {
    return Scan.fall(time -> clock - clock(time), new double[] {clock - 1, clock + 1})
        .orElseThrow();
  }

  /** How long it takes on the clock to reach a length, up to a life span. */
  double age(double length, int lifeSpan) {
    return length >= linf
        ? lifeSpan
        : Math.clamp(Curves.bertalanffyAge(length, linf, k, 0), 0, lifeSpan);
  }
}
