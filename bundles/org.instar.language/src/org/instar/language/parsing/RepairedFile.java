package org.instar.language.parsing;

import java.io.StringReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.ITextRegion;
import org.instar.language.syntax.PopFile;

/**
 * A file as an editor has it, which may be half typed. Its syntax tree is always whole: that of the
 * nearest text that parses. So the offsets in the tree are not the file's, and {@link #written}
 * leads from a node back to the file's own tokens.
 */
public final class RepairedFile {
  private final List<Token> tokens;
  private final Set<Token> doubtful = new HashSet<>();
  private final Map<Token, ILeafNode> leaves = new HashMap<>();
  private final TokenText parsed;
  private final XtextResource resource;
  private final boolean sound;

  /**
   * @param load parses a text that has no syntax error into a resource
   */
  RepairedFile(List<Token> tokens, IParser parser, Function<String, XtextResource> load) {
    this.tokens = tokens;
    List<Token> code = tokens.stream().filter(token -> !token.isComment()).toList();

    Predicate<List<Token>> parses =
        some ->
            BracketCheck.isWithinLimits(some)
                && !parser.parse(new StringReader(TokenText.of(some).text())).hasSyntaxErrors();
    sound = parses.test(code);
    List<Token> kept = code;
    if (!sound) {
      FileRepair repair = new FileRepair(parser, code);
      boolean repaired = parses.test(repair.tokens());
      kept = repaired ? repair.tokens() : List.of();
      doubtful.addAll(repaired ? repair.doubtful() : code);
    }
    parsed = TokenText.of(kept);
    resource = load.apply(parsed.text());
    for (ILeafNode leaf : resource.getParseResult().getRootNode().getLeafNodes()) {
      if (!leaf.isHidden()) {
        written(leaf).forEach(token -> leaves.put(token, leaf));
      }
    }
  }

  public PopFile tree() {
    return (PopFile) resource.getContents().getFirst();
  }

  public XtextResource resource() {
    return resource;
  }

  /** Whether the text parses as it stands. */
  public boolean isSound() {
    return sound;
  }

  /** The file's tokens, with its comments. */
  public List<Token> tokens() {
    return tokens;
  }

  /** Whether a token is in a statement that does not parse as it stands. */
  public boolean isDoubtful(Token token) {
    return doubtful.contains(token);
  }

  /** A token's place in the tree. A comment has none, and nor has a token that fits nowhere. */
  public Optional<ILeafNode> leaf(Token token) {
    return Optional.ofNullable(leaves.get(token));
  }

  /** The tokens of a node that the file really has. */
  public List<Token> written(INode node) {
    return written(node.getTextRegion());
  }

  /** The same for a stretch of the tree's text. */
  public List<Token> written(ITextRegion region) {
    return parsed
        .tokens()
        .subMap(region.getOffset(), region.getOffset() + region.getLength())
        .values()
        .stream()
        .filter(Token::isWritten)
        .toList();
  }
}
