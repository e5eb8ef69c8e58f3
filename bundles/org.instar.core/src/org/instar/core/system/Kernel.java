package org.instar.core.system;

/**
 * Compiled formulas. All the numbers of a system at one moment live in an array, the
 * <em>frame</em>. A kernel reads some of its slots and writes others. It has no state, so threads
 * can share it.
 */
@FunctionalInterface
public interface Kernel {
  void run(double[] frame);
}
