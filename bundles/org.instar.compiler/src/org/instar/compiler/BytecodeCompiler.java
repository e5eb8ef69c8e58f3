package org.instar.compiler;

import org.instar.compiler.bytecode.KernelCache;
import org.instar.core.model.Model;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.SteadySystem;
import org.instar.core.system.SystemCompiler;

/** Compiles models to JVM bytecode, in process. Threads can share it. */
public final class BytecodeCompiler implements SystemCompiler {
  private final KernelCache cache = new KernelCache();

  @Override
  public CompiledSystem compile(Model model) {
    return new SimulationSystemBuilder(new CompiledModel(model, cache)).build();
  }

  @Override
  public SteadySystem compileSteady(Model model) {
    return SteadySystemBuilder.build(new CompiledModel(model, cache));
  }
}
