package org.instar.solvers.individuals;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.instar.core.Problem;
import org.instar.core.simulation.Recorder;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Signal;

/**
 * Records the individuals that there are at each time, in place of moments interpolated across a
 * step.
 */
record CountingRecorder(
    CompiledSystem system, Recorder recorder, List<IndividualsTransport> transports)
    implements Recorder {
  @Override
  public void record(double[] frame, Supplier<List<Snapshot>> snapshots) {
    if (nextTime() == end()) {
      transports.forEach(transport -> transport.requireDefined(frame));
    }
    List<Snapshot> herds = snapshots.get();
    int[] drivers =
        system.populations().stream()
            .flatMap(population -> population.drivers().stream())
            .mapToInt(Signal::value)
            .toArray();
    int moments =
        system.populations().stream()
            .mapToInt(population -> population.census().moments().size())
            .sum();
    // A total may depend on another total.
    for (int pass = 0; pass < moments; pass++) {
      double[] before = frame.clone();
      for (int i = 0; i < herds.size(); i++) {
        transports.get(i).tally(herds.get(i), frame);
      }
      system.signals().run(frame);
      if (Arrays.stream(drivers).allMatch(slot -> Double.compare(before[slot], frame[slot]) == 0)) {
        break;
      }
    }
    recorder.record(frame, () -> herds);
  }

  @Override
  public double end() {
    return recorder.end();
  }

  @Override
  public double nextTime() {
    return recorder.nextTime();
  }

  @Override
  public boolean proceed(double time) {
    return recorder.proceed(time);
  }

  @Override
  public void restart() {
    recorder.restart();
  }

  @Override
  public void warn(Problem warning) {
    recorder.warn(warning);
  }
}
