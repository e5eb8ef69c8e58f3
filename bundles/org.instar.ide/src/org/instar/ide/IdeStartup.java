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
import org.instar.ide.workspace.InstarProjects;
import org.instar.ide.workspace.ResourceOpener;
import org.instar.ui.runs.RunService;

/**
 * Opens what the user came for: what the launcher names or, in a new workspace, the welcome page
 * over an example.
 */
public final class IdeStartup implements IStartup {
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
      if (InstarProjects.root().getPersistentProperty(STARTED) == null) {
        ResourceOpener.later(IdeStartup::widenWindow);
        IFile example = InstarProjects.examples();
        InstarProjects.root().setPersistentProperty(STARTED, "true");
        if (wanted.isEmpty()) {
          ResourceOpener.open(() -> example, WelcomePage::open);
        }
      } else if (!LAYOUT.equals(InstarProjects.root().getPersistentProperty(LAID_OUT))) {
        ResourceOpener.later(IWorkbenchPage::resetPerspective);
      }
      InstarProjects.root().setPersistentProperty(LAID_OUT, LAYOUT);
    } catch (CoreException e) {
      ResourceOpener.report(e);
    }
    wanted.ifPresent(ResourceOpener::open);
    new OpenRequests(Platform.getInstanceLocation())
        .serve(
            request -> {
              ResourceOpener.later(IdeStartup::raiseWindow);
              ResourceOpener.open(request);
            });
    if (Files.exists(org.instar.runner.plugins.PluginInstallation.userFolder())) {
      ResourceOpener.later(IdeStartup::reportSkippedPlugins);
    }
  }

  private static void reportSkippedPlugins(IWorkbenchPage page) {
    RunService runs = RunService.service();
    org.eclipse.core.runtime.jobs.Job.createSystem(
            "Plugins",
            (org.eclipse.core.runtime.ICoreRunnable)
                monitor -> {
                  if (!runs.runner().skippedPlugins().isEmpty()) {
                    ResourceOpener.later(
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
