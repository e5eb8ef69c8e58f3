package org.instar.solvers.paths;

import java.util.Arrays;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Signal;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.stepping.TimeStep;

/**
 * A population's drivers on a step, as they were when this was made, in frames that take an
 * individual.
 */
public final class StepDrivers {
  private final TimeStep step;
  private final int time;
  private final int[] slots;
  private final Polynomial[] courses;
  private final double[] first;
  private final double[] middle;
  private final double[] last;
  private final double[] other;

  public StepDrivers(CompiledSystem system, CompiledPopulation population, TimeStep step) {
    this.step = step;
    time = system.time();
    slots = population.drivers().stream().mapToInt(Signal::value).toArray();
    courses = Arrays.stream(slots).mapToObj(step::polynomial).toArray(Polynomial[]::new);
    first = step.frame(0).clone();
    for (int d = 0; d < slots.length; d++) {
      first[slots[d]] = Double.isFinite(first[slots[d]]) ? first[slots[d]] : courses[d].at(0);
    }
    last = step.frame(TimeStep.STAGES).clone();
    middle = fill(last.clone(), 0.5);
    other = last.clone();
  }

  public TimeStep step() {
    return step;
  }

  /**
   * A frame with the time and the drivers at a share of the step. The next call may overwrite it.
   */
  public double[] at(double share) {
    if (share == 0 || share == 1) {
      return share == 0 ? first : last;
    }
    return share == 0.5 ? middle : fill(other, share);
  }

  /** The course of one of the drivers. */
  public Polynomial course(Signal driver) {
    int d = 0;
    while (slots[d] != driver.value()) {
      d++;
    }
    return courses[d];
  }

  private double[] fill(double[] frame, double share) {
    frame[time] = step.time(share);
    for (int d = 0; d < slots.length; d++) {
      frame[slots[d]] = courses[d].at(share);
    }
    return frame;
  }
}
