package org.instar.core.system;

/**
 * Compiled formulas. All the numbers of a system at one moment live in an array, the
 * <em>frame</em>. A kernel reads some of its slots and writes others. It has no state, so threads
 * can share it.
 */
@FunctionalInterface
public interface Kernel {
  void run(double[] frame);

  /**
   * The kernel for this one's exact derivatives. It runs on a frame of two halves: the values,
   * which must be up to date, and at the same places in the second half their derivatives in some
   * direction. From those of the slots that this kernel reads, be they states, envs or parameters,
   * it gives those of the slots that it writes, magnitudes excepted. The frames of a {@link
   * SteadySystem} have both halves; copy any other to one of twice its length.
   *
   * <p>A parameter, or an env that never changes, follows the names that it is defined from. Each
   * threshold stays on its present side.
   *
   * @throws UnsupportedOperationException unless the {@link SystemCompiler} made this kernel from a
   *     model's formulas
   * @since 1.1
   */
  default Kernel tangent() {
    throw new UnsupportedOperationException("This kernel has no derivatives");
  }
}
