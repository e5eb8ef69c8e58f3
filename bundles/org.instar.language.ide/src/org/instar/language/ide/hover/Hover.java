package org.instar.language.ide.hover;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What there is to say about a word.
 *
 * @param title in the language's own notation, such as {@code param mu}
 * @param lines in plain text
 */
public record Hover(String title, List<String> lines) {
  /** The title and the lines, each on a line of its own. */
  public String text() {
    return Stream.concat(Stream.of(title), lines.stream()).collect(Collectors.joining("\n"));
  }
}
