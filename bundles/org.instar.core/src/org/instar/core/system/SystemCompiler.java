package org.instar.core.system;

import org.instar.core.model.Model;

/** Turns a model into kernels, or throws {@link org.instar.core.ModelException}. */
public interface SystemCompiler {
  /** Compiles a model for simulation. */
  CompiledSystem compile(Model model);

  /** Compiles a model for analysis. The result serves one thread. */
  SteadySystem compileSteady(Model model);
}
