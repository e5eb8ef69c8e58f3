package org.instar.core.simulation;

import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Model;

/**
 * A method of simulating in time, contributed to the extension point {@code
 * org.instar.core.solvers}. One instance serves all runs, on several threads, so it keeps no state.
 */
public interface Solver {
  /** Why this solver cannot do a model; nothing if it can. */
  Optional<Problem> objection(Model model);

  /** The model in the form to compile for it. */
  default Model adapt(Model model) {
    return model.simplified();
  }

  /** Whether its results depend on the seed, whatever the model. */
  default boolean isStochastic() {
    return false;
  }

  /**
   * Simulates from t = 0 to the recorder's end. The recorder's times must not affect the solution.
   *
   * @throws org.instar.core.ModelException on a fault, after recording what came before it
   */
  void solve(Simulation simulation);

  /** Changes a copy of the settings for a clearly finer run, which shows the error of the first. */
  void refine(Settings settings, Catalog catalog);
}
