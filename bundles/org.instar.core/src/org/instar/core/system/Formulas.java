package org.instar.core.system;

/** A kernel with the slots of its results. */
public record Formulas(Kernel kernel, int[] slots) {
  /** Runs the kernel and returns its results. */
  public double[] evaluate(double[] frame) {
    kernel.run(frame);
    double[] values = new double[slots.length];
    for (int i = 0; i < slots.length; i++) {
      values[i] = frame[slots[i]];
    }
    return values;
  }
}
