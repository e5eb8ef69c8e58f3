package org.instar.ui.charts;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.instar.core.result.Chart;

/**
 * Shows each recorded quantity through time, in a panel of its own, since their sizes can be far
 * apart.
 */
public final class SeriesView extends ChartView<Chart.Line> {
  private static final int LEAST_WIDTH = 280;
  private static final int LEAST_HEIGHT = 160;
  private static final int MOST_POINTS = 10_000;

  public SeriesView() {
    super(Chart.Line.class);
  }

  @Override
  void draw(Composite parent, List<Chart.Line> lines) {
    ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    Composite panels = new Composite(scroller, SWT.NONE);
    GridLayout grid = GridLayoutFactory.fillDefaults().equalWidth(true).spacing(0, 0).create();
    panels.setLayout(grid);
    panels.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    for (Chart.Line line : lines) {
      Chart.Line shown = line.thinned(MOST_POINTS);
      Plot plot = new Plot(panels);
      GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(plot.control());
      plot.show(
          line.title(),
          line.x().quantity().axisTitle(),
          shown.x().values(),
          line.y().quantity().axisTitle(),
          shown.y().values());
      shown.band().forEach(edge -> plot.addEdge(edge.name(), shown.x().values(), edge.values()));
    }
    scroller.setContent(panels);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.addListener(
        SWT.Resize,
        event -> {
          Point size = scroller.getSize();
          int needed = Math.ceilDiv(lines.size(), Math.max(1, size.y / LEAST_HEIGHT));
          grid.numColumns = Math.clamp(size.x / LEAST_WIDTH, 1, needed);
          scroller.setMinHeight(LEAST_HEIGHT * Math.ceilDiv(lines.size(), grid.numColumns));
          panels.layout();
        });
  }
}
