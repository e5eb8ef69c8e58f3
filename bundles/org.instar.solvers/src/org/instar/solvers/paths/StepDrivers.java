package org.instar.solvers.paths;

import java.util.Arrays;
import java.util.List;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.TimeStep;

/** A population's drivers on a step, as they were when this was made, in frames of its own. */
public final class StepDrivers {
  private final TimeStep step;
  private final int time;
  private final int[] slots;
  private final Polynomial[] polynomials;
  private final List<BirthFlux> births;
  private final double[] first;
  private final double[] middle;
  private final double[] last;
  private final double[] other;

  public StepDrivers(CompiledSystem system, CompiledPopulation population, TimeStep step) {
    this.step = step;
    time = system.time();
    slots = Frames.slots(population.drivers());
    polynomials = Arrays.stream(slots).mapToObj(step::polynomial).toArray(Polynomial[]::new);
    births = BirthFlux.of(population, step);
    first = step.frame(0).clone();
    for (int d = 0; d < slots.length; d++) {
      first[slots[d]] = Double.isFinite(first[slots[d]]) ? first[slots[d]] : polynomials[d].at(0);
    }
    last = step.frame(TimeStep.STAGES).clone();
    middle = fill(last.clone(), 0.5);
    other = last.clone();
  }

  public TimeStep step() {
    return step;
  }

  public List<BirthFlux> births() {
    return births;
  }

  /** A frame with the time and the drivers at a share. The next call may overwrite it. */
  public double[] at(double share) {
    if (share == 0 || share == 1) {
      return share == 0 ? first : last;
    }
    return share == 0.5 ? middle : fill(other, share);
  }

  private double[] fill(double[] frame, double share) {
    frame[time] = step.time(share);
    for (int d = 0; d < slots.length; d++) {
      frame[slots[d]] = polynomials[d].at(share);
    }
    return frame;
  }
}
