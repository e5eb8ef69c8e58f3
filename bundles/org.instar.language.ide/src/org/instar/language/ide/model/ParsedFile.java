package org.instar.language.ide.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.core.Location;
import org.instar.language.PopStandaloneSetup;
import org.instar.language.api.Source;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.language.parsing.FileParser;
import org.instar.language.parsing.LineIndex;
import org.instar.language.parsing.RepairedFile;
import org.instar.language.parsing.Token;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.runner.request.Sources;

/**
 * One file of a model, parsed as far as it can be, with the ways between its tree and its places.
 */
public final class ParsedFile {

  /** About two lines of a hover. */
  private static final int LONGEST_QUOTE = 160;

  private final Source source;
  private final Path file;
  private final LineIndex lines;
  private final RepairedFile repaired;

  ParsedFile(Source source, FileParser parser) {
    this.source = source;
    file = Sources.identity(Path.of(source.name()));
    repaired = parser.parseRepaired(source);
    lines = new LineIndex(source);
  }

  /** A file without its imports, whose names therefore cannot be followed. */
  public static ParsedFile alone(Source source) {
    return new ParsedFile(source, PopStandaloneSetup.injector().getInstance(FileParser.class));
  }

  public Source source() {
    return source;
  }

  public Path file() {
    return file;
  }

  public RepairedFile repaired() {
    return repaired;
  }

  public int offset(TextPosition position) {
    return lines.offset(position.line(), position.column());
  }

  public TextRange range(int from, int to) {
    return new TextRange(file, position(from), position(to));
  }

  public TextRange range(Token token) {
    return range(token.offset(), token.end());
  }

  /** From the first token to the last. */
  public TextRange range(List<Token> tokens) {
    return range(tokens.getFirst().offset(), tokens.getLast().end());
  }

  private TextPosition position(int offset) {
    Location place = lines.locate(offset, 1);
    return new TextPosition(place.line() - 1, place.column() - 1);
  }

  /** The word or string at a position, or just before it. */
  public Optional<Token> wordAt(TextPosition position) {
    int offset = offset(position);
    return repaired.tokens().stream()
        .filter(
            token ->
                (token.isWord() || token.isString())
                    && token.offset() <= offset
                    && offset <= token.end())
        .reduce((first, second) -> second);
  }

  /** What the file has of an element. */
  public List<Token> tokens(EObject element) {
    return repaired.written(NodeModelUtils.findActualNodeFor(element));
  }

  /** What the file has of an element's feature; nothing if its class has no such feature. */
  public List<Token> tokens(EObject element, String feature) {
    return Optional.ofNullable(element.eClass().getEStructuralFeature(feature)).stream()
        .flatMap(known -> NodeModelUtils.findNodesForFeature(element, known).stream())
        .flatMap(node -> repaired.written(node).stream())
        .toList();
  }

  /** The element that a token belongs to. */
  public Optional<EObject> owner(Token token) {
    return repaired.leaf(token).map(NodeModelUtils::findActualSemanticObjectFor);
  }

  /** Whether a word is a keyword here. Most can also be names. */
  public boolean isKeyword(Token token) {
    return token.isWord()
        && repaired
            .leaf(token)
            .map(ILeafNode::getGrammarElement)
            .filter(
                element ->
                    element instanceof Keyword
                        && !GrammarUtil.containingRule(element).getName().endsWith("Name"))
            .isPresent();
  }

  /** Whether a token can be the last of an operand. */
  public boolean endsValue(Token token) {
    return token.isString() || token.endsValue() && !isKeyword(token);
  }

  /** Tokens as one short line. */
  public static String quote(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    int end = 0;
    for (Token token : tokens) {
      if (text.length() > LONGEST_QUOTE) {
        return text + " ...";
      }
      text.append(text.isEmpty() || token.offset() == end ? "" : " ").append(token.text());
      end = token.end();
    }
    return text.toString();
  }

  /**
   * An element's feature as it is written, without the quotes of a string; empty if it has none.
   */
  public String text(EObject element, String feature) {
    return quote(tokens(element, feature)).replaceAll("^\"([^\"]*)\"?$", "$1");
  }

  /** The statements of a file or a block; none for anything else. */
  public static List<EObject> statements(EObject block) {
    return isBlock(block) || block instanceof PopFile
        ? block.eContents().stream().filter(child -> !(child instanceof Expression)).toList()
        : List.of();
  }

  /** Whether an element has braces. */
  public static boolean isBlock(EObject element) {
    return element instanceof PopulationDecl
        || element instanceof StageClause
        || element instanceof EventDecl
        || element instanceof ExperimentDecl;
  }
}
