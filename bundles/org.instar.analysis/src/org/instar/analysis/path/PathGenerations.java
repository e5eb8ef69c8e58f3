package org.instar.analysis.path;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeSet;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.PulseEvents;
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

  private static final LagrangeBasis STEP = LagrangeBasis.gauss(12);
  private static final LagrangeBasis FINER_STEP = LagrangeBasis.gauss(15);
  private static final LagrangeBasis SEASON = LagrangeBasis.gauss(8);
  private static final LagrangeBasis FINER_SEASON = LagrangeBasis.gauss(10);
  private static final int REMEMBERED = 4;
  private static final int MOST_LAUNCHES = 500;
  private static final int MOST_FOUND_DATES = 24;

  private final SteadySystem system;
  private final LifeCycle cycle;
  private final double tolerance;
  private final boolean finer;
  private final Set<Double> dates = new TreeSet<>();
  private final SequencedMap<Key, NextGenerationMatrix> recent =
      new LinkedHashMap<>(16, 0.75f, true);
  private boolean surveyed;

  /** The finer one has polynomials of higher degree, and serves to estimate errors. */
  public PathGenerations(SteadySystem system, LifeCycle cycle, double tolerance, boolean finer) {
    this.system = system;
    this.cycle = cycle;
    this.tolerance = tolerance;
    this.finer = finer;
  }

  /**
   * The generation in a habitat, or {@link LivesSpreadException}.
   *
   * @param recruits for each inflow, its share of the newborns
   */
  public Generation generation(FixedEnvironment habitat, double discount, double[] recruits) {
    while (true) {
      NextGenerationMatrix kinship = kinship(habitat, discount);
      PathGeneration lineage = new PathGeneration(this, kinship, recruits);
      if (kinship.launches().seasons().findAny().isEmpty()
          || !(lineage.offspring() > 0 && Double.isFinite(lineage.offspring()))
          || !(survey(kinship) || divide(kinship, lineage))) {
        return lineage;
      }
      recent.clear();
    }
  }

  NextGenerationMatrix kinship(FixedEnvironment habitat, double discount) {
    List<Double> inputs =
        FixedEnvironment.inputs(cycle).mapToObj(slot -> habitat.frame()[slot]).toList();
    NextGenerationMatrix kinship =
        recent.computeIfAbsent(
            new Key(habitat.values(), habitat.period(), discount, inputs),
            key ->
                new NextGenerationMatrix(
                    new IndividualRates(system, cycle, habitat),
                    finer ? FINER_STEP : STEP,
                    season(),
                    new SeasonPartition(cycle, habitat, dates),
                    discount));
    if (recent.size() > REMEMBERED) {
      recent.pollFirstEntry();
    }
    return kinship;
  }

  private LagrangeBasis season() {
    return finer ? FINER_SEASON : SEASON;
  }

  /**
   * Once, adds the dates at which a newborn's prospects have a kink: where a rate switches, and one
   * or two threshold ages before that. The births have one a threshold age later.
   */
  private boolean survey(NextGenerationMatrix kinship) {
    if (surveyed) {
      return false;
    }
    surveyed = true;
    double period = kinship.calendar().period();
    Set<Double> phases = new TreeSet<>();
    Set<Double> ages = new TreeSet<>(List.of(0.0));
    kinship.calendar().pulses().forEach(moment -> phases.add(moment.phase()));
    LifeSegment previous = null;
    for (LifeSegment leg :
        kinship.lives().get(kinship.launches().seasons().findFirst().orElseThrow()).legs()) {
      if (leg instanceof LifeSegment.Crossing crossing
          && isTimed(crossing, kinship.individual(), period)) {
        addPhase(phases, crossing.time(), period);
      } else if (leg instanceof LifeSegment.Crossing crossing && ages.size() < 7) {
        ages.addAll(List.of(crossing.age(), 2 * crossing.age(), -crossing.age()));
      } else if (leg instanceof LifeSegment.Stretch stretch
          && previous instanceof LifeSegment.Stretch before
          && !Arrays.equals(stretch.modes(), before.modes())) {
        // A switch that falls on the border of two seasons is no crossing.
        addPhase(phases, stretch.time(), period);
      }
      previous = leg;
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

  private static boolean isTimed(
      LifeSegment.Crossing crossing, IndividualRates individual, double period) {
    int argument = crossing.threshold().argument().value();
    individual.lock(crossing.modes());
    individual.evaluate(crossing.state(), crossing.time() + 1e-3 * period);
    double later = individual.frame()[argument];
    individual.evaluate(crossing.state(), crossing.time());
    return later != individual.frame()[argument];
  }

  private static void addPhase(Set<Double> phases, double time, double period) {
    double phase = PulseEvents.wrapped(time, period);
    if (phases.stream().noneMatch(known -> Math.abs(known - phase) < 1e-8 * period)) {
      phases.add(phase);
    }
  }

  /** Halves the seasons in which the reproductive value of the newborns is poorly resolved. */
  private boolean divide(NextGenerationMatrix kinship, PathGeneration lineage) {
    if (kinship.size() > MOST_LAUNCHES) {
      return false;
    }
    SeasonPartition calendar = kinship.calendar();
    int n = season().size();
    int before = dates.size();
    for (int first : kinship.launches().seasons().toArray()) {
      double[] newborns = Arrays.copyOfRange(lineage.entries(), first, first + n);
      double[] values = Arrays.copyOfRange(lineage.values(), first, first + n);
      // An error of interpolation counts as far as the births are not smooth either.
      double roughness =
          Math.min(
              Math.abs(Vectors.sum(newborns)),
              100 * season().tail(Vectors.quotient(newborns, season().weights())));
      double phase = kinship.launches().get(first).phase();
      double length = calendar.nextDate(phase) - calendar.lastDate(phase);
      if (roughness * season().tail(values) > tolerance && length > 1e-5 * calendar.period()) {
        dates.add((calendar.lastDate(phase) + length / 2) / calendar.period());
      }
    }
    return dates.size() > before;
  }
}
