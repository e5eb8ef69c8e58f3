package org.instar.analysis.fit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.Spelling;
import org.instar.core.data.Observations;
import org.instar.core.experiment.Interval;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.simulation.Census;
import org.instar.numerics.linear.Vectors;

/** The classes of an observed size distribution. */
final class SizeClasses {
  /** More distinct sizes than this are single measurements, and no classes. */
  private static final int MOST_CLASSES = 300;

  /** The share by which rounding in a table may make even spacings differ. */
  private static final double SLACK = 1e-6;

  private final Model model;
  private final Population population;
  private final Quantity state;
  private final Optional<String> selectivity;
  private final Location place;
  private final boolean plusGroup;

  /**
   * Throws {@link ModelException} unless the settings name an i-state of the model.
   *
   * @param plusGroup whether the largest size stands for all above the class before it
   */
  SizeClasses(Job job, Location place, boolean plusGroup) {
    this.place = place;
    this.plusGroup = plusGroup;
    model = job.model();
    String predicted = job.settings().name("predicted").orElseThrow();
    Map<String, Population> owners = new LinkedHashMap<>();
    for (Population owner : model.populations()) {
      owner.states().forEach(own -> owners.put(owner.name() + "." + own.quantity().name(), owner));
    }
    if (!owners.containsKey(predicted)) {
      throw job.error(
          "predicted",
          "For a size distribution, 'predicted' names a population and its i-state. "
              + Spelling.offer(predicted, owners.keySet()));
    }
    population = owners.get(predicted);
    state = population.states().get(population.stateIndex(predicted.split("\\.", 2)[1])).quantity();
    selectivity = job.settings().name("selectivity");
    selectivity.ifPresent(name -> requireFunctionOfSize(name, job.places().of("selectivity")));
  }

  private void requireFunctionOfSize(String name, Location setting) {
    if (!model.functions().containsKey(name)) {
      throw new ModelException(
          setting,
          "'selectivity' must name a function, as in: function caught(l) = l / (10 + l). "
              + Spelling.offer(name, model.functions().keySet()));
    }
    if (!isFixed(model.functions().get(name).value(), 1, new HashSet<>())) {
      throw Messages.error(
          setting,
          "The function %s can depend only on one argument, the size, and on parameters. Take the rest out of it.",
          name);
    }
  }

  /** Whether an expression has only this many arguments, and cannot change in time. */
  private boolean isFixed(Expr expr, int arguments, Set<Expr> seen) {
    boolean own =
        switch (expr) {
          case Expr.Argument argument -> argument.index() < arguments;
          case Expr.Global(String name) ->
              model.variables().get(name) instanceof Variable.Parameter
                  || model.variables().get(name) instanceof Variable.Let let
                      && (!seen.add(expr) || isFixed(let.definition().value(), 0, seen));
          case Expr.Call call ->
              isFixed(
                  model.functions().get(call.function()).value(), call.arguments().size(), seen);
          default ->
              !(expr instanceof Expr.Time
                  || expr instanceof Expr.Total
                  || expr instanceof Expr.Births);
        };
    return own && expr.children().stream().allMatch(child -> isFixed(child, arguments, seen));
  }

  Quantity state() {
    return state;
  }

  /** What counts the class of each row, which is known by its middle and its width. */
  List<Census> censuses(Observations rows, boolean hasWidths) {
    double[] middles = rows.values("size");
    double[] distinct = Arrays.stream(middles).distinct().sorted().toArray();
    if (distinct.length < 2 || distinct.length > MOST_CLASSES) {
      throw Messages.error(
          place,
          "A size distribution needs from 2 to %s classes, and this has %s. Count the individuals in classes, and give the middle of each.",
          MOST_CLASSES,
          distinct.length);
    }
    int closed = distinct.length - (plusGroup ? 1 : 0);
    double[] widths =
        hasWidths
            ? rows.values("width")
            : Vectors.filled(middles.length, spacing(Arrays.copyOf(distinct, closed)));
    Interval[] classes = new Interval[middles.length];
    double top = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < middles.length; row++) {
      if (middles[row] <= distinct[closed - 1]) {
        classes[row] =
            new Interval(
                tidy(middles[row] - widths[row] / 2), tidy(middles[row] + widths[row] / 2));
        top = Math.max(top, classes[row].high());
      }
    }
    Interval open = new Interval(top, Double.POSITIVE_INFINITY);
    return Stream.of(classes).map(edges -> census(edges == null ? open : edges)).toList();
  }

  private double spacing(double[] middles) {
    double[] gaps =
        IntStream.range(1, middles.length).mapToDouble(i -> middles[i] - middles[i - 1]).toArray();
    if (gaps.length == 0
        || Arrays.stream(gaps).anyMatch(gap -> Math.abs(gap / gaps[0] - 1) > SLACK)) {
      throw new ModelException(
          place,
          "The middles of the classes are not evenly spaced. Add a row of 0 for each class in which none was found, or give a line 'width = ...'.");
    }
    return gaps[0];
  }

  /** Without rounding error, so that neighbours share an edge. */
  private static double tidy(double edge) {
    return Double.parseDouble(Numbers.rounded(edge, 11));
  }

  /** What counts the sampled individuals in a class. */
  private Census census(Interval edges) {
    return new Census(
        "total(%s, %s where %s in %s)"
            .formatted(population.name(), selectivity.orElse("1"), state.name(), edges),
        model.populations().indexOf(population),
        population.stateIndex(state.name()),
        edges.low(),
        edges.high(),
        selectivity);
  }
}
