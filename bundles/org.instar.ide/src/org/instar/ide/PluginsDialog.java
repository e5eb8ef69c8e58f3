package org.instar.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.SelectionListener;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.ide.workspace.ResourceOpener;
import org.instar.packing.PluginPacker;
import org.instar.packing.PluginScaffold;
import org.instar.runner.plugins.PluginInstallation;
import org.instar.runner.plugins.PluginJar;
import org.instar.ui.runs.RunService;

/** Lists the user's plugins, and does what {@code instar plugin} does. Changes need no restart. */
final class PluginsDialog extends Dialog {
  private final RunService runs = RunService.service();
  private final List<Runnable> actions = new ArrayList<>();
  private Table table;
  private Text message;
  private boolean busy;

  private PluginsDialog(Shell parent) {
    super(parent);
    setShellStyle(SWT.DIALOG_TRIM | SWT.RESIZE);
    setBlockOnOpen(false);
  }

  static void show(Shell parent) {
    PluginsDialog dialog = new PluginsDialog(parent);
    dialog.open();
    dialog.work(() -> "Plugins are kept in " + PluginInstallation.userFolder() + ".");
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Plugins");
    Composite area = (Composite) super.createDialogArea(parent);
    table = new Table(area, SWT.BORDER | SWT.SINGLE | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    for (String title : List.of("Plugin", "Version", "What it adds")) {
      new TableColumn(table, SWT.NONE).setText(title);
    }
    table.addSelectionListener(
        SelectionListener.widgetSelectedAdapter(
            event -> message.setText(((TableItem) event.item).getText(2))));
    GridDataFactory.fillDefaults().grab(true, true).hint(760, 200).applyTo(table);
    message = new Text(area, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
    GridDataFactory.fillDefaults().grab(true, false).hint(760, 110).applyTo(message);
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    add(parent, "&New…", this::scaffold);
    add(parent, "&Pack…", this::pack);
    add(parent, "&Install…", this::install);
    add(parent, "&Remove", this::remove);
    createButton(parent, IDialogConstants.CANCEL_ID, "Close", true);
  }

  private void add(Composite parent, String label, Runnable action) {
    createButton(parent, IDialogConstants.CLIENT_ID + actions.size(), label, false);
    actions.add(action);
  }

  @Override
  protected void buttonPressed(int id) {
    if (id < IDialogConstants.CLIENT_ID) {
      super.buttonPressed(id);
    } else if (!busy) {
      actions.get(id - IDialogConstants.CLIENT_ID).run();
    }
  }

  private void scaffold() {
    FileDialog dialog = new FileDialog(getShell(), SWT.SAVE);
    dialog.setText("Name the New Plugin's Folder");
    Optional.ofNullable(dialog.open())
        .map(Path::of)
        .ifPresent(
            folder ->
                work(
                    () -> {
                      PluginScaffold.write(folder);
                      ResourceOpener.open(folder);
                      return "Wrote " + folder + ". Pack it, and install its jar.";
                    }));
  }

  private void pack() {
    DirectoryDialog dialog = new DirectoryDialog(getShell());
    dialog.setText("Choose the Folder to Pack");
    Optional.ofNullable(dialog.open())
        .ifPresent(
            folder ->
                work(
                    () ->
                        PluginPacker.pack(runs.plugins().installation(), Path.of(folder))
                            .summary()));
  }

  private void install() {
    FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
    dialog.setText("Choose a Jar to Install");
    dialog.setFilterExtensions("*.jar");
    try {
      Optional.ofNullable(dialog.open())
          .map(file -> PluginInstallation.inspect(Path.of(file)))
          .filter(this::isTrusted)
          .ifPresent(jar -> work(() -> runs.plugins().installation().install(jar)));
    } catch (ModelException e) {
      message.setText(e.getMessage());
    }
  }

  private boolean isTrusted(PluginJar jar) {
    return jar.caution()
        .map(text -> MessageDialog.openConfirm(getShell(), "Install Java Code", text))
        .orElse(true);
  }

  private void remove() {
    if (table.getSelectionCount() == 0) {
      message.setText("Select the plugin to remove.");
      return;
    }
    String name = table.getSelection()[0].getText();
    if (MessageDialog.openConfirm(
        getShell(),
        "Remove Plugin",
        "Remove '%s'? Models that use it will not run without it.".formatted(name))) {
      work(() -> runs.plugins().installation().remove(name));
    }
  }

  /** Does a task in the background, and then shows its answer and the plugins as they are. */
  private void work(Supplier<String> task) {
    busy = true;
    message.setText("Working…");
    Display display = table.getDisplay();
    Job.createSystem(
            "Plugins",
            (ICoreRunnable)
                monitor -> {
                  String answer = answer(task);
                  List<PluginInstallation.Entry> entries = runs.plugins().load();
                  if (!display.isDisposed()) {
                    display.asyncExec(() -> list(entries, answer));
                  }
                })
        .schedule();
  }

  private static String answer(Supplier<String> task) {
    try {
      return task.get();
    } catch (ModelException e) {
      return e.getMessage();
    } catch (RuntimeException e) {
      return Problem.internal(e).render();
    }
  }

  private void list(List<PluginInstallation.Entry> entries, String answer) {
    busy = false;
    if (table.isDisposed()) {
      return;
    }
    table.removeAll();
    for (PluginInstallation.Entry entry : entries) {
      new TableItem(table, SWT.NONE)
          .setText(new String[] {entry.name(), entry.version(), entry.state()});
    }
    Arrays.stream(table.getColumns()).forEach(TableColumn::pack);
    table.setSelection(0);
    message.setText(
        Stream.concat(
                Stream.of(answer), runs.runner().skippedPlugins().stream().map(Problem::message))
            .collect(Collectors.joining("\n")));
  }
}
