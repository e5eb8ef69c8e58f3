package org.instar.ui.runs;

import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.services.AbstractServiceFactory;
import org.eclipse.ui.services.IServiceLocator;
import org.osgi.framework.FrameworkUtil;

/**
 * Gives every part of the workbench the same {@link RunService}, which it keeps in the workspace.
 */
public final class RunServiceFactory extends AbstractServiceFactory {
  private final IWorkbench workbench = PlatformUI.getWorkbench();
  private final RunService runs =
      new RunService(
          Platform.getStateLocation(FrameworkUtil.getBundle(RunService.class))
              .append("runs")
              .toPath(),
          workbench.getDisplay(),
          this::showFailure);

  public RunServiceFactory() {
    workbench.addWorkbenchListener(
        new IWorkbenchListener() {
          @Override
          public boolean preShutdown(IWorkbench closing, boolean forced) {
            return true;
          }

          @Override
          public void postShutdown(IWorkbench closing) {
            runs.close();
          }
        });
  }

  @Override
  public Object create(
      @SuppressWarnings("rawtypes") Class service,
      IServiceLocator parent,
      IServiceLocator locator) {
    return runs;
  }

  /** No run fails unseen. */
  private void showFailure() {
    IWorkbenchWindow window = workbench.getActiveWorkbenchWindow();
    if (window != null && window.getActivePage() != null) {
      SafeRunner.run(
          () ->
              window.getActivePage().showView(RunService.VIEW, null, IWorkbenchPage.VIEW_VISIBLE));
    }
  }
}
