package org.instar.analysis.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.StateBins;
import org.instar.core.Quantity;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.model.Population;
import org.instar.core.result.Chart;
import org.instar.core.result.Table.Column;
import org.instar.core.result.TableBuilder;
import org.instar.numerics.linear.Vectors;

/** A generation's individuals over one i-state, in equal bins that hold nearly all of them. */
public record StableDistribution(Population population, int state, StateBins bins) {

  /** Enough for a smooth chart. */
  private static final int BINS = 100;

  /** This share of the individuals may lie beyond the bins, on each side. */
  private static final double TAIL = 1e-5;

  /** The bins go on to the last individual, if it lies within this share beyond them. */
  private static final double MARGIN = 0.1;

  /** A smaller relative spread is that of an i-state that all share. */
  private static final double ONE_VALUE = 1e-9;

  private record Point(double x, double number) {}

  public static StableDistribution of(Generation generation, Population population, int state) {
    List<Point> points = new ArrayList<>();
    generation.forEachPoint((whole, number) -> points.add(new Point(whole[state], number)));
    points.sort(Comparator.comparingDouble(Point::x));
    double low = edge(points);
    double high = edge(points.reversed());
    double margin = MARGIN * (high - low);
    low = points.getFirst().x() > low - margin ? points.getFirst().x() : low;
    high = points.getLast().x() < high + margin ? points.getLast().x() : high;
    double pad = high - low > ONE_VALUE * Math.abs(high) ? 0 : high == 0 ? 0.5 : Math.abs(high) / 2;
    int count = pad > 0 ? 1 : BINS;
    int below = pad == 0 && low > points.getFirst().x() ? 1 : 0;
    int above = pad == 0 && high < points.getLast().x() ? 1 : 0;
    double width = (high - low) / count;
    StateBins all =
        new StateBins(low - pad - below * width, high + pad + above * width, below + count + above);
    generation.sharpened().count(state, all);
    UnaryOperator<double[]> inner = values -> Arrays.copyOfRange(values, below, below + count);
    return new StableDistribution(
        population,
        state,
        new StateBins(
            low - pad, high + pad, inner.apply(all.numbers()), inner.apply(all.values())));
  }

  private static double edge(List<Point> points) {
    double left = TAIL * points.stream().mapToDouble(Point::number).sum();
    for (Point point : points) {
      left -= point.number();
      if (left < 0) {
        return point.x();
      }
    }
    return points.getFirst().x();
  }

  public Quantity quantity() {
    return population.states().get(state).quantity();
  }

  public double[] middles() {
    return Vectors.of(bins.count(), bin -> bins.edge(bin) + bins.width() / 2);
  }

  /** Adds a table with the edges of each bin, to which more columns can be added. */
  public TableBuilder<Integer> addTable(ResultBuilder result) {
    String name = "distribution.%s.%s".formatted(population.name(), quantity().name());
    String unit = quantity().unit();
    return result
        .table(name, IntStream.range(0, bins.count()).boxed().toList())
        .number(new Quantity("lower", unit, "the bin's lower edge"), bins::edge)
        .number(new Quantity("upper", unit, "the bin's upper edge"), bin -> bins.edge(bin + 1));
  }

  /** The numbers in the bins, multiplied by a factor. A polynomial can dip a little below 0. */
  public double[] numbers(double factor) {
    return Arrays.stream(bins.numbers()).map(number -> Math.max(0, factor * number)).toArray();
  }

  /** The chart of the density, for those numbers. */
  public Chart chart(String title, String what, double factor) {
    String unit = quantity().unit().isEmpty() ? "unit of " + quantity().name() : quantity().unit();
    return new Chart.Line(
        "%s of %s over %s".formatted(title, population.name(), quantity().name()),
        new Column(quantity(), middles()),
        new Column(Quantity.named(what + " per " + unit), numbers(factor / bins.width())));
  }
}
