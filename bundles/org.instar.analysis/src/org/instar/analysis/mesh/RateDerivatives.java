package org.instar.analysis.mesh;

import org.instar.analysis.life.IndividualRates;
import org.instar.core.system.Kernel;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.MeshAxis;

/** The exact derivatives of an individual's rates, as its inputs change and its state moves. */
final class RateDerivatives {
  /** Speeds that agree to this share are one, as each is found a nudge away from its edge. */
  private static final double SAME_SPEED = 1e-6;

  private final double[] frame;
  private final int[] states;
  private final double[] direction;
  private final int half;

  /** The largest relative change of an input. */
  private double pace;

  /** The direction is a frame whose second half has the derivatives of the inputs. */
  RateDerivatives(IndividualRates individual, double[] direction) {
    this.direction = direction;
    frame = individual.frame();
    states = individual.cycle().states();
    half = SteadySystem.tangent(frame, 0);
    for (int slot = 0; slot < half; slot++) {
      double change = Math.abs(direction[half + slot]) / Math.max(1, Math.abs(direction[slot]));
      pace = Double.isFinite(change) ? Math.max(pace, change) : pace;
    }
  }

  /** Runs a tangent kernel at the individual in the frame, whose state has a velocity. */
  void run(Kernel tangent, double[] velocity) {
    System.arraycopy(direction, half, frame, half, half);
    for (int c = 0; c < states.length; c++) {
      frame[half + states[c]] = velocity[c];
    }
    tangent.run(frame);
  }

  /** The derivative of a slot, after such a run. */
  double of(int slot) {
    return frame[half + slot];
  }

  /** Whether two things on an axis move apart, given their speeds. */
  boolean part(MeshAxis axis, double speed, double other) {
    double typical = Math.abs(speed) + pace * Vectors.largest(axis.edges());
    return Math.abs(speed - other) > SAME_SPEED * typical;
  }
}
