package org.instar.core.simulation;

import java.util.List;
import java.util.Optional;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;

/**
 * Asks a simulation for the number of individuals in one class of an i-state, at each of a job's
 * times. It is read from a snapshot, so unlike a total with a condition it adds no threshold.
 *
 * @param name that of the value in the result
 * @param population its position in the model
 * @param state its position in the population
 * @param high the first value above the class, which may be infinite
 * @param weight a function of the model, of that i-state alone, by which each individual counts
 */
public record Census(
    String name, int population, int state, double low, double high, Optional<String> weight) {
  /** A weight is taken as constant over this part of a class. */
  private static final int PARTS = 32;

  /**
   * Edges move down by this share, so that rounding keeps an individual on one in the class above.
   */
  private static final double SLACK = 1e-10;

  /** The weighted number in the class. */
  public double count(List<Snapshot> populations, Model model) {
    Snapshot snapshot = populations.get(population);
    double from = lowered(low);
    double to = lowered(high);
    if (Double.isInfinite(high)) {
      to =
          snapshot
              .extent(state)
              .map(ends -> ends[1] + 0.01 * Math.abs(ends[1] - from))
              .orElse(from);
    }
    if (!(to > from)) {
      return 0;
    }
    int parts = weight.isPresent() ? PARTS : 1;
    double width = (to - from) / parts;
    double[] counts = snapshot.count(state, from - width, to + width, parts + 2);
    Evaluator evaluator = new Evaluator(model);
    double sum = 0;
    for (int part = 1; part <= parts; part++) {
      List<Expr> middle = List.of(new Expr.Constant(from + (part - 0.5) * width));
      if (counts[part] != 0) {
        sum +=
            counts[part]
                * weight
                    .map(
                        function ->
                            evaluator.value(
                                model
                                    .functions()
                                    .get(function)
                                    .with(new Expr.Call(function, middle))))
                    .orElse(1.0);
      }
    }
    return sum;
  }

  private static double lowered(double edge) {
    return edge - SLACK * Math.max(Math.abs(edge), SLACK);
  }
}
