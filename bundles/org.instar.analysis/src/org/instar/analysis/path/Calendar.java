package org.instar.analysis.path;

import java.util.Collection;
import org.instar.analysis.life.Habitat;
import org.instar.core.system.LifeCycle;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import org.instar.analysis.life.Pulses;
import java.util.Set;
import java.util.TreeSet;
/**
 * The period of a seasonal habitat, divided into seasons. Pulses fall on their borders. Within a
 * season, what becomes of a newborn is taken as a polynomial in its time of birth.
 */
final class Calendar {
  private static final int FIRST_SEASONS = 4;

  private final double period;
  private final List<Pulses> pulses;
  private final NavigableSet<Double> borders = new TreeSet<>();

  /** The dates are further borders, as shares of the period. */
  Calendar(LifeCycle cycle, Habitat habitat, Collection<Double> dates) {
    period = habitat.period();
    pulses = Pulses.of(cycle, habitat);
    if (isSeasonal()) {
      borders.addAll(List.of(0.0, period));
      pulses.forEach(moment -> borders.add(moment.phase()));
      dates.forEach(date -> addBorder(date * period));
      for (int k = 1; k < FIRST_SEASONS && !cycle.flows().isEmpty(); k++) {
        addBorder(period * k / FIRST_SEASONS);
      }
    }
  }

  private void addBorder(double date) {
    double gap = 1e-7 * period;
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

  List<Pulses> pulses() {
    return pulses;
  }

  /** The end of the season that a phase is in; infinite if there are no seasons. */
  double nextDate(double phase) {
    return isSeasonal()
        ? Objects.requireNonNullElse(borders.higher(phase), period)
        : Double.POSITIVE_INFINITY;
  }

  /** The start of that season. */
  double lastDate(double phase) {
    return borders.lower(nextDate(phase));
  }

  /** The starts of all seasons. */
  Set<Double> starts() {
    return borders.headSet(period);
  }

  double phase(double date) {
    return date >= period ? 0 : date;
  }

  List<LifeCycle.Transition> pulsesAt(double phase) {
    return Pulses.at(pulses, phase, period);
  }
}
