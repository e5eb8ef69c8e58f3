package org.instar.ui.runs.results;

import java.util.stream.Collectors;
import org.instar.core.Numbers;
import org.instar.io.export.CsvExport;

/**
 * Writes rows as a spreadsheet pastes them: with tabs between, and numbers with all their digits.
 */
final class ClipboardText {
  private ClipboardText() {}

  /** The headings, and then these rows. */
  static String of(TableContent content, int[] rows, boolean decimalComma) {
    StringBuilder text = new StringBuilder();
    text.append(
        content.headings().stream()
            .map(heading -> quoted(heading.text()))
            .collect(Collectors.joining("\t")));
    for (int row : rows) {
      for (int column = 0; column < content.headings().size(); column++) {
        TableContent.Cell cell = content.cell(row, column);
        text.append(column == 0 ? System.lineSeparator() : "\t");
        text.append(
            cell.isNumber()
                ? Numbers.exact(cell.number()).replace('.', decimalComma ? ',' : '.')
                : quoted(cell.text()));
      }
    }
    return text.append(System.lineSeparator()).toString();
  }

  private static String quoted(String text) {
    String escapeFormula = CsvExport.escapeFormula(text);
    return escapeFormula.chars().anyMatch(c -> "\t\r\n\"".indexOf(c) >= 0)
        ? '"' + escapeFormula.replace("\"", "\"\"") + '"'
        : escapeFormula;
  }
}
