package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.analysis.fit.Likelihood.Point;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.result.TableBuilder;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.SpaceFilling;

/**
 * Local searches from one given point, and from the best of a Sobol sample over the ranges.
 *
 * @param ends where they ended, the best first
 * @param covariance that at the best
 */
record Multistart(Likelihood likelihood, List<Point> ends, Covariance covariance) {
  /**
   * The points of the sample for each start and varied name: far fewer runs than a search takes.
   */
  private static final int SAMPLED = 4;

  /** The sample is always the same, so that a fit can be repeated. */
  private static final long SEED = 1;

  /** Throws {@link ModelException} if the likelihood is 0 at all points that are tried. */
  static Multistart from(Likelihood likelihood, double[] values, int starts) {
    ParameterSpace space = likelihood.space();
    Box box = space.box();
    Point first = likelihood.at(box.point(axis -> space.coordinate(axis, values[axis])));
    int size = starts > 1 || first.fault().isPresent() ? SAMPLED * starts * space.size() : 0;
    double[][] sample = SpaceFilling.sobol(space.size(), size, SEED);
    List<Point> points =
        new ArrayList<>(
            likelihood.each(
                size, (copy, i) -> copy.at(box.point(j -> sample[j][i] * box.width(j)))));
    points.sort(Point.BY_COST);
    points.addFirst(first);
    List<Point> chosen =
        points.stream().filter(point -> point.fault().isEmpty()).limit(starts).toList();
    if (chosen.isEmpty()) {
      Problem fault = first.fault().orElseThrow();
      throw space.size() == 0
          ? new ModelException(fault)
          : InnerExperiments.errorFrom(
              fault,
              "No values that were tried can have given the observations. At %s: %s",
              space.describe(first.at()),
              fault.message());
    }
    List<Point> ends =
        new ArrayList<>(likelihood.each(chosen.size(), (copy, i) -> copy.maximise(chosen.get(i))));
    ends.sort(Point.BY_COST);
    ends.set(0, likelihood.refine(ends.getFirst()));
    return new Multistart(likelihood, ends, new Covariance(likelihood, ends.getFirst()));
  }

  Point best() {
    return ends.getFirst();
  }

  void addTable(ResultBuilder report) {
    ParameterSpace space = likelihood.space();
    TableBuilder<Point> table = report.table("starts", ends);
    IntStream.range(0, space.size()).forEach(axis -> table.add(space.column(axis, ends)));
    table.number(FitEstimates.COST, Point::cost);
  }
}
