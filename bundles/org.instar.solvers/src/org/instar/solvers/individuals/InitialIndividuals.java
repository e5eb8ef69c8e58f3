package org.instar.solvers.individuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.solvers.population.InitialLine;
import org.instar.solvers.population.PointSnapshot;
import org.instar.solvers.stepping.Frames;

/** Draws the first individuals by systematic sampling, so their number is right within one. */
final class InitialIndividuals {
  /** The inflow is averaged over so many times: a prime, lest they keep step with a season. */
  private static final int TIMES = 997;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final double[] frame;
  private final Optional<Snapshot> earlier;
  private final List<InitialLine> lines;

  /** For each line, the numbers in its cells. */
  private final List<double[]> numbers;

  InitialIndividuals(Simulation simulation, CompiledPopulation population, double[] frame) {
    system = simulation.system();
    this.population = population;
    this.frame = frame;
    earlier = simulation.startOf(population);
    lines = InitialLine.of(simulation, population, frame);
    numbers = lines.stream().map(line -> line.numbers(line.fineSide())).toList();
  }

  /** The initial number, or the number that the inflow would sustain if that is more. */
  double typicalNumber(double end) {
    double total =
        earlier.map(PointSnapshot::total).orElse(0.0)
            + numbers.stream().flatMapToDouble(Arrays::stream).sum();
    return Math.max(total, meanInflow(end) * Math.min(end, longestStay()));
  }

  private double meanInflow(double end) {
    double[] later = frame.clone();
    double mean = 0;
    for (int k = 0; k < TIMES; k++) {
      later[system.time()] = end * k / TIMES;
      double[] inflows = population.inflows().evaluate(later);
      for (int i = 0; i < inflows.length; i += 2) {
        mean += Double.isFinite(inflows[i]) ? Math.max(0, inflows[i]) / TIMES : 0;
      }
    }
    return mean;
  }

  /** The life expectancy of recruits, if their first mortality stayed. */
  private double longestStay() {
    RateSample rates = new RateSample(population);
    double stay = 0;
    for (CompiledPopulation.Source source : population.sources()) {
      rates.read(Frames.read(source.state(), frame), frame.clone());
      stay = Math.max(stay, rates.hazard(0) > 0 ? 1 / rates.hazard(0) : Double.POSITIVE_INFINITY);
    }
    return stay;
  }

  IndividualPopulation sample(double size, SplitMix64 random) {
    IndividualList members = new IndividualList(population, size, 0);
    double[] due = {random.nextDouble()};
    ObjDoubleConsumer<Supplier<double[]>> take =
        (state, number) -> {
          due[0] += Math.max(0, number) * size;
          members.requireRoom(members.length() + due[0] - 1, 0);
          for (; due[0] >= 1; due[0]--) {
            members.add(state.get(), random);
          }
        };
    earlier.ifPresent(
        snapshot -> snapshot.forEachPoint((state, number) -> take.accept(() -> state, number)));
    for (int i = 0; i < lines.size(); i++) {
      InitialLine line = lines.get(i);
      int side = line.fineSide();
      for (int c = 0; c < numbers.get(i).length; c++) {
        int cell = c;
        take.accept(
            () -> line.state(side, cell, span -> random.nextDouble()), numbers.get(i)[cell]);
      }
    }
    List<IndividualPopulation.Arrival> arrivals = new ArrayList<>();
    for (int i = 0; i < population.sources().size(); i++) {
      arrivals.add(new IndividualPopulation.Arrival(random.nextExponential(), random.nextLong()));
    }
    return new IndividualPopulation(members, arrivals, WienerPaths.start());
  }
}
