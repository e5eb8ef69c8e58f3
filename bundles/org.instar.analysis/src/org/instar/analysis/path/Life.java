package org.instar.analysis.path;

import java.util.List;
import java.util.stream.Stream;

/**
 * One life, from its launch to its end.
 *
 * @param totals the discounted lifetime total of each summand
 * @param bounded whether its discounted offspring add up to a finite number
 * @param faded whether it was left off because so few survive, and not because it ended or settled
 */
record Life(List<Leg> legs, double[] totals, boolean bounded, boolean faded) {
  Stream<Leg.Stretch> stretches() {
    return legs.stream().filter(Leg.Stretch.class::isInstance).map(Leg.Stretch.class::cast);
  }
}
