package org.instar.language.ide.text;

import java.util.Comparator;
import java.util.List;
import org.instar.language.api.Source;
import org.instar.language.parsing.LineIndex;

/** A text to put in the place of a range. Its lines end in LF, whatever the file's do. */
public record Edit(TextRange range, String text) {
  /** A file's text after edits that do not overlap. Its lines end in LF. */
  public static String apply(String text, List<Edit> edits) {
    Source source = new Source("", text);
    LineIndex lines = new LineIndex(source);
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Edit edit :
        edits.stream().sorted(Comparator.comparing(edit -> edit.range.start())).toList()) {
      result
          .append(
              source.text(),
              done,
              lines.offset(edit.range.start().line(), edit.range.start().column()))
          .append(edit.text);
      done = lines.offset(edit.range.end().line(), edit.range.end().column());
    }
    return result.append(source.text().substring(done)).toString();
  }
}
