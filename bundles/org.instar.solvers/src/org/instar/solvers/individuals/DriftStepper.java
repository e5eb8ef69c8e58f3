package org.instar.solvers.individuals;

import java.util.Optional;
import org.instar.core.model.Equation;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.roots.RootFinder;
import org.instar.solvers.paths.StepDrivers;

/**
 * One stretch of an individual's growth and cumulative hazard, by Kutta's rule of third order. The
 * midpoint rule gives its error. Positions are shares of the step.
 */
final class DriftStepper {
  /**
   * The error of the midpoint rule on a stretch, in a relative i-state or in the cumulative hazard.
   */
  private static final double ERROR = 1e-4;

  private final int continuous;
  private final RateSample first;
  private final RateSample middle;
  private final RateSample last;
  private final IndividualNoise diffusion;
  private final double[] trial;
  private double duration;
  private boolean euler;

  DriftStepper(CompiledPopulation population, IndividualNoise diffusion) {
    this.diffusion = diffusion;
    continuous = population.continuous();
    first = new RateSample(population);
    middle = new RateSample(population);
    last = new RateSample(population);
    trial = new double[population.states().length];
  }

  /** Takes the rates at the start of a stretch. */
  RateSample begin(double[] state, double from, StepDrivers drivers) {
    System.arraycopy(state, 0, trial, 0, trial.length);
    first.read(diffusion.confine(trial), drivers.at(from));
    return first;
  }

  /** Tries the stretch from the state that it began with. */
  void attempt(double[] state, double from, double to, StepDrivers drivers) {
    duration = (to - from) * drivers.step().length();
    euler = false;
    for (int c = 0; c < continuous; c++) {
      trial[c] = state[c] + 0.5 * duration * first.slope(c);
    }
    middle.read(diffusion.confine(trial), drivers.at(0.5 * (from + to)));
    for (int c = 0; c < continuous && middle.isFinite(); c++) {
      trial[c] = state[c] + duration * (2 * middle.slope(c) - first.slope(c));
    }
    last.read(diffusion.confine(trial), drivers.at(to));
  }

  /** Keeps the first rates throughout, as on the short stretch across a threshold. */
  void freeze() {
    euler = true;
  }

  boolean isFinite() {
    return middle.isFinite() && last.isFinite();
  }

  /** The last state that it tried. */
  double[] trial() {
    return trial;
  }

  /**
   * The share of the stretch at which it first crosses a threshold; infinite if it crosses none.
   */
  double crossing() {
    double early = first.crossing(middle);
    return early <= 1 ? 0.5 * early : 0.5 + 0.5 * middle.crossing(last);
  }

  Optional<Equation> crossed() {
    return first.crossed(middle).or(() -> middle.crossed(last));
  }

  /** Whether the error is small against each i-state and its typical size. */
  boolean isAccurate(double[] state, double[] typical) {
    for (int c = 0; c <= continuous; c++) {
      double error = duration * Math.abs(first.slope(c) - 2 * middle.slope(c) + last.slope(c)) / 6;
      double size = c < continuous ? Math.abs(state[c]) + 0.01 * typical[c] : 1;
      double rise = Math.abs(duration * middle.slope(c));
      // From exactly 0, a state can rise in a way that no stretch follows to relative accuracy.
      if (!(Double.isFinite(error)
          && (error <= ERROR * (size + rise) || size == 0 && error <= rise))) {
        return false;
      }
    }
    return true;
  }

  /**
   * The rise of an i-state, or after the last of the cumulative hazard, over a share of the
   * stretch.
   */
  double rise(int component, double share) {
    double a = first.slope(component);
    if (euler) {
      return duration * share * a;
    }
    double b = middle.slope(component) - a;
    double c = last.slope(component) - a;
    return duration * share * (a + share * (2 * b - c / 2 + share * (2 * c - 4 * b) / 3));
  }

  /**
   * The share of the stretch at which the cumulative hazard has risen by less than it does on the
   * whole.
   */
  double reach(double hazard) {
    return RootFinder.crossing(
        share -> hazard - rise(continuous, share),
        0,
        hazard,
        1,
        hazard - rise(continuous, 1),
        1e-7);
  }

  /** One kind of hazard at a share of the stretch. */
  double hazard(int kind, double share) {
    double a = first.hazard(kind);
    if (euler) {
      return a;
    }
    double b = middle.hazard(kind) - a;
    double c = last.hazard(kind) - a;
    return Math.max(0, a + share * (4 * b - c + share * (2 * c - 4 * b)));
  }
}
