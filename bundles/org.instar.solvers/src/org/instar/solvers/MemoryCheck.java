package org.instar.solvers;

import java.util.List;
import org.instar.core.ModelException;
import org.instar.core.experiment.Messages;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;

/** Refuses a simulation that would run out of memory, before it has taken any time. */
final class MemoryCheck {
  /** Each step works out how every env's rate depends on every env. */
  private static final int MOST_ENVS = 3000;

  /** A recorded number is held as it is collected, in the results so far, and in the result. */
  private static final int BYTES_OF_EACH = 4 * Double.BYTES;

  private MemoryCheck() {}

  static void forEnvironment(Model model) {
    List<Variable.Env> environment = model.all(Variable.Env.class);
    if (environment.size() > MOST_ENVS) {
      throw Messages.error(
          environment.get(MOST_ENVS).definition().location(),
          "A simulation can follow at most %s envs, counting each element of an array. Use a shorter index, or a population with an i-state.",
          MOST_ENVS);
    }
  }

  /** For some columns of series, beside that of the times. */
  static void forSeries(double rows, int columns, int replicates) {
    double needed =
        rows * (columns + 1) * BYTES_OF_EACH + rows * columns * (replicates - 1) * Double.BYTES;
    long most = Runtime.getRuntime().maxMemory();
    if (needed > most) {
      throw new ModelException(
          "Recording this takes about %s MB of memory, and Instar has %s MB. Make 'every' larger, or record fewer outputs or replicates."
              .formatted(Math.round(needed / 1e6), Math.round(most / 1e6)));
    }
  }
}
