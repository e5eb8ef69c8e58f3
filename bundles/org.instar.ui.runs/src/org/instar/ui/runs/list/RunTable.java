package org.instar.ui.runs.list;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.runner.history.RunInfo;
import org.instar.runner.history.RunSummary;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.support.ViewActions;

/** One row for each run. Only rows that have changed are touched, as a slider changes one often. */
final class RunTable {
  private static final List<String> HEADINGS =
      List.of("Run", "Experiment", "State", "Time", "Changed");
  private static final List<Integer> WEIGHTS = List.of(19, 26, 17, 10, 28);
  private static final int MOST_CHANGES = 5;
  private static final int BAR_HEIGHT = 3;

  private final RunService runs;
  private final Table table;
  private final Image pin;
  private final Image error = sharedImage(ISharedImages.IMG_OBJS_ERROR_TSK);
  private final Image warning = sharedImage(ISharedImages.IMG_OBJS_WARN_TSK);
  private List<RunEntry> entries = List.of();

  RunTable(Composite parent, RunService runs) {
    this.runs = runs;
    Composite holder = new Composite(parent, SWT.NONE);
    TableColumnLayout layout = new TableColumnLayout();
    holder.setLayout(layout);
    table = new Table(holder, SWT.MULTI | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    for (int i = 0; i < HEADINGS.size(); i++) {
      TableColumn column = new TableColumn(table, SWT.NONE);
      column.setText(HEADINGS.get(i));
      layout.setColumnData(column, new ColumnWeightData(WEIGHTS.get(i)));
    }
    pin = JFaceResources.managerFor(table).create(ViewActions.icon("pin"));
    table.addListener(
        SWT.Selection,
        event ->
            runs.select(
                Arrays.stream(table.getSelectionIndices()).mapToObj(entries::get).toList()));
    table.addListener(SWT.PaintItem, this::paintProgress);
    table.addListener(SWT.MouseMove, this::offerWholeRow);
    table.addListener(SWT.Resize, event -> table.showSelection());
  }

  Control control() {
    return table;
  }

  void refresh() {
    entries = runs.entries();
    if (table.getItemCount() != entries.size()) {
      table.setItemCount(entries.size());
    }
    for (int row = 0; row < entries.size(); row++) {
      fill(table.getItem(row), entries.get(row));
    }
    int[] selected = runs.selection().stream().mapToInt(entries::indexOf).toArray();
    if (!Arrays.equals(selected, Arrays.stream(table.getSelectionIndices()).sorted().toArray())) {
      table.setSelection(selected);
    }
  }

  /** What a row shows. */
  private record Row(
      List<String> cells, boolean pinned, Optional<Boolean> hasError, double progress) {}

  private void fill(TableItem item, RunEntry entry) {
    RunInfo info = entry.info();
    Row row =
        new Row(
            List.of(
                entry.name(),
                entry.title(),
                entry.state(),
                info.inputs().isPresent() ? duration(info.seconds()) : "",
                changes(entry)),
            entry.summary().pinned(),
            entry.problems().stream().map(Problem::isError).reduce(Boolean::logicalOr),
            entry.isRunning() ? entry.fraction() : 0);
    if (!row.equals(item.getData())) {
      item.setData(row);
      item.setText(row.cells.toArray(String[]::new));
      item.setImage(0, row.pinned ? pin : null);
      item.setImage(
          HEADINGS.indexOf("State"),
          row.hasError.map(hasError -> hasError ? error : warning).orElse(null));
    }
  }

  /** A narrow view clips the cells. */
  private void offerWholeRow(Event event) {
    TableItem item = table.getItem(new Point(event.x, event.y));
    String tip =
        item != null && item.getData() instanceof Row row
            ? LegacyActionTools.escapeMnemonics(
                    String.join(", ", row.cells.subList(0, 3))
                        + "\n"
                        + row.cells.getLast().replace("; ", "\n"))
                .strip()
            : null;
    if (!Objects.equals(tip, table.getToolTipText())) {
      table.setToolTipText(tip);
    }
  }

  private void paintProgress(Event event) {
    if (event.index == HEADINGS.indexOf("State")
        && event.item.getData() instanceof Row row
        && row.progress > 0) {
      int width = (int) (row.progress * table.getColumn(event.index).getWidth());
      event.gc.setBackground(JFaceColors.getHyperlinkText(event.display));
      event.gc.fillRectangle(event.x, event.y + event.height - BAR_HEIGHT, width, BAR_HEIGHT);
    }
  }

  private static String changes(RunEntry entry) {
    return entry
        .summary()
        .comparison()
        .map(RunSummary.Comparison::differences)
        .map(
            all ->
                all.isEmpty()
                    ? "nothing"
                    : all.stream().limit(MOST_CHANGES).collect(Collectors.joining("; ")))
        .orElse("");
  }

  private static String duration(double seconds) {
    return seconds < 100
        ? Numbers.rounded(Math.max(seconds, 0.001), seconds < 0.01 ? 1 : 2) + " s"
        : Numbers.rounded(seconds / 60, 3) + " min";
  }

  private static Image sharedImage(String key) {
    return PlatformUI.getWorkbench().getSharedImages().getImage(key);
  }
}
