package org.instar.analysis.life;

import java.util.stream.IntStream;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Population;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.Signal;

/**
 * All that a life depends on, with the environment held fixed.
 *
 * @param values evaluates the constants that no kernel has: ranges, and the times of pulses
 * @param frame has the parameters, the drivers and the inflows
 * @param period the period of the rates and pulses; 0 if time plays no part
 */
public record FixedEnvironment(Evaluator values, double[] frame, double period) {
  /** The slots through which the environment reaches a population's lives. */
  public static IntStream inputs(LifeCycle cycle) {
    return IntStream.concat(
        cycle.drivers().stream().mapToInt(Signal::value),
        cycle.inflows().stream().flatMapToInt(inflow -> IntStream.of(inflow.state())));
  }

  /** The ends of an i-state's declared range, which are infinite if it has none. */
  public double[] range(Population.IState state) {
    return state
        .range()
        .map(values::ends)
        .orElse(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
  }
}
