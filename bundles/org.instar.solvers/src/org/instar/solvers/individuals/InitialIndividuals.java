package org.instar.solvers.individuals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.instar.core.model.Population;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.solvers.population.InitialLine;

/**
 * The individuals that a population starts with, by systematic sampling: their number is right to
 * within one.
 */
final class InitialIndividuals {
  private static final int TIMES = 997;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final double[] frame;
  private final Optional<Snapshot> earlier;
  private final List<InitialLine> lattices = new ArrayList<>();

  InitialIndividuals(Simulation simulation, CompiledPopulation population, double[] frame) {
    system = simulation.system();
    this.population = population;
    this.frame = frame;
    earlier = simulation.startOf(population);
    List<Population.Initial> initials =
        earlier.isPresent() ? List.of() : population.population().initials();
    for (int i = 0; i < initials.size(); i++) {
      lattices.add(
          new InitialLine(
              system, population, i, InitialLine.fineSide(initials.get(i).spans().size()), frame));
    }
  }

  /** The initial number, or the number that the inflow would sustain if that is more. */
  double typicalNumber(double end) {
    double[] total = {0};
    earlier.ifPresent(snapshot -> snapshot.forEachPoint((state, number) -> total[0] += number));
    lattices.forEach(
        lattice ->
            total[0] += IntStream.range(0, lattice.cells()).mapToDouble(lattice::number).sum());
    return Math.max(total[0], meanInflow(end) * Math.min(end, longestStay()));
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
      rates.read(
          source.state().stream().mapToDouble(state -> frame[state.value()]).toArray(),
          frame.clone());
      stay = Math.max(stay, rates.hazard(0) > 0 ? 1 / rates.hazard(0) : Double.POSITIVE_INFINITY);
    }
    return stay;
  }

  IndividualPopulation sample(double size, SplitMix64 chance) {
    IndividualList members = new IndividualList(population, size, 0);
    double[] due = {chance.nextDouble()};
    ObjDoubleConsumer<Supplier<double[]>> take =
        (state, number) -> {
          due[0] += Math.max(0, number) * size;
          members.requireRoom(members.length() + due[0] - 1, 0);
          for (; due[0] >= 1; due[0]--) {
            members.add(state.get(), chance);
          }
        };
    earlier.ifPresent(
        snapshot -> snapshot.forEachPoint((state, number) -> take.accept(() -> state, number)));
    for (InitialLine lattice : lattices) {
      IntStream.range(0, lattice.cells())
          .forEach(
              cell ->
                  take.accept(() -> lattice.state(cell, chance::nextDouble), lattice.number(cell)));
    }
    return new IndividualPopulation(
        members,
        population.sources().stream()
            .map(
                source ->
                    new IndividualPopulation.Arrival(chance.nextExponential(), chance.nextLong()))
            .toList(),
        WienerPaths.start());
  }
}
