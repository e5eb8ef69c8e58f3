package org.instar.ide.workspace;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.statushandlers.StatusManager;

/** Shows files and folders in the workbench. */
public final class ResourceOpener {
  /** Finds or makes a resource, which may take a while. */
  @FunctionalInterface
  public interface Finder {
    IResource find() throws CoreException;
  }

  private ResourceOpener() {}

  public static void open(Path path) {
    open(() -> InstarProjects.link(path), page -> {});
  }

  /**
   * Finds a resource in the background, shows it, and then does one thing more on the UI thread.
   */
  public static void open(Finder finder, Consumer<IWorkbenchPage> then) {
    Job.create(
            "Opening",
            (ICoreRunnable)
                monitor -> {
                  IResource resource = finder.find();
                  ResourcesPlugin.getWorkspace().save(false, null);
                  later(
                      page -> {
                        show(page, resource);
                        then.accept(page);
                      });
                })
        .schedule();
  }

  /** Opens a file in its editor, and selects a file or a folder in the explorer. */
  static void show(IWorkbenchPage page, IResource resource) {
    if (page.findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
      explorer.selectReveal(new StructuredSelection(resource));
    }
    try {
      if (resource instanceof IFile file) {
        IDE.openEditor(page, file);
      }
    } catch (PartInitException e) {
      report(e);
    }
  }

  /** Acts on the UI thread, unless the IDE has closed by then. */
  public static void later(Consumer<IWorkbenchPage> action) {
    IWorkbench workbench = PlatformUI.getWorkbench();
    if (PlatformUI.isWorkbenchRunning() && !workbench.isClosing()) {
      workbench
          .getDisplay()
          .asyncExec(
              () ->
                  Stream.concat(
                          Stream.ofNullable(workbench.getActiveWorkbenchWindow()),
                          Stream.of(workbench.getWorkbenchWindows()))
                      .map(IWorkbenchWindow::getActivePage)
                      .filter(Objects::nonNull)
                      .findFirst()
                      .ifPresent(action));
    }
  }

  public static void report(CoreException fault) {
    StatusManager.getManager().handle(fault.getStatus(), StatusManager.SHOW);
  }
}
