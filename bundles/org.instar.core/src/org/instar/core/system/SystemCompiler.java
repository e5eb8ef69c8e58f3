package org.instar.core.system;

import org.instar.core.model.Model;

/** Turns a model into kernels. */
@FunctionalInterface
public interface SystemCompiler {
  /** Compiles a model, or throws {@link org.instar.core.ModelException}. */
  CompiledSystem compile(Model model);
}
