package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The launches that a population's lives have, numbered as they turn up. An arrival between the
 * pulses of a seasonal habitat is shared among launches at the Gauss points of its season.
 */
final class EntryStates {
  /** Takes a launch's share of an arrival. */
  @FunctionalInterface
  interface Share {
    void take(int launch, double weight);
  }

  private record Key(int site, double phase, int rank) {}

  private static final int MOST_SITES = 64;
  private static final double SAME_STATE = 2e-11;

  private final SeasonPartition calendar;
  private final LagrangeBasis season;
  private final List<double[]> sites = new ArrayList<>();
  private final List<EntryState> all = new ArrayList<>();

  /** The first launch of each group. A season's launches follow each other. */
  private final Map<Key, Integer> firsts = new LinkedHashMap<>();

  private boolean closed;

  EntryStates(SeasonPartition calendar, LagrangeBasis season) {
    this.calendar = calendar;
    this.season = season;
  }

  int size() {
    return all.size();
  }

  EntryState get(int index) {
    return all.get(index);
  }

  /** From now on, an arrival in a new state is left out. Only very late ones can be new. */
  void close() {
    closed = true;
  }

  /** The first launch of each season that has some. */
  IntStream seasons() {
    return firsts.entrySet().stream()
        .filter(
            entry -> calendar.isSeasonal() && entry.getKey().rank() == EntryRecorder.BETWEEN_PULSES)
        .mapToInt(Map.Entry::getValue);
  }

  void share(EntryState arrival, Share receiver) {
    int site = site(arrival.state());
    if (site < 0) {
      return;
    }
    if (!calendar.isSeasonal()) {
      receiver.take(site, 1);
      return;
    }
    boolean exact = arrival.rank() != EntryRecorder.BETWEEN_PULSES;
    double from = exact ? arrival.phase() : calendar.lastDate(arrival.phase());
    double length = exact ? 0 : calendar.nextDate(arrival.phase()) - from;
    Key key = new Key(site, from, arrival.rank());
    if (!closed && firsts.putIfAbsent(key, all.size()) == null) {
      for (int j = 0; j < (exact ? 1 : season.size()); j++) {
        all.add(new EntryState(sites.get(site), from + length * season.point(j), arrival.rank()));
      }
    }
    Integer first = firsts.get(key);
    double[] weights =
        exact ? new double[] {1} : season.valueWeights((arrival.phase() - from) / length);
    for (int j = 0; j < weights.length && first != null; j++) {
      receiver.take(first + j, weights[j]);
    }
  }

  /** The number of a state; -1 if it is new and too late. */
  int site(double[] state) {
    for (int site = 0; site < sites.size(); site++) {
      if (areSame(sites.get(site), state)) {
        return site;
      }
    }
    if (closed) {
      return -1;
    }
    if (sites.size() == MOST_SITES) {
      throw new LivesSpreadException();
    }
    sites.add(state.clone());
    if (!calendar.isSeasonal()) {
      all.add(new EntryState(sites.getLast(), 0, EntryRecorder.BETWEEN_PULSES));
    }
    return sites.size() - 1;
  }

  private static boolean areSame(double[] a, double[] b) {
    for (int c = 0; c < a.length; c++) {
      if (!(Math.abs(a[c] - b[c]) <= SAME_STATE * Math.abs(a[c]))) {
        return false;
      }
    }
    return true;
  }
}
