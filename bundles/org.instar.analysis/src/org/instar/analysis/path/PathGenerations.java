package org.instar.analysis.path;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.instar.analysis.LruCache;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.PulseEvents;
import org.instar.analysis.path.LifeSegment.Crossing;
import org.instar.analysis.path.LifeSegment.Stretch;
import org.instar.core.model.Evaluator;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * Finds the generations of a population whose lives begin in a few states, and then follow fixed
 * paths. It remembers the last few, and the seasons that it has had to divide.
 */
public final class PathGenerations {
  private record Key(Evaluator values, double period, double discount, List<Double> inputs) {}

  /**
   * The points of a step in age and of a season. More would gain little at a precision near
   * rounding.
   */
  private static final LagrangeBasis STEP = LagrangeBasis.gauss(12);

  private static final LagrangeBasis FINER_STEP = LagrangeBasis.gauss(15);
  private static final LagrangeBasis SEASON = LagrangeBasis.gauss(8);
  private static final LagrangeBasis FINER_SEASON = LagrangeBasis.gauss(10);

  /** Enough for a point and its neighbours in a difference. */
  private static final int REMEMBERED = 4;

  /** Seasons are divided no further beyond this, as each entry state costs a life. */
  private static final int MOST_ENTRIES = 500;

  /** More known dates would cost more lives than halving seasons as needed. */
  private static final int MOST_FOUND_DATES = 24;

  /** Kinks follow from the first two threshold ages, with three offsets each beside 0. */
  private static final int MOST_AGES = 7;

  /** The share of the period over which a threshold's argument is seen to depend on time. */
  private static final double LATER = 1e-3;

  /** Crossings this close, as a share of the period, are at one date. */
  private static final double SAME_DATE = 1e-8;

  /** The factor by which the tail of the births can understate their roughness. */
  private static final double ROUGHNESS = 100;

  /** A shorter share of the period holds a jump, which halving does not cure. */
  private static final double SHORTEST_SEASON = 1e-5;

  private final SteadySystem system;
  private final LifeCycle cycle;
  private final double tolerance;
  private final boolean finer;
  private final Set<Double> dates = new TreeSet<>();
  private final LruCache<Key, NextGenerationMatrix> recent = new LruCache<>(REMEMBERED);
  private boolean knowsDates;

  /** The finer one has polynomials of higher degree, and serves to estimate errors. */
  public PathGenerations(SteadySystem system, LifeCycle cycle, double tolerance, boolean finer) {
    this.system = system;
    this.cycle = cycle;
    this.tolerance = tolerance;
    this.finer = finer;
  }

  /**
   * The generation in an environment, or {@link LivesSpreadException}.
   *
   * @param recruits for each inflow, its share of the newborns
   */
  public Generation generation(FixedEnvironment environment, double discount, double[] recruits) {
    while (true) {
      NextGenerationMatrix nextGeneration = nextGeneration(environment, discount);
      PathGeneration generation = new PathGeneration(this, nextGeneration, recruits);
      if (nextGeneration.entryStates().seasons().findAny().isEmpty()
          || !(generation.offspring() > 0 && Double.isFinite(generation.offspring()))
          || !(addKnownDates(nextGeneration) || divide(nextGeneration, generation))) {
        return generation;
      }
      recent.clear();
    }
  }

  NextGenerationMatrix nextGeneration(FixedEnvironment environment, double discount) {
    List<Double> inputs =
        FixedEnvironment.inputs(cycle).mapToObj(slot -> environment.frame()[slot]).toList();
    return recent.get(
        new Key(environment.values(), environment.period(), discount, inputs),
        () ->
            new NextGenerationMatrix(
                new IndividualRates(system, cycle, environment),
                finer ? FINER_STEP : STEP,
                season(),
                new SeasonPartition(cycle, environment, dates),
                discount));
  }

  private LagrangeBasis season() {
    return finer ? FINER_SEASON : SEASON;
  }

  /**
   * Once, adds the dates at which a newborn's prospects have a kink: where a rate switches, and one
   * or two threshold ages before that. The births have one a threshold age later.
   */
  private boolean addKnownDates(NextGenerationMatrix nextGeneration) {
    if (knowsDates) {
      return false;
    }
    knowsDates = true;
    double period = nextGeneration.partition().period();
    Set<Double> phases = new TreeSet<>();
    Set<Double> ages = new TreeSet<>(List.of(0.0));
    nextGeneration.partition().pulses().forEach(moment -> phases.add(moment.phase()));
    LifeSegment previous = null;
    for (LifeSegment segment :
        nextGeneration
            .lives()
            .get(nextGeneration.entryStates().seasons().findFirst().orElseThrow())
            .segments()) {
      if (segment instanceof Crossing crossing
          && isTimed(crossing, nextGeneration.individual(), period)) {
        addPhase(phases, crossing.time(), period);
      } else if (segment instanceof Crossing crossing && ages.size() < MOST_AGES) {
        ages.addAll(List.of(crossing.age(), 2 * crossing.age(), -crossing.age()));
      } else if (segment instanceof Stretch stretch
          && previous instanceof Stretch before
          && !Arrays.equals(stretch.modes(), before.modes())) {
        // A switch that falls on the border of two seasons is no crossing.
        addPhase(phases, stretch.time(), period);
      }
      previous = segment;
    }
    if (!phases.isEmpty()) {
      phases.add(0.0);
    }
    for (double age : phases.size() * ages.size() > MOST_FOUND_DATES ? Set.of(0.0) : ages) {
      phases.stream()
          .limit(MOST_FOUND_DATES)
          .forEach(phase -> dates.add(PulseEvents.wrapped(phase - age, period) / period));
    }
    return !dates.isEmpty();
  }

  private static boolean isTimed(Crossing crossing, IndividualRates individual, double period) {
    int argument = crossing.threshold().argument().value();
    individual.lock(crossing.modes());
    individual.evaluate(crossing.state(), crossing.time() + LATER * period);
    double later = individual.frame()[argument];
    individual.evaluate(crossing.state(), crossing.time());
    return later != individual.frame()[argument];
  }

  private static void addPhase(Set<Double> phases, double time, double period) {
    double phase = PulseEvents.wrapped(time, period);
    if (phases.stream().noneMatch(known -> Math.abs(known - phase) < SAME_DATE * period)) {
      phases.add(phase);
    }
  }

  /** Halves the seasons in which the reproductive value of the newborns is poorly resolved. */
  private boolean divide(NextGenerationMatrix nextGeneration, PathGeneration generation) {
    if (nextGeneration.size() > MOST_ENTRIES) {
      return false;
    }
    SeasonPartition partition = nextGeneration.partition();
    int n = season().size();
    int before = dates.size();
    for (int first : nextGeneration.entryStates().seasons().toArray()) {
      double[] newborns = Arrays.copyOfRange(generation.fluxes(), first, first + n);
      double[] values = Arrays.copyOfRange(generation.values(), first, first + n);
      // An error of interpolation counts as far as the births are not smooth either.
      double roughness =
          Math.min(
              Math.abs(Vectors.sum(newborns)),
              ROUGHNESS * season().tail(Vectors.quotient(newborns, season().weights())));
      double phase = nextGeneration.entryStates().get(first).phase();
      double length = partition.nextDate(phase) - partition.lastDate(phase);
      if (roughness * season().tail(values) > tolerance
          && length > SHORTEST_SEASON * partition.period()) {
        dates.add((partition.lastDate(phase) + length / 2) / partition.period());
      }
    }
    return dates.size() > before;
  }
}
