package org.instar.ui.runs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.runner.RunOutcome;
import org.instar.runner.Runner;

/** Writes the selected runs as the command line's {@code --out} does. */
public final class RunExport {
  private final RunService runs;
  private final Map<Path, Supplier<RunOutcome>> targets = new LinkedHashMap<>();

  /** One run goes into the folder itself, and each of several into a folder of its own there. */
  public RunExport(RunService runs, Path folder) {
    this.runs = runs;
    for (RunEntry entry : runs.selection()) {
      if (entry.hasOutcome()) {
        targets.put(
            runs.selection().size() == 1 ? folder : folder.resolve("run-" + entry.number()),
            runs.outcome(entry));
      }
    }
  }

  /** Asks for a folder, exports in the background, and says how that went. */
  public static void ask(Shell shell, RunService runs) {
    DirectoryDialog dialog = new DirectoryDialog(shell);
    dialog.setText("Choose a folder for the results");
    String folder = dialog.open();
    if (folder == null) {
      return;
    }
    RunExport export = new RunExport(runs, Path.of(folder));
    if (export.targets.keySet().stream()
            .anyMatch(target -> Files.exists(target.resolve(Runner.SAVED_RUN)))
        && !MessageDialog.openConfirm(
            shell, "Export", "'%s' holds an earlier export. Replace it?".formatted(folder))) {
      return;
    }
    Display display = shell.getDisplay();
    Job.create(
            "Exporting to " + folder,
            (ICoreRunnable)
                monitor -> {
                  String message = export.write();
                  if (!display.isDisposed()) {
                    display.asyncExec(
                        () ->
                            MessageDialog.openInformation(
                                display.getActiveShell(), "Export", message));
                  }
                })
        .schedule();
  }

  /** Writes the files, which may take long, and returns what to tell the user. */
  public String write() {
    List<String> lines = new ArrayList<>();
    targets.forEach(
        (folder, outcome) -> {
          try {
            List<Problem> warnings = runs.runner().export(outcome.get(), folder);
            lines.add("The results are in " + folder + ".");
            warnings.forEach(warning -> lines.add(warning.message()));
          } catch (ModelException e) {
            lines.add(e.getMessage());
          }
        });
    return String.join("\n", lines);
  }
}
