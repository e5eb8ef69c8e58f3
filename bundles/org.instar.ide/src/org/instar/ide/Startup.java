package org.instar.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.jface.dialogs.TrayDialog;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.instar.ui.runs.Runs;

/**
 * Opens what the user came for: what the launcher names or, in a new workspace, the welcome page
 * over an example.
 */
public final class Startup implements IStartup {
  private static final QualifiedName STARTED = new QualifiedName("org.instar.ide", "started");
  private static final QualifiedName LAID_OUT = new QualifiedName("org.instar.ide", "layout");

  /** Raise it when the perspective gains a view, so that saved layouts give way to the new one. */
  private static final String LAYOUT = "2";

  @Override
  public void earlyStartup() {
    // Eclipse's own help, which a dialog's question mark opens, is not installed.
    TrayDialog.setDialogHelpAvailable(false);
    Optional<Path> wanted = OpenRequests.ofLauncher();
    try {
      if (Projects.root().getPersistentProperty(STARTED) == null) {
        Opener.later(Startup::widenWindow);
        IFile example = Projects.examples();
        Projects.root().setPersistentProperty(STARTED, "true");
        if (wanted.isEmpty()) {
          Opener.open(() -> example, Welcome::open);
        }
      } else if (!LAYOUT.equals(Projects.root().getPersistentProperty(LAID_OUT))) {
        Opener.later(IWorkbenchPage::resetPerspective);
      }
      Projects.root().setPersistentProperty(LAID_OUT, LAYOUT);
    } catch (CoreException e) {
      Opener.report(e);
    }
    wanted.ifPresent(Opener::open);
    new OpenRequests(Platform.getInstanceLocation())
        .serve(
            request -> {
              Opener.later(Startup::raiseWindow);
              Opener.open(request);
            });
    if (Files.exists(org.instar.runner.plugins.PluginInstallation.userFolder())) {
      Opener.later(Startup::reportSkippedPlugins);
    }
  }

  private static void reportSkippedPlugins(IWorkbenchPage page) {
    Runs runs = Runs.service();
    org.eclipse.core.runtime.jobs.Job.createSystem(
            "Plugins",
            (org.eclipse.core.runtime.ICoreRunnable)
                monitor -> {
                  if (!runs.runner().skippedPlugins().isEmpty()) {
                    Opener.later(
                        shown -> PluginsDialog.show(shown.getWorkbenchWindow().getShell()));
                  }
                })
        .schedule();
  }

  /** Eclipse's first window is too small for an editor and charts side by side. */
  private static void widenWindow(IWorkbenchPage page) {
    Shell shell = page.getWorkbenchWindow().getShell();
    Rectangle screen = shell.getMonitor().getClientArea();
    int width = Math.min(screen.width, 1700);
    int height = Math.min(screen.height, 1050);
    shell.setBounds(
        screen.x + (screen.width - width) / 2,
        screen.y + (screen.height - height) / 2,
        width,
        height);
  }

  private static void raiseWindow(IWorkbenchPage page) {
    Shell shell = page.getWorkbenchWindow().getShell();
    shell.setMinimized(false);
    shell.forceActive();
  }
}
