package org.instar.solvers.stepping;

import java.util.Arrays;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;
import org.instar.numerics.polynomial.Polynomial;

/**
 * Keeps a long step from jumping over a short pulse. What depends on time alone is cheap to
 * compute, so it is sampled on a fine grid and compared with its polynomial.
 */
final class ForcingPulseDetector {
  /** The narrowest pulse that is surely seen lasts one of so many parts of the run. */
  private static final int SAMPLES_IN_A_RUN = 20_000;

  /** A deviation below this share of the tolerance times the greatest value is no pulse. */
  private static final double FADED = 1e-3;

  private final Formulas forcing;
  private final int time;
  private final double tolerance;
  private final double interval;
  private final double[] greatest;

  ForcingPulseDetector(CompiledSystem system, double tolerance, double end) {
    forcing = system.forcing();
    time = system.time();
    this.tolerance = tolerance;
    interval = end / SAMPLES_IN_A_RUN;
    greatest = new double[forcing.slots().length];
  }

  /** Whether the forcing does something between a step's nodes that they do not show. */
  boolean findsPulse(TimeStep step) {
    int[] slots = forcing.slots();
    if (slots.length == 0) {
      return false;
    }
    for (int node = 0; node <= TimeStep.STAGES; node++) {
      forcing.kernel().run(step.frame(node));
    }
    Polynomial[] fitted =
        Arrays.stream(slots).mapToObj(step::polynomial).toArray(Polynomial[]::new);
    double[] sizes = Arrays.stream(slots).mapToDouble(step::peak).toArray();
    double[] frame = step.frame(0).clone();
    boolean found = false;
    for (double k = Math.ceil(step.start() / interval); k * interval < step.time(1); k++) {
      frame[time] = k * interval;
      forcing.kernel().run(frame);
      double share = (k * interval - step.start()) / step.length();
      for (int i = 0; i < slots.length; i += 2) {
        double value = frame[slots[i]];
        greatest[i] = Double.isFinite(value) ? Math.max(greatest[i], Math.abs(value)) : greatest[i];
        double allowed = Math.sqrt(tolerance) * sizes[i + 1] + FADED * tolerance * greatest[i];
        found |= Math.abs(value - fitted[i].at(share)) > allowed + ErrorFloor.NEGLIGIBLE;
      }
    }
    return found;
  }
}
