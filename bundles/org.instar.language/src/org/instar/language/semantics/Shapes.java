package org.instar.language.semantics;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.language.scoping.Links;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnaryExpr;

/**
 * The indices of a model, and the shapes of its arrays. Indices are literals, so the tree decides
 * both.
 */
public final class Shapes {
  /** The most elements of one array or sum. */
  public static final int MOST_ELEMENTS = 10_000;

  /** The most values that a model may name, counting each element of an array. */
  public static final int MOST_VALUES = 100_000;

  /** The ends of an index are below this in size, so that its length fits an int. */
  private static final int FARTHEST = 1_000_000_000;

  private final Map<Symbol, Index> indices = new HashMap<>();
  private final Set<Axis> oversized = new HashSet<>();
  private final Optional<Symbol> firstExcess;
  private final boolean known;

  Shapes(List<Declaration> declarations) {
    List<IndexDecl> declared = EcoreUtil2.typeSelect(declarations, IndexDecl.class);
    declared.forEach(this::declare);
    List<Symbol> symbols =
        declarations.stream()
            .flatMap(declaration -> EcoreUtil2.eAllOfType(declaration, Symbol.class).stream())
            .toList();
    List<Axis> axes =
        EcoreUtil2.typeSelect(symbols, Axis.class).stream().filter(Links::isWritten).toList();
    boolean linked =
        indices.size() == declared.size()
            && axes.stream().allMatch(axis -> Links.target(axis).isPresent());
    if (linked) {
      axes.stream().collect(Collectors.groupingBy(Axis::eContainer)).values().stream()
          .filter(group -> size(group) > MOST_ELEMENTS)
          .forEach(group -> oversized.add(group.getFirst()));
    }
    firstExcess = linked && oversized.isEmpty() ? firstExcess(symbols) : Optional.empty();
    known = linked && oversized.isEmpty() && firstExcess.isEmpty();
  }

  private void declare(IndexDecl index) {
    OptionalInt low = end(index.getRange().getLow());
    OptionalInt high = end(index.getRange().getHigh());
    if (low.isPresent() && high.isPresent() && low.getAsInt() <= high.getAsInt()) {
      indices.put(index, new Index(index.getName(), low.getAsInt(), high.getAsInt()));
    }
  }

  /** An end of an index, if it is a whole number that is written out. */
  public static OptionalInt end(Expression end) {
    if (end instanceof UnaryExpr sign && sign.getOperator().equals("-")) {
      OptionalInt size = end(sign.getOperand());
      return size.isPresent() ? OptionalInt.of(-size.getAsInt()) : size;
    }
    return end instanceof NumberExpr number
            && number.getDigits().matches("\\d+")
            && Double.parseDouble(number.getDigits()) < FARTHEST
        ? OptionalInt.of(Integer.parseInt(number.getDigits()))
        : OptionalInt.empty();
  }

  private double size(List<Axis> axes) {
    return of(axes).stream().mapToDouble(Index::size).reduce(1, (a, b) -> a * b);
  }

  private Optional<Symbol> firstExcess(List<Symbol> symbols) {
    double values = 0;
    for (Symbol symbol : symbols) {
      if (symbol instanceof ParamDecl || symbol instanceof EnvDecl || symbol instanceof LetDecl) {
        values += size(axes(symbol));
      }
      if (values > MOST_VALUES) {
        return Optional.of(symbol);
      }
    }
    return Optional.empty();
  }

  /** The declaration with which the model has more than {@link #MOST_VALUES} values. */
  public Optional<Symbol> firstExcess() {
    return firstExcess;
  }

  /** Whether an axis is the first of an array or a sum with more than {@link #MOST_ELEMENTS}. */
  public boolean isOversized(Axis axis) {
    return oversized.contains(axis);
  }

  /** Whether every array and sum has a shape within the limits. Only then may one be asked for. */
  public boolean areKnown() {
    return known;
  }

  public Index of(Axis axis) {
    return indices.get(Links.target(axis).orElseThrow());
  }

  public List<Index> of(List<Axis> axes) {
    return axes.stream().map(this::of).toList();
  }

  /** An array's indices; none for anything else. */
  public List<Index> shape(Symbol symbol) {
    return of(axes(symbol));
  }

  /** The elements of a declaration. A single number has one. */
  public List<ArrayElement> elements(Symbol symbol) {
    return Index.combinations(shape(symbol)).stream()
        .map(positions -> ArrayElement.SCALAR.at(positions).binding(axes(symbol), positions))
        .toList();
  }

  static List<Axis> axes(Symbol symbol) {
    return switch (symbol) {
      case ParamDecl param -> param.getAxes();
      case EnvDecl env -> env.getAxes();
      case LetDecl let -> let.getAxes();
      default -> List.of();
    };
  }
}
