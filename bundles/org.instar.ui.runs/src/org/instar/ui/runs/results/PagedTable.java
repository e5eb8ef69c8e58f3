package org.instar.ui.runs.results;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;

/**
 * Shows a table a page at a time, since a native table of millions of cells takes seconds to make.
 * It is not virtual: on GTK, emptying a virtual table can leave items that crash a change of theme.
 */
final class PagedTable {
  private static final int PAGE_ROWS = 200;
  private static final int PAGE_COLUMNS = 20;
  private static final int PADDING = 24;
  private static final int WIDEST = 320;

  private final Table table;
  private final Pager rows;
  private final Pager columns;
  private TableContent content = TableContent.OfValues.of(List.of());
  private List<String> titles = List.of();

  PagedTable(Composite parent) {
    table = new Table(parent, SWT.MULTI | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    table.setLinesVisible(true);
    GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(table);
    rows = new Pager(parent, "rows", PAGE_ROWS, this::turn);
    columns = new Pager(parent, "columns", PAGE_COLUMNS, this::turn);
  }

  Table control() {
    return table;
  }

  TableContent content() {
    return content;
  }

  /** A newer state of the same table keeps the page and the place in it. */
  void show(TableContent next) {
    if (!next.name().equals(content.name())) {
      rows.rewind();
      columns.rewind();
      table.removeAll();
    }
    content = next;
    redraw();
  }

  /** The selected rows, counted within the whole table. */
  int[] selection() {
    return Arrays.stream(table.getSelectionIndices())
        .sorted()
        .map(row -> rows.first() + row)
        .toArray();
  }

  private void turn() {
    table.deselectAll();
    redraw();
  }

  private void redraw() {
    rows.setCount(content.rows());
    columns.setCount(content.headings().size());
    List<TableContent.Heading> headings =
        content.headings().subList(columns.first(), columns.first() + columns.shown());
    makeColumns(headings);
    table.setItemCount(rows.shown());
    String[] longest = titles.toArray(String[]::new);
    for (int row = 0; row < rows.shown(); row++) {
      String[] texts = new String[longest.length];
      for (int column = 0; column < texts.length; column++) {
        texts[column] = content.cell(rows.first() + row, columns.first() + column).shown();
        longest[column] =
            texts[column].length() > longest[column].length() ? texts[column] : longest[column];
      }
      table.getItem(row).setText(texts);
    }
    GC measure = new GC(table);
    for (int i = 0; i < longest.length; i++) {
      TableColumn column = table.getColumn(i);
      column.setToolTipText(headings.get(i).tip());
      int width = Math.min(WIDEST, measure.textExtent(longest[i]).x + PADDING);
      if (width > column.getWidth()) {
        column.setWidth(width);
      }
    }
    measure.dispose();
  }

  private void makeColumns(List<TableContent.Heading> headings) {
    List<String> next = headings.stream().map(TableContent.Heading::text).toList();
    if (!next.equals(titles)) {
      titles = next;
      table.removeAll();
      Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
      headings.forEach(
          heading ->
              new TableColumn(table, heading.numeric() ? SWT.RIGHT : SWT.LEFT)
                  .setText(heading.text()));
      // The last column takes up the spare width, which would push numbers far from their
      // neighbours.
      new TableColumn(table, SWT.NONE).setResizable(false);
    }
  }
}
