package org.instar.solvers.shared;

import java.util.Arrays;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.simulation.Simulation;

/** Messages with numbers in them. */
public final class SolverMessages {
  private SolverMessages() {}

  /** Fills in each %s of a template, with doubles in their brief form. */
  public static String format(String template, Object... values) {
    return template.formatted(
        Arrays.stream(values)
            .map(value -> value instanceof Double x ? Numbers.brief(x) : value)
            .toArray());
  }

  public static void warn(Simulation simulation, String template, Object... values) {
    simulation.recorder().warn(Problem.warning(format(template, values)));
  }
}
