package org.instar.language.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.Quantity;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Range;

/**
 * An {@code experiment} block. The language knows no kinds, so the kind and the settings are still
 * unchecked.
 *
 * @param location the place of its name
 * @param lastLine the line of its closing brace
 */
public record Experiment(
    Quantity title,
    Location location,
    int lastLine,
    String kind,
    Location kindLocation,
    List<Event.Assign> assignments,
    List<Vary> variations,
    List<Entry> settings,
    List<Expectation> expectations) {

  /**
   * A line {@code NAME = VALUE}. A name, such as {@code grid} or {@code mean.l}, is a word, and
   * also a number if it is a constant of the model, and a table if it is one's name.
   *
   * @param written the value's text
   * @param high the upper end of a range, whose lower end is the number
   */
  public record Entry(
      String name,
      Location location,
      Location valueLocation,
      Optional<String> word,
      Optional<Equation> number,
      String written,
      Optional<Equation> high,
      Optional<Rows> rows,
      Optional<DataTable> table) {
    /** The same line, with or without its number. */
    public Entry with(Optional<Equation> other) {
      return new Entry(name, location, valueLocation, word, other, written, high, rows, table);
    }

    /** Its formulas, without those of rows that differ from another only in their cells. */
    public Stream<Equation> equations() {
      return Stream.of(
              number.stream(), high.stream(), rows.stream().flatMap(all -> all.kinds().stream()))
          .flatMap(part -> part);
    }
  }

  /**
   * A formula of columns or lists.
   *
   * @param shape where its rows come from; the values are not the formula's
   * @param formulas its value in each row; absent where a cell is missing
   * @param kinds enough of those to show all that they read
   */
  public record Rows(Column shape, List<Optional<Equation>> formulas, List<Equation> kinds) {}

  /** A {@code vary} line. One for a whole array is here once for each element. */
  public record Vary(String name, Location location, Range range) {}

  /** An {@code expect} line. The relation is {@code =}, {@code >=} or {@code <=}. */
  public record Expectation(
      String name,
      Location location,
      String relation,
      Equation value,
      Optional<Equation> time,
      Optional<Equation> tolerance) {

    /** Its value, and its time and its tolerance where it has those. */
    public Stream<Equation> equations() {
      return Stream.of(Optional.of(value), time, tolerance).flatMap(Optional::stream);
    }
  }

  /** The same experiment with other lines for its settings. */
  public Experiment with(List<Entry> others) {
    return new Experiment(
        title,
        location,
        lastLine,
        kind,
        kindLocation,
        assignments,
        variations,
        others,
        expectations);
  }

  public String name() {
    return title.name();
  }
}
