package org.instar.analysis.nested;

import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;

/** How far the values of a wrapped experiment can be trusted. */
public final class InnerExperiments {
  private static final double ROUNDING = 1e-12;

  private InnerExperiments() {}

  /** The relative error that a value may have. */
  public static double of(InnerExperiment experiment, String value) {
    Settings settings = experiment.example().settings();
    double own =
        settings.find("tolerance").filter(Setting::isNumeric).isPresent()
                && settings.has("tolerance")
            ? Math.max(settings.number("tolerance"), ROUNDING)
            : ROUNDING;
    double all =
        Math.max(own, experiment.example().inner().map(next -> of(next, value)).orElse(0.0));
    // At a smooth peak, only the peak's own value is as accurate as the runs.
    return experiment.analysis() instanceof OptimumAnalysis optimum
            && !optimum.target(experiment.example()).equals(value)
        ? Math.pow(all, 0.75)
        : all;
  }
}
