package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.Arrays;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.paths.Follower;
import java.util.List;
import org.instar.solvers.numerics.Nodes;
import org.instar.solvers.numerics.Polynomial;
import org.instar.solvers.stepping.Step;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.paths.Trail;
/**
 * Moves parcels along their paths through a step, with their mortality and their {@code when}
 * events, and adds the newborns that all have one state. No step is too long for it.
 */
final class Advection {
  private static final Nodes BIRTH_TIMES = Nodes.gauss(2);
  private static final int MOST_GENERATIONS = 20;

  private final CompiledPopulation population;
  private final Follower follower;
  private final Thresholds thresholds;
  private final Level level;
  private final Step step;
  private final double share;
  private final double[] last;
  private final List<Parcel> moved = new ArrayList<>();

  /** For a share of a step, at the end of which the frame is {@code last}. */
  Advection(CompiledPopulation population, Follower follower, Thresholds thresholds, Level level, Step step, double share, double[] last) {
    this.population = population;
    this.follower = follower;
    this.thresholds = thresholds;
    this.level = level;
    this.step = step;
    this.share = share;
    this.last = last;
  }

  List<Parcel> move(List<Parcel> parcels) {
    follower.prepare(step);
    parcels.forEach(parcel -> move(parcel, 0));
    population.sources().forEach(this::addNewborns);
    return moved;
  }

  /** Those that will cross a threshold are parted from those that will not, so that each part's paths are smooth in its state. */
  private void move(Parcel parcel, int firstThreshold) {
    double[][] points = parcel.points();
    int count = population.motion().switches().size();
    double[] numbers = new double[points.length];
    Arrays.fill(numbers, parcel.number() / points.length);
    double[][] ends = new double[points.length][];
    if (firstThreshold < count && points.length > 1) {
      boolean uneventful = true;
      for (int p = 0; p < points.length; p++) {
        ends[p] = follow(0, points[p], Follower.FREE);
        if (follower.trail() != Trail.NONE) {
          uneventful = false;
          ends[p] = follow(0, points[p], 0);
        }
      }
      double[][] arguments = thresholds.arguments(ends, last);
      for (int k = firstThreshold; k < count; k++) {
        List<Parcel> sides = thresholds.cut(parcel, points, k, arguments[k]);
        for (Parcel side : sides) {
          move(side, k + 1);
        }
        if (!sides.isEmpty()) {
          return;
        }
      }
      if (uneventful) {
        Union.gather(ends, numbers, population.continuous(), moved::add);
        return;
      }
    }
    Arrays.setAll(ends, p -> followWithOffspring(0, points[p], numbers[p], 0));
    Union.gather(ends, numbers, population.continuous(), moved::add);
  }

  private void addNewborns(CompiledPopulation.Source source) {
    Polynomial flux = step.polynomial(source.flux().value());
    double[][] ends = new double[BIRTH_TIMES.count()][population.states().length + 1];
    double[] numbers = new double[ends.length];
    for (int p = 0; p < ends.length; p++) {
      double born = share * BIRTH_TIMES.point(p);
      numbers[p] = flux.at(born) * share * step.length() / ends.length;
      if (numbers[p] > 0) {
        for (int c = 0; c < source.state().size(); c++) {
          ends[p][c] = step.polynomial(source.state().get(c).value()).at(born);
        }
        ends[p] = followWithOffspring(born, ends[p], numbers[p], 0);
      }
    }
    Union.gather(ends, numbers, population.continuous(), moved::add);
  }

  private double[] followWithOffspring(double from, double[] state, double number, int generation) {
    double[] end = follow(from, state, Follower.FREE);
    for (Follower.Litter litter : List.copyOf(follower.litters())) {
      if (generation == MOST_GENERATIONS) {
        throw StepFailure.unsettled();
      }
      double[] numbers = {number * litter.count()};
      Union.gather(new double[][] {followWithOffspring(litter.time(), litter.state(), numbers[0], generation + 1)}, numbers, population.continuous(), moved::add);
    }
    return end;
  }

  private double[] follow(double from, double[] state, int allowedCrossings) {
    level.spend(2);
    follower.start(from, state, share, allowedCrossings);
    return follower.stateAt(share);
  }
}
