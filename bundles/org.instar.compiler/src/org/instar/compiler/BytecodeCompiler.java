package org.instar.compiler;

/** Compiles models to JVM bytecode, in process. Threads can share it. */
public final class BytecodeCompiler implements SystemCompiler {
  private final KernelCache cache = new KernelCache();

  @Override
  public CompiledSystem compile(Model model) {
    return new SystemBuilder(model, cache).build();
  }
}
