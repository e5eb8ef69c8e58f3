package org.instar.io.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.io.figure.Figure;
import org.instar.io.figure.FigureFactory;
import org.instar.io.figure.Scene;
import org.instar.io.figure.ViewOptions;

/** A run as one HTML page, which needs no other file and no network. */
public final class HtmlReport {
  /** As many as a double holds, so that inputs read as they were typed. */
  private static final int INPUT_DIGITS = 15;

  private static final String STYLE =
      """
      body { font: 15px/1.45 system-ui, sans-serif; max-width: 1080px; margin: 2em auto; padding: 0 1em; color: #222 }
      table { border-collapse: collapse }
      th { text-align: left }
      td, th { padding: 2px 18px 2px 0; border-bottom: 1px solid #e4e4e4 }
      pre { background: #f6f6f6; padding: 0.8em; white-space: pre-wrap }
      .problem { background: #fdf0e6; border-left: 4px solid #d55e00 }
      figure { display: inline-block; margin: 0 10px 10px 0; vertical-align: top }
      """;

  /** A longer table is left to its CSV file. */
  private static final int MOST_ROWS = 50;

  private final StringBuilder page = new StringBuilder();
  private final List<Problem> warnings = new ArrayList<>();

  public HtmlReport(RunReport run) throws IOException {
    Result result = run.result();
    page.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    element("title", run.model().name() + ", " + run.experiment().name());
    page.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
    element("h1", run.model().heading());
    element(
        "p",
        "Experiment %s (%s): %s after %s s."
            .formatted(
                run.experiment().heading(),
                run.kind(),
                result.status().word(),
                Numbers.rounded(run.seconds(), 2)));
    element("p", run.settingsLine());
    result.problems().forEach(this::problem);
    values("Values", result.values(), run.digits());
    figures(result);
    tables(result.tables(), run.digits());
    values("Parameters and initial values", run.assignments(), INPUT_DIGITS);
    element("h2", "Model");
    run.texts()
        .forEach(
            (name, text) -> {
              element("h3", name);
              element("pre", text);
            });
    page.append("</body>\n</html>\n");
  }

  public String text() {
    return page.toString();
  }

  /** What is missing from the page, and why. */
  public List<Problem> warnings() {
    return warnings;
  }

  private void figures(Result result) throws IOException {
    if (result.charts().isEmpty()) {
      return;
    }
    element("h2", "Figures");
    if (!FigurePrinter.hasFonts()) {
      warnings.add(
          Problem.warning(
              "The report has no figures, as Java finds no fonts here. Install the packages fontconfig and fonts-dejavu-core."));
      problem(warnings.getLast());
      return;
    }
    for (Chart chart : result.charts()) {
      for (Figure figure : FigureFactory.printed(chart, result)) {
        page.append("<figure>")
            .append(FigurePrinter.svg(List.of(Scene.of(figure, ViewOptions.WHOLE))))
            .append("</figure>\n");
      }
    }
  }

  private void problem(Problem problem) {
    page.append("<pre class=\"problem\">").append(escape(problem.render())).append("</pre>\n");
  }

  private void values(String heading, List<Result.Value> values, int digits) {
    if (values.isEmpty()) {
      return;
    }
    element("h2", heading);
    page.append("<table>\n");
    for (Result.Value value : values) {
      page.append("<tr>");
      RunReport.cells(value, digits).forEach(cell -> element("td", cell));
      page.append("</tr>\n");
    }
    page.append("</table>\n");
  }

  private void tables(List<Table> tables, int digits) {
    if (!tables.isEmpty()) {
      element("h2", "Tables");
    }
    for (Table table : tables) {
      element("h3", table.name());
      if (table.rows() > MOST_ROWS) {
        element("p", "Its %s rows are in %s.csv.".formatted(table.rows(), table.name()));
      } else {
        table(table, digits);
      }
    }
  }

  private void table(Table table, int digits) {
    page.append("<table>\n<tr>");
    table.columns().forEach(column -> element("th", column.quantity().axisTitle()));
    page.append("</tr>\n");
    for (int row = 0; row < table.rows(); row++) {
      page.append("<tr>");
      for (Table.Column column : table.columns()) {
        element(
            "td",
            column.labels().isEmpty()
                ? Numbers.rounded(column.values()[row], digits)
                : column.text(row));
      }
      page.append("</tr>\n");
    }
    page.append("</table>\n");
  }

  private void element(String tag, String text) {
    page.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
