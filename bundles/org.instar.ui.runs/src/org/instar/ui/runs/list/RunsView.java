package org.instar.ui.runs.list;

import org.eclipse.jface.action.Action;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.part.ViewPart;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.support.SourceNavigator;
import org.instar.ui.runs.support.ViewActions;

/**
 * Lists the runs, with the details of the selected one. A small view shows those only if they are
 * asked for or hold a problem.
 */
public final class RunsView extends ViewPart {
  /** From this width, or the height {@link #TALL}, in pixels, there is room for the details. */
  private static final int WIDE = 900;

  private static final int TALL = 320;

  private final RunService runs = RunService.service();
  private SashForm halves;
  private RunTable table;
  private Action detailed;

  @Override
  public void createPartControl(Composite parent) {
    halves = new SashForm(parent, SWT.VERTICAL);
    table = new RunTable(halves, runs);
    RunDetails details =
        new RunDetails(halves, place -> SourceNavigator.reveal(getSite().getPage(), place));
    RunActions actions = new RunActions(runs, getViewSite(), table.control());
    detailed = ViewActions.toggle("Show the details", false, on -> arrange());
    detailed.setImageDescriptor(ViewActions.shared(ISharedImages.IMG_OBJS_INFO_TSK));
    getViewSite().getActionBars().getToolBarManager().add(detailed);
    table.control().addListener(SWT.DefaultSelection, event -> actions.open());
    halves.addListener(SWT.Resize, event -> arrange());
    runs.addListener(
        halves,
        () -> {
          table.refresh();
          details.show(runs.selection());
          actions.refresh();
          arrange();
        });
  }

  @Override
  public void setFocus() {
    table.control().setFocus();
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return type == Control.class ? type.cast(halves) : super.getAdapter(type);
  }

  private void arrange() {
    Point size = halves.getSize();
    int orientation = size.x >= WIDE ? SWT.HORIZONTAL : SWT.VERTICAL;
    if (orientation != halves.getOrientation()) {
      halves.setOrientation(orientation);
      halves.setWeights(orientation == SWT.HORIZONTAL ? 2 : 1, 1);
    }
    boolean forced =
        size.x >= WIDE
            || size.y >= TALL
            || runs.selected().map(entry -> !entry.problems().isEmpty()).orElse(true);
    detailed.setEnabled(!forced);
    Control alone = forced || detailed.isChecked() ? null : table.control().getParent();
    if (alone != halves.getMaximizedControl()) {
      halves.setMaximizedControl(alone);
    }
  }
}
