package org.instar.analysis.nested;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.instar.analysis.nested.UnivariateSearch.Optimum;
import org.instar.core.ModelException;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.ResultBuilder;

/** The analysis {@code optimum}: where a value of another experiment is highest or lowest. */
public final class OptimumAnalysis extends SearchAnalysis {
  /** A simplex search is unreliable in more dimensions. */
  private static final int MOST_NAMES = 10;

  private static final String AT_BOUND = "at_bound";

  @Override
  public int mostVariations() {
    return MOST_NAMES;
  }

  @Override
  String targetSetting(Job job) {
    boolean up = job.settings().has("maximize");
    if (up == job.settings().has("minimize")) {
      throw job.error(
          "minimize",
          up
              ? "An optimum cannot both maximize and minimize. Remove one of the two lines."
              : "This experiment needs a line 'maximize = ...' or 'minimize = ...', with the name of one of the inner experiment's values.");
    }
    return up ? "maximize" : "minimize";
  }

  @Override
  List<String> ownValues() {
    return List.of(AT_BOUND);
  }

  @Override
  void addOwnValues(Job job, double[] answer, ResultBuilder report) {
    boolean atBound =
        IntStream.range(0, answer.length)
            .anyMatch(i -> RangeScale.of(job.variations().get(i)).isEnd(answer[i]));
    report.value(AT_BOUND, "1 if the optimum is at an end of a range", atBound ? 1 : 0);
  }

  @Override
  double[] search(Objective objective, ResultBuilder report) {
    double sign = objective.job().settings().has("maximize") ? -1 : 1;
    List<Optimum> optima =
        objective.job().variations().size() == 1
            ? List.of(along(objective, sign, report))
            : new MultivariateSearch(objective, sign).find(report);
    for (Optimum optimum : optima) {
      draw(optimum.curve(), List.of(optimum.x()), OptionalDouble.empty(), report);
      optimum.warnings().forEach(report::add);
    }
    if (optima.size() == 1) {
      tabulate("optima", optima.getFirst().curve(), optima.getFirst().local(), report);
    }
    return optima.stream().mapToDouble(Optimum::x).toArray();
  }

  /** A search that is stopped still shows how far it came. */
  private Optimum along(Objective objective, double sign, ResultBuilder report) {
    ResponseCurve curve = new ResponseCurve(objective, new double[1], 0);
    try {
      return new UnivariateSearch(curve, sign).find();
    } catch (CancellationException | ModelException stop) {
      draw(curve, List.of(), OptionalDouble.empty(), report);
      throw stop;
    }
  }
}
