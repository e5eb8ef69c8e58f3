package org.instar.language.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.core.Location;
import org.instar.language.Lines;
import org.instar.language.api.Source;
import org.instar.language.reading.Draft;
import org.instar.language.reading.TextBudget;
import org.instar.language.reading.Token;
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
final class Page {
  private static final int LONGEST_QUOTE = 160;

  private final Source source;
  private final Path file;
  private final Lines lines;
  private final Draft draft;

  Page(Source source, ResourceSet resources, TextBudget budget) {
    this.source = source;
    file = Sources.identity(Path.of(source.name()));
    draft = new Draft(source, resources, budget);
    lines = new Lines(source);
  }

  /** A file without its imports, whose names therefore cannot be followed. */
  static Page alone(Source source) {
    return new Page(source, new ResourceSetImpl(), new TextBudget());
  }

  Source source() {
    return source;
  }

  Path file() {
    return file;
  }

  Draft draft() {
    return draft;
  }

  int offset(Point point) {
    return lines.offset(point.line(), point.column());
  }

  Span span(int from, int to) {
    return new Span(file, point(from), point(to));
  }

  Span span(Token token) {
    return span(token.offset(), token.end());
  }

  /** From the first token to the last. */
  Span span(List<Token> tokens) {
    return span(tokens.getFirst().offset(), tokens.getLast().end());
  }

  private Point point(int offset) {
    Location place = lines.locate(offset, 1);
    return new Point(place.line() - 1, place.column() - 1);
  }

  /** The word or string at a point, or just before it. */
  Optional<Token> wordAt(Point point) {
    int offset = offset(point);
    return draft.tokens().stream()
        .filter(
            token ->
                (token.isWord() || token.isString())
                    && token.offset() <= offset
                    && offset <= token.end())
        .reduce((first, second) -> second);
  }

  /** What the file has of an element. */
  List<Token> tokens(EObject element) {
    return draft.written(NodeModelUtils.findActualNodeFor(element));
  }

  /** What the file has of an element's feature; nothing if its class has no such feature. */
  List<Token> tokens(EObject element, String feature) {
    return Optional.ofNullable(element.eClass().getEStructuralFeature(feature)).stream()
        .flatMap(known -> NodeModelUtils.findNodesForFeature(element, known).stream())
        .flatMap(node -> draft.written(node).stream())
        .toList();
  }

  /** The element that a token belongs to. */
  Optional<EObject> owner(Token token) {
    return draft.leaf(token).map(NodeModelUtils::findActualSemanticObjectFor);
  }

  /** Whether a word is a keyword here. Most can also be names. */
  boolean isKeyword(Token token) {
    return token.isWord()
        && draft
            .leaf(token)
            .map(ILeafNode::getGrammarElement)
            .filter(
                element ->
                    element instanceof Keyword
                        && !GrammarUtil.containingRule(element).getName().endsWith("Name"))
            .isPresent();
  }

  /** Whether a token can be the last of an operand. */
  boolean endsValue(Token token) {
    return token.isString() || token.endsValue() && !isKeyword(token);
  }

  /** Tokens as one short line. */
  static String quote(List<Token> tokens) {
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
  String text(EObject element, String feature) {
    return quote(tokens(element, feature)).replaceAll("^\"([^\"]*)\"?$", "$1");
  }

  /** The statements of a file or a block; none for anything else. */
  static List<EObject> statements(EObject block) {
    return isBlock(block) || block instanceof PopFile
        ? block.eContents().stream().filter(child -> !(child instanceof Expression)).toList()
        : List.of();
  }

  /** Whether an element has braces. */
  static boolean isBlock(EObject element) {
    return element instanceof PopulationDecl
        || element instanceof StageClause
        || element instanceof EventDecl
        || element instanceof ExperimentDecl;
  }
}
