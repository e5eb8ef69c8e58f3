package org.instar.analysis.equilibrium;

import org.instar.core.model.Variable;
import org.instar.core.system.Signal;

/** A coordinate of an equilibrium: an env with its rate, or an unknown with its residual. */
public record ScalarCoordinate(int index, Variable variable, int slot, Signal equation) {
  public boolean isEnv() {
    return variable instanceof Variable.Env;
  }
}
