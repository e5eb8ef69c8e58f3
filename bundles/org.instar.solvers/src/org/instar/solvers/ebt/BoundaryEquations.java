package org.instar.solvers.ebt;

import java.util.Arrays;
import java.util.List;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.ode.ClassicalRungeKutta;
import org.instar.numerics.ode.OdeSystem;
import org.instar.solvers.paths.BirthFlux;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.TimeStep;

/**
 * De Roos's equations for a boundary cohort, with the rates and their derivatives at its origin x₀:
 * N′ = B − μ N − ∇μ·π, and π′ = g N + (∇g) π − μ π + B (x_b − x₀). The derivatives are needed only
 * along π, so one difference gives them for any number of i-states.
 */
final class BoundaryEquations implements OdeSystem {
  /** The difference spans this share of the way from the origin to the mean state. */
  private static final double DIFFERENCE = 1e-3;

  /** Beyond so many Runge-Kutta steps, the disagreement comes from a threshold, and is slight. */
  private static final int MOST_PARTS = 512;

  /** Halving the steps of a rule of order 4 changes its result by so many times the error left. */
  private static final int RICHARDSON = 15;

  private final CompiledPopulation population;
  private final PopulationChecker checker;
  private final IndividualEvents events;
  private final StepDrivers drivers;
  private final double tolerance;
  private final int continuous;
  private final BoundaryCohort start;
  private final BirthFlux births;
  private final ClassicalRungeKutta stepper;
  private final double[] origin;
  private final double[] change;

  BoundaryEquations(
      BirthFlux births,
      BoundaryCohort start,
      StepDrivers drivers,
      PopulationChecker checker,
      IndividualEvents events,
      double tolerance) {
    this.births = births;
    population = events.population();
    this.checker = checker;
    this.events = events;
    this.drivers = drivers;
    this.tolerance = tolerance;
    this.start = start;
    continuous = population.continuous();
    change = new double[continuous + 1];
    stepper = new ClassicalRungeKutta(this, continuous + 1, continuous + 1);
    origin = start.number() > 0 || births.idle() ? start.origin() : newborn(0.5, drivers.at(0.5));
    if (origin.length > 0) {
      origin[origin.length - 1] = 0;
    }
  }

  /** The cohort halfway to a share of the step, and there, by doubling the Runge-Kutta steps. */
  List<BoundaryCohort> to(double share) {
    if (births.idle() && start.number() <= 0) {
      return List.of(BoundaryCohort.EMPTY, BoundaryCohort.EMPTY);
    }
    double[] first = new double[continuous + 1];
    if (start.number() > 0) {
      System.arraycopy(start.pi(), 0, first, 0, continuous);
      first[continuous] = start.number();
    }
    stepper.begin(0, first);
    stepper.attempt(share);
    double[] coarse = new double[first.length];
    stepper.interpolate(1, coarse);
    for (int parts = 1; ; parts *= 2) {
      if (parts > 1) {
        stepper.begin(0, first);
      }
      double[] middle = march(share / 2, parts);
      double[] last = march(share / 2, parts);
      if (agree(coarse, last) || parts == MOST_PARTS) {
        requireFinite(last);
        return List.of(boundary(middle), boundary(last));
      }
      coarse = last;
    }
  }

  private void requireFinite(double[] values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw checker.undefined(drivers.step().frame(TimeStep.STAGES), origin);
    }
  }

  private boolean agree(double[] coarse, double[] fine) {
    for (int c = 0; c <= continuous; c++) {
      double size =
          Math.abs(fine[c]) + (c < continuous ? Math.abs(origin[c] * fine[continuous]) : 0);
      if (!(Math.abs(coarse[c] - fine[c]) <= RICHARDSON * tolerance * size)) {
        return false;
      }
    }
    return true;
  }

  private BoundaryCohort boundary(double[] values) {
    return new BoundaryCohort(origin, values[continuous], Arrays.copyOf(values, continuous));
  }

  /** Takes the stepper further by a share of the time step, in equal parts. */
  private double[] march(double share, int parts) {
    for (int part = 0; part < parts; part++) {
      stepper.attempt(share / parts);
      stepper.proceed();
    }
    return Vectors.of(change.length, stepper::from);
  }

  /** The rates of π and then of N, in shares of the step. */
  @Override
  public void evaluate(double share, double[] values, double[][] slopes, int stage) {
    double[] frame = drivers.at(share);
    double number = values[continuous];
    Arrays.fill(change, 0);
    if (number != 0) {
      int[] slots = population.states();
      Frames.place(slots, origin, frame);
      for (int c = 0; c < continuous; c++) {
        frame[slots[c]] += DIFFERENCE * values[c] / number;
      }
      // Where the origin lies on a threshold, the side that counts is the one that they move to.
      population.motion().classify().run(frame);
      double[] beside = population.motion().rates().evaluate(frame);
      Frames.place(slots, origin, frame);
      double[] rates = population.motion().rates().evaluate(frame);
      int mortality = rates.length - 1;
      for (int c = 0; c < continuous; c++) {
        change[c] =
            number * (rates[c] + (beside[c] - rates[c]) / DIFFERENCE)
                - rates[mortality] * values[c];
      }
      change[continuous] =
          -number * (rates[mortality] + (beside[mortality] - rates[mortality]) / DIFFERENCE);
    }
    if (!births.idle()) {
      double[] born = newborn(share, frame);
      double flux = born[born.length - 1] < IndividualEvents.DEAD ? births.rate().at(share) : 0;
      for (int c = 0; c < continuous; c++) {
        change[c] += flux * (born[c] - origin[c]);
      }
      change[continuous] += flux;
    }
    for (int i = 0; i < change.length; i++) {
      slopes[i][stage] = drivers.step().length() * change[i];
    }
  }

  /** A newborn's state, after the {@code when} events that are due at birth. */
  private double[] newborn(double share, double[] frame) {
    double[] state = births.stateAt(share);
    if (events.hasReflexes()) {
      events.react(state, frame, 0, IndividualEvents.NO_OFFSPRING);
    }
    return state;
  }
}
