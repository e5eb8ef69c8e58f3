package org.instar.analysis.path;

import java.util.List;
import java.util.stream.Stream;
import org.instar.analysis.path.LifeSegment.Stretch;

/**
 * One life, from its entry state to its end.
 *
 * @param totals the discounted lifetime total of each summand
 * @param bounded whether its discounted offspring add up to a finite number
 * @param faded whether it was left off because so few survive, and not because it ended or settled
 */
record LifeHistory(List<LifeSegment> segments, double[] totals, boolean bounded, boolean faded) {
  Stream<Stretch> stretches() {
    return segments.stream().filter(Stretch.class::isInstance).map(Stretch.class::cast);
  }
}
