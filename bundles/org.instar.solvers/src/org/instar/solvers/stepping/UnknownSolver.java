package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.model.Variable;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;

/**
 * Solves for the unknowns in a frame by Newton's method, with damping, from the values that it has.
 */
final class UnknownSolver {
  private static final int MOST_ITERATIONS = 100;
  private static final int MOST_HALVINGS = 20;

  private final CompiledSystem system;
  private final int[] slots;
  private final Formulas residuals;
  private final double precision;
  private final double difference;

  UnknownSolver(CompiledSystem system, double tolerance) {
    this.system = system;
    slots = system.implicit().unknowns();
    residuals = system.implicit().residuals();
    // A new count has errors of its own, which the differences must stand well above.
    boolean summed = system.implicit().summed();
    precision = Math.max(1e-13, (summed ? 1e-2 : 1e-4) * tolerance);
    difference = summed ? Math.max(1e-7, 0.1 * Math.sqrt(tolerance)) : 1e-7;
  }

  /**
   * Returns whether it found a solution. If not, the frame keeps its values.
   *
   * @param update brings the rest of the frame into line with the unknowns
   */
  boolean solve(double[] frame, Runnable update) {
    double[] start = Arrays.stream(slots).mapToDouble(slot -> frame[slot]).toArray();
    UnaryOperator<double[]> residual =
        values -> {
          for (int i = 0; i < slots.length; i++) {
            frame[slots[i]] = values[i];
          }
          update.run();
          return residuals.evaluate(frame);
        };
    double[] values = start;
    double[] now = residual.apply(values);
    for (int iteration = 0;
        iteration < MOST_ITERATIONS && !(norm(now, now) <= 1e-3 * precision);
        iteration++) {
      Optional<double[]> step = newtonStep(values, now, residual);
      if (step.isEmpty()) {
        break;
      }
      double[] from = values;
      if (IntStream.range(0, slots.length)
          .allMatch(i -> Math.abs(step.get()[i]) <= precision * Math.abs(from[i]))) {
        return Double.isFinite(norm(residual.apply(along(values, step.get(), 1)), now));
      }
      double[] before = now;
      boolean atNoise = norm(now, now) <= precision;
      double share = 1;
      for (int halving = 0;
          halving <= (atNoise ? 0 : MOST_HALVINGS) && !(norm(now, before) < norm(before, before));
          halving++, share /= 2) {
        values = along(from, step.get(), share);
        now = residual.apply(values);
      }
      if (!(norm(now, before) < norm(before, before))) {
        values = from;
        now = before;
        break;
      }
    }
    boolean solved = norm(now, now) <= precision;
    residual.apply(solved ? values : start);
    return solved;
  }

  /** The failure of a frame that has no solution. */
  StepFailure failure(double[] frame) {
    double[] kept = frame.clone();
    return new StepFailure(
        () -> {
          double[] left = residuals.evaluate(kept);
          int worst =
              IntStream.range(0, slots.length)
                  .boxed()
                  .max(
                      Comparator.comparingDouble(
                          i -> Math.abs(left[2 * i]) / (left[2 * i + 1] + Double.MIN_NORMAL)))
                  .orElseThrow();
          Variable.Unknown unknown = system.model().all(Variable.Unknown.class).get(worst);
          return Optional.of(
              Double.isFinite(left[2 * worst])
                  ? Problem.error(
                      unknown.residual().location(),
                      "At t = %s, no value of %s near %s solves its equation. Check that it has a solution there, or give another first guess."
                          .formatted(
                              Numbers.brief(kept[system.time()]),
                              unknown.name(),
                              Numbers.brief(kept[slots[worst]])))
                  : system.diagnosis().blame(unknown.residual(), Optional.empty(), kept));
        });
  }

  /** The step that the Jacobian by forward differences asks for; nothing if that is singular. */
  private Optional<double[]> newtonStep(
      double[] values, double[] now, UnaryOperator<double[]> residual) {
    double[][] jacobian = new double[slots.length][slots.length];
    for (int j = 0; j < slots.length; j++) {
      double[] shifted = values.clone();
      double delta = difference * (values[j] != 0 ? Math.abs(values[j]) : 1);
      double response = 0;
      // Where an unknown is tiny beside the terms of its equation, only a wider difference shows
      // the slope.
      for (; response < 0.01 * difference && delta < 1e3 * (1 + Math.abs(values[j])); delta *= 30) {
        shifted[j] = values[j] + delta;
        double[] there = residual.apply(shifted);
        for (int i = 0; i < slots.length; i++) {
          jacobian[i][j] = (there[2 * i] - now[2 * i]) / delta;
          response =
              Math.max(
                  response,
                  Math.abs(there[2 * i] - now[2 * i]) / (now[2 * i + 1] + Double.MIN_NORMAL));
        }
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(jacobian, false), Double.MIN_NORMAL)
            .getSolver();
    double[] target = IntStream.range(0, slots.length).mapToDouble(i -> -now[2 * i]).toArray();
    return solver.isNonSingular()
        ? Optional.of(solver.solve(new ArrayRealVector(target, false)).toArray())
            .filter(step -> Arrays.stream(step).allMatch(Double::isFinite))
        : Optional.empty();
  }

  private static double[] along(double[] from, double[] step, double share) {
    return IntStream.range(0, from.length).mapToDouble(i -> from[i] + share * step[i]).toArray();
  }

  /** The length of some residuals, each relative to its magnitude in a reference. */
  private static double norm(double[] residuals, double[] reference) {
    double length = 0;
    for (int i = 0; i < residuals.length; i += 2) {
      length = Math.hypot(length, residuals[i] / (reference[i + 1] > 0 ? reference[i + 1] : 1));
    }
    return length;
  }
}
