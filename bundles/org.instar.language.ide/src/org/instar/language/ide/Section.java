package org.instar.language.ide;

import java.util.List;

/**
 * An entry of a file's outline.
 *
 * @param detail its unit and description; may be empty
 * @param span all of it
 * @param head its name, or else its first word
 */
public record Section(
    String name, String detail, Kind kind, Span span, Span head, List<Section> children) {
  /** What it declares. */
  public enum Kind {
    PARAMETER,
    VARIABLE,
    DEFINITION,
    FUNCTION,
    POPULATION,
    STAGE,
    PROCESS,
    EVENT,
    EXPERIMENT,
    OTHER
  }
}
