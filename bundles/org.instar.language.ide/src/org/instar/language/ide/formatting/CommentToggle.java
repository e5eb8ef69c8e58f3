package org.instar.language.ide.formatting;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.instar.language.api.Source;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;

/** Turns lines into comments, and back. */
public final class CommentToggle {
  private CommentToggle() {}

  /**
   * Takes the mark off the lines from {@code first} to {@code last} if all are comments, and
   * otherwise puts one on each. Blank lines among others stay as they are.
   */
  public static List<Edit> toggle(Path file, String text, int first, int last) {
    List<String> lines = List.of(new Source("", text).text().split("\n", -1));
    List<Integer> chosen =
        IntStream.rangeClosed(first, Math.min(last, lines.size() - 1))
            .filter(line -> first == last || !lines.get(line).isBlank())
            .boxed()
            .toList();
    ToIntFunction<Integer> indent =
        line -> lines.get(line).length() - lines.get(line).stripLeading().length();
    boolean remove =
        chosen.stream().allMatch(line -> lines.get(line).stripLeading().startsWith("#"));
    int margin = chosen.stream().mapToInt(indent).min().orElse(0);
    return chosen.stream()
        .map(
            line -> {
              int column = remove ? indent.applyAsInt(line) : margin;
              int length = !remove ? 0 : lines.get(line).startsWith("# ", column) ? 2 : 1;
              return new Edit(
                  new TextRange(
                      file,
                      new TextPosition(line, column),
                      new TextPosition(line, column + length)),
                  remove ? "" : "# ");
            })
        .toList();
  }
}
