package org.instar.language.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.Report;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.DataOption;
import org.instar.language.syntax.SyntaxPackage;

/**
 * Reads the tables of a model's {@code data} lines. Lines that differ only in their filters share
 * one.
 */
public final class DataLines {
  private record Key(Source text, Options options) {}

  private final SourceResolver resolver;
  private final Report report;
  private final Map<Key, TextTable> tables = new HashMap<>();
  private TableSize size = TableSize.NONE;

  public DataLines(SourceResolver resolver, Report report) {
    this.resolver = resolver;
    this.report = report;
  }

  /** The table with its options and its filter; nothing if an error has been reported. */
  public Optional<TextTable> read(DataDecl data, Source from) {
    Location path = report.at(data, SyntaxPackage.Literals.DATA_DECL__PATH);
    try {
      TextTable whole = unfiltered(data, from);
      TextTable table =
          data.getFilter() == null ? whole : new Filtering(whole, report).apply(data.getFilter());
      List<String> doubts = table.doubts();
      if (!doubts.isEmpty()) {
        report.add(Problem.warning(path, String.join(" ", doubts)));
      }
      return Optional.of(table);
    } catch (ModelException e) {
      e.problems().forEach(problem -> report.add(problem.orAt(path)));
      return Optional.empty();
    }
  }

  /** The table with its options only. Throws {@link ModelException} if it cannot be read. */
  public TextTable unfiltered(DataDecl data, Source from) {
    Options options = options(data);
    return tables.computeIfAbsent(
        new Key(resolver.resolve(from, options.qualify(data.getPath()).toString()), options),
        this::table);
  }

  private TextTable table(Key key) {
    TextTable table = new TextTable(key.text(), key.options(), size);
    size = size.plus(table.size());
    return table;
  }

  private Options options(DataDecl data) {
    Options options = Options.NONE;
    for (DataOption option : data.getOptions()) {
      try {
        options = options.with(option.getName(), option.getValue().strip());
      } catch (ModelException e) {
        throw new ModelException(e.problems().getFirst().orAt(report.at(option)));
      }
    }
    return options;
  }
}
