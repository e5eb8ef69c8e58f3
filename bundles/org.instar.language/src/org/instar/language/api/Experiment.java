package org.instar.language.api;

import java.util.List;
import java.util.Optional;
import org.instar.core.Location;
import org.instar.core.Quantity;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;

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
    List<Entry> settings,
    List<Expectation> expectations) {

  /**
   * A line {@code NAME = VALUE}. A bare name is a word, and also a number if the model declares it.
   */
  public record Entry(
      String name,
      Location location,
      Location valueLocation,
      Optional<String> word,
      Optional<Equation> number) {}

  /** An {@code expect} line. The relation is {@code =}, {@code >=} or {@code <=}. */
  public record Expectation(
      String name,
      Location location,
      String relation,
      Equation value,
      Optional<Equation> time,
      Optional<Equation> tolerance) {}

  public String name() {
    return title.name();
  }
}
