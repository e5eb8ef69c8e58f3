package org.instar.language.loading;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.language.parsing.Locations;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.DataOption;
import org.instar.language.syntax.RowComparison;
import org.instar.language.syntax.RowFilter;
import org.instar.language.syntax.RowJunction;
import org.instar.language.syntax.RowNegation;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.tables.RowCondition;
import org.instar.tables.TableOptions;
import org.instar.tables.TableSize;
import org.instar.tables.TextTable;

/**
 * Reads the tables of a model's {@code data} lines. Lines that differ only in their filters share
 * one.
 */
public final class TableLoader {
  private record Key(Source text, TableOptions options) {}

  private final SourceResolver resolver;
  private final Locations locations;
  private final Map<Key, TextTable> tables = new HashMap<>();
  private TableSize size = TableSize.NONE;

  public TableLoader(SourceResolver resolver, Locations locations) {
    this.resolver = resolver;
    this.locations = locations;
  }

  /**
   * The table with its options and its filter. Throws {@link ModelException} if it cannot be read.
   */
  TextTable read(DataDecl data, Source from, Consumer<Problem> warnings) {
    TextTable whole = unfiltered(data, from);
    TextTable table =
        data.getFilter() == null ? whole : filtered(whole, data.getFilter(), warnings);
    List<String> doubts = table.doubts();
    if (!doubts.isEmpty()) {
      warnings.accept(Problem.warning(String.join(" ", doubts)));
    }
    return table;
  }

  /** The table with its options only. Throws {@link ModelException} if it cannot be read. */
  public TextTable unfiltered(DataDecl data, Source from) {
    TableOptions options = options(data);
    return tables.computeIfAbsent(
        new Key(resolver.resolve(from, options.qualify(data.getPath()).toString()), options),
        this::table);
  }

  private TextTable table(Key key) {
    TextTable table = new TextTable(key.text().name(), key.text().text(), key.options(), size);
    size = size.plus(table.size());
    return table;
  }

  private TextTable filtered(TextTable whole, RowFilter filter, Consumer<Problem> warnings) {
    Location place = locations.at(filter);
    try {
      return whole.where(condition(filter), warning -> warnings.accept(warning.orAt(place)));
    } catch (ModelException e) {
      throw new ModelException(e.problems().getFirst().orAt(place));
    }
  }

  private RowCondition condition(RowFilter filter) {
    return switch (filter) {
      case RowNegation not -> new RowCondition.Not(condition(not.getOperand()));
      case RowJunction and when and.getOperator().equals("and") ->
          new RowCondition.And(condition(and.getLeft()), condition(and.getRight()));
      case RowJunction or -> new RowCondition.Or(condition(or.getLeft()), condition(or.getRight()));
      default -> comparison((RowComparison) filter);
    };
  }

  private RowCondition comparison(RowComparison test) {
    return test.getText() == null
        ? new RowCondition.NumberComparison(
            test.getColumn(),
            test.getOperator(),
            Double.parseDouble(test.getNumber().replace(" ", "")),
            locations.at(test))
        : new RowCondition.TextComparison(
            test.getColumn(),
            test.getOperator(),
            test.getText(),
            locations.at(test),
            locations.at(test, SyntaxPackage.Literals.ROW_COMPARISON__TEXT));
  }

  private TableOptions options(DataDecl data) {
    TableOptions options = TableOptions.NONE;
    for (DataOption option : data.getOptions()) {
      try {
        options = options.with(option.getName(), option.getValue().strip());
      } catch (ModelException e) {
        throw new ModelException(e.problems().getFirst().orAt(locations.at(option)));
      }
    }
    return options;
  }
}
