package org.instar.solvers.ebt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.model.Population;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.population.InitialLine;

/** Builds the cohorts that a population starts with. */
final class InitialCohorts {
  private static final int MOST_COHORTS = 1_000_000;

  /** A point of an earlier run that has this share of the population is a true cohort. */
  private static final double POINT_SHARE = 0.01;

  private final Simulation simulation;
  private final CompiledPopulation population;
  private final double tolerance;
  private final List<EbtCohort> cohorts = new ArrayList<>();

  InitialCohorts(Simulation simulation, CompiledPopulation population, double tolerance) {
    this.simulation = simulation;
    this.population = population;
    this.tolerance = tolerance;
  }

  /** The function gives the cohorts along each span from the number of spans. */
  CohortTrain build(double[] frame, IntUnaryOperator sides) {
    Optional<Snapshot> earlier = simulation.startOf(population);
    earlier.ifPresent(this::adopt);
    List<Population.Initial> initials =
        earlier.isPresent() ? List.of() : population.population().initials();
    for (int clause = 0; clause < initials.size(); clause++) {
      int spans = initials.get(clause).spans().size();
      if (spans == 0) {
        InitialLine single = new InitialLine(simulation.system(), population, clause, 1, frame);
        cohorts.add(
            EbtCohort.point(single.state(0, () -> 0), single.number(0), population, tolerance));
      } else {
        cut(clause, spans, sides.applyAsInt(spans), frame);
      }
    }
    cohorts.removeIf(cohort -> cohort.number() <= 0);
    return new CohortTrain(
        cohorts, Collections.nCopies(population.sources().size(), BoundaryCohort.EMPTY));
  }

  private void adopt(Snapshot earlier) {
    double[] total = {0};
    earlier.forEachPoint((point, number) -> total[0] += number);
    int components = population.states().length;
    earlier.forEachPoint(
        (point, number) -> {
          double[] state = Arrays.copyOf(point, components + 1);
          state[components] = 0;
          cohorts.add(
              number >= POINT_SHARE * total[0]
                  ? EbtCohort.point(state, number, population, tolerance)
                  : EbtCohort.slice(state, number));
        });
  }

  /** Cuts a density into equal boxes, and puts each box's individuals at their mean state. */
  private void cut(int clause, int spans, int side, double[] frame) {
    if (Math.pow(side, spans) > MOST_COHORTS) {
      throw new ModelException(
          population.population().initials().get(clause).amount().location(),
          "This density would be cut into more than %s cohorts. Give an 'initial_cohorts' below %s."
              .formatted(MOST_COHORTS, side));
    }
    int parts = Math.max(2, Math.ceilDiv(InitialLine.fineSide(spans), side));
    InitialLine lattice =
        new InitialLine(simulation.system(), population, clause, side * parts, frame);
    double[] numbers = new double[(int) Math.pow(side, spans)];
    double[][] means = new double[numbers.length][];
    for (int cell = 0; cell < lattice.cells(); cell++) {
      int box = 0;
      for (int axis = 0, rest = cell; axis < spans; axis++, rest /= side * parts) {
        box = box * side + rest % (side * parts) / parts;
      }
      if (lattice.number(cell) > 0) {
        double[] state = lattice.state(cell, () -> 0.5);
        numbers[box] += lattice.number(cell);
        means[box] = means[box] == null ? state : means[box];
        for (int c = 0; c < population.continuous(); c++) {
          means[box][c] += lattice.number(cell) / numbers[box] * (state[c] - means[box][c]);
        }
      }
    }
    IntStream.range(0, numbers.length)
        .filter(box -> numbers[box] > 0)
        .forEach(box -> cohorts.add(EbtCohort.slice(means[box], numbers[box])));
  }
}
