package org.instar.language.units;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the text of a unit. */
final class UnitParser {
  static final String NUMBER = "(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d+)?";

  private static final Pattern TOKEN = Pattern.compile(NUMBER + "|[^-*/^()\\s]+|\\S");

  /** A longer text is prose, and would take the recursion too deep. */
  private static final int MOST_TOKENS = 100;

  private final Deque<String> tokens;
  private boolean understood = true;

  private UnitParser(String text) {
    tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** Nothing if the text is empty or free prose, or has a power that is not a number. */
  static Optional<Unit> read(String text) {
    UnitParser reader = new UnitParser(text);
    if (reader.tokens.size() > MOST_TOKENS) {
      return Optional.empty();
    }
    Unit unit = reader.product();
    return reader.understood && reader.tokens.isEmpty() ? Optional.of(unit) : Optional.empty();
  }

  private Unit product() {
    Unit unit = power();
    while ("*".equals(tokens.peek()) || "/".equals(tokens.peek())) {
      unit = tokens.pop().equals("*") ? unit.times(power()) : unit.over(power());
    }
    return unit;
  }

  private Unit power() {
    Unit base;
    if (take("(")) {
      base = product();
      understood &= take(")");
    } else {
      String word = next();
      understood &= !"-*/^()".contains(word);
      base = Unit.of(word);
    }
    return take("^") ? base.power(exponent()) : base;
  }

  private double exponent() {
    if (take("-")) {
      return -exponent();
    }
    if (take("(")) {
      double value = exponent() / (take("/") ? exponent() : 1);
      understood &= take(")") && Double.isFinite(value);
      return value;
    }
    String digits = next();
    understood &= digits.matches(NUMBER);
    return understood ? Double.parseDouble(digits) : 1;
  }

  private String next() {
    return tokens.isEmpty() ? "" : tokens.pop();
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }
}
