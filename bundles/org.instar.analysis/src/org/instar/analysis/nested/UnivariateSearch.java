package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Variation;

/** Finds the global optimum along one varied name: scans the range, and climbs its peaks. */
final class UnivariateSearch {
  private static final int MOST_PEAKS = 8;

  /** The share of the range over which equal values make an optimum flat. */
  private static final double FLAT = 0.02;

  /** A climb's start and its end. */
  private record Peak(Climb.Top start, Climb.Top top) {}

  private final ResponseCurve curve;
  private final Objective objective;
  private final Climb climb;
  private final double noise;
  private final String best;
  private final List<Problem> warnings = new ArrayList<>();

  /** The sign is 1 for a maximum, and -1 for a minimum. */
  UnivariateSearch(ResponseCurve curve, Objective objective, double sign) {
    this.curve = curve;
    this.objective = objective;
    double tolerance = objective.job().settings().number("tolerance");
    noise = Math.max(objective.noise(), tolerance);
    climb = new Climb(curve, sign, Math.max(objective.noise() / 100, tolerance));
    best = (sign > 0 ? "highest " : "lowest ") + objective.quantity().name();
  }

  /** Throws {@link ModelException} if the curve has no optimum. */
  CurveOptimum find() {
    curve.scan();
    curve.approachEdges(curve.variation().low(), curve.variation().high(), (before, last) -> false);
    List<Peak> peaks =
        starts().stream().map(start -> new Peak(start, climb.from(start))).toList().stream()
            .sorted(Comparator.comparingDouble(peak -> -climb.height(peak.top.x())))
            .toList();
    Climb.Top top = peaks.getFirst().top;
    double[] level = levelAround(top.x());
    double x = place(peaks.getFirst(), level);
    boolean flat = curve.scale().between(level[0], level[1]) > FLAT;
    if (flat) {
      warn(
          "The optimum is flat: %s is the same, within its error, for %s from %s to %s at least. So the best %2$s is undetermined.",
          objective.quantity().name(), name(), Numbers.brief(level[0]), Numbers.brief(level[1]));
    }
    List<Double> places = new ArrayList<>(List.of(x));
    peaks.stream()
        .map(peak -> peak.top.x())
        .filter(other -> other < level[0] || other > level[1])
        .forEach(places::add);
    if (places.size() > 1 && isLevel(places.get(1), top.x())) {
      warn(
          "%s = %s is as good as this answer, within the error of %s. Narrow the range to choose one.",
          name(), Numbers.brief(places.get(1)), objective.quantity().name());
    }
    places.forEach(curve::show);
    curve.gaps().ifPresent(warnings::add);
    return new CurveOptimum(curve, x, places, warnings);
  }

  /** The highest of the places that are above their neighbours. A level stretch counts once. */
  private List<Climb.Top> starts() {
    List<Double> places = curve.places();
    List<Climb.Top> tops = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Climb.Top top =
          new Climb.Top(
              places.get(Math.max(i - 1, 0)),
              places.get(i),
              places.get(Math.min(i + 1, places.size() - 1)));
      double height = climb.height(top.x());
      if (Double.isFinite(height)
          && height >= climb.height(top.left())
          && height >= climb.height(top.right())) {
        tops.add(top);
      }
    }
    tops.sort(Comparator.comparingDouble(top -> -climb.height(top.x())));
    List<Climb.Top> starts = new ArrayList<>();
    for (Climb.Top top : tops) {
      double[] level = levelAround(top.x());
      boolean known =
          starts.stream().anyMatch(start -> start.x() >= level[0] && start.x() <= level[1]);
      if (!known && starts.size() < MOST_PEAKS && (starts.isEmpty() || !isShelf(top.x(), level))) {
        starts.add(top);
      }
    }
    return starts;
  }

  /** Whether a level stretch leads on to higher ground, as the zero yield after a collapse does. */
  private boolean isShelf(double x, double[] level) {
    List<Double> places = curve.places();
    return IntStream.of(places.indexOf(level[0]) - 1, places.indexOf(level[1]) + 1)
        .filter(i -> i >= 0 && i < places.size())
        .anyMatch(i -> climb.height(places.get(i)) > climb.height(x));
  }

  /** The ends of the stretch round a place in which all values that were tried equal its own. */
  private double[] levelAround(double x) {
    List<Double> places = curve.places();
    int first = places.indexOf(x + 0.0);
    int last = first;
    while (first > 0 && isLevel(places.get(first - 1), x)) {
      first--;
    }
    while (last + 1 < places.size() && isLevel(places.get(last + 1), x)) {
      last++;
    }
    return new double[] {places.get(first), places.get(last)};
  }

  private boolean isLevel(double x, double reference) {
    return Math.abs(curve.at(x) - curve.at(reference)) <= noise * Math.abs(curve.at(reference));
  }

  /**
   * The answer for the best peak. An end of the range that is as good as its top counts instead.
   */
  private double place(Peak peak, double[] level) {
    Variation range = curve.variation();
    if (level[0] == range.low() || level[1] == range.high()) {
      boolean low = level[0] == range.low();
      warn(
          "The %s is at the %s end of the range, %s = %s, and may be no true optimum. Widen the range if %3$s can go further.",
          best, low ? "lower" : "upper", name(), Numbers.brief(low ? range.low() : range.high()));
      return low ? range.low() : range.high();
    }
    Climb.Top top = peak.top;
    if (climb.isLevel(top)) {
      return climb.centre(peak.start, top.x(), noise);
    }
    requireBounded(top.x());
    warnOfCliff(peak);
    return top.x();
  }

  /** Towards a pole, the last thousandth of the way gains about as much as all before it. */
  private void requireBounded(double x) {
    double step = 1e3 * climb.resolution(x);
    double near = leastDrop(x, step);
    if (near > 100 * noise * Math.abs(curve.at(x)) && near > 0.3 * leastDrop(x, 1e3 * step)) {
      throw new ModelException(
          curve.variation().location(),
          "There is no %s: it does not settle as %s nears %s, where it has reached %s. Look for a division by zero there, or leave that value out of the range."
              .formatted(best, name(), Numbers.brief(x), Numbers.brief(curve.at(x))));
    }
  }

  private double leastDrop(double x, double distance) {
    return DoubleStream.of(x - distance, x + distance)
        .filter(other -> other >= curve.variation().low() && other <= curve.variation().high())
        .map(other -> climb.height(x) - climb.height(other))
        .min()
        .orElse(0);
  }

  private void warnOfCliff(Peak peak) {
    Climb.Top top = peak.top;
    double beyond = climb.height(top.left()) < climb.height(top.right()) ? top.left() : top.right();
    double drop = climb.height(top.x()) - climb.height(beyond);
    double whole =
        climb.height(top.x())
            - climb.height(beyond < top.x() ? peak.start.left() : peak.start.right());
    if (drop > 100 * noise * Math.abs(curve.at(top.x())) && drop >= 0.01 * whole) {
      curve.show(beyond);
      warn(
          "The optimum is at the edge of a cliff: just %s %s = %s, %s %s.",
          beyond < top.x() ? "below" : "above",
          name(),
          Numbers.brief(top.x()),
          objective.quantity().name(),
          Double.isNaN(curve.at(beyond))
              ? "has no value"
              : "jumps to " + Numbers.brief(curve.at(beyond)));
    }
  }

  private String name() {
    return curve.variation().name();
  }

  private void warn(String format, Object... arguments) {
    warnings.add(Problem.warning(curve.variation().location(), format.formatted(arguments)));
  }
}
