package org.instar.language.ide.navigation;

import java.util.List;
import org.instar.language.ide.text.TextRange;

/**
 * An entry of a file's outline.
 *
 * @param detail its unit and description; may be empty
 * @param range all of it
 * @param head its name, or else its first word
 */
public record OutlineNode(
    String name,
    String detail,
    Kind kind,
    TextRange range,
    TextRange head,
    List<OutlineNode> children) {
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
