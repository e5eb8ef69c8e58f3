package org.instar.solvers.shared;

import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Settings;

/** Changes a simulation's settings, to fill in a default or to make a finer run. */
public record SolverSettings(Settings settings, Catalog catalog) {
  /** The least tolerance that the settings allow. */
  private static final double LEAST_TOLERANCE = 1e-12;

  public void set(String name, double value) {
    settings.set(settings.find(name).orElseThrow(), value, catalog);
  }

  public void multiply(String name, double factor) {
    set(name, factor * settings.number(name));
  }

  /** Divides the tolerance, counted from the coarsest that the solver uses. */
  public void tighten(double coarsest, double divisor) {
    set(
        "tolerance",
        Math.max(LEAST_TOLERANCE, Math.min(coarsest, settings.number("tolerance")) / divisor));
  }
}
