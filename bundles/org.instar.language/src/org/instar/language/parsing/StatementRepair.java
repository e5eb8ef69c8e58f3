package org.instar.language.parsing;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.eclipse.xtext.parser.IParser;

/**
 * Makes a half-typed statement parse, by adding the tokens that it lacks and leaving out those that
 * fit nowhere. The parser judges each try, so nothing here repeats the grammar.
 */
final class StatementRepair {
  /** What may be added. Those that end something come first, so that a repair stays short. */
  private static final List<Token> FILLERS =
      Stream.of(") ] { _ \"\" = .. then else : in solves for cohort ' + ( 1 ==".split(" "))
          .map(Token::added)
          .toList();

  /** A statement that needs more changes than this is not worth repairing. */
  private static final int MOST_STEPS = 30;

  /**
   * Where a token may be missing, counted from the one that the parser blames. In {@code 2 a * b}
   * it blames the star, since a rate could begin with {@code a}. The place before it is the last
   * resort.
   */
  private static final List<Integer> PLACES = List.of(0, 1, 2, -1);

  /** Stands for the index of a fault where there is none. */
  private static final int SOUND = Integer.MAX_VALUE;

  private final IParser parser;

  /**
   * How many more tokens may be tried in this file. It bounds the time spent on a text that is no
   * model.
   */
  private int allowance = 100_000;

  StatementRepair(IParser parser) {
    this.parser = parser;
  }

  /** Whether tokens parse after a header, which may open a block. */
  boolean parses(String header, List<Token> tokens) {
    return BracketCheck.isWithinLimits(tokens) && fault(header, tokens) == SOUND;
  }

  /** The nearest tokens that parse; none if there are no such. */
  List<Token> repair(String header, List<Token> statement) {
    List<Token> tokens = BracketCheck.isWithinLimits(statement) ? statement : List.of();
    for (int step = 0;
        step < MOST_STEPS && allowance > 0 && tokens.stream().anyMatch(Token::isWritten);
        step++) {
      int fault = fault(header, tokens);
      if (fault == SOUND) {
        return tokens;
      }
      List<Token> faulty = tokens;
      tokens = filled(header, faulty, fault).orElseGet(() -> without(faulty, fault));
    }
    return List.of();
  }

  /**
   * The tokens with the one more that takes the parser furthest, if any takes it past the fault.
   */
  private Optional<List<Token>> filled(String header, List<Token> tokens, int fault) {
    Optional<List<Token>> best = Optional.empty();
    int furthest = 0;
    for (int place : PLACES) {
      int at = fault + place;
      if (at < 0 || at > tokens.size() || place < 0 && best.isPresent()) {
        continue;
      }
      boolean last = at == tokens.size();
      for (Token filler : FILLERS) {
        if (furthest == SOUND || allowance <= 0 || filler.is("{") && !last) {
          continue;
        }
        List<Token> tried = new ArrayList<>(tokens);
        tried.add(at, filler);
        allowance -= tried.size();
        int reached = fault(header, tried);
        if (reached > Math.max(furthest, last ? at : Math.max(at, fault) + 1)) {
          best = Optional.of(tried);
          furthest = reached;
        }
      }
    }
    return best;
  }

  private static List<Token> without(List<Token> tokens, int fault) {
    List<Token> rest = new ArrayList<>(tokens);
    rest.remove(Math.min(fault, rest.size() - 1));
    return rest;
  }

  /**
   * The index of the token at which the parser fails, which is past the last if more must follow.
   */
  private int fault(String header, List<Token> tokens) {
    TokenText text = TokenText.of(tokens);
    String closing = (tokens.getLast().is("{") ? "\n}" : "") + (header.endsWith("{") ? "\n}" : "");
    OptionalInt offset =
        SyntaxErrorOffsets.first(
            parser.parse(new StringReader(header + "\n" + text.text() + closing)));
    return offset.isEmpty()
        ? SOUND
        : text.tokens().headMap(offset.getAsInt() - header.length() - 1).size();
  }
}
