package org.instar.language.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.language.Report;
import org.instar.language.scoping.Names;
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

/** The indices of a model, and the shapes of its arrays. */
public final class Shapes {
  private static final int MOST_ELEMENTS = 10_000;
  private static final int MOST_VALUES = 100_000;
  private static final int FARTHEST = 1_000_000_000;

  private final Map<Symbol, Index> indices = new HashMap<>();
  private final Report report;
  private boolean sound = true;

  private Shapes(Report report) {
    this.report = report;
  }

  /** Nothing if a fault leaves the size of an array or a sum unknown. */
  public static Optional<Shapes> read(List<Declaration> declarations, Names names, Report report) {
    Shapes shapes = new Shapes(report);
    declarations.stream()
        .filter(IndexDecl.class::isInstance)
        .forEach(index -> shapes.declare((IndexDecl) index));
    List<Axis> axes =
        declarations.stream()
            .flatMap(
                declaration -> EcoreUtil2.getAllContentsOfType(declaration, Axis.class).stream())
            .filter(axis -> axis.getIndex() != null)
            .toList();
    for (Axis axis : axes) {
      if (Names.target(axis).isEmpty()) {
        String name = Names.written(axis);
        shapes.fault(
            report.at(axis, Names.reference(axis)),
            "'%s' is not an index. %s"
                .formatted(
                    name,
                    Spelling.nearest(name, names.indices())
                        .map(best -> "Did you mean '" + best + "'?")
                        .orElse("Declare it, for example with 'index " + name + " = 1..5'.")));
      }
    }
    if (shapes.sound) {
      axes.stream()
          .collect(Collectors.groupingBy(Axis::eContainer))
          .values()
          .forEach(shapes::checkSize);
    }
    if (shapes.sound) {
      shapes.checkTotal(declarations);
    }
    return Optional.of(shapes).filter(read -> read.sound);
  }

  private void declare(IndexDecl index) {
    int low = end(index.getRange().getLow());
    int high = end(index.getRange().getHigh());
    if (sound && low > high) {
      fault(report.at(index.getRange()), "This index is empty. Put the lower end first.");
    }
    indices.put(index, new Index(index.getName(), low, high));
  }

  private int end(Expression end) {
    if (end instanceof UnaryExpr sign && sign.getOperator().equals("-")) {
      return -end(sign.getOperand());
    }
    if (end instanceof NumberExpr number
        && number.getDigits().matches("\\d+")
        && Double.parseDouble(number.getDigits()) < FARTHEST) {
      return Integer.parseInt(number.getDigits());
    }
    fault(
        report.at(end),
        "The ends of an index are whole numbers of at most 9 digits, written out, since no 'set' can resize an array. Write it like this: index age = 1..7");
    return 0;
  }

  private void checkSize(List<Axis> axes) {
    if (of(axes).stream().mapToDouble(Index::size).reduce(1, (a, b) -> a * b) > MOST_ELEMENTS) {
      fault(
          report.at(axes.getFirst()),
          "An array or a sum can have at most %s elements. Use a shorter index, or a population with an i-state."
              .formatted(MOST_ELEMENTS));
    }
  }

  private void checkTotal(List<Declaration> declarations) {
    int values = 0;
    for (Declaration declaration : declarations) {
      for (Symbol symbol : EcoreUtil2.eAllOfType(declaration, Symbol.class)) {
        if (symbol instanceof ParamDecl || symbol instanceof EnvDecl || symbol instanceof LetDecl) {
          values += shape(symbol).stream().mapToInt(Index::size).reduce(1, (a, b) -> a * b);
        }
        if (values > MOST_VALUES) {
          fault(
              report.nameOf(symbol),
              "With this, the model names more than %s values, counting each element of an array. Use shorter indices, or a population with an i-state."
                  .formatted(MOST_VALUES));
          return;
        }
      }
    }
  }

  private void fault(Location place, String message) {
    sound = false;
    report.add(Problem.error(place, message));
  }

  Index of(Axis axis) {
    return indices.get(axis.getIndex());
  }

  List<Index> of(List<Axis> axes) {
    return axes.stream().map(this::of).toList();
  }

  /** An array's indices; none for anything else. */
  List<Index> shape(Symbol symbol) {
    return of(axes(symbol));
  }

  /** The elements of a declaration. A single number has one. */
  List<Cell> cells(Symbol symbol) {
    return Index.combinations(shape(symbol)).stream()
        .map(positions -> Cell.SINGLE.at(positions).binding(axes(symbol), positions))
        .toList();
  }

  private static List<Axis> axes(Symbol symbol) {
    return switch (symbol) {
      case ParamDecl param -> param.getAxes();
      case EnvDecl env -> env.getAxes();
      case LetDecl let -> let.getAxes();
      default -> List.of();
    };
  }

  /** What to say when a name has the wrong number of subscripts. */
  String wrongRank(Symbol symbol) {
    List<Index> shape = shape(symbol);
    if (shape.isEmpty()) {
      return "'%s' is not an array. Remove the square brackets, or use round ones with * to multiply."
          .formatted(symbol.getName());
    }
    return "'%s' is an array over %s. Give it %s subscript%s, as in %s%s%s."
        .formatted(
            symbol.getName(),
            shape.stream().map(Index::name).collect(Collectors.joining(" and ")),
            shape.size(),
            shape.size() == 1 ? "" : "s",
            symbol.getName(),
            Index.suffix(
                shape.stream().map(index -> new Index.Position(index, index.low())).toList()),
            shape.size() == 1
                ? ", or add it up with sum(i in %s, %s[i])"
                    .formatted(shape.getFirst().name(), symbol.getName())
                : "");
  }
}
