package org.instar.language.ide.completion;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.experiment.Catalog;
import org.instar.language.api.Source;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.model.ParsedModel;
import org.instar.language.ide.model.Workspace;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.parsing.LineIndex;
import org.instar.language.parsing.RepairedFile;
import org.instar.language.parsing.Token;
import org.instar.runner.request.Sources;

/**
 * The place where completion is asked for. The word there is replaced by a probe, and where the
 * parser puts that shows what can stand in its place.
 *
 * @param model that of the text with the probe
 * @param before the last token before the probe that has a place in the tree
 * @param rest what follows the word on its line
 */
public record CompletionContext(
    ParsedModel model, Token probe, Token before, String prefix, String indent, String rest) {
  static final String PROBE = "_probe_";

  /** Nothing in a comment, a string or a number. */
  public static Optional<CompletionContext> at(
      Workspace workspace, Catalog catalog, Path file, TextPosition position) {
    Source source = workspace.sources(file).root();
    LineIndex lines = new LineIndex(source);
    String text = source.text();
    int offset = lines.offset(position.line(), position.column());
    int from = offset;
    int to = offset;
    while (from > 0 && isLetter(text.charAt(from - 1))) {
      from--;
    }
    while (to < text.length() && isLetter(text.charAt(to))) {
      to++;
    }
    int start = from;
    if (start < offset && Character.isDigit(text.charAt(start))
        || text.substring(Math.max(0, start - 2), start).matches("\\d\\.")
            && isInNumber(text, start)) {
      return Optional.empty();
    }
    ParsedModel model =
        new ParsedModel(
            Sources.of(
                file, text.substring(0, start) + PROBE + text.substring(to), workspace::opened),
            catalog);
    RepairedFile repaired = model.root().repaired();
    Token before =
        repaired.tokens().stream()
            .filter(token -> token.offset() < start && repaired.leaf(token).isPresent())
            .reduce((first, second) -> second)
            .orElse(Token.NONE);
    String indent =
        text.substring(lines.offset(position.line(), 0), start).replaceFirst("\\S.*", "");
    String rest = text.substring(to, lines.offset(position.line(), Integer.MAX_VALUE));
    return repaired.tokens().stream()
        .filter(token -> token.offset() == start && token.is(PROBE))
        .findFirst()
        .map(
            probe ->
                new CompletionContext(
                    model, probe, before, text.substring(start, offset), indent, rest));
  }

  private static boolean isLetter(char character) {
    return Character.isLetterOrDigit(character) || character == '_';
  }

  /** Whether the dot before an offset follows a number, and not a name that ends in a digit. */
  private static boolean isInNumber(String text, int offset) {
    return Token.all(text.substring(text.lastIndexOf('\n', offset - 1) + 1, offset - 1))
        .getLast()
        .isNumber();
  }

  ParsedFile parsed() {
    return model.root();
  }

  /** Whether a statement may begin here. */
  boolean isAfterStatement() {
    return !before.isWritten()
        || before.is("{", "}")
        || parsed().endsValue(before)
        || before.is("die", "%");
  }

  /** Whether it follows a value on the same line, where a word such as {@code where} may go on. */
  boolean isAfterValue() {
    return parsed().endsValue(before) && before.line() == probe.line();
  }

  /** Whether nothing follows on the line that a snippet would run into. */
  boolean isAtLineEnd() {
    return rest.matches("\\s*([}#].*)?");
  }

  /** The file, or the block whose braces are around it. */
  EObject block() {
    ParsedFile parsed = parsed();
    for (EObject outer = parsed.owner(before).orElse(null);
        outer != null;
        outer = outer.eContainer()) {
      List<Token> tokens = ParsedFile.isBlock(outer) ? parsed.tokens(outer) : List.of();
      boolean closed = before.is("}") && parsed.owner(before).orElseThrow() == outer;
      if (!closed
          && tokens.stream().anyMatch(token -> token.is("{") && token.offset() < probe.offset())) {
        return outer;
      }
    }
    return parsed.repaired().tree();
  }

  /** Whether the probe is in a feature of an element. */
  boolean isIn(EObject element, String feature) {
    return parsed().tokens(element, feature).contains(probe);
  }
}
