package org.instar.analysis.nested;

import java.util.List;
import java.util.OptionalDouble;
import org.instar.core.ModelException;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.result.Result;

/** The analysis {@code optimum}: where a value of another experiment is highest or lowest. */
public final class Optimum extends Search {
  private static final int MOST_NAMES = 10;
  private static final Quantity AT_BOUND =
      new Quantity("at_bound", "", "1 if the optimum is at an end of a range");

  @Override
  public int mostVariations() {
    return MOST_NAMES;
  }

  @Override
  String targetSetting(Job job) {
    boolean up = job.settings().has("maximize");
    if (up == job.settings().has("minimize")) {
      throw new ModelException(
          job.places().of("minimize"),
          up
              ? "An optimum cannot both maximize and minimize. Remove one of the two lines."
              : "This experiment needs a line 'maximize = ...' or 'minimize = ...', with the name of one of the inner experiment's values.");
    }
    return up ? "maximize" : "minimize";
  }

  @Override
  List<String> ownValues() {
    return List.of(AT_BOUND.name());
  }

  @Override
  Result search(Trials trials, Findings findings) {
    double sign = trials.job().settings().has("maximize") ? 1 : -1;
    List<Summit> summits;
    if (trials.job().variations().size() == 1) {
      summits = List.of(along(trials, sign, findings));
    } else {
      Landscape landscape = new Landscape(trials, sign);
      summits = landscape.find();
      landscape.warnings().forEach(findings::add);
    }
    for (Summit summit : summits) {
      findings.draw(summit.curve(), List.of(summit.x()), OptionalDouble.empty());
      summit.warnings().forEach(findings::add);
    }
    if (summits.size() == 1) {
      findings.tabulate("optima", summits.getFirst().curve(), summits.getFirst().peaks());
    }
    return findings.at(
        summits.stream().mapToDouble(Summit::x).toArray(),
        List.of(new Result.Value(AT_BOUND, summits.stream().anyMatch(Summit::isAtBound) ? 1 : 0)));
  }

  private static Summit along(Trials trials, double sign, Findings findings) {
    Curve curve = new Curve(trials, new double[1], 0);
    try {
      return new PeakSearch(curve, trials, sign).find();
    } catch (Trials.Cancelled | ModelException stop) {
      findings.draw(curve, List.of(), OptionalDouble.empty());
      throw stop;
    }
  }
}
