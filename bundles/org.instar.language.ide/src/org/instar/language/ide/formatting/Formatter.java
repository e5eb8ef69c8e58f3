package org.instar.language.ide.formatting;

import java.util.ArrayList;
import java.util.List;
import org.instar.language.api.Source;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.text.Edit;
import org.instar.language.parsing.Token;

/**
 * Lays a model out in the one standard way. It changes only white space, and leaves the lines of a
 * statement that does not parse as they are. Formatting its result again changes nothing.
 */
public final class Formatter {
  private final ParsedFile parsed;

  public Formatter(Source source) {
    parsed = ParsedFile.alone(source);
  }

  /** Whether all of the text parses. */
  public boolean isSound() {
    return parsed.repaired().isSound();
  }

  /** The formatted text. Its lines end in LF. */
  public String text() {
    return Edit.apply(parsed.source().text(), edits());
  }

  /** One edit for each gap that changes, so that an editor keeps its cursor and its marks. */
  public List<Edit> edits() {
    String old = parsed.source().text();
    String text = new LineLayout(parsed).text();
    List<Token> was = parsed.repaired().tokens();
    List<Token> is = Token.all(text);
    if (!was.stream()
        .map(Formatter::bare)
        .toList()
        .equals(is.stream().map(Formatter::bare).toList())) {
      throw new IllegalStateException("Formatting would change more than white space");
    }
    List<Edit> edits = new ArrayList<>();
    for (int i = 0; i <= was.size(); i++) {
      int from = gapStart(was, i);
      int to = i < was.size() ? was.get(i).offset() : old.length();
      String gap =
          text.substring(gapStart(is, i), i < is.size() ? is.get(i).offset() : text.length());
      if (!gap.equals(old.substring(from, to))) {
        edits.add(new Edit(parsed.range(from, to), gap));
      }
    }
    return edits;
  }

  private static int gapStart(List<Token> tokens, int next) {
    return next == 0 ? 0 : tokens.get(next - 1).offset() + bare(tokens.get(next - 1)).length();
  }

  private static String bare(Token token) {
    return token.isComment() ? token.text().stripTrailing() : token.text();
  }
}
