package org.instar.solvers.individuals;

import java.util.stream.DoubleStream;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.paths.BirthFlux;
import org.instar.solvers.paths.StepDrivers;

/** Takes a population through a share of a step, with all who are born or recruited on the way. */
final class IndividualsStep implements IndividualStepper.BirthSink {
  /** An inflow counts as constant on each of so many parts of the step. */
  private static final int PARTS = 32;

  private final IndividualPopulation start;
  private final StepDrivers drivers;
  private final double until;
  private IndividualList newcomers;
  private DoubleStream.Builder positions = DoubleStream.builder();

  IndividualsStep(
      CompiledPopulation population,
      IndividualPopulation start,
      StepDrivers drivers,
      double until) {
    this.start = start;
    this.drivers = drivers;
    this.until = until;
    newcomers = new IndividualList(population, start.members().size(), 0);
  }

  @Override
  public void accept(double position, double[] state, double count, SplitMix64 random) {
    long litter = random.round(count);
    newcomers.requireRoom(newcomers.length() + (double) litter, drivers.step().time(position));
    for (int i = 0; i < litter; i++) {
      newcomers.add(state, random);
      positions.add(position);
    }
  }

  /** Lets in the recruits of one inflow as a Poisson process, and gives its state afterwards. */
  IndividualPopulation.Arrival recruit(BirthFlux births, IndividualPopulation.Arrival arrival) {
    Polynomial flux = births.rate();
    SplitMix64 random = new SplitMix64(arrival.key());
    double clock = arrival.clock();
    for (int part = 0; part < until * PARTS; part++) {
      double from = (double) part / PARTS;
      double to = Math.min(until, (part + 1.0) / PARTS);
      double expected =
          Math.max(0, flux.integral(to) - flux.integral(from))
              * drivers.step().length()
              * newcomers.size();
      for (; clock < expected; clock += random.nextExponential()) {
        double position = from + (to - from) * clock / expected;
        accept(position, births.stateAt(position), 1, random);
      }
      clock -= expected;
    }
    return new IndividualPopulation.Arrival(clock, random.key());
  }

  /** Moves the members, and then each generation of newcomers for the rest of the step. */
  IndividualList survivors(IndividualStepper stepper) {
    IndividualList members = start.members();
    IndividualList survivors = members.successor();
    for (int i = 0; i < members.length(); i++) {
      stepper.follow(members, i, 0, until, survivors);
    }
    while (newcomers.length() > 0) {
      IndividualList generation = newcomers;
      double[] starts = positions.build().toArray();
      newcomers = generation.successor();
      positions = DoubleStream.builder();
      for (int i = 0; i < generation.length(); i++) {
        stepper.follow(generation, i, starts[i], until, survivors);
      }
      survivors.requireRoom(survivors.length(), drivers.step().time(until));
    }
    return survivors;
  }
}
