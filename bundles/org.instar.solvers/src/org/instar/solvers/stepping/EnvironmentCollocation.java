package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.instar.core.system.Kernel;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.ode.Collocation;

/**
 * Solves the environment's equations on one step for given moments, by Radau IIA {@link
 * Collocation}, which is L-stable. The iteration is a fixed-point one, and a simplified Newton's
 * method where the step is long against the environment's fastest time scale.
 */
final class EnvironmentCollocation {
  private static final int STAGES = TimeStep.STAGES;

  /** An iteration that is slower than this is better served by a shorter step. */
  private static final int MOST_ITERATIONS = 40;

  /** Beyond so many of the fastest time scales in a step, the fixed-point iteration is slow. */
  private static final double STIFF = 2;

  /** The iteration's share of the tolerance, which leaves the error estimate undisturbed. */
  private static final double PRECISION_SHARE = 1e-3;

  /** The relative change that rounding alone makes in an iteration. */
  private static final double ROUNDING = 2e-14;

  private final FrameEvaluator evaluator;
  private final TimeStep step;
  private final double precision;
  private final int[] variables;
  private final int[] rates;
  private final double[][] jacobian;
  private final UnaryOperator<double[]> corrector;

  EnvironmentCollocation(FrameEvaluator evaluator, TimeStep step, double tolerance) {
    this.evaluator = evaluator;
    this.step = step;
    precision = Math.max(PRECISION_SHARE * tolerance, ROUNDING);
    variables = evaluator.system().environment();
    rates = Frames.slots(evaluator.system().rates());
    jacobian = jacobian(step.frame(0));
    corrector =
        step.length() * fastestRate() > STIFF
            ? Collocation.newton(TimeStep.RADAU, step.length(), jacobian)
            : UnaryOperator.identity();
  }

  /**
   * Solves for the environment, and completes the frames.
   *
   * @param guess whether the moments are still a guess
   */
  void solve(boolean guess) {
    boolean direct = variables.length == 0 && evaluator.system().implicit().delays().isEmpty();
    double change = direct ? 0 : Double.POSITIVE_INFINITY;
    for (int iteration = 0; ; iteration++) {
      for (int node = 1; node <= STAGES; node++) {
        evaluator.complete(step.frame(node), guess);
      }
      if (change <= precision) {
        return;
      }
      if (iteration == MOST_ITERATIONS) {
        throw StepFailure.unsettled();
      }
      change = correct(corrector.apply(defects()));
    }
  }

  /**
   * The size against which a variable's error counts: its own, or a share of what flows in and out
   * of it within the step or within its relaxation time.
   */
  double size(int variable) {
    double span = Math.min(step.length(), 1 / Math.abs(jacobian[variable][variable]));
    double turnover = span * step.peak(evaluator.system().rates().get(variable).magnitude());
    return Math.max(
        ErrorFloor.NEGLIGIBLE,
        Math.max(step.peak(variables[variable]), ErrorFloor.CANCELLATION * turnover));
  }

  private double[] defects() {
    double[] defects = new double[variables.length * STAGES];
    for (int v = 0; v < variables.length; v++) {
      double[] slopes = step.stageValues(rates[v]);
      for (int i = 0; i < STAGES; i++) {
        double[] frame = step.frame(i + 1);
        if (!Double.isFinite(slopes[i])) {
          throw new StepFailure(() -> evaluator.system().diagnosis().ofEnvironment(frame));
        }
      }
      double[] defect =
          Collocation.defect(
              TimeStep.RADAU,
              step.frame(0)[variables[v]],
              step.length(),
              step.stageValues(variables[v]),
              slopes);
      System.arraycopy(defect, 0, defects, v * STAGES, STAGES);
    }
    return defects;
  }

  private double correct(double[] correction) {
    double change = 0;
    for (int v = 0; v < variables.length; v++) {
      double largest = 0;
      for (int i = 0; i < STAGES; i++) {
        step.frame(i + 1)[variables[v]] += correction[v * STAGES + i];
        largest = Math.max(largest, Math.abs(correction[v * STAGES + i]));
      }
      change = Math.max(change, largest / size(v));
    }
    if (!Double.isFinite(change)) {
      throw StepFailure.unsettled();
    }
    return change;
  }

  /** ∂ rate(i) / ∂ variable(j), also by way of the unknowns; 0 where that is not finite. */
  private double[][] jacobian(double[] frame) {
    Kernel kernel = evaluator.system().rateKernel();
    double[][] columns = Frames.derivatives(kernel, frame, variables, rates);
    if (evaluator.hasPlainUnknowns()) {
      double[][] byUnknowns =
          Frames.derivatives(kernel, frame, evaluator.system().implicit().unknowns(), rates);
      double[][] shifts = evaluator.unknowns().response(frame, variables);
      Arrays.setAll(
          columns,
          j -> Vectors.plus(columns[j], 1, Matrices.timesTransposed(byUnknowns, shifts[j])));
    }
    double[][] derivatives = new double[variables.length][variables.length];
    for (int i = 0; i < variables.length; i++) {
      for (int j = 0; j < variables.length; j++) {
        derivatives[i][j] = Double.isFinite(columns[j][i]) ? columns[j][i] : 0;
      }
    }
    return derivatives;
  }

  /** An estimate of the Jacobian's spectral radius that does not depend on the variables' units. */
  private double fastestRate() {
    double fastest = 0;
    for (int i = 0; i < variables.length; i++) {
      double sum = 0;
      for (int j = 0; j < variables.length; j++) {
        sum += Math.sqrt(Math.abs(jacobian[i][j] * jacobian[j][i]));
      }
      fastest = Math.max(fastest, sum);
    }
    return fastest;
  }
}
