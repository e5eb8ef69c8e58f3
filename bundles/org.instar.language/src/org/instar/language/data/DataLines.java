package org.instar.language.data;

import java.util.List;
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

/** Reads the table of a {@code data} line. */
public final class DataLines {
  private DataLines() {}

  /** The table with its options and its filter; nothing if an error has been reported. */
  public static Optional<TextTable> read(
      DataDecl data, Source from, SourceResolver resolver, Report report) {
    Location path = report.at(data, SyntaxPackage.Literals.DATA_DECL__PATH);
    try {
      TextTable whole = unfiltered(data, from, resolver, report);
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
  public static TextTable unfiltered(
      DataDecl data, Source from, SourceResolver resolver, Report report) {
    Options options = options(data, report);
    return new TextTable(
        resolver.resolve(from, options.qualify(data.getPath()).toString()), options);
  }

  private static Options options(DataDecl data, Report report) {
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
