package org.instar.analysis.path;

import java.util.List;
import org.instar.analysis.path.VariationalCoefficients.Point;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.polynomial.LegendreLaplaceTransform;

/**
 * How one segment of a life carries a disturbance exp(λ t), and what it adds to the outputs. With
 * A, B, C and D from {@link VariationalCoefficients}, and the drivers' disturbance e, a stretch has
 * w' = (A − λ) w + B e and adds ∫ S (C w + D e) da.
 */
interface SegmentResponse {
  /** −log of the discounted survival to it. */
  double hazard();

  double age();

  /** Moves a disturbance to the end of the segment. */
  void carry(Disturbance d);

  /**
   * Something that takes no time.
   *
   * @param next the rows of the new disturbance
   * @param delayed rows that are added to the outputs times λ: a growing delay thins a flux
   */
  record Instant(double age, double hazard, double[][] next, double[][] added, double[][] delayed)
      implements SegmentResponse {
    @Override
    public void carry(Disturbance d) {
      double survival = Math.exp(-hazard);
      d.outputs.addProduct(survival, 0, added, d.w);
      d.outputs.addProduct(survival * d.re, survival * d.im, delayed, d.w);
      ComplexMatrix after = d.w.withZeroRows(next.length);
      after.addProduct(1, 0, next, d.w);
      d.w = after;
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
      double[][] direct,
      LegendreLaplaceTransform laplace)
      implements SegmentResponse {
    @Override
    public void carry(Disturbance d) {
      laplace.at(d.re * length, d.im * length);
      d.outputs.addProduct(1, 0, direct, d.w);
      add(d.outputs, observed, d.w);
      ComplexMatrix after = d.w.withZeroRows(propagator.length);
      after.addProduct(laplace.decayRe(), laplace.decayIm(), propagator, d.w);
      add(after, driven, d.w);
      d.w = after;
    }

    private void add(ComplexMatrix target, List<Transform> transforms, ComplexMatrix w) {
      for (Transform each : transforms) {
        double[] series = each.series();
        target.addRow(each.to(), laplace.real(series), laplace.imaginary(series), w, each.from());
      }
    }
  }

  /** The rest of a life with constant rates, where ∫ S w da = (λ + μ − A)⁻¹ (w + B e / μ). */
  record Endless(double age, double hazard, Point rates) implements SegmentResponse {
    double loss() {
      return -rates.velocity()[rates.velocity().length - 1];
    }

    @Override
    public void carry(Disturbance d) {
      ComplexMatrix w = d.w;
      int n = rates.motion().length;
      ComplexMatrix system = new ComplexMatrix(n, n);
      ComplexMatrix right = new ComplexMatrix(n, w.columns());
      for (int i = 0; i < n; i++) {
        system.add(i, i, d.re + loss(), d.im);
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
      d.outputs.addProduct(Math.exp(-hazard), 0, rates.outputs(), exposure);
    }
  }
}
