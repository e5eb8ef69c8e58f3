package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.Spelling;
import org.instar.core.data.Observations;
import org.instar.core.experiment.Interval;
import org.instar.core.experiment.Job;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;

/**
 * The classes of an observed size distribution. The model gets an output for the number in each.
 */
final class SizeClasses {
  private static final int MOST = 300;
  private static final double SLACK = 1e-6;

  private final Population population;
  private final Quantity state;
  private final Optional<String> selectivity;
  private final Location place;

  /** Throws {@link ModelException} unless the settings name an i-state of the model. */
  SizeClasses(Job job) {
    place = job.places().of("predicted");
    String predicted = job.settings().name("predicted").orElseThrow();
    Map<String, Population> owners = new LinkedHashMap<>();
    job.model()
        .populations()
        .forEach(
            owner ->
                owner
                    .states()
                    .forEach(own -> owners.put(owner.name() + "." + own.quantity().name(), owner)));
    if (!owners.containsKey(predicted)) {
      throw new ModelException(
          place,
          "For a size distribution, 'predicted' names a population and its i-state. "
              + Spelling.offer(predicted, owners.keySet()));
    }
    population = owners.get(predicted);
    state = population.states().get(population.stateIndex(predicted.split("\\.", 2)[1])).quantity();
    selectivity = job.settings().name("selectivity");
    List<String> lets = population.lets().stream().map(Variable::name).toList();
    if (selectivity.isPresent() && !lets.contains(selectivity.get())) {
      throw new ModelException(
          job.places().of("selectivity"),
          "'selectivity' must name a let inside the population %s. %s"
              .formatted(population.name(), Spelling.offer(selectivity.get(), lets)));
    }
  }

  Quantity state() {
    return state;
  }

  /** The class of each row, from its middle and its width. */
  List<Interval> of(Observations rows, Columns columns) {
    double[] middles = rows.values("size");
    double[] distinct = Arrays.stream(middles).distinct().sorted().toArray();
    if (distinct.length < 2 || distinct.length > MOST) {
      throw new ModelException(
          columns.place(),
          "A size distribution needs from 2 to %s classes, and this has %s. Count the individuals in classes, and give the middle of each."
              .formatted(MOST, distinct.length));
    }
    int closed = distinct.length - (columns.hasPlusGroup() ? 1 : 0);
    double[] widths = columns.has("width") ? rows.values("width") : new double[middles.length];
    if (!columns.has("width")) {
      Arrays.fill(widths, spacing(Arrays.copyOf(distinct, closed), columns.place()));
    }
    List<Interval> classes = new ArrayList<>();
    for (int row = 0; row < middles.length; row++) {
      classes.add(
          new Interval(tidy(middles[row] - widths[row] / 2), tidy(middles[row] + widths[row] / 2)));
    }
    if (columns.hasPlusGroup()) {
      IntPredicate open = row -> middles[row] == distinct[closed];
      double low =
          IntStream.range(0, middles.length)
              .filter(open.negate())
              .mapToDouble(row -> classes.get(row).high())
              .max()
              .orElseThrow();
      IntStream.range(0, middles.length)
          .filter(open)
          .forEach(row -> classes.set(row, new Interval(low, Double.POSITIVE_INFINITY)));
    }
    return classes;
  }

  private static double spacing(double[] middles, Location place) {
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

  /** The output that counts the sampled individuals in a class, which lacks its upper edge. */
  Variable.Let count(Interval edges) {
    Expr size = new Expr.Local(state.name());
    Expr weight = selectivity.<Expr>map(Expr.Local::new).orElse(Expr.ONE);
    Expr below =
        Double.isInfinite(edges.high())
            ? weight
            : new Expr.If(
                Expr.apply(Operator.LESS, size, new Expr.Constant(edges.high())),
                weight,
                Expr.ZERO);
    Expr inside =
        new Expr.If(
            Expr.apply(Operator.LESS, size, new Expr.Constant(edges.low())), Expr.ZERO, below);
    String name =
        "total(%s, %s where %s in %s)"
            .formatted(population.name(), selectivity.orElse("1"), state.name(), edges);
    return new Variable.Let(
        Quantity.named(name),
        new Equation(new Expr.Total(population.name(), inside), name, place),
        true);
  }
}
