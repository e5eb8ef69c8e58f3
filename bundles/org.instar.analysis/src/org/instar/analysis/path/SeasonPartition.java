package org.instar.analysis.path;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.PulseEvents;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Transition;

/**
 * The period of a seasonal environment, divided into seasons. Pulses fall on their borders. Within
 * a season, what becomes of a newborn is taken as a polynomial in its time of birth.
 */
final class SeasonPartition {

  /** Enough for a sine wave. More are added where the newborns need them. */
  private static final int FIRST_SEASONS = 4;

  /** Borders closer than this share of the period are one. */
  private static final double SHORTEST = 1e-7;

  private final double period;
  private final List<PulseEvents> pulses;
  private final NavigableSet<Double> borders = new TreeSet<>();

  private final double[] dates;

  /** The shares of the period are further borders. */
  SeasonPartition(LifeCycle cycle, FixedEnvironment environment, Collection<Double> shares) {
    period = environment.period();
    pulses = PulseEvents.of(cycle, environment);
    if (isSeasonal()) {
      borders.addAll(List.of(0.0, period));
      pulses.forEach(moment -> borders.add(moment.phase()));
      shares.forEach(share -> addBorder(share * period));
      for (int k = 1; k < FIRST_SEASONS && !cycle.flows().isEmpty(); k++) {
        addBorder(period * k / FIRST_SEASONS);
      }
    }
    dates = borders.stream().mapToDouble(date -> date).toArray();
  }

  private void addBorder(double date) {
    double gap = SHORTEST * period;
    if (borders.subSet(date - gap, date + gap).isEmpty()) {
      borders.add(date);
    }
  }

  boolean isSeasonal() {
    return period > 0;
  }

  double period() {
    return period;
  }

  List<PulseEvents> pulses() {
    return pulses;
  }

  /** The end of the season that a phase is in; infinite if there are no seasons. */
  double nextDate(double phase) {
    return isSeasonal() ? dates[season(phase) + 1] : Double.POSITIVE_INFINITY;
  }

  /** The start of that season. */
  double lastDate(double phase) {
    return dates[season(phase)];
  }

  private int season(double phase) {
    int found = Arrays.binarySearch(dates, phase);
    return Math.clamp(found < 0 ? -found - 2 : found, 0, dates.length - 2);
  }

  /** The starts of all seasons. */
  Set<Double> starts() {
    return borders.headSet(period);
  }

  double phase(double date) {
    return date >= period ? 0 : date;
  }

  List<Transition> pulsesAt(double phase) {
    return PulseEvents.at(pulses, phase, period);
  }
}
