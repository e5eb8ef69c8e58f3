package org.instar.language.parsing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.instar.core.Problem;

/**
 * Finds brackets that do not pair up, and statements too deep or too long for the parser's stack.
 */
final class BracketCheck {
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  /** The parser recurses through every level of precedence for each bracket. */
  private static final int DEEPEST = 50;

  /** A chain of operators is a tree as deep as it is long, and is walked by recursion. */
  private static final int MOST_OPERATORS = 400;

  private BracketCheck() {}

  static Optional<Problem> check(List<Statement> statements, LineIndex lines) {
    Deque<Token> open = new ArrayDeque<>();
    Optional<Token> suspect = Optional.empty();
    for (Statement statement : statements) {
      // With a brace missing, the next top-level statement shows which block lacks it.
      boolean topLevel =
          Vocabulary.form(statement.first().text())
                  .filter(form -> form.blocks().equals(List.of(Vocabulary.Block.FILE)))
                  .isPresent()
              && !statement.token(1).is("=", ",", ")", "]");
      if (suspect.isEmpty() && topLevel && !open.isEmpty()) {
        suspect = Optional.of(open.peek());
      }
      for (Token token : statement.tokens()) {
        Optional<Problem> fault = pair(token, open, lines);
        if (fault.isPresent()) {
          return fault;
        }
      }
    }
    return open.isEmpty()
        ? Optional.empty()
        : Optional.of(unclosed(suspect.filter(open::contains).orElse(open.peek()), lines));
  }

  /** Whether the parser's stack can hold these tokens, which need not be sound. */
  static boolean isWithinLimits(List<Token> tokens) {
    int depth = 0;
    for (Token token : tokens) {
      depth = Math.max(0, depth + (token.is("(", "[", "{") ? 1 : token.is(")", "]", "}") ? -1 : 0));
      if (depth > DEEPEST) {
        return false;
      }
    }
    return excess(tokens).isEmpty();
  }

  static Optional<Problem> checkLength(List<Token> tokens, LineIndex lines) {
    return excess(tokens)
        .map(
            token ->
                error(
                    token,
                    lines,
                    "This expression has more than %s operators. Split it into several lets."
                        .formatted(MOST_OPERATORS)));
  }

  /** The first operator past the limit for one statement. */
  private static Optional<Token> excess(List<Token> tokens) {
    int operators = 0;
    Token before = Token.NONE;
    // The items of a list stand side by side, so each counts from where its bracket opened.
    Deque<Integer> atBracket = new ArrayDeque<>();
    for (Token token : tokens) {
      if (token.is("=", "{", "}") || before.endsValue() && token.isName()) {
        operators = 0;
      } else if (token.is("[", "(")) {
        atBracket.push(token.is("[") ? operators : -1);
      } else if (token.is("]", ")")) {
        atBracket.poll();
      } else if (token.is(",") && !atBracket.isEmpty() && atBracket.peek() >= 0) {
        operators = atBracket.peek();
      }
      if (token.is("+", "-", "*", "/", "^", "and", "or", "not", "if")
          && ++operators > MOST_OPERATORS) {
        return Optional.of(token);
      }
      before = token;
    }
    return Optional.empty();
  }

  private static Optional<Problem> pair(Token token, Deque<Token> open, LineIndex lines) {
    if (OPENING.contains(token.text()) && token.text().length() == 1) {
      open.push(token);
      return open.size() > DEEPEST
          ? Optional.of(
              error(
                  token,
                  lines,
                  "Brackets are nested more than %s deep here. Name an inner part with 'let'."
                      .formatted(DEEPEST)))
          : Optional.empty();
    }
    int kind = CLOSING.indexOf(token.text());
    if (kind < 0) {
      return Optional.empty();
    }
    String partner = OPENING.substring(kind, kind + 1);
    if (open.isEmpty() || open.peek().is("{") && !token.is("}")) {
      return Optional.of(
          error(
              token,
              lines,
              "This '%s' closes nothing. Remove it, or add the '%s' that it belongs to."
                  .formatted(token.text(), partner)));
    }
    Token last = open.pop();
    return last.is(partner) ? Optional.empty() : Optional.of(unclosed(last, lines));
  }

  private static Problem unclosed(Token bracket, LineIndex lines) {
    return error(
        bracket,
        lines,
        "This '%s' is never closed. Add the missing '%s'."
            .formatted(bracket.text(), CLOSING.charAt(OPENING.indexOf(bracket.text()))));
  }

  private static Problem error(Token token, LineIndex lines, String message) {
    return Problem.error(lines.locate(token.offset(), 1), message);
  }
}
