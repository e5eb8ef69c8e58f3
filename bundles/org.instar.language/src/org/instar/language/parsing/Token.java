package org.instar.language.parsing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.instar.language.parser.antlr.internal.InternalPopLexer;

/** A word, number, string, comment or sign, as the grammar's lexer finds it. */
public record Token(String text, int offset, int line) {
  /** Stands before the first token and after the last. */
  public static final Token NONE = new Token("", -1, -1);

  /** All of a text's tokens but white space. */
  public static List<Token> all(String text) {
    InternalPopLexer lexer = new InternalPopLexer(new org.antlr.runtime.ANTLRStringStream(text));
    List<Token> tokens = new ArrayList<>();
    int line = 1;
    for (int from = 0; from < text.length(); ) {
      lexer.nextToken();
      int to = lexer.getCharIndex();
      String part = text.substring(from, to);
      if (" \t\n".indexOf(part.charAt(0)) < 0) {
        tokens.add(new Token(part, from, line));
      }
      line += (int) part.chars().filter(c -> c == '\n').count();
      from = to;
    }
    return tokens;
  }

  /** One that the text lacks. */
  static Token added(String text) {
    return new Token(text, -1, -1);
  }

  /** Whether it stands in the text. */
  public boolean isWritten() {
    return offset >= 0;
  }

  public int end() {
    return offset + text.length();
  }

  public boolean is(String... choices) {
    return Arrays.asList(choices).contains(text);
  }

  public boolean isComment() {
    return text.startsWith("#");
  }

  public boolean isString() {
    return text.startsWith("\"");
  }

  public boolean isNumber() {
    return !text.isEmpty() && text.charAt(0) >= '0' && text.charAt(0) <= '9';
  }

  public boolean isWord() {
    return !text.isEmpty() && (Character.isLetter(text.charAt(0)) || text.charAt(0) == '_');
  }

  /** Whether a model may use it as a name. */
  public boolean isName() {
    return isWord() && !Vocabulary.isReserved(text);
  }

  boolean startsValue() {
    return isName() || isNumber() || is("(");
  }

  public boolean endsValue() {
    return isName() || isNumber() || is(")", "]");
  }
}
