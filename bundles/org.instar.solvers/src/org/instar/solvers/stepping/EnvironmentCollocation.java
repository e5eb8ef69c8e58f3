package org.instar.solvers.stepping;

import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.instar.core.system.Signal;

/**
 * Solves the environment's equations on one step for given moments, by Radau IIA collocation: y(i)
 * = y(0) + h Σ a(i, j) f(j). That is L-stable. The iteration is a plain one, and a simplified
 * Newton's method where the step is long against the environment's fastest time scale.
 */
final class EnvironmentCollocation {
  private static final int STAGES = TimeStep.STAGES;
  private static final double[][] A =
      IntStream.range(0, STAGES)
          .mapToObj(i -> TimeStep.RADAU.integralWeights(TimeStep.RADAU.point(i)))
          .toArray(double[][]::new);
  private static final int MOST_ITERATIONS = 40;
  private static final double STIFF = 2;

  private final FrameEvaluator layout;
  private final TimeStep step;
  private final double precision;
  private final int[] variables;
  private final int[] rates;
  private final double[][] jacobian;
  private final Optional<DecompositionSolver> newton;

  EnvironmentCollocation(FrameEvaluator layout, TimeStep step, double tolerance) {
    this.layout = layout;
    this.step = step;
    precision = Math.max(1e-3 * tolerance, 2e-14);
    variables = layout.system().environment();
    rates = layout.system().rates().stream().mapToInt(Signal::value).toArray();
    jacobian = jacobian(step.frame(0).clone());
    newton = step.length() * fastestRate() > STIFF ? Optional.of(newtonMatrix()) : Optional.empty();
  }

  /**
   * Solves for the environment, and completes the frames.
   *
   * @param guess whether the moments are still a guess
   */
  void solve(boolean guess) {
    double[] residual = new double[variables.length * STAGES];
    boolean direct = variables.length == 0 && layout.system().implicit().delays().isEmpty();
    double change = direct ? 0 : Double.POSITIVE_INFINITY;
    for (int iteration = 0; ; iteration++) {
      for (int node = 1; node <= STAGES; node++) {
        layout.complete(step.frame(node), guess);
      }
      if (change <= precision) {
        return;
      }
      if (iteration == MOST_ITERATIONS) {
        throw StepFailure.unsettled();
      }
      findResidual(residual);
      change =
          correct(
              newton.isPresent()
                  ? newton.get().solve(new ArrayRealVector(residual, false)).toArray()
                  : residual);
    }
  }

  /**
   * The size against which a variable's error counts: its own, or a share of what flows in and out
   * of it within the step or within its relaxation time.
   */
  double size(int variable) {
    double span = Math.min(step.length(), 1 / Math.abs(jacobian[variable][variable]));
    double turnover = span * step.peak(layout.system().rates().get(variable).magnitude());
    return Math.max(
        StepErrorEstimator.NEGLIGIBLE,
        Math.max(step.peak(variables[variable]), StepErrorEstimator.CANCELLATION * turnover));
  }

  private void findResidual(double[] residual) {
    for (int v = 0; v < variables.length; v++) {
      double[] slopes = step.values(rates[v]);
      for (int i = 0; i < STAGES; i++) {
        double[] frame = step.frame(i + 1);
        if (!Double.isFinite(slopes[i + 1])) {
          throw new StepFailure(() -> layout.system().diagnosis().ofEnvironment(frame));
        }
        double integral = 0;
        for (int j = 0; j < STAGES; j++) {
          integral += A[i][j] * slopes[j + 1];
        }
        residual[v * STAGES + i] =
            step.frame(0)[variables[v]] - frame[variables[v]] + step.length() * integral;
      }
    }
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

  /** ∂ rate(i) / ∂ variable(j) by forward differences; 0 where that is undefined. */
  private double[][] jacobian(double[] frame) {
    double[] base = step.frame(0);
    double[][] derivatives = new double[variables.length][variables.length];
    for (int j = 0; j < variables.length; j++) {
      double value = base[variables[j]];
      double reach = value != 0 ? Math.abs(value) : step.length() * Math.abs(base[rates[j]]);
      double delta = 1e-7 * (reach > 0 ? reach : 1);
      frame[variables[j]] = value + delta;
      if (layout.hasPlainUnknowns()) {
        layout.complete(frame, true);
      } else {
        layout.system().rateKernel().run(frame);
      }
      frame[variables[j]] = value;
      for (int i = 0; i < variables.length; i++) {
        double derivative = (frame[rates[i]] - base[rates[i]]) / delta;
        derivatives[i][j] = Double.isFinite(derivative) ? derivative : 0;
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

  /** I − h J ⊗ A, factorised. */
  private DecompositionSolver newtonMatrix() {
    int size = variables.length * STAGES;
    double[][] matrix = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        matrix[row][column] =
            -step.length()
                * jacobian[row / STAGES][column / STAGES]
                * A[row % STAGES][column % STAGES];
      }
      matrix[row][row] += 1;
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
    if (!solver.isNonSingular()) {
      throw StepFailure.unsettled();
    }
    return solver;
  }
}
