package org.instar.analysis.equilibrium;

import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.instar.analysis.steady.ParameterisedModel;
import org.instar.analysis.steady.SteadyProblem;

/** Evaluates the environment's rates in random states, to learn what holds in all of them. */
final class RandomStateProbe {
  private static final double DECADES = 2;

  private final SteadyProblem study;
  private final EquilibriumCoordinates layout;
  private final Random random = new Random(1);

  RandomStateProbe(SteadyProblem study, EquilibriumCoordinates layout) {
    this.study = study;
    this.layout = layout;
  }

  /** A frame in which the levels keep their signs, but for some that may take either. */
  double[] sample(ParameterisedModel conditions, Predicate<EquilibriumCoordinates.Level> signed) {
    double[] frame = conditions.start().clone();
    for (EquilibriumCoordinates.Level level : layout.levels()) {
      double sign = signed.test(level) && random.nextBoolean() ? -1 : 1;
      frame[level.slot()] = sign * factor() * (frame[level.slot()] == 0 ? 1 : frame[level.slot()]);
    }
    layout.stocks().stream()
        .flatMapToInt(stock -> IntStream.of(stock.cycle().moments()))
        .forEach(slot -> frame[slot] = factor());
    return frame;
  }

  /** The same with its rates, for a past that is unrelated to the present. */
  double[] withAnyPast(ParameterisedModel conditions) {
    double[] frame = sample(conditions, level -> false);
    study.settle(frame);
    study.system().delays().forEach(delay -> frame[delay.slot()] *= factor());
    study.compute(frame);
    return frame;
  }

  /** An env's rate in a sample where it has a given value. */
  double rate(
      ParameterisedModel conditions,
      EquilibriumCoordinates.Level level,
      double value,
      Predicate<EquilibriumCoordinates.Level> signed) {
    double[] frame = sample(conditions, signed);
    frame[level.slot()] = value;
    study.settle(frame);
    return frame[level.equation().value()];
  }

  private double factor() {
    return Math.pow(10, DECADES * (2 * random.nextDouble() - 1));
  }
}
