package org.instar.analysis.path;

import org.instar.numerics.linear.ComplexMatrix;

/** A disturbance exp(λ t) of a cohort on its way through a life, with a column for each input. */
final class Disturbance {
  /** The real and the imaginary part of λ. */
  final double re;

  final double im;

  /** What it has added to each output so far. */
  final ComplexMatrix outputs;

  /** Its present value, with a row for each column of the {@link VariationalCoefficients}. */
  ComplexMatrix w;

  Disturbance(double re, double im, ComplexMatrix w, int outputs) {
    this.re = re;
    this.im = im;
    this.w = w;
    this.outputs = new ComplexMatrix(outputs, w.columns());
  }
}
