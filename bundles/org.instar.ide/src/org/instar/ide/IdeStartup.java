package org.instar.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.TrayDialog;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.instar.ide.workspace.InstarProjects;
import org.instar.ide.workspace.ResourceOpener;
import org.instar.runner.plugins.PluginInstallation;
import org.instar.ui.runs.RunService;

/**
 * Opens what the user came for: what the launcher names or, in a new workspace, the welcome page
 * over an example.
 */
public final class IdeStartup implements IStartup {
  private static final QualifiedName STARTED_KEY = new QualifiedName("org.instar.ide", "started");
  private static final QualifiedName LAYOUT_KEY = new QualifiedName("org.instar.ide", "layout");

  /** Raise it when the perspective gains a view, so that saved layouts give way to the new one. */
  private static final String LAYOUT_VERSION = "2";

  @Override
  public void earlyStartup() {
    // Eclipse's own help, which a dialog's question mark opens, is not installed.
    TrayDialog.setDialogHelpAvailable(false);
    Optional<Path> wanted = OpenRequests.ofLauncher();
    try {
      if (InstarProjects.root().getPersistentProperty(STARTED_KEY) == null) {
        ResourceOpener.later(IdeStartup::widenWindow);
        IFile example = InstarProjects.examples();
        InstarProjects.root().setPersistentProperty(STARTED_KEY, "true");
        if (wanted.isEmpty()) {
          ResourceOpener.open(() -> example, WelcomePage::open);
        }
      } else if (!LAYOUT_VERSION.equals(InstarProjects.root().getPersistentProperty(LAYOUT_KEY))) {
        ResourceOpener.later(IWorkbenchPage::resetPerspective);
      }
      InstarProjects.root().setPersistentProperty(LAYOUT_KEY, LAYOUT_VERSION);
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
    if (Files.exists(PluginInstallation.userFolder())) {
      ResourceOpener.later(IdeStartup::reportSkippedPlugins);
    }
  }

  private static void reportSkippedPlugins(IWorkbenchPage page) {
    RunService runs = RunService.service();
    Job.createSystem(
            "Plugins",
            (ICoreRunnable)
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
