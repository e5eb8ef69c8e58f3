package org.instar.language.semantics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.ModelException;
import org.instar.core.data.Column;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.Links;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.tables.TextTable;

/** Finds the columns and lists in formulas, and reads each column once. */
public final class ColumnSources {

  private record Key(DataDecl table, String column) {}

  /** A column, or else why it cannot be read. */
  private record Outcome(Optional<Column> column, Optional<String> fault) {}

  private final Map<DataDecl, TextTable> tables;
  private final Map<Key, Outcome> read = new HashMap<>();

  ColumnSources(Map<DataDecl, TextTable> tables) {
    this.tables = tables;
  }

  /** Whether an element is a name such as {@code sst.year}, which is linked to a table. */
  private static boolean isColumn(EObject element) {
    return element instanceof NameExpr name && Links.target(name, DataDecl.class).isPresent();
  }

  /** The column that an expression names, if it is such a name and the column can be read. */
  public Optional<Column> column(Expression name) {
    return isColumn(name) ? read((NameExpr) name).column() : Optional.empty();
  }

  /** Why the column that a name stands for cannot be read. */
  public Optional<String> fault(NameExpr name) {
    return isColumn(name) ? read(name).fault() : Optional.empty();
  }

  private Outcome read(NameExpr name) {
    return read.computeIfAbsent(
        new Key(Links.target(name, DataDecl.class).orElseThrow(), Links.member(name).orElseThrow()),
        key -> {
          try {
            return new Outcome(
                Optional.of(tables.get(key.table()).column(key.column())), Optional.empty());
          } catch (ModelException e) {
            return new Outcome(Optional.empty(), Optional.of(e.problems().getFirst().message()));
          }
        });
  }

  /** The columns and the lists that a setting's formula takes row by row. */
  public static List<Expression> sources(EObject part) {
    if (part instanceof ListExpr || isColumn(part)) {
      return List.of((Expression) part);
    }
    // The times and the values of an interpolation are taken whole.
    boolean interpolates =
        part instanceof CallExpr call && CallKind.of(call) == CallKind.INTERPOLATE;
    return part.eContents().stream()
        .skip(interpolates ? 2 : 0)
        .flatMap(child -> sources(child).stream())
        .toList();
  }

  /**
   * Those as columns, if all can be read. That of a list is NaN where the list says NA, and else 0.
   */
  public Optional<List<Column>> rowsOf(Expression formula) {
    List<Optional<Column>> all =
        sources(formula).stream()
            .map(
                source ->
                    source instanceof ListExpr list ? Optional.of(asColumn(list)) : column(source))
            .toList();
    return all.stream().allMatch(Optional::isPresent)
        ? Optional.of(all.stream().map(Optional::orElseThrow).toList())
        : Optional.empty();
  }

  private static Column asColumn(ListExpr list) {
    List<Expression> items = list.getItems();
    return new Column(
        "the list",
        items.stream().mapToDouble(item -> isMissing(item) ? Double.NaN : 0).toArray(),
        "",
        IntStream.rangeClosed(1, items.size()).boxed().toList(),
        false);
  }

  private static boolean isMissing(Expression item) {
    return item instanceof NameExpr name
        && Links.name(name).equals("NA")
        && Links.target(name).isEmpty();
  }

  /** The source whose rows the others must have: the first of a table, or else the first list. */
  public static Column leader(List<Column> sources) {
    return sources.stream()
        .filter(source -> !source.file().isEmpty())
        .findFirst()
        .orElse(sources.getFirst());
  }

  /** Whether any of the sources lacks a value in a row, which counts from 0. */
  public static boolean isMissing(List<Column> sources, int row) {
    for (Column source : sources) {
      if (row < source.size() && Double.isNaN(source.values()[row])) {
        return true;
      }
    }
    return false;
  }

  /** The first list or dotted name in the times or the values of an interpolation. */
  public static Optional<Expression> seriesSource(EObject part) {
    if (part instanceof ListExpr
        || part instanceof NameExpr name && Links.member(name).isPresent()) {
      return Optional.of((Expression) part);
    }
    return part.eContents().stream()
        .map(ColumnSources::seriesSource)
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** How many times or values those are, if their source is a list or a column that can be read. */
  public Optional<Integer> seriesLength(Expression argument) {
    return seriesSource(argument)
        .flatMap(
            source ->
                source instanceof ListExpr list
                    ? Optional.of(list.getItems().size())
                    : column(source).map(Column::size));
  }
}
