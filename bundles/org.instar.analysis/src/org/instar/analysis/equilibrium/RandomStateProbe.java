package org.instar.analysis.equilibrium;

import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.instar.analysis.steady.ParameterisedModel;
import org.instar.analysis.steady.SteadyProblem;

/** Evaluates the environment's rates in random states, to learn what holds in all of them. */
final class RandomStateProbe {

  /** The states lie within so many decades of the initial ones, where the rates make sense. */
  private static final double DECADES = 2;

  private final SteadyProblem problem;
  private final EquilibriumCoordinates coordinates;
  private final Random random = new Random(1);

  RandomStateProbe(SteadyProblem problem, EquilibriumCoordinates coordinates) {
    this.problem = problem;
    this.coordinates = coordinates;
  }

  /** A frame in which the envs and unknowns keep their signs, but for some that may take either. */
  double[] sample(ParameterisedModel parameterised, Predicate<ScalarCoordinate> signed) {
    double[] frame = parameterised.start().clone();
    for (ScalarCoordinate scalar : coordinates.scalars()) {
      double sign = signed.test(scalar) && random.nextBoolean() ? -1 : 1;
      frame[scalar.slot()] =
          sign * factor() * (frame[scalar.slot()] == 0 ? 1 : frame[scalar.slot()]);
    }
    coordinates.blocks().stream()
        .flatMapToInt(block -> IntStream.of(block.cycle().moments()))
        .forEach(slot -> frame[slot] = factor());
    return frame;
  }

  /** The same with its rates, for a past that is unrelated to the present. */
  double[] withAnyPast(ParameterisedModel parameterised) {
    double[] frame = sample(parameterised, scalar -> false);
    problem.computeAtRest(frame);
    problem.system().delays().forEach(delay -> frame[delay.slot()] *= factor());
    problem.compute(frame);
    return frame;
  }

  /** An env's rate in a sample where it has a given value. */
  double rate(
      ParameterisedModel parameterised,
      ScalarCoordinate scalar,
      double value,
      Predicate<ScalarCoordinate> signed) {
    double[] frame = sample(parameterised, signed);
    frame[scalar.slot()] = value;
    problem.computeAtRest(frame);
    return frame[scalar.equation().value()];
  }

  private double factor() {
    return Math.pow(10, DECADES * (2 * random.nextDouble() - 1));
  }
}
