package org.instar.io.figure;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;

/**
 * What one panel draws.
 *
 * @param moment the time that it shows, such as "t = 5", or nothing
 * @param margin the room beside the data on the horizontal axis, as a share of their width
 * @param rows the names of the rows of a bar chart, from the top
 */
public record Figure(
    String title,
    String moment,
    Quantity x,
    Quantity y,
    double margin,
    List<String> rows,
    List<Layer> layers,
    List<Chart.Mark> marks) {

  public String heading() {
    return moment.isEmpty() ? title : title + ", " + moment;
  }

  /** This figure under another title, and as that of one moment. */
  Figure titled(String newTitle, String newMoment) {
    return new Figure(newTitle, newMoment, x, y, margin, rows, layers, marks);
  }

  /** This figure with another horizontal quantity. */
  Figure over(Quantity newX) {
    return new Figure(title, moment, newX, y, margin, rows, layers, marks);
  }

  public Optional<Layer.Heat> heat() {
    return layers.stream()
        .filter(Layer.Heat.class::isInstance)
        .map(Layer.Heat.class::cast)
        .findFirst();
  }

  /**
   * The series that can be shown and hidden, by their labels. There are none if it has only one.
   */
  public Map<String, SeriesKey> legend() {
    Map<String, SeriesKey> legend = new LinkedHashMap<>();
    if (count(key -> true, SeriesKey::name) > 1) {
      keys()
          .filter(key -> !key.name().isEmpty())
          .forEach(key -> legend.putIfAbsent(label(key), key));
    }
    return legend;
  }

  /** The legend of a figure that stands alone, and so must name its runs too. */
  public Map<String, SeriesKey> fullLegend() {
    boolean names = count(key -> true, SeriesKey::name) > 1;
    boolean runs = count(key -> true, SeriesKey::run) > 1;
    Map<String, SeriesKey> legend = new LinkedHashMap<>();
    keys()
        .filter(key -> !names || !key.name().isEmpty())
        .forEach(key -> legend.putIfAbsent(key.label(names, runs), key));
    legend.remove("");
    return legend;
  }

  /** This figure without the series that have these labels in its legend. */
  Figure without(Set<String> hidden) {
    Set<String> absent = new HashSet<>(hidden);
    absent.retainAll(legend().keySet());
    return absent.isEmpty()
        ? this
        : new Figure(
            title,
            moment,
            x,
            y,
            margin,
            rows,
            layers.stream().filter(layer -> !absent.contains(label(layer.key()))).toList(),
            marks);
  }

  private String label(SeriesKey key) {
    return key.label(true, count(any -> !any.faint(), SeriesKey::run) > 1);
  }

  private long count(Predicate<SeriesKey> among, Function<SeriesKey, String> part) {
    return keys().filter(among).map(part).distinct().count();
  }

  private Stream<SeriesKey> keys() {
    return layers.stream().map(Layer::key);
  }
}
