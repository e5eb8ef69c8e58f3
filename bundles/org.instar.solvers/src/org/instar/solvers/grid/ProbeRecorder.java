package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.solvers.stepping.ForwardingRecorder;

/**
 * Passes a run on to its recorder, and keeps its values at fixed times of its own. Two runs are
 * compared there, so what a user records cannot change how far the grid is refined.
 */
final class ProbeRecorder extends ForwardingRecorder {
  /** So many times show a run's course, and cost little. */
  private static final int COUNT = 25;

  /** Off the round times, where jumps tend to be. */
  private static final double OFFSET = 0.618034;

  /** Before the end, an error counts against at least this share of a quantity's greatest value. */
  private static final double FLOOR = 0.01;

  /** The largest relative difference of two runs, its quantity, and the largest at the end. */
  record Difference(double size, String name, double atEnd) {}

  private final int round;
  private final List<double[]> values = new ArrayList<>();

  /** The round is counted from 0. Progress nears its end without knowing how many there will be. */
  ProbeRecorder(Simulation simulation, int round) {
    super(simulation);
    this.round = round;
  }

  boolean isComplete() {
    return values.size() == COUNT;
  }

  Difference differenceFrom(ProbeRecorder coarser) {
    Difference worst = new Difference(0, "", 0);
    for (int i = 0; i < system.recorded().size(); i++) {
      int column = i;
      DoubleSummaryStatistics range =
          values.stream()
              .mapToDouble(row -> row[column])
              .filter(Double::isFinite)
              .summaryStatistics();
      double floor = FLOOR * Math.max(range.getMax(), -range.getMin());
      for (int probe = 0; probe < COUNT; probe++) {
        double value = values.get(probe)[i];
        double other = coarser.values.get(probe)[i];
        boolean ownDigits =
            probe == COUNT - 1 && value != 0 && range.getMin() * range.getMax() >= 0;
        double size = Math.abs(value - other) / Math.max(Math.abs(value), ownDigits ? 0 : floor);
        double atEnd = probe == COUNT - 1 && size > worst.atEnd() ? size : worst.atEnd();
        worst =
            size > worst.size()
                ? new Difference(Math.min(1, size), system.recorded().get(i).name(), atEnd)
                : new Difference(worst.size(), worst.name(), atEnd);
      }
    }
    return worst;
  }

  private double nextProbe() {
    return isComplete()
        ? Double.POSITIVE_INFINITY
        : values.size() == COUNT - 1 ? end() : end() * (values.size() + OFFSET) / (COUNT - 1);
  }

  @Override
  public double nextTime() {
    return Math.min(nextProbe(), recorder.nextTime());
  }

  @Override
  public void record(double[] frame, Supplier<List<Snapshot>> snapshots) {
    if (nextProbe() < recorder.nextTime()) {
      values.add(system.outputs().evaluate(frame));
    } else {
      recorder.record(frame, snapshots);
    }
  }

  @Override
  public boolean proceed(double time) {
    return recorder.proceed(end() * (1 - Math.pow(0.9, round) * (1 - 0.1 * time / end())));
  }
}
