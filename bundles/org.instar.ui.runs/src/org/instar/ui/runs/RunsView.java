package org.instar.ui.runs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.runner.Run;

/** Lists the runs, beside the values or the problems of the selected one. */
public final class RunsView extends ViewPart {
  private final Runs runs = Runs.service();
  private TableViewer list;
  private StyledText details;
  private Action cancel;
  private Action export;
  private Action remove;

  @Override
  public void createPartControl(Composite parent) {
    SashForm halves = new SashForm(parent, SWT.HORIZONTAL);
    Composite left = new Composite(halves, SWT.NONE);
    TableColumnLayout layout = new TableColumnLayout();
    left.setLayout(layout);
    list = new TableViewer(left, SWT.SINGLE | SWT.FULL_SELECTION);
    list.getTable().setHeaderVisible(true);
    list.setContentProvider(ArrayContentProvider.getInstance());
    column(layout, "#", 7, entry -> Integer.toString(entry.number()));
    column(layout, "Experiment", 48, RunEntry::title);
    column(layout, "State", 27, RunEntry::state);
    column(
        layout,
        "Time",
        18,
        entry -> entry.run().map(run -> Numbers.rounded(run.seconds(), 2) + " s").orElse(""));
    list.addSelectionChangedListener(
        event -> {
          if (event.getStructuredSelection().getFirstElement() instanceof RunEntry entry
              && entry != runs.selected().orElse(null)) {
            runs.select(List.of(entry));
          }
        });
    details = new StyledText(halves, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    details.setFont(JFaceResources.getTextFont());
    details.setMargins(8, 6, 8, 6);
    cancel = action("Cancel the run", ISharedImages.IMG_ELCL_STOP, RunEntry::cancel);
    export =
        action(
            "Export the tables, a report and the saved run",
            ISharedImages.IMG_ETOOL_SAVEAS_EDIT,
            this::export);
    remove = action("Remove the run", ISharedImages.IMG_ELCL_REMOVE, runs::remove);
    runs.follow(halves, this::refresh);
  }

  @Override
  public void setFocus() {
    list.getControl().setFocus();
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return type == Control.class ? type.cast(details.getParent()) : super.getAdapter(type);
  }

  private void column(
      TableColumnLayout layout, String heading, int weight, Function<RunEntry, String> text) {
    TableViewerColumn column = new TableViewerColumn(list, SWT.NONE);
    column.getColumn().setText(heading);
    column.setLabelProvider(
        ColumnLabelProvider.createTextProvider(entry -> text.apply((RunEntry) entry)));
    layout.setColumnData(column.getColumn(), new ColumnWeightData(weight));
  }

  private Action action(String text, String image, Consumer<RunEntry> effect) {
    Action action =
        new Action(text, PlatformUI.getWorkbench().getSharedImages().getImageDescriptor(image)) {
          @Override
          public void run() {
            runs.selected().ifPresent(effect);
          }
        };
    getViewSite().getActionBars().getToolBarManager().add(action);
    return action;
  }

  private void refresh() {
    Optional<RunEntry> selected = runs.selected();
    list.setInput(runs.entries());
    list.setSelection(new StructuredSelection(selected.stream().toList()), true);
    cancel.setEnabled(selected.filter(entry -> entry.result().isEmpty()).isPresent());
    export.setEnabled(selected.flatMap(RunEntry::run).isPresent());
    remove.setEnabled(selected.isPresent());
    String text =
        selected
            .map(RunsView::describe)
            .orElse("Press Run, or Ctrl+Enter, to run the experiment under the cursor.");
    if (!text.equals(details.getText())) {
      details.setText(text);
    }
  }

  private static String describe(RunEntry entry) {
    List<String> parts = new ArrayList<>();
    entry
        .result()
        .ifPresent(result -> result.problems().forEach(problem -> parts.add(problem.render())));
    entry
        .run()
        .map(Run::sheet)
        .ifPresent(
            sheet -> {
              parts.add(String.join("\n", sheet.valueLines()));
              parts.add(sheet.settingsLine());
            });
    return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining("\n\n"));
  }

  private void export(RunEntry entry) {
    DirectoryDialog dialog = new DirectoryDialog(getSite().getShell());
    dialog.setText("Choose a folder for the results");
    String folder = dialog.open();
    if (folder == null) {
      return;
    }
    Display display = getSite().getShell().getDisplay();
    org.eclipse.core.runtime.jobs.Job.create(
            "Exporting " + entry.title(),
            (ICoreRunnable)
                monitor -> {
                  String message = export(entry.run().orElseThrow(), Path.of(folder));
                  display.asyncExec(
                      () ->
                          MessageDialog.openInformation(
                              display.getActiveShell(), "Export", message));
                })
        .schedule();
  }

  private String export(Run run, Path folder) {
    try {
      return runs.runner().export(run, folder).stream()
          .map(Problem::message)
          .collect(Collectors.joining("\n", "The results are in " + folder + ".\n", ""));
    } catch (ModelException e) {
      return e.getMessage();
    }
  }
}
