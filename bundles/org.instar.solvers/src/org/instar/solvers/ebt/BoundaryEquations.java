package org.instar.solvers.ebt;

import java.util.Arrays;
import java.util.List;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.TimeStep;

/**
 * De Roos's equations for a boundary cohort, with the rates and their derivatives at its origin x₀:
 * N′ = B − μ N − ∇μ·π, and π′ = g N + (∇g) π − μ π + B (x_b − x₀). The derivatives are needed only
 * along π, so one difference gives them for any number of i-states.
 */
final class BoundaryEquations {
  /** The difference spans this share of the way from the origin to the mean state. */
  private static final double DIFFERENCE = 1e-3;

  /** Beyond so many Runge-Kutta steps, the disagreement comes from a threshold, and is slight. */
  private static final int MOST_PARTS = 512;

  private final CompiledPopulation population;
  private final PopulationChecker inspector;
  private final IndividualEvents outcomes;
  private final StepDrivers drivers;
  private final double tolerance;
  private final int continuous;
  private final BoundaryCohort start;
  private final Polynomial flux;
  private final List<Polynomial> birthState;
  private final boolean idle;
  private final double[] origin;

  BoundaryEquations(
      CompiledPopulation population,
      int source,
      BoundaryCohort start,
      StepDrivers drivers,
      PopulationChecker inspector,
      IndividualEvents outcomes,
      double tolerance) {
    this.population = population;
    this.inspector = inspector;
    this.outcomes = outcomes;
    this.drivers = drivers;
    this.tolerance = tolerance;
    this.start = start;
    continuous = population.continuous();
    CompiledPopulation.Source births = population.sources().get(source);
    flux = drivers.course(births.flux());
    birthState = births.state().stream().map(drivers::course).toList();
    idle = drivers.step().peak(births.flux().value()) == 0;
    origin = start.number() > 0 || idle ? start.origin() : newborn(0.5, drivers.at(0.5));
    if (origin.length > 0) {
      origin[origin.length - 1] = 0;
    }
  }

  /**
   * The cohort halfway to a share of the step, and there. The Runge-Kutta steps are halved until
   * they agree.
   */
  List<BoundaryCohort> to(double share) {
    if (idle && start.number() <= 0) {
      return List.of(BoundaryCohort.EMPTY, BoundaryCohort.EMPTY);
    }
    double[] first = new double[continuous + 1];
    if (start.number() > 0) {
      System.arraycopy(start.pi(), 0, first, 0, continuous);
      first[continuous] = start.number();
    }
    double[] coarse = march(first, 0, share, 1);
    for (int parts = 1; ; parts *= 2) {
      double[] middle = march(first, 0, share / 2, parts);
      double[] last = march(middle, share / 2, share, parts);
      if (agree(coarse, last) || parts == MOST_PARTS) {
        requireFinite(last);
        return List.of(boundary(middle), boundary(last));
      }
      coarse = last;
    }
  }

  private void requireFinite(double[] values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw inspector.undefined(
          drivers.step().frame(TimeStep.STAGES), visitor -> visitor.accept(origin, 1));
    }
  }

  private boolean agree(double[] coarse, double[] fine) {
    for (int c = 0; c <= continuous; c++) {
      double size =
          Math.abs(fine[c]) + (c < continuous ? Math.abs(origin[c] * fine[continuous]) : 0);
      if (!(Math.abs(coarse[c] - fine[c]) <= 15 * tolerance * size)) {
        return false;
      }
    }
    return true;
  }

  private BoundaryCohort boundary(double[] values) {
    return new BoundaryCohort(origin, values[continuous], Arrays.copyOf(values, continuous));
  }

  private double[] march(double[] first, double from, double to, int parts) {
    double[] values = first.clone();
    double length = (to - from) / parts;
    double duration = length * drivers.step().length();
    for (int part = 0; part < parts; part++) {
      double share = from + part * length;
      double[] a = slopes(share, values);
      double[] b = slopes(share + length / 2, ahead(values, duration / 2, a));
      double[] c = slopes(share + length / 2, ahead(values, duration / 2, b));
      double[] d = slopes(share + length, ahead(values, duration, c));
      for (int i = 0; i < values.length; i++) {
        values[i] += duration * (a[i] + 2 * (b[i] + c[i]) + d[i]) / 6;
      }
    }
    return values;
  }

  private static double[] ahead(double[] values, double duration, double[] slopes) {
    double[] later = new double[values.length];
    Arrays.setAll(later, i -> values[i] + duration * slopes[i]);
    return later;
  }

  /** The rates of π and then of N. */
  private double[] slopes(double share, double[] values) {
    double[] frame = drivers.at(share);
    double number = values[continuous];
    double[] slopes = new double[continuous + 1];
    if (number != 0) {
      double[] near = origin.clone();
      for (int c = 0; c < continuous; c++) {
        near[c] += DIFFERENCE * values[c] / number;
      }
      // Where the origin lies on a threshold, the side that counts is the one that they move to.
      inspector.place(near, frame);
      population.motion().classify().run(frame);
      double[] beside = population.motion().rates().evaluate(frame);
      inspector.place(origin, frame);
      double[] rates = population.motion().rates().evaluate(frame);
      int mortality = rates.length - 1;
      for (int c = 0; c < continuous; c++) {
        slopes[c] =
            number * (rates[c] + (beside[c] - rates[c]) / DIFFERENCE)
                - rates[mortality] * values[c];
      }
      slopes[continuous] =
          -number * (rates[mortality] + (beside[mortality] - rates[mortality]) / DIFFERENCE);
    }
    if (!idle) {
      double[] born = newborn(share, frame);
      double births = born[born.length - 1] < IndividualEvents.DEAD ? flux.at(share) : 0;
      for (int c = 0; c < continuous; c++) {
        slopes[c] += births * (born[c] - origin[c]);
      }
      slopes[continuous] += births;
    }
    return slopes;
  }

  /** A newborn's state, after the {@code when} events that are due at birth. */
  private double[] newborn(double share, double[] frame) {
    double[] state = new double[birthState.size() + 1];
    for (int c = 0; c < birthState.size(); c++) {
      state[c] = birthState.get(c).at(share);
    }
    if (outcomes.hasReflexes()) {
      outcomes.react(state, frame, 0, IndividualEvents.NO_OFFSPRING);
    }
    return state;
  }
}
