package org.instar.language.ide.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.instar.language.parsing.Token;
import org.instar.language.parsing.Vocabulary;
import org.instar.language.scoping.BuiltIns;

/**
 * A stretch of a line that an editor colours. No token spans lines, and a line need not be correct.
 */
public record Highlight(int offset, int length, Style style) {
  /** What a stretch is. */
  public enum Style {
    KEYWORD,
    BUILT_IN,
    NUMBER,
    STRING,
    COMMENT
  }

  /** The coloured stretches of one line, in order. */
  public static List<Highlight> of(String line) {
    List<Token> tokens = Token.all(line);
    List<Highlight> highlights = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      Token before = i > 0 ? tokens.get(i - 1) : Token.NONE;
      Token after = i + 1 < tokens.size() ? tokens.get(i + 1) : Token.NONE;
      style(before, token, after)
          .ifPresent(
              style -> highlights.add(new Highlight(token.offset(), token.text().length(), style)));
    }
    return highlights;
  }

  private static Optional<Style> style(Token before, Token token, Token after) {
    if (token.isComment()) {
      return Optional.of(Style.COMMENT);
    }
    if (token.isString()) {
      return Optional.of(Style.STRING);
    }
    if (token.isNumber() || token.is(".") && after.isNumber()) {
      return Optional.of(Style.NUMBER);
    }
    boolean leads =
        before == Token.NONE
            || before.is("{", "}")
            || before.endsValue() && (!Vocabulary.isKeyword(before.text()) || before.is("initial"));
    if (Vocabulary.isKeyword(token.text())
        && (leads || Vocabulary.isReserved(token.text()))
        && !after.is("=", "'", "[")) {
      return Optional.of(Style.KEYWORD);
    }
    return after.is("(") && BuiltIns.functions().contains(token.text())
        ? Optional.of(Style.BUILT_IN)
        : Optional.empty();
  }
}
