package org.instar.analysis.path;

import java.util.List;
import org.instar.analysis.path.SegmentResponse.Smooth;
import org.instar.numerics.linear.ComplexMatrix;

/**
 * What all the lives of a population add to the outputs of its {@link VariationalCoefficients},
 * under a disturbance exp(λ t).
 *
 * @param lives the linearised life from each entry state
 * @param fluxes the flux through each entry state
 */
record RenewalResponse(
    VariationalCoefficients coefficients, List<List<SegmentResponse>> lives, double[] fluxes) {
  /** A life's Laplace transforms are left out once their weight is below exp(−this). */
  private static final double NEGLIGIBLE = 45;

  /**
   * A row for each output. The columns are the disturbances of the entry states, then the inputs.
   */
  ComplexMatrix at(double real, double imaginary) {
    int size = coefficients.states + 1;
    int own = fluxes.length * size;
    ComplexMatrix result = new ComplexMatrix(coefficients.outputs, own + coefficients.drivers);
    for (int entry = 0; entry < fluxes.length; entry++) {
      int inputs = size + (fluxes[entry] == 0 ? 0 : coefficients.drivers);
      ComplexMatrix w = new ComplexMatrix(coefficients.columns, inputs);
      for (int k = 0; k < inputs; k++) {
        w.add(k < size ? k : k + 1, k, k < size ? 1 : fluxes[entry], 0);
      }
      Disturbance carried = new Disturbance(real, imaginary, w, coefficients.outputs);
      for (SegmentResponse response : lives.get(entry)) {
        if (response instanceof Smooth
            && response.hazard() + Math.min(0, real) * response.age() > NEGLIGIBLE) {
          break;
        }
        response.carry(carried);
      }
      for (int row = 0; row < coefficients.outputs; row++) {
        for (int k = 0; k < inputs; k++) {
          int column = k < size ? entry * size + k : own + k - size;
          result.add(row, column, carried.outputs.real(row, k), carried.outputs.imaginary(row, k));
        }
      }
    }
    return result;
  }
}
