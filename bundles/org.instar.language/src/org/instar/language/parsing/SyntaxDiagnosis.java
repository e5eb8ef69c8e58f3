package org.instar.language.parsing;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.xtext.parser.IParser;
import org.instar.core.Problem;

/**
 * Says in plain words why a file does not parse. The parser notices a fault late, often in the next
 * statement, so each statement is parsed again by itself.
 */
final class SyntaxDiagnosis {

  /** Further syntax errors mostly follow from the first few. */
  private static final int MOST_FAULTS = 10;

  private final IParser parser;
  private final String text;
  private final LineIndex lines;

  SyntaxDiagnosis(IParser parser, String text, LineIndex lines) {
    this.parser = parser;
    this.text = text;
    this.lines = lines;
  }

  /** At least one problem, given the offset at which the whole file failed. */
  List<Problem> explain(List<Statement> statements, int failure) {
    List<Problem> problems = new ArrayList<>();
    Deque<Optional<Vocabulary.Block>> blocks =
        new ArrayDeque<>(List.of(Optional.of(Vocabulary.Block.FILE)));
    Problem fallback = null;
    for (Statement statement : statements) {
      if (statement.first().is("}")) {
        blocks.pop();
        continue;
      }
      Optional<Vocabulary.Block> block = blocks.peek();
      if (block.isPresent() && problems.size() < MOST_FAULTS) {
        faultIn(statement, block.get()).ifPresent(problems::add);
      }
      if (statement.first().offset() <= failure || fallback == null) {
        fallback =
            new StatementDiagnosis(statement, block.orElse(Vocabulary.Block.FILE), lines)
                .explain(failure);
      }
      if (statement.last().is("{")) {
        blocks.push(Vocabulary.opens(statement.first().text()));
      }
    }
    return problems.isEmpty() ? List.of(fallback) : problems;
  }

  private Optional<Problem> faultIn(Statement statement, Vocabulary.Block block) {
    int start = statement.first().offset();
    String before = block.header + "\n";
    String after = (statement.last().is("{") ? "\n}" : "") + (block.header.isEmpty() ? "" : "\n}");
    OptionalInt fault =
        SyntaxErrorOffsets.first(
            parser.parse(
                new StringReader(before + text.substring(start, statement.last().end()) + after)));
    return fault.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new StatementDiagnosis(statement, block, lines)
                .explain((long) fault.getAsInt() - before.length() + start));
  }
}
