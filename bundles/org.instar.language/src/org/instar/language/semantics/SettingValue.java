package org.instar.language.semantics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.language.parsing.Token;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.Populations;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnaryExpr;

/**
 * What the value of a setting can be taken for, whatever its analysis asks. A name such as {@code
 * grid} or {@code mean.l} is a word, and is a formula too only if the model has such a value.
 *
 * @param word the value as results spell their names, or a text without its quotes
 */
public record SettingValue(Optional<String> word, Form form) {

  /** As what the value is computed. */
  public enum Form {
    /** It is not computed. */
    WORD,
    NUMBER,
    /** A formula of columns or lists, with a number for each row. */
    ROWS
  }

  /** The shapes must be known. */
  public static SettingValue of(SettingLine line, SymbolTable symbols, Shapes shapes) {
    Expression value = line.getValue();
    if (value == null) {
      return new SettingValue(Optional.of(Links.name(line)), Form.WORD);
    }
    if (line.getHigh() != null) {
      return new SettingValue(Optional.empty(), Form.NUMBER);
    }
    Optional<String> word = value instanceof NameExpr name ? word(name) : Optional.empty();
    if (!ColumnSources.sources(value).isEmpty()
        && word.filter(text -> isState(text, symbols)).isEmpty()) {
      return new SettingValue(word, Form.ROWS);
    }
    return new SettingValue(
        word,
        word.isEmpty() || isNumber((NameExpr) value, word.get(), shapes) ? Form.NUMBER : Form.WORD);
  }

  /** A name as results spell it; nothing if it has a subscript to work out. */
  private static Optional<String> word(NameExpr name) {
    String text =
        Token.all(NodeModelUtils.getTokenText(NodeModelUtils.getNode(name))).stream()
            .filter(token -> !token.is("(", ")"))
            .map(Token::text)
            .collect(Collectors.joining());
    boolean plain =
        name.getSubscripts().stream()
            .map(
                subscript ->
                    subscript instanceof UnaryExpr signed ? signed.getOperand() : subscript)
            .allMatch(NumberExpr.class::isInstance);
    return plain || name.getRest() != null ? Optional.of(text) : Optional.empty();
  }

  /** Whether a word names an i-state, as fish.l does, though a table may be called fish too. */
  private static boolean isState(String word, SymbolTable symbols) {
    String[] parts = word.split("\\.", 2);
    return parts.length == 2
        && symbols.populations().get(parts[0]) instanceof PopulationDecl population
        && Populations.clauses(population, IStateDecl.class).stream()
            .anyMatch(state -> state.getName().equals(parts[1]))
        && !symbols.hasColumn(parts[0], parts[1]);
  }

  private static boolean isNumber(NameExpr name, String word, Shapes shapes) {
    Optional<Symbol> target = Links.target(name);
    if (target.isEmpty()) {
      return BuiltIns.value(word).isPresent();
    }
    if (target.get() instanceof ExperimentDecl) {
      return Links.member(name).isPresent();
    }
    List<Index> shape = shapes.shape(target.get());
    List<Index.Position> positions = new ArrayList<>();
    for (int i = 0; i < Math.min(shape.size(), name.getSubscripts().size()); i++) {
      Index index = shape.get(i);
      Shapes.end(name.getSubscripts().get(i)).stream()
          .filter(index::contains)
          .forEach(value -> positions.add(new Index.Position(index, value)));
    }
    return positions.size() == shape.size()
        && word.equals(target.get().getName() + Index.suffix(positions));
  }
}
