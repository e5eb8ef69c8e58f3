package org.instar.language.parsing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.instar.core.Location;
import org.instar.core.Problem;

/**
 * Finds what cannot be in a model at all: signs pasted from a paper, habits from other languages,
 * open quotes.
 */
final class CharacterCheck {

  /** Bounds the time to find a name that is spelt alike, and the length of messages. */
  private static final int LONGEST_WORD = 200;

  private static final String SIGNS = "+-*/^()[]{},:.=<>'%";
  private static final String DASH = "Write a plain hyphen, -, for minus.";
  private static final String TIMES = "Write * to multiply.";

  /** The characters of a key share a cure. */
  private static final Map<String, String> CURES =
      Map.ofEntries(
          Map.entry("−–—‐‑‒﹣－", DASH),
          Map.entry("×·⋅∙∗•", TIMES),
          Map.entry("÷∕⁄", "Write / to divide."),
          Map.entry("’′‘´`ʹ", "Write a plain apostrophe for a rate, as in S' = ..."),
          Map.entry("“”„«»″", "Write plain quotes, \", around a text."),
          Map.entry("≤⩽", "Write <= instead."),
          Map.entry("≥⩾", "Write >= instead."),
          Map.entry("≠", "Write != instead."),
          Map.entry("…", "Write a range with two dots, as in 0..1."),
          Map.entry("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "Write a power with ^, as in l^2."),
          Map.entry("₀₁₂₃₄₅₆₇₈₉", "Write plain digits in a name, as in R0."),
          Map.entry("√", "Write sqrt(...) instead."),
          Map.entry("∞", "Write it out in a name, as in Linf."),
          Map.entry("°", "Put such a unit in quotes, as in param T : \"°C\" = 12."),
          Map.entry(";", "Remove it: a statement needs no end mark."),
          Map.entry("&", "Write 'and' instead."),
          Map.entry("|", "Write 'or' instead, or abs(...) for an absolute value."),
          Map.entry("!", "Write 'not' instead."),
          Map.entry("?", "Write a choice as: if CONDITION then A else B."));

  private static final Map<String, String> PAIRS =
      Map.of(
          "...",
          "Write a range with two dots, as in 0..1 or 0..0.5.",
          "**",
          "Write ^ for a power.",
          "//",
          "A comment starts with #.",
          "/*",
          "A comment starts with #.",
          "=>",
          "Write >= instead.",
          "=<",
          "Write <= instead.",
          "<>",
          "Write != instead.");

  private CharacterCheck() {}

  /** The first such fault of each line. */
  static List<Problem> check(List<Token> tokens, LineIndex lines) {
    List<Problem> problems = new ArrayList<>();
    int faultyLine = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.line() == faultyLine) {
        continue;
      }
      Token next = i + 1 < tokens.size() ? tokens.get(i + 1) : Token.NONE;
      String pair = next.offset() == token.end() ? token.text() + next.text() : "";
      Optional<Problem> fault =
          PAIRS.containsKey(pair)
              ? Optional.of(
                  Problem.error(
                      lines.locate(token.offset(), 2),
                      "'%s' has no meaning here. %s".formatted(pair, PAIRS.get(pair))))
              : fault(token, lines);
      if (fault.isPresent()) {
        problems.add(fault.get());
        faultyLine = token.line();
      }
    }
    return problems;
  }

  private static Optional<Problem> fault(Token token, LineIndex lines) {
    String text = token.text();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' && text.charAt(i) != '\t' && text.charAt(i) != '\n'
          || text.charAt(i) >= '\uFFFE') {
        return Optional.of(
            Problem.error(lines.locate(token.offset() + i, 1), stray(text.charAt(i))));
      }
    }
    Location place = lines.locate(token.offset(), text.length());
    if (token.isString()) {
      boolean closed = text.length() > 1 && text.endsWith("\"");
      return closed
          ? Optional.empty()
          : Optional.of(
              Problem.error(
                  place, "This quote is never closed. Add a plain \" before the end of the line."));
    }
    if (text.length() > LONGEST_WORD && !token.isComment()) {
      return Optional.of(
          Problem.error(
              place,
              "A name or a number can have at most %s characters. Shorten this one."
                  .formatted(LONGEST_WORD)));
    }
    if (token.isNumber() && !text.matches("\\d+([eE][+-]?\\d+)?")) {
      return Optional.of(
          Problem.error(
              place,
              "This number is not complete. Write an exponent as in 2e-5, with a plain hyphen, or a product as in 2 * exp(x)."));
    }
    boolean known =
        token.isComment()
            || token.isNumber()
            || text.length() > 1
            || SIGNS.contains(text)
            || Token.all(text + "a").size() == 1;
    return known ? Optional.empty() : Optional.of(Problem.error(place, stray(text.charAt(0))));
  }

  private static String stray(char character) {
    String code = String.format(Locale.ROOT, "U+%04X", (int) character);
    if (Character.isSpaceChar(character)
        || Character.isISOControl(character)
        || Character.getType(character) == Character.FORMAT) {
      return "There is an invisible character here (%s), as pasting can leave. Delete it, or type a plain space."
          .formatted(code);
    }
    if (Character.isSurrogate(character)) {
      return "This symbol cannot be used in an equation. Retype it with plain letters.";
    }
    String cure =
        CURES.entrySet().stream()
            .filter(entry -> entry.getKey().indexOf(character) >= 0)
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("Remove it; a name has letters, digits and _ only.");
    return "The character '%s'%s cannot be used here. %s"
        .formatted(character, character < 128 ? "" : " (" + code + ")", cure);
  }
}
