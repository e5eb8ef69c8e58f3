package org.instar.ui.editor;

import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.instar.language.ide.text.TextPosition;

/** Finds words by their letters alone, which is quick enough for the UI thread. */
public final class WordFinder {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"?|#.*|[\\p{L}\\d_]+");

  private WordFinder() {}

  /** The word or string at an offset, or just before it. A comment has none. */
  public static Optional<IRegion> at(ModelDocument text, int offset) {
    TextPosition point = text.point(offset);
    return WORD.matcher(text.line(point.line()))
        .results()
        .filter(
            word ->
                word.start() <= point.column()
                    && point.column() <= word.end()
                    && !word.group().matches("[#\\d].*"))
        .findFirst()
        .map(word -> new Region(offset - point.column() + word.start(), word.group().length()));
  }
}
