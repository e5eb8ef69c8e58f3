package org.instar.ui.charts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.instar.core.result.Chart;

/** Shows the curves that an analysis describes. */
public final class AnalysisView extends ChartView<Chart.Plot> {
  public AnalysisView() {
    super(Chart.Plot.class);
  }

  @Override
  void draw(Composite parent, List<Chart.Plot> charts) {
    Composite panels = new Composite(parent, SWT.NONE);
    panels.setLayout(new FillLayout(SWT.VERTICAL));
    for (Chart.Plot chart : charts) {
      Plot plot = new Plot(panels);
      plot.show(
          chart.title(),
          chart.x().axisTitle(),
          chart.traces().stream()
              .flatMapToDouble(
                  trace ->
                      DoubleStream.concat(
                          Arrays.stream(trace.x()),
                          DoubleStream.of(trace.x().length == 0 ? 0 : trace.x()[0])))
              .toArray(),
          chart.y().axisTitle(),
          chart.traces().stream()
              .flatMapToDouble(
                  trace ->
                      DoubleStream.concat(Arrays.stream(trace.y()), DoubleStream.of(Double.NaN)))
              .toArray());
    }
  }
}
