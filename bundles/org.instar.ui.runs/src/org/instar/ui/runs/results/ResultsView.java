package org.instar.ui.runs.results;

import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import org.instar.core.result.Result;
import org.instar.io.export.RunReport;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.ShownRun;
import org.instar.ui.runs.support.BackgroundQuery;
import org.instar.ui.runs.support.ViewActions;

/** The values of the shown runs side by side, and their tables. Both copy into a spreadsheet. */
public final class ResultsView extends ViewPart {
  /** The digits of a run that has not ended. */
  private static final int INTERIM_DIGITS = 4;

  /** The rows of an Excel sheet, less one for the headings. */
  private static final int SPREADSHEET_ROWS = 1_048_575;

  /** More would take the clipboard over a hundred megabytes. */
  private static final long MOST_CELLS = 5_000_000;

  private final RunService runs = RunService.service();
  private Composite body;
  private CLabel heading;
  private Combo choice;
  private PagedTable table;
  private BackgroundQuery copying;
  private Action copy;
  private Action comma;
  private List<ShownRun> shown;
  private List<TableContent> contents = List.of();
  private String wanted = "";

  @Override
  public void createPartControl(Composite parent) {
    body = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(body);
    heading = new CLabel(body, SWT.NONE);
    heading.setMargins(6, 0, 0, 2);
    GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(heading);
    choice = new Combo(body, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(choice);
    choice.addListener(
        SWT.Selection,
        event -> {
          wanted = choice.getText();
          showContent();
        });
    table = new PagedTable(body);
    copying = new BackgroundQuery(body);
    addActions();
    // A hidden view does no work while a slider is dragged, and catches up when it is painted.
    table.control().addListener(SWT.Paint, event -> event.display.asyncExec(this::refresh));
    runs.addListener(body, this::refresh);
  }

  @Override
  public void setFocus() {
    refresh();
    table.control().setFocus();
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return type == Control.class ? type.cast(body) : super.getAdapter(type);
  }

  private void addActions() {
    copy = ViewActions.push("Copy", () -> copy(table.selection()));
    copy.setImageDescriptor(ViewActions.shared(ISharedImages.IMG_TOOL_COPY));
    copy.setToolTipText("Copy the selected rows, or else all, for a spreadsheet");
    Action all = ViewActions.push("Copy All Rows", () -> copy(new int[0]));
    comma =
        ViewActions.option(
            "Copy with Decimal Commas",
            "decimalComma",
            DecimalFormatSymbols.getInstance().getDecimalSeparator() == ',');
    IActionBars bars = getViewSite().getActionBars();
    bars.getToolBarManager().add(copy);
    bars.setGlobalActionHandler(ActionFactory.COPY.getId(), copy);
    bars.setGlobalActionHandler(
        ActionFactory.SELECT_ALL.getId(),
        ViewActions.push("Select All", table.control()::selectAll));
    MenuManager menu = new MenuManager();
    List.of(copy, all, comma).forEach(menu::add);
    table.control().setMenu(menu.createContextMenu(table.control()));
    body.addDisposeListener(event -> menu.dispose());
  }

  private void refresh() {
    if (body.isDisposed() || runs.shown().equals(shown) || shown != null && !body.isVisible()) {
      return;
    }
    shown = runs.shown();
    List<TableContent.Source> sources =
        shown.stream().map(run -> new TableContent.Source(run, digits(run))).toList();
    List<TableContent> all = new ArrayList<>(List.of(TableContent.OfValues.of(sources)));
    for (TableContent.Source source : sources) {
      String suffix = source == sources.getFirst() ? "" : " (" + source.run().name() + ")";
      if (!source.run().faint()) {
        source
            .run()
            .result()
            .tables()
            .forEach(
                found ->
                    all.add(
                        new TableContent.OfTable(found.name() + suffix, found, source.digits())));
      }
    }
    contents = all;
    String[] names = contents.stream().map(TableContent::name).toArray(String[]::new);
    if (!Arrays.equals(names, choice.getItems())) {
      choice.setItems(names);
    }
    int index = List.of(names).indexOf(wanted);
    choice.select(index < 0 ? defaultContent() : index);
    showContent();
  }

  /** The values, unless the current run has come to an end with tables only. */
  private int defaultContent() {
    return shown.stream()
            .findFirst()
            .filter(run -> !run.running() || run.result().status() == Result.Status.DONE)
            .map(ShownRun::result)
            .filter(result -> result.values().isEmpty() && !result.tables().isEmpty())
            .isPresent()
        ? 1
        : 0;
  }

  private void showContent() {
    table.show(contents.get(choice.getSelectionIndex()));
    heading.setText(
        shown.isEmpty()
            ? "Run an experiment to see its values and tables."
            : LegacyActionTools.escapeMnemonics(shown.getFirst().heading()));
  }

  private Optional<RunEntry> entry(ShownRun run) {
    return runs.entries().stream().filter(entry -> entry.number() == run.number()).findFirst();
  }

  private int digits(ShownRun run) {
    return entry(run).flatMap(RunEntry::report).map(RunReport::digits).orElse(INTERIM_DIGITS);
  }

  /** With no row selected, or every row of a page, all the pages are meant. */
  private void copy(int[] selected) {
    TableContent content = table.content();
    boolean whole = selected.length == 0 || selected.length == table.control().getItemCount();
    int count = whole ? content.rows() : selected.length;
    if (shown.stream().anyMatch(run -> entry(run).filter(RunEntry::isPreview).isPresent())) {
      refuse("These numbers are a coarse preview. Copy them when the run has ended.");
    } else if (count > SPREADSHEET_ROWS || (long) count * content.headings().size() > MOST_CELLS) {
      refuse(
          "This table is too large to paste into a spreadsheet. Export the run from the Runs view, which writes it as CSV.");
    } else {
      boolean commas = comma.isChecked();
      copying.submit(
          () ->
              ClipboardText.of(
                  content, whole ? IntStream.range(0, count).toArray() : selected, commas),
          text -> place(text, count),
          this::refuse);
    }
  }

  private void place(String text, int rows) {
    Clipboard clipboard = new Clipboard(body.getDisplay());
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
    getViewSite()
        .getActionBars()
        .getStatusLineManager()
        .setMessage("Copied " + rows + (rows == 1 ? " row" : " rows") + " under the headings.");
  }

  private void refuse(String reason) {
    MessageDialog.openInformation(getSite().getShell(), "Copy", reason);
  }
}
