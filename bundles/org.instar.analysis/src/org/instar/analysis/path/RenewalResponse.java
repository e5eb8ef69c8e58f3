package org.instar.analysis.path;

import java.util.List;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.polynomial.LegendreLaplaceTransform;

/**
 * What all the lives of a population add to the outputs of its {@link VariationalCoefficients},
 * under a disturbance exp(λ t).
 *
 * @param lives the linearised life from each launch
 * @param entries the flux through each launch
 */
record RenewalResponse(
    VariationalCoefficients variations,
    List<List<SegmentResponse>> lives,
    double[] entries,
    LegendreLaplaceTransform laplace) {
  /** A life's Laplace transforms are left out once their weight is below exp(−this). */
  private static final double NEGLIGIBLE = 45;

  /** A row for each output. The columns are the disturbances of the launches, then the inputs. */
  ComplexMatrix at(double real, double imaginary) {
    int size = variations.states + 1;
    int own = entries.length * size;
    ComplexMatrix result = new ComplexMatrix(variations.outputs, own + variations.drivers);
    for (int launch = 0; launch < entries.length; launch++) {
      int inputs = size + (entries[launch] == 0 ? 0 : variations.drivers);
      ComplexMatrix w = new ComplexMatrix(variations.columns, inputs);
      for (int k = 0; k < inputs; k++) {
        w.add(k < size ? k : k + 1, k, k < size ? 1 : entries[launch], 0);
      }
      ComplexMatrix outputs = new ComplexMatrix(variations.outputs, inputs);
      for (SegmentResponse passage : lives.get(launch)) {
        if (passage instanceof SegmentResponse.Smooth
            && passage.hazard() + Math.min(0, real) * passage.age() > NEGLIGIBLE) {
          break;
        }
        w = passage.carry(real, imaginary, w, outputs, laplace);
      }
      for (int row = 0; row < variations.outputs; row++) {
        for (int k = 0; k < inputs; k++) {
          result.add(
              row,
              k < size ? launch * size + k : own + k - size,
              outputs.real(row, k),
              outputs.imaginary(row, k));
        }
      }
    }
    return result;
  }
}
