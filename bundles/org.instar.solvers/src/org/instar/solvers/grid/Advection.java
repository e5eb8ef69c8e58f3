package org.instar.solvers.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.solvers.paths.BirthFlux;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.PathHistory;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.stepping.TimeStep;

/**
 * Moves parcels along their paths through a step, with their mortality and their {@code when}
 * events, and adds the newborns that all have one state. No step is too long for it.
 *
 * @param share of the step, at the end of which the frame is {@code last}
 * @param moved takes the parcels
 */
record Advection(
    CompiledPopulation population,
    CharacteristicIntegrator integrator,
    ParcelCutter cutter,
    GridResolution resolution,
    TimeStep step,
    double share,
    double[] last,
    List<Parcel> moved) {
  private static final LagrangeBasis BIRTH_TIMES = LagrangeBasis.gauss(2);

  /** More generations of litters within one step ask for a shorter one. */
  private static final int MOST_GENERATIONS = 20;

  List<Parcel> move(List<Parcel> parcels) {
    integrator.prepare(step);
    parcels.forEach(parcel -> move(parcel, 0));
    BirthFlux.of(population, step).forEach(this::addNewborns);
    return moved;
  }

  /**
   * Those that will cross a threshold are parted from those that will not, so that each part's
   * paths are smooth in its state.
   */
  private void move(Parcel parcel, int firstThreshold) {
    double[][] points = parcel.points();
    int count = population.motion().switches().size();
    double[] numbers = parcel.numbers(points.length);
    double[][] ends = new double[points.length][];
    if (firstThreshold < count && points.length > 1) {
      boolean uneventful = true;
      for (int p = 0; p < points.length; p++) {
        ends[p] = follow(0, points[p], CharacteristicIntegrator.FREE);
        if (integrator.history() != PathHistory.NONE) {
          uneventful = false;
          ends[p] = follow(0, points[p], 0);
        }
      }
      double[][] arguments = cutter.arguments(ends, last);
      for (int k = firstThreshold; k < count; k++) {
        List<Parcel> sides = cutter.cut(parcel, points, k, arguments[k]);
        for (Parcel side : sides) {
          move(side, k + 1);
        }
        if (!sides.isEmpty()) {
          return;
        }
      }
      if (uneventful) {
        ParcelSum.gather(ends, numbers, population.continuous(), moved::add);
        return;
      }
    }
    followAll(new double[points.length], points, numbers, 0, moved::add);
  }

  private void addNewborns(BirthFlux births) {
    double[] times = BIRTH_TIMES.points().map(point -> share * point).toArray();
    double[] numbers =
        Arrays.stream(times)
            .map(time -> births.rate().at(time) * share * step.length() / times.length)
            .toArray();
    double[][] states = Arrays.stream(times).mapToObj(births::stateAt).toArray(double[][]::new);
    followAll(times, states, numbers, 0, brood -> addBounded(brood, births));
  }

  /** Early growth can be far from linear, so the youngest and the oldest give the bounds. */
  private void addBounded(Parcel brood, BirthFlux births) {
    double[] low = brood.low().clone();
    double[] high = brood.high().clone();
    double[] youngest = births.stateAt(share);
    double[] oldest = follow(0, births.stateAt(0), CharacteristicIntegrator.FREE);
    for (int i = 0; i < low.length && integrator.history().checksum() == 0; i++) {
      double margin = Math.sqrt(brood.variance(i)) / 2;
      double least = Math.min(youngest[i], oldest[i]);
      double most = Math.max(youngest[i], oldest[i]);
      low[i] = Math.max(low[i], Math.min(brood.mean()[i] - margin, least));
      high[i] = Math.min(high[i], Math.max(brood.mean()[i] + margin, most));
    }
    brood.confine(low, high, moved::add);
  }

  /** Follows the points of one parcel, each from its own time, and then their offspring. */
  private void followAll(
      double[] times, double[][] points, double[] numbers, int generation, Consumer<Parcel> parts) {
    if (generation == MOST_GENERATIONS) {
      throw StepFailure.unsettled();
    }
    double[][] ends = points.clone();
    LitterTable litters = new LitterTable(points);
    for (int p = 0; p < points.length; p++) {
      if (numbers[p] > 0) {
        ends[p] = follow(times[p], points[p], CharacteristicIntegrator.FREE);
        for (CharacteristicIntegrator.Litter litter : integrator.litters()) {
          litters.add(p, litter.time(), litter.state(), litter.count() * numbers[p]);
        }
      }
    }
    ParcelSum.gather(ends, numbers, population.continuous(), parts);
    for (LitterTable.Litter litter : litters.all()) {
      followAll(litter.times(), litter.states(), litter.numbers(), generation + 1, moved::add);
    }
  }

  private double[] follow(double from, double[] state, int allowedCrossings) {
    resolution.spend(2);
    integrator.start(from, state, share, allowedCrossings);
    return integrator.stateAt(share);
  }
}
