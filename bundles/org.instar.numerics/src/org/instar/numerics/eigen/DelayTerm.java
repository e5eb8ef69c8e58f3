package org.instar.numerics.eigen;

import java.util.List;
import org.instar.numerics.linear.ComplexMatrix;

/**
 * A part of a characteristic matrix that is no polynomial in λ: the Laplace transform of a real
 * kernel, by which some equations read the past of some unknowns.
 */
public interface DelayTerm {
  int[] rows();

  int[] columns();

  /** What is subtracted from the matrix at these rows and columns, for a λ. */
  ComplexMatrix at(double real, double imaginary);

  /** The values are trustworthy where the real part of λ is above this. */
  double abscissa();

  /** The real λ at which they may be infinite. */
  default List<Double> poles() {
    return List.of();
  }

  /** The typical length of the delay. */
  double duration();
}
