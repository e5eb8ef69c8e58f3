package org.instar.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Problem;
import org.instar.io.export.TextColumns;
import org.instar.language.api.Document;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;
import org.instar.tables.TableReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code instar data}: shows how a table is read. */
@Command(name = "data", description = "Show how a table is read.", sortOptions = false)
final class DataCommand implements Callable<Integer> {
  /** A longer cell is cut short, so that a remark does not push the columns off the screen. */
  private static final int WIDEST = 24;

  @ParentCommand InstarCommand instar;

  @Parameters(
      paramLabel = "FILE",
      description = "A CSV, TSV or xlsx file, or a model for all its tables.")
  String file;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "An option of a data line: sheet, encoding, separator, decimal, dates, missing, header, first or last.")
  Map<String, String> options = new LinkedHashMap<>();

  @Option(names = "--rows", paramLabel = "N", description = "Show this many rows; by default 10.")
  int rows = 10;

  @Override
  public Integer call() {
    Path path = InstarCommand.path(file);
    List<Problem> problems = new ArrayList<>();
    if (file.endsWith(".pop")) {
      if (!options.isEmpty()) {
        throw new RequestException(
            "A model's tables have their options in its data lines. Remove --set.");
      }
      Document document = instar.runner().read(Sources.of(path));
      document.tables().forEach((name, table) -> print(name + " = ", table));
      problems.addAll(document.problems());
      if (document.tables().isEmpty() && document.model().isPresent()) {
        problems.add(Problem.error("'%s' has no data line.".formatted(file)));
      }
    } else {
      TableReport table = Sources.table(path, options);
      print("", table).stream()
          .filter(column -> column.kind() == TableReport.Kind.FAULTY)
          .forEach(column -> problems.add(Problem.error(column.summary())));
      table.doubts().forEach(doubt -> problems.add(Problem.warning(doubt)));
    }
    instar.terminal().out().flush();
    instar.terminal().report(problems);
    return problems.stream().anyMatch(Problem::isError) ? InstarCommand.FAILED : InstarCommand.DONE;
  }

  private List<TableReport.ColumnReport> print(String prefix, TableReport table) {
    PrintWriter out = instar.terminal().out();
    out.println(prefix + table.table().file());
    out.println(table.summary());
    List<TableReport.ColumnReport> columns = table.columns();
    List<List<String>> kinds =
        new ArrayList<>(List.of(List.of("column", "holds", "missing", "values")));
    for (TableReport.ColumnReport column : columns) {
      boolean faulty = column.kind() == TableReport.Kind.FAULTY;
      kinds.add(
          List.of(
              column.name(),
              column.kind().word(),
              Long.toString(column.missing()),
              faulty ? "" : column.summary()));
    }
    block(kinds);
    List<List<String>> cells = new ArrayList<>();
    cells.add(row("line", columns.stream().map(TableReport.ColumnReport::name)));
    IntStream.range(0, Math.min(rows, table.table().rows()))
        .forEach(
            at ->
                cells.add(
                    row(
                        Integer.toString(table.line(at)),
                        columns.stream()
                            .map(column -> column.cells().get(at))
                            .map(cell -> cell.isEmpty() ? "NA" : cell))));
    block(cells);
    out.println();
    return columns;
  }

  private static List<String> row(String first, Stream<String> cells) {
    return Stream.concat(Stream.of(first), cells)
        .map(cell -> cell.length() > WIDEST ? cell.substring(0, WIDEST - 3) + "..." : cell)
        .toList();
  }

  private void block(List<List<String>> lines) {
    instar.terminal().out().println();
    TextColumns.align(lines).forEach(line -> instar.terminal().out().println("  " + line));
  }
}
