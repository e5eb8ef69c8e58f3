package org.instar.numerics.eigen;

import org.instar.numerics.linear.ComplexMatrix;

/** The term exp(−λ duration), by which one equation reads one unknown at a fixed lag. */
public record DiscreteDelay(int row, int column, double duration) implements DelayTerm {
  /** The square of exp(this) is still far from overflow. */
  private static final double LARGEST_EXPONENT = 200;

  @Override
  public int[] rows() {
    return new int[] {row};
  }

  @Override
  public int[] columns() {
    return new int[] {column};
  }

  @Override
  public ComplexMatrix at(double real, double imaginary) {
    double size = Math.exp(-real * duration);
    ComplexMatrix factor = new ComplexMatrix(1, 1);
    factor.add(0, 0, size * Math.cos(imaginary * duration), -size * Math.sin(imaginary * duration));
    return factor;
  }

  @Override
  public double abscissa() {
    return -LARGEST_EXPONENT / duration;
  }
}
