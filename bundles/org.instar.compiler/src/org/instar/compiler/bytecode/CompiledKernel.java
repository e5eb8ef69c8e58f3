package org.instar.compiler.bytecode;

import java.util.function.Supplier;
import org.instar.core.system.Kernel;

/**
 * The superclass of the generated kernels. Models with the same code share a class, and each has
 * its own instance, which knows how to differentiate it.
 */
public abstract class CompiledKernel implements Kernel {
  private Kernel tangent;

  /** The tangent is compiled when it first runs, as most never do. */
  public void differentiateBy(Supplier<Kernel> compiler) {
    tangent =
        new Kernel() {
          private volatile Kernel compiled;

          @Override
          public void run(double[] frame) {
            if (compiled == null) {
              compiled = compiler.get();
            }
            compiled.run(frame);
          }
        };
  }

  @Override
  public final Kernel tangent() {
    return tangent == null ? Kernel.super.tangent() : tangent;
  }
}
