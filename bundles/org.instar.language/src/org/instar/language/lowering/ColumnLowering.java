package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.Location;
import org.instar.core.data.Column;
import org.instar.core.model.Equation;
import org.instar.language.Report;
import org.instar.language.api.Experiment;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.WhereExpr;
import org.instar.tables.LazyList;

/** Lowers a setting's formula of columns or lists, row by row. */
final class ColumnLowering {
  private final ExpressionLowering expressions;
  private final Report report;

  ColumnLowering(ExpressionLowering expressions, Report report) {
    this.expressions = expressions;
    this.report = report;
  }

  /** The columns and the lists that a formula takes row by row. */
  List<Expression> sources(EObject part) {
    if (part instanceof ListExpr || part instanceof NameExpr name && expressions.isColumn(name)) {
      return List.of((Expression) part);
    }
    boolean interpolates =
        part instanceof CallExpr call
            && Names.written(call).equals("interpolate")
            && Names.target(call).isEmpty();
    return part.eContents().stream()
        .skip(interpolates ? 2 : 0)
        .flatMap(child -> sources(child).stream())
        .toList();
  }

  /** The formula in each row; nothing if an error has been reported. */
  Optional<Experiment.Rows> lower(Expression formula, String text, String label) {
    int faults = report.faults();
    List<Column> sources =
        sources(formula).stream().flatMap(source -> shape(source).stream()).toList();
    if (formula instanceof WhereExpr) {
      report.error(
          report.at(formula),
          "This would put 0 in the other rows. To leave them out, filter the table, as in: data females = \"fish.csv\" where sex == \"F\"");
    }
    if (report.faults() > faults) {
      return Optional.empty();
    }
    Column leader =
        sources.stream()
            .filter(source -> !source.file().isEmpty())
            .findFirst()
            .orElse(sources.getFirst());
    sources.stream()
        .filter(source -> source.size() != leader.size() || source.isOutOfStepWith(leader))
        .findFirst()
        .ifPresent(
            other ->
                report.error(
                    report.at(formula),
                    "This goes row by row, but %s and %s do not have the same rows. Take both from one table.",
                    leader.name(),
                    other.name()));
    Location place = report.at(formula);
    Optional<RowTemplate> template = expressions.elements().template(formula, leader.size());
    List<Optional<Equation>> rows =
        template
            .<List<Optional<Equation>>>map(
                all ->
                    new LazyList<>(
                        leader.size(),
                        row ->
                            all.isMissing(row)
                                ? Optional.empty()
                                : Optional.of(new Equation(all.at(row), label, place))))
            .orElseGet(() -> eachRow(formula, sources, label, faults));
    List<Equation> kinds =
        rows.stream()
            .flatMap(Optional::stream)
            .limit(template.isPresent() ? 1 : rows.size())
            .toList();
    Column shape =
        new Column(
            text,
            leader.values(),
            leader.file(),
            leader.lines(),
            sources.stream().anyMatch(Column::plusGroup));
    return report.faults() > faults
        ? Optional.empty()
        : Optional.of(new Experiment.Rows(shape, rows, kinds));
  }

  /** Stops once there are more faults than these. */
  private List<Optional<Equation>> eachRow(
      Expression formula, List<Column> sources, String label, int faults) {
    Index index = new Index("rows", 1, sources.getFirst().size());
    List<Optional<Equation>> rows = new ArrayList<>();
    for (int row = 0; row < index.size() && report.faults() == faults; row++) {
      int at = row;
      Cell cell = Cell.SINGLE.at(List.of(new Index.Position(index, row + 1)));
      rows.add(
          sources.stream().anyMatch(source -> Double.isNaN(source.values()[at]))
              ? Optional.empty()
              : Optional.of(expressions.equation(formula, label, cell)));
    }
    return rows;
  }

  /** A column, or for a list one that is NaN where the list says NA. */
  private Optional<Column> shape(Expression source) {
    if (source instanceof NameExpr name) {
      return expressions.elements().column(name);
    }
    List<Expression> items = ((ListExpr) source).getItems();
    return Optional.of(
        new Column(
            "the list",
            items.stream().mapToDouble(item -> isMissing(item) ? Double.NaN : 0).toArray(),
            "",
            IntStream.rangeClosed(1, items.size()).boxed().toList(),
            false));
  }

  private static boolean isMissing(Expression item) {
    return item instanceof NameExpr name
        && Names.written(name).equals("NA")
        && Names.target(name).isEmpty();
  }
}
