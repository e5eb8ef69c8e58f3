package org.instar.ui.charts;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;

/** Exports the figures of the chart view that has the focus, or else those of the Charts view. */
public final class ChartExportHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
    try {
      ChartView view =
          page.getActivePart() instanceof ChartView active
              ? active
              : (ChartView) page.showView(SeriesView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
      if (view.panels().isEmpty()) {
        MessageDialog.openInformation(
            view.getSite().getShell(),
            "No Charts",
            "There is no chart to export. Run an experiment first.");
      } else {
        view.export();
      }
    } catch (PartInitException e) {
      throw new ExecutionException("The Charts view could not be opened.", e);
    }
    return null;
  }
}
