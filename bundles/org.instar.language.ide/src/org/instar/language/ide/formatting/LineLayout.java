package org.instar.language.ide.formatting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.parsing.Token;
import org.instar.language.syntax.ParamDecl;

/** Sets a file's tokens out in lines. The writer's line breaks within a statement are kept. */
final class LineLayout {
  private static final int INDENT = 2;
  private static final int CONTINUATION = 4;

  /** An open bracket, with the margins of the lines inside it and of a line that closes it. */
  private record Bracket(int inside, int closing) {}

  private final ParsedFile parsed;
  private final TokenSpacing spacing;
  private final List<AlignedLine> aligned = new ArrayList<>();
  private final Deque<Bracket> brackets = new ArrayDeque<>();
  private final Map<Token, AlignedLine.Cell> cells = new HashMap<>();
  private final Set<Token> breaks = new HashSet<>();

  LineLayout(ParsedFile parsed) {
    this.parsed = parsed;
    spacing = new TokenSpacing(parsed);
    if (parsed.repaired().isSound()) {
      findBreaks();
    }
  }

  /** Each statement gets its own line, except in a block that is all on one. */
  private void findBreaks() {
    Deque<List<Token>> blocks = new ArrayDeque<>();
    for (Token token : parsed.repaired().tokens()) {
      if (token.is("{")) {
        blocks.push(new ArrayList<>(List.of(token)));
      } else if (token.is("}")) {
        List<Token> inside = blocks.pop();
        inside.add(token);
        if (inside.getFirst().line() < token.line()) {
          breaks.addAll(inside.subList(1, inside.size()));
        }
      } else if (spacing.startsStatement(token)) {
        (blocks.isEmpty() ? breaks : blocks.peek()).add(token);
      }
    }
  }

  String text() {
    List<List<Token>> lines = lines();
    String[] original = parsed.source().text().split("\n", -1);
    // The first code on each line or, for a comment, below it.
    Token[] code = new Token[lines.size() + 1];
    code[lines.size()] = Token.NONE;
    for (int i = lines.size() - 1; i >= 0; i--) {
      code[i] = lines.get(i).getFirst().isComment() ? code[i + 1] : lines.get(i).getFirst();
    }
    Token before = Token.NONE;
    for (int i = 0; i < lines.size(); i++) {
      List<Token> line = lines.get(i);
      Token first = line.getFirst();
      if (before.isWritten()
          && first.line() > before.line() + 1
          && !before.is("{")
          && !first.is("}")) {
        aligned.add(new AlignedLine());
      }
      aligned.add(new AlignedLine());
      if (line.stream().anyMatch(parsed.repaired()::isDoubtful)) {
        aligned.getLast().append(original[first.line() - 1]);
        brackets.clear();
      } else {
        write(line, first.isComment() ? commentMargin(code[i]) : margin(first));
      }
      before = line.getLast();
    }
    return AlignedLine.join(aligned);
  }

  private List<List<Token>> lines() {
    List<List<Token>> lines = new ArrayList<>();
    Token before = Token.NONE;
    for (Token token : parsed.repaired().tokens()) {
      boolean joins = token.is("{") && !before.isComment() && parsed.repaired().isSound();
      if (token.line() > before.line() && !joins || breaks.contains(token)) {
        lines.add(new ArrayList<>());
      }
      lines.getLast().add(token);
      before = token;
    }
    return lines;
  }

  private int margin(Token first) {
    int block = INDENT * spacing.depth(first);
    if (spacing.startsStatement(first) || first.is("{", "}")) {
      return block;
    }
    if (brackets.isEmpty()) {
      return block + CONTINUATION;
    }
    return first.is(")", "]") ? brackets.peek().closing : brackets.peek().inside;
  }

  /** A comment lines up with the code after it, but stays inside what that closes. */
  private int commentMargin(Token next) {
    if (!next.isWritten() || parsed.repaired().isDoubtful(next)) {
      return INDENT * spacing.depth(next);
    }
    return brackets.isEmpty() ? margin(next) + (next.is("}") ? INDENT : 0) : brackets.peek().inside;
  }

  private void write(List<Token> line, int margin) {
    AlignedLine current = aligned.getLast();
    current.append(" ".repeat(margin));
    findCells(line);
    boolean matrixRow = !brackets.isEmpty() && line.getFirst().is("[");
    for (int i = 0; i < line.size(); i++) {
      Token token = line.get(i);
      if (i > 0 && (token.isComment() || cells.containsKey(token))) {
        current.begin(cells.getOrDefault(token, AlignedLine.Cell.COMMENT));
      } else if (matrixRow && i > 0 && line.get(i - 1).is(",")) {
        // The writer may have lined its columns up.
        current.append(" ".repeat(Math.max(1, token.offset() - line.get(i - 1).end())));
      } else if (i > 0) {
        current.append(spacing.between(line.get(i - 1), token));
      }
      current.append(token.isComment() ? token.text().stripTrailing() : token.text());
      if (token.is("(", "[")) {
        boolean last = i + 1 == line.size() || line.get(i + 1).isComment();
        brackets.push(
            last
                ? new Bracket(margin + INDENT, margin)
                : new Bracket(current.width(), current.width() - 1));
      } else if (token.is(")", "]")) {
        brackets.poll();
      }
    }
  }

  /** A parameter that is a line by itself is a row of a table. */
  private void findCells(List<Token> line) {
    List<Token> code = line.stream().filter(token -> !token.isComment()).toList();
    if (parsed.owner(line.getFirst()).orElse(null) instanceof ParamDecl param
        && parsed.tokens(param).equals(code)) {
      Map<String, AlignedLine.Cell> heads =
          Map.of(
              ":",
              AlignedLine.Cell.UNIT,
              "=",
              AlignedLine.Cell.VALUE,
              "in",
              AlignedLine.Cell.RANGE);
      code.stream()
          .filter(
              token ->
                  heads.containsKey(token.text()) && parsed.owner(token).orElseThrow() == param)
          .forEach(token -> cells.put(token, heads.get(token.text())));
      parsed
          .tokens(param, "description")
          .forEach(token -> cells.put(token, AlignedLine.Cell.DESCRIPTION));
    }
  }
}
