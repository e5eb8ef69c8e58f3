package org.instar.ui.charts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.instar.core.ModelException;
import org.instar.io.export.FigureFormat;
import org.instar.io.figure.Scene;
import org.osgi.framework.FrameworkUtil;

/** Writes figures to a file that the user picks. */
final class ChartExportDialog {
  private static final String FOLDER = "exportFolder";

  private ChartExportDialog() {}

  static void ask(Shell shell, List<Scene> scenes, List<FigureFormat> formats) {
    IDialogSettings settings =
        PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(ChartExportDialog.class))
            .getDialogSettings();
    FileDialog dialog = new FileDialog(shell, SWT.SAVE);
    dialog.setText(scenes.size() == 1 ? "Export Chart" : "Export Charts");
    dialog.setFilterExtensions(
        formats.stream().map(format -> "*" + format.ending()).toArray(String[]::new));
    dialog.setFilterPath(
        Objects.requireNonNullElse(settings.get(FOLDER), System.getProperty("user.home")));
    dialog.setFileName(
        scenes.size() == 1
            ? scenes
                .getFirst()
                .figure()
                .heading()
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "")
            : "charts");
    String chosen = dialog.open();
    if (chosen == null) {
      return;
    }
    settings.put(FOLDER, dialog.getFilterPath());
    Optional<FigureFormat> named = FigureFormat.of(Path.of(chosen));
    FigureFormat format = named.orElse(formats.get(Math.max(0, dialog.getFilterIndex())));
    Path file = Path.of(named.isPresent() ? chosen : chosen + format.ending());
    // The dialog cannot ask this itself, as it does not know the ending that is added.
    if (!Files.exists(file)
        || MessageDialog.openQuestion(
            shell, dialog.getText(), "'%s' exists. Replace it?".formatted(file))) {
      Display display = shell.getDisplay();
      Job.create(
              "Exporting " + file.getFileName(),
              monitor -> {
                try {
                  format.write(scenes, file);
                } catch (ModelException fault) {
                  display.asyncExec(
                      () -> MessageDialog.openError(null, "Export Failed", fault.getMessage()));
                }
              })
          .schedule();
    }
  }
}
