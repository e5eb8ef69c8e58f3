package org.instar.solvers.ebt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.instar.core.experiment.Messages;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.population.InitialLine;
import org.instar.solvers.population.PointSnapshot;
import org.instar.solvers.stepping.Frames;

/** Builds the cohorts that a population starts with. */
final class InitialCohorts {
  /** More cohorts than this would make a run take hours. */
  private static final int MOST_COHORTS = 1_000_000;

  /** A point of an earlier run that has this share of the population is a true cohort. */
  private static final double POINT_SHARE = 0.01;

  private final CompiledPopulation population;
  private final double tolerance;
  private final List<EbtCohort> cohorts = new ArrayList<>();

  InitialCohorts(CompiledPopulation population, double tolerance) {
    this.population = population;
    this.tolerance = tolerance;
  }

  /** The function gives the cohorts along each span from the number of spans. */
  CohortTrain build(Simulation simulation, double[] frame, IntUnaryOperator sides) {
    simulation.startOf(population).ifPresent(this::adopt);
    for (InitialLine line : InitialLine.of(simulation, population, frame)) {
      if (line.spans() == 0) {
        double number = line.density(1, 0, InitialLine.MIDDLE);
        cohorts.add(
            EbtCohort.point(line.state(1, 0, InitialLine.MIDDLE), number, population, tolerance));
      } else {
        cut(line, sides.applyAsInt(line.spans()));
      }
    }
    cohorts.removeIf(cohort -> cohort.number() <= 0);
    return new CohortTrain(
        cohorts, Collections.nCopies(population.sources().size(), BoundaryCohort.EMPTY));
  }

  private void adopt(Snapshot earlier) {
    double total = PointSnapshot.total(earlier);
    earlier.forEachPoint(
        (point, number) -> {
          double[] state = Frames.freshState(point, population.states().length);
          cohorts.add(
              number >= POINT_SHARE * total
                  ? EbtCohort.point(state, number, population, tolerance)
                  : EbtCohort.slice(state, number));
        });
  }

  /** Cuts a density into equal boxes, and puts each box's individuals at their mean state. */
  private void cut(InitialLine line, int side) {
    int spans = line.spans();
    if (Math.pow(side, spans) > MOST_COHORTS) {
      throw Messages.error(
          line.location(),
          "This density would be cut into more than %s cohorts. Give an 'initial_cohorts' below %s.",
          MOST_COHORTS,
          side);
    }
    int parts = Math.max(2, Math.ceilDiv(line.fineSide(), side));
    double[] fine = line.numbers(side * parts);
    double[] numbers = new double[line.cells(side)];
    double[][] means = new double[numbers.length][];
    for (int cell = 0; cell < fine.length; cell++) {
      int box = 0;
      for (int axis = 0, rest = cell; axis < spans; axis++, rest /= side * parts) {
        box = box * side + rest % (side * parts) / parts;
      }
      if (fine[cell] > 0) {
        double[] state = line.state(side * parts, cell, InitialLine.MIDDLE);
        numbers[box] += fine[cell];
        means[box] = means[box] == null ? state : means[box];
        for (int c = 0; c < population.continuous(); c++) {
          means[box][c] += fine[cell] / numbers[box] * (state[c] - means[box][c]);
        }
      }
    }
    IntStream.range(0, numbers.length)
        .filter(box -> numbers[box] > 0)
        .forEach(box -> cohorts.add(EbtCohort.slice(means[box], numbers[box])));
  }
}
