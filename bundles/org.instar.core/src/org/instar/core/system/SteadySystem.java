package org.instar.core.system;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.instar.core.Quantity;
import org.instar.core.model.Model;

/**
 * A model as kernels for the analyses, which follow single lives through fixed surroundings. A
 * frame has two halves: the values, and at the same places in the second half their derivatives in
 * some direction.
 *
 * @param start makes a frame for this model, or for one that differs only in its values
 * @param turn as in {@link CompiledSystem#turn}
 * @param slots those of the parameters, environment variables and unknowns, by name
 * @param surroundings computes the rates, the residuals, the delays' signals, and each life cycle's
 *     drivers and inflows. It reads the time, environment, unknowns, delayed values and moments
 * @param read the slots that the surroundings read
 * @param rates the rate of each environment variable
 * @param residuals what each unknown must make 0
 * @param outputs the values of what is {@code recorded}
 */
public record SteadySystem(
    Model model,
    Function<Model, double[]> start,
    int time,
    int turn,
    Map<String, Integer> slots,
    Field surroundings,
    Set<Integer> read,
    List<Signal> rates,
    List<Signal> residuals,
    List<Implicit.Delay> delays,
    List<LifeCycle> populations,
    List<Quantity> recorded,
    Formulas outputs,
    Diagnosis diagnosis) {

  /** Where the derivative of a slot is. */
  public static int tangent(double[] frame, int slot) {
    return frame.length / 2 + slot;
  }

  /** Sets every derivative in a frame to 0. */
  public static void clearTangents(double[] frame) {
    Arrays.fill(frame, frame.length / 2, frame.length, 0);
  }
}
