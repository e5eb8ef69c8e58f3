package org.instar.solvers;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.instar.core.Quantity;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.result.Chart;
import org.instar.core.simulation.Snapshot;

/** Keeps a simulation's snapshots, and at its end bins them all on one grid for each i-state. */
final class MarginalDistributions {
  /** A spread below this share of the values is rounding. */
  private static final double ONE_VALUE = 1e-9;

  /** An end within this share of a unit of a round number is taken to be it. */
  private static final double ON_EDGE = 1e-6;

  private final Model model;
  private final int bins;
  private final List<Double> times = new ArrayList<>();
  private final List<List<Snapshot>> snapshots = new ArrayList<>();

  MarginalDistributions(Model model, int bins) {
    this.model = model;
    this.bins = bins;
  }

  void add(double time, List<Snapshot> populations) {
    times.add(time);
    snapshots.add(populations);
  }

  void clear() {
    times.clear();
    snapshots.clear();
  }

  /** Adds a table and a chart for each i-state of each population. */
  void addTo(ResultBuilder result) {
    for (int p = 0; p < model.populations().size() && !times.isEmpty(); p++) {
      Population population = model.populations().get(p);
      int index = p;
      List<Snapshot> own = snapshots.stream().map(all -> all.get(index)).toList();
      List<Chart.Distribution> margins =
          IntStream.range(0, population.states().size())
              .mapToObj(state -> chart(population, own, state))
              .toList();
      for (Chart.Distribution chart : margins) {
        result.add(chart);
        tabulate("distribution." + population.name() + "." + chart.state().name(), chart, result);
      }
      JointDistributions.of(population.name(), own, margins).forEach(result::add);
    }
  }

  private Chart.Distribution chart(Population population, List<Snapshot> own, int state) {
    Population.IState declared = population.states().get(state);
    double[] ends =
        declared.range().map(new Evaluator(model)::ends).orElseGet(() -> roundedExtent(own, state));
    double width = (ends[1] - ends[0]) / bins;
    double[] edges =
        IntStream.rangeClosed(0, bins)
            .mapToDouble(edge -> ends[0] + (ends[1] - ends[0]) * edge / bins)
            .toArray();
    double[][] density =
        own.stream()
            .map(snapshot -> snapshot.count(state, ends[0], ends[1], bins))
            .map(counts -> Arrays.stream(counts).map(count -> count / width).toArray())
            .toArray(double[][]::new);
    return new Chart.Distribution(
        population.name() + " by " + declared.quantity().heading(),
        declared.quantity(),
        times.stream().mapToDouble(time -> time).toArray(),
        edges,
        density);
  }

  /** The values that individuals ever had, widened to round numbers. */
  private static double[] roundedExtent(List<Snapshot> own, int state) {
    List<double[]> extents =
        own.stream().flatMap(snapshot -> snapshot.extent(state).stream()).toList();
    double low = extents.stream().mapToDouble(extent -> extent[0]).min().orElse(0);
    double high = extents.stream().mapToDouble(extent -> extent[1]).max().orElse(1);
    double spread =
        high - low > ONE_VALUE * Math.abs(high) ? high - low : high == 0 ? 1 : Math.abs(high);
    BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(spread / 3)));
    long first = (long) Math.floor(low / unit.doubleValue() + ON_EDGE);
    long last = Math.max(first + 1, (long) Math.ceil(high / unit.doubleValue() - ON_EDGE));
    return LongStream.of(first, last)
        .mapToDouble(count -> unit.multiply(BigDecimal.valueOf(count)).doubleValue())
        .toArray();
  }

  private void tabulate(String name, Chart.Distribution chart, ResultBuilder result) {
    String unit = chart.state().unit();
    double[] edges = chart.edges();
    ToDoubleFunction<Integer> density = row -> chart.density()[row / bins][row % bins];
    result
        .table(name, IntStream.range(0, times.size() * bins).boxed().toList())
        .number(new Quantity("t", model.timeUnit(), ""), row -> chart.times()[row / bins])
        .number(new Quantity("lower", unit, "the bin's lower edge"), row -> edges[row % bins])
        .number(new Quantity("upper", unit, "the bin's upper edge"), row -> edges[row % bins + 1])
        .number(
            new Quantity("count", "", "individuals in the bin"),
            row -> density.applyAsDouble(row) * (edges[bins] - edges[0]) / bins)
        .number(new Quantity("density", "", chart.densityTitle()), density);
  }
}
