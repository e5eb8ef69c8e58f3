package org.instar.solvers.individuals;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.Signal;
import org.instar.solvers.stepping.ForwardingRecorder;

/** Records the individuals that there are at each time, in place of interpolated moments. */
final class CountingRecorder extends ForwardingRecorder {
  private final List<IndividualsTransport> transports;

  CountingRecorder(Simulation simulation, List<IndividualsTransport> transports) {
    super(simulation);
    this.transports = transports;
  }

  @Override
  public void record(double[] frame, Supplier<List<Snapshot>> snapshots) {
    if (nextTime() == end()) {
      transports.forEach(transport -> transport.requireDefined(frame));
    }
    List<Snapshot> populations = snapshots.get();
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
      for (int i = 0; i < populations.size(); i++) {
        transports.get(i).count((IndividualPopulation) populations.get(i), frame);
      }
      system.signals().run(frame);
      if (Arrays.stream(drivers).allMatch(slot -> Double.compare(before[slot], frame[slot]) == 0)) {
        break;
      }
    }
    recorder.record(frame, () -> populations);
  }
}
