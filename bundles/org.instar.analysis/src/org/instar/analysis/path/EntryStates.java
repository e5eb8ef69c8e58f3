package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The entry states that a population's lives have, numbered as they turn up. An arrival between the
 * pulses of a seasonal environment is shared among entry states at the Gauss points of its season.
 */
final class EntryStates {
  /** Takes an entry state's share of an arrival. */
  @FunctionalInterface
  interface Share {
    void take(int entry, double weight);
  }

  private record Key(int stateIndex, double phase, int rank) {}

  /** Lives that begin in more states are spread out, and belong on a mesh. */
  private static final int MOST_STATES = 64;

  /** States this close, relatively, differ only by the error of the lives that led to them. */
  private static final double SAME_STATE = 2e-11;

  private final SeasonPartition partition;
  private final LagrangeBasis season;
  private final List<double[]> distinctStates = new ArrayList<>();
  private final List<EntryState> all = new ArrayList<>();

  /** The first entry state of each group. A season's entry states follow each other. */
  private final Map<Key, Integer> firsts = new LinkedHashMap<>();

  private boolean closed;

  EntryStates(SeasonPartition partition, LagrangeBasis season) {
    this.partition = partition;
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

  /** The first entry state of each season that has some. */
  IntStream seasons() {
    return firsts.entrySet().stream()
        .filter(
            entry ->
                partition.isSeasonal() && entry.getKey().rank() == EntryRecorder.BETWEEN_PULSES)
        .mapToInt(Map.Entry::getValue);
  }

  void share(EntryState arrival, Share receiver) {
    int stateIndex = stateIndex(arrival.state());
    if (stateIndex < 0) {
      return;
    }
    if (!partition.isSeasonal()) {
      receiver.take(stateIndex, 1);
      return;
    }
    boolean exact = arrival.rank() != EntryRecorder.BETWEEN_PULSES;
    double from = exact ? arrival.phase() : partition.lastDate(arrival.phase());
    double length = exact ? 0 : partition.nextDate(arrival.phase()) - from;
    Key key = new Key(stateIndex, from, arrival.rank());
    if (!closed && firsts.putIfAbsent(key, all.size()) == null) {
      for (int j = 0; j < (exact ? 1 : season.size()); j++) {
        all.add(
            new EntryState(
                distinctStates.get(stateIndex), from + length * season.point(j), arrival.rank()));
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
  int stateIndex(double[] state) {
    for (int stateIndex = 0; stateIndex < distinctStates.size(); stateIndex++) {
      if (areSame(distinctStates.get(stateIndex), state)) {
        return stateIndex;
      }
    }
    if (closed) {
      return -1;
    }
    if (distinctStates.size() == MOST_STATES) {
      throw new LivesSpreadException();
    }
    distinctStates.add(state.clone());
    if (!partition.isSeasonal()) {
      all.add(new EntryState(distinctStates.getLast(), 0, EntryRecorder.BETWEEN_PULSES));
    }
    return distinctStates.size() - 1;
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
