package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.model.Variable;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Newton;
import org.instar.numerics.nonlinear.Residual;

/**
 * Solves for the unknowns in a frame by Newton's method, from the values that it has. The Jacobian
 * is exact, unless an unknown also acts through a moment or a delay, which no kernel knows of.
 */
final class UnknownSolver {
  /** The share of the tolerance that a new count of the individuals has as noise. */
  private static final double COUNTING_NOISE = 1e-2;

  /** Residuals below this share of the tolerance, relative to their terms, need no step. */
  private static final double SOLVED = 1e-7;

  private final CompiledSystem system;
  private final int[] slots;
  private final Formulas residuals;
  private final double noise;
  private final double solved;

  UnknownSolver(CompiledSystem system, double tolerance) {
    this.system = system;
    slots = system.implicit().unknowns();
    residuals = system.implicit().residuals();
    noise =
        Math.max(
            EquationSystem.ROUNDING, system.implicit().summed() ? COUNTING_NOISE * tolerance : 0);
    solved = Math.max(SOLVED * tolerance, 0.1 * noise);
  }

  /**
   * Returns whether it found a solution. If not, the frame keeps its values.
   *
   * @param update brings the rest of the frame into line with the unknowns
   */
  boolean solve(double[] frame, Runnable update) {
    double[] start = Vectors.select(frame, slots);
    Function<double[], Residual> residual =
        values -> {
          Frames.place(slots, values, frame);
          update.run();
          return residual(frame);
        };
    if (residual.apply(start).worst() <= solved) {
      return true;
    }
    boolean exact = !system.implicit().summed() && system.implicit().delays().isEmpty();
    EquationSystem equations =
        new EquationSystem(
            residual,
            exact
                ? (values, free) -> {
                  Frames.place(slots, values, frame);
                  return derivatives(frame, slots);
                }
                : EquationSystem.Derivatives.UNKNOWN,
            IntStream.range(0, slots.length).toArray(),
            unknown -> false,
            noise);
    Optional<double[]> solution = Newton.solve(equations, start, Newton.Effort.PERSISTENT);
    Frames.place(slots, solution.orElse(start), frame);
    update.run();
    return solution.isPresent();
  }

  private Residual residual(double[] frame) {
    double[] both = residuals.evaluate(frame);
    Residual residual = new Residual(new double[slots.length], new double[slots.length]);
    Arrays.setAll(residual.values(), i -> both[2 * i]);
    Arrays.setAll(residual.magnitudes(), i -> both[2 * i + 1]);
    return residual;
  }

  /** For each input slot, the derivatives of the residuals. */
  private double[][] derivatives(double[] frame, int[] inputs) {
    int[] values = IntStream.range(0, slots.length).map(i -> residuals.slots()[2 * i]).toArray();
    return Frames.derivatives(residuals.kernel(), frame, inputs, values);
  }

  /** For each input slot, the derivatives of the solution in a frame, as an implicit function. */
  double[][] response(double[] frame, int[] inputs) {
    UnaryOperator<double[]> solver =
        Matrices.solver(Matrices.transposed(derivatives(frame, slots)));
    return Arrays.stream(derivatives(frame, inputs))
        .map(column -> Vectors.scaled(-1, solver.apply(column)))
        .toArray(double[][]::new);
  }

  /** The failure of a frame that has no solution. */
  StepFailure failure(double[] frame) {
    double[] kept = frame.clone();
    return new StepFailure(
        () -> {
          Residual left = residual(kept);
          int worst =
              IntStream.range(0, slots.length)
                  .boxed()
                  .max(Comparator.comparingDouble(i -> Math.abs(left.relative(i))))
                  .orElseThrow();
          Variable.Unknown unknown = system.model().all(Variable.Unknown.class).get(worst);
          return Optional.of(
              Double.isFinite(left.values()[worst])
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
}
