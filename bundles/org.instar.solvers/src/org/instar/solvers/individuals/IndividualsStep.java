package org.instar.solvers.individuals;

import java.util.List;
import java.util.stream.DoubleStream;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.paths.StepDrivers;

/** Takes a herd through a share of a step, with all who are born or recruited on the way. */
final class IndividualsStep implements IndividualStepper.Nursery {
  /** An inflow counts as constant on each of so many parts of the step. */
  private static final int PARTS = 32;

  private final IndividualPopulation herd;
  private final StepDrivers drivers;
  private final double until;
  private IndividualList newcomers;
  private DoubleStream.Builder positions = DoubleStream.builder();

  IndividualsStep(
      CompiledPopulation population, IndividualPopulation herd, StepDrivers drivers, double until) {
    this.herd = herd;
    this.drivers = drivers;
    this.until = until;
    newcomers = new IndividualList(population, herd.members().size(), 0);
  }

  @Override
  public void accept(double position, double[] state, double count, SplitMix64 chance) {
    long litter = chance.round(count);
    newcomers.requireRoom(newcomers.length() + (double) litter, drivers.step().time(position));
    for (int i = 0; i < litter; i++) {
      newcomers.add(state, chance);
      positions.add(position);
    }
  }

  /**
   * Lets in the recruits of one inflow, as a Poisson process, and gives that process afterwards.
   */
  IndividualPopulation.Arrival recruit(
      CompiledPopulation.Source source, IndividualPopulation.Arrival arrival) {
    Polynomial flux = drivers.course(source.flux());
    List<Polynomial> state = source.state().stream().map(drivers::course).toList();
    SplitMix64 chance = new SplitMix64(arrival.key());
    double clock = arrival.clock();
    for (int part = 0; part < until * PARTS; part++) {
      double from = (double) part / PARTS;
      double to = Math.min(until, (part + 1.0) / PARTS);
      double expected =
          Math.max(0, flux.integral(to) - flux.integral(from))
              * drivers.step().length()
              * newcomers.size();
      for (; clock < expected; clock += chance.nextExponential()) {
        double position = from + (to - from) * clock / expected;
        accept(
            position,
            state.stream().mapToDouble(course -> course.at(position)).toArray(),
            1,
            chance);
      }
      clock -= expected;
    }
    return new IndividualPopulation.Arrival(clock, chance.key());
  }

  /** Walks the herd, and then each generation of newcomers for the rest of the step. */
  IndividualList survivors(IndividualStepper walk) {
    IndividualList members = herd.members();
    IndividualList survivors = members.successor();
    for (int i = 0; i < members.length(); i++) {
      walk.follow(members, i, 0, until, survivors);
    }
    while (newcomers.length() > 0) {
      IndividualList generation = newcomers;
      double[] starts = positions.build().toArray();
      newcomers = generation.successor();
      positions = DoubleStream.builder();
      for (int i = 0; i < generation.length(); i++) {
        walk.follow(generation, i, starts[i], until, survivors);
      }
      survivors.requireRoom(survivors.length(), drivers.step().time(until));
    }
    return survivors;
  }
}
