package org.instar.language.parsing;

import java.util.List;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.Spelling;

/** Words the syntax error of one statement. */
final class StatementDiagnosis {
  private static final String[] COMPARISONS = {"<", "<=", ">", ">=", "==", "!="};

  private final Statement statement;
  private final Vocabulary.Block block;
  private final LineIndex lines;

  StatementDiagnosis(Statement statement, Vocabulary.Block block, LineIndex lines) {
    this.statement = statement;
    this.block = block;
    this.lines = lines;
  }

  /** The problem, given the offset of the token that the parser could not take. */
  Problem explain(long offset) {
    int index = (int) statement.tokens().stream().filter(token -> token.offset() < offset).count();
    return wrongStart()
        .or(() -> wrongSubscript(index))
        .or(() -> knownSlip(index))
        .or(() -> missingOperator(index))
        .orElseGet(() -> unexpected(index));
  }

  private Optional<Problem> wrongStart() {
    Token first = statement.first();
    Token second = statement.token(1);
    if (block == Vocabulary.Block.EXPERIMENT && second.is("=")
        || block == Vocabulary.Block.FILE && statement.isRate()) {
      return Optional.empty();
    }
    if (statement.isRate()) {
      return error(
          first,
          block == Vocabulary.Block.POPULATION
              ? "Inside a population, write an i-state's rate as: growth %s = ... The rate of an env stands outside the braces."
                  .formatted(first.text())
              : "A rate belongs " + Vocabulary.Block.FILE.place + ".");
    }
    Optional<Vocabulary.Form> form = Vocabulary.form(first.text()).filter(found -> !second.is("="));
    if (form.isPresent()) {
      return form.get().blocks().contains(block)
          ? Optional.empty()
          : error(
              first,
              "'%s' belongs %s. Move it there, or check the braces above it."
                  .formatted(first.text(), form.get().blocks().getFirst().place));
    }
    if (first.isWord()
        && (second.is("=", ":", "(", "[") || second.is("<") && statement.token(2).is("-"))
        && block != Vocabulary.Block.EXPERIMENT) {
      return error(first, undeclared(first.text()));
    }
    if (second.is("/") && first.text().startsWith("d") && statement.token(2).is("dt")) {
      return error(first, "Write a rate as %s' = ...".formatted(first.text().substring(1)));
    }
    List<String> keywords = Vocabulary.keywords(block);
    String cure =
        block == Vocabulary.Block.EXPERIMENT && Spelling.nearest(first.text(), keywords).isEmpty()
            ? "Write a setting like this: until = 100"
            : Spelling.offer(first.text(), keywords);
    return error(
        first, "A statement cannot begin with '%s' here. %s".formatted(first.text(), cure));
  }

  private String undeclared(String name) {
    if (statement.token(1).is("(")) {
      return "To declare a function, write: function %s(...) = ...".formatted(name);
    }
    return switch (block) {
      case EVENT -> "To change it in an event, write: set %s = ...".formatted(name);
      case POPULATION ->
          "Say what '%1$s' is: 'let %1$s = ...' names an expression, and 'growth %1$s = ...' gives an i-state's rate."
              .formatted(name);
      case FILE, EXPERIMENT ->
          "Say what '%1$s' is: 'param %1$s = ...' for a constant, 'env' for a variable with a rate, or 'let' for an expression."
              .formatted(name);
    };
  }

  /** A fault inside the square brackets on the left of a statement. */
  private Optional<Problem> wrongSubscript(int index) {
    List<Token> earlier = statement.tokens().subList(0, index);
    if (statement.token(index) == Token.NONE
        || count(earlier, "=") > 0
        || count(earlier, "[") <= count(earlier, "]")) {
      return Optional.empty();
    }
    if (statement.first().is("param", "env", "let", "output")) {
      return error(
          statement.token(index),
          "An array is declared over a named index. Write it like this: index age = 1..7  param r[age] = 0.1");
    }
    return statement.isRate() || statement.first().is("set", "vary")
        ? error(
            statement.token(index),
            "On the left, a subscript is a whole number, a variable, or 'i in INDEX'. Do the arithmetic on the right, as in N[i - 1].")
        : Optional.empty();
  }

  private Optional<Problem> knownSlip(int index) {
    Token token = statement.token(index);
    Token before = statement.token(index - 1);
    Token after = statement.token(index + 1);
    List<Token> earlier = statement.tokens().subList(0, index);
    if (token.is(",") && before.isNumber() && after.isNumber() && after.offset() == token.end()) {
      return error(
          token,
          "Write a decimal point, as in %s.%s, and no thousands separators."
              .formatted(before.text(), after.text()));
    }
    if (token.is(COMPARISONS) && earlier.stream().anyMatch(other -> other.is(COMPARISONS))) {
      return error(
          token, "Comparisons cannot be chained. Join them with 'and', as in a < x and x < b.");
    }
    if (token.is("=")
        && earlier.stream().anyMatch(other -> other.is("if", "where", "when", "solves"))
        && earlier.stream().noneMatch(other -> other.is("at"))) {
      return error(token, "Write == to compare two values.");
    }
    if (Vocabulary.isReserved(token.text()) && index == 1 && after.is("=", ":", "(")) {
      return error(
          token,
          "'%s' is a word of the language, and cannot be a name. Choose another."
              .formatted(token.text()));
    }
    if (token.is("%")) {
      return error(
          token, "Write a share as a plain number, such as 0.05, or a remainder as mod(a, b).");
    }
    if (count(earlier, "if") > count(statement.tokens(), "else")
        || count(earlier, "if") > count(statement.tokens(), "then")) {
      return error(
          earlier.stream().filter(other -> other.is("if")).findFirst().orElseThrow(),
          "Write a choice in full as: if CONDITION then A else B. For 0 in the other case, write: A where CONDITION.");
    }
    return Optional.empty();
  }

  /**
   * Two values side by side, as in 2x. The parser may take the second for the start of a statement.
   */
  private Optional<Problem> missingOperator(int index) {
    for (int i = Math.max(2, index - 1); i <= index; i++) {
      Token left = statement.token(i - 1);
      Token right = statement.token(i);
      boolean inValue =
          !statement.token(i - 2).isName()
              || statement.first().is("mortality", "birth", "inflow", "hazard", "spawn")
              || i > 3;
      if (inValue
          && left.endsValue()
          && right.startsValue()
          && !Vocabulary.isKeyword(left.text())
          && !Vocabulary.isKeyword(right.text())) {
        return error(
            right,
            statement.token(i + 1).is("=")
                ? "Something is missing before '%s'. %s".formatted(right.text(), example())
                : "An operator is missing between '%s' and '%s'. To multiply, write * between them."
                    .formatted(left.text(), right.text()));
      }
    }
    return Optional.empty();
  }

  private Problem unexpected(int index) {
    Token token = statement.token(index);
    if (token != Token.NONE) {
      return error(token, "'%s' is not expected here. %s".formatted(token.text(), example()))
          .orElseThrow();
    }
    Token last = statement.last();
    String fault =
        last.endsValue() || last.isString()
            ? "This statement ends too soon."
            : "A value is missing after '%s'.".formatted(last.text());
    return Problem.error(lines.locate(last.end(), 1), fault + " " + example());
  }

  private String example() {
    String example =
        statement.isRate()
            ? "S' = r * S"
            : block == Vocabulary.Block.EXPERIMENT && statement.token(1).is("=")
                ? "until = 100"
                : Vocabulary.form(statement.first().text())
                    .map(Vocabulary.Form::example)
                    .orElse("let f = S / (1 + S)");
    return "Write it like this: " + example;
  }

  private static long count(List<Token> tokens, String word) {
    return tokens.stream().filter(token -> token.is(word)).count();
  }

  private Optional<Problem> error(Token token, String message) {
    return Optional.of(Problem.error(lines.locate(token.offset(), token.text().length()), message));
  }
}
