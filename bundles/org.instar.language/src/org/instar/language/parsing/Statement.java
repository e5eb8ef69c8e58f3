package org.instar.language.parsing;

import java.util.ArrayList;
import java.util.List;

/**
 * The tokens of one statement, which may span lines. The grammar ignores line ends, so these are
 * only a guess at what the writer meant, for placing messages.
 */
record Statement(List<Token> tokens) {
  /** Splits at braces, and at each line that does not go on with the one before. */
  static List<Statement> split(List<Token> tokens) {
    List<Statement> statements = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= tokens.size(); i++) {
      if (i == tokens.size()
          || begins(
              tokens.get(i - 1),
              tokens.get(i),
              i + 1 < tokens.size() ? tokens.get(i + 1) : Token.NONE)) {
        statements.add(new Statement(tokens.subList(first, i)));
        first = i;
      }
    }
    return statements;
  }

  private static boolean begins(Token before, Token token, Token after) {
    if (before.is("{", "}") || token.is("}")) {
      return true;
    }
    if (token.line() == before.line()) {
      return false;
    }
    boolean keyword = Vocabulary.form(token.text()).isPresent();
    if (before.endsValue() || before.isString()) {
      return keyword || token.isName();
    }
    boolean continued = before.is(",", "at");
    return keyword
            && after.line() == token.line()
            && (after.isName() || after.isNumber() || after.isString())
        || token.isWord() && (after.is("'") || after.is("=") && !continued);
  }

  /** The token at an index; {@link Token#NONE} outside the statement. */
  Token token(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : Token.NONE;
  }

  /** Whether it has the shape of a rate, with or without subscripts. */
  boolean isRate() {
    return token(1).is("'") || token(1).is("[") && tokens.stream().anyMatch(token -> token.is("'"));
  }

  Token first() {
    return tokens.getFirst();
  }

  Token last() {
    return tokens.getLast();
  }
}
