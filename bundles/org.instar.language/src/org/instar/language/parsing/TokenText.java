package org.instar.language.parsing;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Tokens written out for the parser. Those that touched still touch, as in {@code 1.5}, and a line
 * end parts the others, which also ends an open quote.
 *
 * @param tokens by their offsets in this text
 */
record TokenText(String text, NavigableMap<Integer, Token> tokens) {
  static TokenText of(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    NavigableMap<Integer, Token> placed = new TreeMap<>();
    Token before = Token.NONE;
    for (Token token : tokens) {
      if (!before.isWritten() || before.end() != token.offset()) {
        text.append('\n');
      }
      placed.put(text.length(), token);
      text.append(token.text());
      before = token;
    }
    return new TokenText(text.toString(), placed);
  }
}
