package org.instar.analysis.path;

import java.util.List;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.polynomial.LegendreLaplaceTransform;

/**
 * How one segment of a life carries a disturbance exp(λ t), and what it adds to the outputs. With
 * A, B, C and D from {@link VariationalCoefficients}, and the drivers' disturbance e, a stretch has
 * w' = (A − λ) w + B e and adds ∫ S (C w + D e) da.
 */
sealed interface SegmentResponse
    permits SegmentResponse.Instant,
        SegmentResponse.Smooth,
        SegmentResponse.Endless,
        CollocatedResponse {
  /** −log of the discounted survival to it. */
  double hazard();

  double age();

  /**
   * Adds to the outputs, and returns the disturbance after the segment.
   *
   * @param w by rows, the disturbance and then the drivers; a column for each input
   */
  ComplexMatrix carry(
      double re,
      double im,
      ComplexMatrix w,
      ComplexMatrix outputs,
      LegendreLaplaceTransform laplace);

  private static void addProduct(
      ComplexMatrix target, double re, double im, double[][] matrix, ComplexMatrix w) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix[i].length; j++) {
        if (matrix[i][j] != 0) {
          target.addRow(i, re * matrix[i][j], im * matrix[i][j], w, j);
        }
      }
    }
  }

  /**
   * Something that takes no time.
   *
   * @param next the rows of the new disturbance
   * @param delayed rows that are added to the outputs times λ: a growing delay thins a flux
   */
  record Instant(double age, double hazard, double[][] next, double[][] added, double[][] delayed)
      implements SegmentResponse {
    @Override
    public ComplexMatrix carry(
        double re,
        double im,
        ComplexMatrix w,
        ComplexMatrix outputs,
        LegendreLaplaceTransform laplace) {
      double survival = Math.exp(-hazard);
      addProduct(outputs, survival, 0, added, w);
      addProduct(outputs, survival * re, survival * im, delayed, w);
      ComplexMatrix after = w.withZeroRows(next.length);
      addProduct(after, 1, 0, next, w);
      return after;
    }
  }

  /** A Legendre series whose Laplace transform takes a row of the disturbance to a row. */
  record Transform(int to, int from, double[] series) {}

  /**
   * A stretch, as Laplace transforms over it.
   *
   * @param propagator what becomes of the disturbance by itself, without the factor exp(−λ length)
   * @param driven what the drivers add to the disturbance
   * @param observed what is added to the outputs
   * @param direct the same from the drivers without delay
   */
  record Smooth(
      double age,
      double hazard,
      double length,
      double[][] propagator,
      List<Transform> driven,
      List<Transform> observed,
      double[][] direct)
      implements SegmentResponse {
    @Override
    public ComplexMatrix carry(
        double re,
        double im,
        ComplexMatrix w,
        ComplexMatrix outputs,
        LegendreLaplaceTransform laplace) {
      laplace.at(re * length, im * length);
      addProduct(outputs, 1, 0, direct, w);
      add(outputs, observed, w, laplace);
      ComplexMatrix after = w.withZeroRows(propagator.length);
      addProduct(after, laplace.decayRe(), laplace.decayIm(), propagator, w);
      add(after, driven, w, laplace);
      return after;
    }

    private static void add(
        ComplexMatrix target,
        List<Transform> transforms,
        ComplexMatrix w,
        LegendreLaplaceTransform laplace) {
      for (Transform each : transforms) {
        target.addRow(
            each.to(),
            laplace.real(each.series()),
            laplace.imaginary(each.series()),
            w,
            each.from());
      }
    }
  }

  /** The rest of a life with constant rates, where ∫ S w da = (λ + μ − A)⁻¹ (w + B e / μ). */
  record Endless(double age, double hazard, VariationalCoefficients.Point rates)
      implements SegmentResponse {
    double loss() {
      return -rates.velocity()[rates.velocity().length - 1];
    }

    @Override
    public ComplexMatrix carry(
        double re,
        double im,
        ComplexMatrix w,
        ComplexMatrix outputs,
        LegendreLaplaceTransform laplace) {
      int n = rates.motion().length;
      ComplexMatrix system = new ComplexMatrix(n, n);
      ComplexMatrix right = new ComplexMatrix(n, w.columns());
      for (int i = 0; i < n; i++) {
        system.add(i, i, re + loss(), im);
        right.addRow(i, 1, 0, w, i);
        for (int j = 0; j < w.rows(); j++) {
          if (j < n) {
            system.add(i, j, -rates.motion()[i][j], 0);
          } else if (rates.motion()[i][j] != 0) {
            right.addRow(i, rates.motion()[i][j] / loss(), 0, w, j);
          }
        }
      }
      ComplexMatrix solved = system.solve(right);
      ComplexMatrix exposure = new ComplexMatrix(w.rows(), w.columns());
      for (int j = 0; j < w.rows(); j++) {
        exposure.addRow(j, j < n ? 1 : 1 / loss(), 0, j < n ? solved : w, j);
      }
      addProduct(outputs, Math.exp(-hazard), 0, rates.outputs(), exposure);
      return w;
    }
  }
}
