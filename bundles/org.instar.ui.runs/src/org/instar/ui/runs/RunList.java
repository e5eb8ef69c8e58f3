package org.instar.ui.runs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.result.Result;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.history.RunInfo;
import org.instar.runner.history.RunSummary;

/** The runs in their order, and the rules for which are compared, shown and dropped. */
final class RunList {
  /** With {@link #MOST_BYTES}, what the history may take of the list and of the disk. */
  private static final int MOST_RUNS = 100;

  private static final long MOST_BYTES = 1_000_000_000;

  private final List<RunEntry> entries = new ArrayList<>();
  private List<RunEntry> selection = List.of();

  /** The newest first. */
  List<RunEntry> all() {
    return List.copyOf(entries);
  }

  void add(List<RunEntry> more) {
    entries.addAll(more);
    entries.sort(Comparator.comparingInt(RunEntry::number).reversed());
    select(selection);
  }

  void remove(List<RunEntry> gone) {
    entries.removeAll(gone);
    select(selection);
  }

  /** The newest first; empty only if there is no run. */
  List<RunEntry> selection() {
    return selection;
  }

  void select(List<RunEntry> chosen) {
    selection = entries.stream().filter(chosen::contains).toList();
    if (selection.isEmpty()) {
      selection = entries.stream().limit(1).toList();
    }
  }

  Stream<RunEntry> of(ExperimentId experimentId) {
    return entries.stream().filter(entry -> entry.info().experimentId().equals(experimentId));
  }

  /** The last run of an experiment before this number that has gone well so far. */
  private Optional<RunEntry> before(int number, ExperimentId experimentId) {
    return of(experimentId)
        .filter(entry -> entry.number() < number && !entry.isUnreadable())
        .filter(entry -> entry.info().inputs().isPresent())
        .filter(entry -> entry.isRunning() || entry.info().is(Result.Status.DONE))
        .findFirst();
  }

  Optional<RunSummary.Comparison> compare(int number, RunInfo info) {
    return info.inputs()
        .flatMap(
            inputs ->
                before(number, info.experimentId())
                    .map(
                        earlier ->
                            new RunSummary.Comparison(
                                earlier.number(),
                                inputs.differencesFrom(earlier.info().inputs().orElseThrow()))));
  }

  /** Several selected runs; or one, with the pinned runs of its experiment. */
  List<RunEntry> compared() {
    return selection.size() == 1
        ? Stream.concat(
                selection.stream(),
                of(selection.getFirst().info().experimentId())
                    .filter(entry -> entry.summary().pinned()))
            .distinct()
            .toList()
        : selection;
  }

  /** The run before the only selected one, unless that is shown anyway. */
  Optional<RunEntry> faint() {
    return selection.size() == 1
        ? before(selection.getFirst().number(), selection.getFirst().info().experimentId())
            .filter(entry -> !entry.summary().pinned())
        : Optional.empty();
  }

  /** The oldest runs, once there are too many or their files are too large. */
  List<RunEntry> surplus() {
    List<RunEntry> surplus = new ArrayList<>();
    int count = 0;
    long bytes = 0;
    for (RunEntry entry : entries) {
      if (!entry.isKept() && !entry.isUnreadable() && !entry.isRunning()) {
        count++;
        bytes += entry.bytes();
        if (count > 2 && (count > MOST_RUNS || bytes > MOST_BYTES) && !selection.contains(entry)) {
          surplus.add(entry);
        }
      }
    }
    return surplus;
  }
}
