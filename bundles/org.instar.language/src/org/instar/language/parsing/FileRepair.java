package org.instar.language.parsing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.xtext.parser.IParser;

/**
 * Turns the tokens of a broken file into the nearest that parse: statement by statement, and brace
 * by brace.
 */
final class FileRepair {
  /** Stands before a statement at the top level that is not the file's first. */
  private static final String ANY_DECLARATION = "time : day";

  /** No model nests its blocks so deep, and what is deeper is left out. */
  private static final int DEEPEST = 10;

  private final StatementRepair repair;
  private final List<Token> repaired = new ArrayList<>();
  private final Set<Token> doubtful = new HashSet<>();

  /**
   * The open blocks, the innermost first. One whose header is past repair is empty, and is left
   * out.
   */
  private final Deque<Optional<Vocabulary.Block>> blocks = new ArrayDeque<>();

  /** How many more braces open than close. */
  private long unclosed;

  FileRepair(IParser parser, List<Token> tokens) {
    repair = new StatementRepair(parser);
    unclosed = tokens.stream().mapToLong(token -> token.is("{") ? 1 : token.is("}") ? -1 : 0).sum();
    List<Statement> statements = Statement.split(tokens);
    for (int i = 0; i < statements.size(); i++) {
      Statement statement = statements.get(i);
      closeBlocksBefore(statement);
      if (statement.first().is("}")) {
        close(statement.first());
      } else if (block().isEmpty()) {
        skip(statement);
      } else if (repair.parses(header(), statement.tokens())) {
        accept(statement.tokens());
      } else if (i + 1 < statements.size() && acceptJoined(statement, statements.get(i + 1))) {
        i++;
      } else {
        repair(statement);
      }
    }
    while (!blocks.isEmpty()) {
      close(Token.added("}"));
    }
  }

  List<Token> tokens() {
    return repaired;
  }

  /** The tokens of the statements that were changed or left out. */
  Set<Token> doubtful() {
    return doubtful;
  }

  private Optional<Vocabulary.Block> block() {
    return blocks.isEmpty()
        ? Optional.of(Vocabulary.Block.FILE)
        : blocks.peek().filter(block -> blocks.size() < DEEPEST);
  }

  private String header() {
    return blocks.isEmpty() && !repaired.isEmpty() ? ANY_DECLARATION : block().orElseThrow().header;
  }

  /** Where a closing brace is missing, a statement that belongs further out shows its place. */
  private void closeBlocksBefore(Statement statement) {
    List<Vocabulary.Block> homes =
        statement.isRate()
            ? List.of(Vocabulary.Block.FILE)
            : Vocabulary.form(statement.first().text())
                .filter(form -> !statement.token(1).is("="))
                .map(Vocabulary.Form::blocks)
                .orElse(List.of());
    boolean hasHome =
        homes.contains(Vocabulary.Block.FILE)
            || blocks.stream().flatMap(Optional::stream).anyMatch(homes::contains);
    while (hasHome
        && unclosed > 0
        && !blocks.isEmpty()
        && (block().filter(homes::contains).isEmpty()
            || statement.first().is("stage") && blocks.size() > 1)) {
      close(Token.added("}"));
      unclosed--;
    }
  }

  private void close(Token brace) {
    if (!blocks.isEmpty() && blocks.pop().isPresent()) {
      repaired.add(brace);
    } else {
      doubtful.add(brace);
    }
  }

  private void skip(Statement statement) {
    doubtful.addAll(statement.tokens());
    if (statement.last().is("{")) {
      blocks.push(Optional.empty());
    }
  }

  private void accept(List<Token> tokens) {
    repaired.addAll(tokens);
    if (tokens.getLast().is("{")) {
      blocks.push(
          tokens.stream().flatMap(token -> Vocabulary.opens(token.text()).stream()).findFirst());
    }
  }

  /** Statements are split by a guess, so two halves may be a sound whole. */
  private boolean acceptJoined(Statement first, Statement second) {
    List<Token> both = Stream.concat(first.tokens().stream(), second.tokens().stream()).toList();
    boolean sound =
        !first.last().is("{") && !second.first().is("}") && repair.parses(header(), both);
    if (sound) {
      accept(both);
    }
    return sound;
  }

  private void repair(Statement statement) {
    boolean opens = statement.last().is("{");
    List<Token> tokens =
        new ArrayList<>(
            repair.repair(
                header(),
                statement.tokens().subList(0, statement.tokens().size() - (opens ? 1 : 0))));
    if (tokens.isEmpty() || opens && !tokens.getLast().is("{")) {
      skip(statement);
      return;
    }
    doubtful.addAll(statement.tokens());
    if (opens) {
      tokens.set(tokens.size() - 1, statement.last());
    }
    accept(tokens);
    if (!opens && tokens.getLast().is("{")) {
      // The opening brace was added. A spare closing one further on is its partner.
      if (unclosed < 0) {
        unclosed++;
      } else {
        close(Token.added("}"));
      }
    }
  }
}
