package org.instar.analysis.nested;

import java.util.List;
import java.util.OptionalDouble;
import org.instar.core.ModelException;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.result.Result;

/** The analysis {@code optimum}: where a value of another experiment is highest or lowest. */
public final class OptimumAnalysis extends SearchAnalysis {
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
  Result search(Objective objective, SearchReport report) {
    double sign = objective.job().settings().has("maximize") ? 1 : -1;
    List<CurveOptimum> summits;
    if (objective.job().variations().size() == 1) {
      summits = List.of(along(objective, sign, report));
    } else {
      MultivariateSearch landscape = new MultivariateSearch(objective, sign);
      summits = landscape.find();
      landscape.warnings().forEach(report::add);
    }
    for (CurveOptimum summit : summits) {
      report.draw(summit.curve(), List.of(summit.x()), OptionalDouble.empty());
      summit.warnings().forEach(report::add);
    }
    if (summits.size() == 1) {
      report.tabulate("optima", summits.getFirst().curve(), summits.getFirst().peaks());
    }
    return report.at(
        summits.stream().mapToDouble(CurveOptimum::x).toArray(),
        List.of(
            new Result.Value(
                AT_BOUND, summits.stream().anyMatch(CurveOptimum::isAtBound) ? 1 : 0)));
  }

  private static CurveOptimum along(Objective objective, double sign, SearchReport report) {
    ResponseCurve curve = new ResponseCurve(objective, new double[1], 0);
    try {
      return new UnivariateSearch(curve, objective, sign).find();
    } catch (Objective.Cancelled | ModelException stop) {
      report.draw(curve, List.of(), OptionalDouble.empty());
      throw stop;
    }
  }
}
