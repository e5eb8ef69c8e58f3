package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;

/** Moves values between frames and the states of individuals. */
public final class Frames {
  private Frames() {}

  /** Puts the first components of a state into their slots. */
  public static void place(int[] slots, double[] state, double[] frame) {
    for (int c = 0; c < slots.length; c++) {
      frame[slots[c]] = state[c];
    }
  }

  public static double[] read(List<Signal> signals, double[] frame) {
    return signals.stream().mapToDouble(signal -> frame[signal.value()]).toArray();
  }

  /** The slots of some signals' values. */
  public static int[] slots(List<Signal> signals) {
    return signals.stream().mapToInt(Signal::value).toArray();
  }

  /** For each signal, the slot of its value and then that of its magnitude. */
  public static int[] slotPairs(List<Signal> signals) {
    return signals.stream()
        .flatMapToInt(signal -> IntStream.of(signal.value(), signal.magnitude()))
        .toArray();
  }

  /** For each input slot, the exact derivatives of some slots that a kernel writes. */
  static double[][] derivatives(Kernel kernel, double[] frame, int[] inputs, int[] outputs) {
    double[] wide = Arrays.copyOf(frame, 2 * frame.length);
    double[][] columns = new double[inputs.length][outputs.length];
    for (int j = 0; j < inputs.length; j++) {
      wide[frame.length + inputs[j]] = 1;
      kernel.tangent().run(wide);
      wide[frame.length + inputs[j]] = 0;
      Arrays.setAll(columns[j], i -> wide[frame.length + outputs[i]]);
    }
    return columns;
  }

  /** A copy of so many components of a state, followed by a cumulative hazard of 0. */
  public static double[] freshState(double[] state, int components) {
    double[] fresh = Arrays.copyOf(state, components + 1);
    fresh[components] = 0;
    return fresh;
  }
}
