package org.instar.language.ide.formatting;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.parsing.RepairedFile;
import org.instar.language.parsing.Token;
import org.instar.language.syntax.Binding;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.ExperimentDecl;

/** What the formatter needs to know of each token's part in the syntax. */
final class TokenSpacing {
  /** The grammar's rules for what is written without spaces. */
  private static final Set<String> TIGHT = Set.of("Unit", "ValueName", "MoreParts");

  private final ParsedFile parsed;
  private final Set<Token> starts = new HashSet<>();
  private final Map<Token, Integer> depths = new HashMap<>();
  private final Set<Token> signs = new HashSet<>();

  TokenSpacing(ParsedFile parsed) {
    this.parsed = parsed;
    RepairedFile repaired = parsed.repaired();
    int depth = 0;
    for (ILeafNode leaf : repaired.resource().getParseResult().getRootNode().getLeafNodes()) {
      depth -= leaf.getText().equals("}") ? 1 : 0;
      for (Token token : repaired.written(leaf)) {
        depths.put(token, depth);
      }
      depth += leaf.getText().equals("{") ? 1 : 0;
    }
    Token before = Token.NONE;
    for (Token token : repaired.tokens()) {
      if (token.is("set", "model") && parsed.isKeyword(token)) {
        starts.add(token);
      } else if (token.is("-", "+") && !parsed.endsValue(before)) {
        signs.add(token);
      }
      before = token.isComment() ? before : token;
    }
    addStarts(repaired.tree());
  }

  private void addStarts(EObject block) {
    for (EObject statement : ParsedFile.statements(block)) {
      // The word set belongs to the block, and not to the change after it.
      if (!(statement instanceof Binding)) {
        parsed.tokens(statement).stream().limit(1).forEach(starts::add);
      }
      addStarts(statement);
    }
  }

  boolean startsStatement(Token token) {
    return starts.contains(token);
  }

  /** How many blocks are around a token. A brace is outside its own. */
  int depth(Token token) {
    return depths.getOrDefault(token, 0);
  }

  /** The spaces between two tokens on one line. */
  String between(Token before, Token token) {
    if (startsStatement(token) && !before.is("{")) {
      return "  ";
    }
    return touch(before, token) ? "" : " ";
  }

  private boolean touch(Token before, Token token) {
    if (before.is("..") && token.is(".")) {
      return false;
    }
    return before.is("(", "[", ".", "..", "^")
        || token.is(")", "]", ",", "'", "..", "^")
        || signs.contains(before)
        || token.is("(", "[", ".")
            && parsed.endsValue(before)
            && parsed.owner(token).filter(DataDecl.class::isInstance).isEmpty()
        || token.is(":") && parsed.owner(token).filter(ExperimentDecl.class::isInstance).isPresent()
        || tightNode(before).filter(node -> tightNode(token).equals(Optional.of(node))).isPresent();
  }

  /** The outermost node around a token that has no spaces in it. */
  private Optional<INode> tightNode(Token token) {
    return Stream.<INode>iterate(
            parsed.repaired().leaf(token).orElse(null), Objects::nonNull, INode::getParent)
        .filter(
            node ->
                node.getGrammarElement() instanceof RuleCall call
                    && TIGHT.contains(call.getRule().getName()))
        .reduce((inner, outer) -> outer);
  }
}
