package org.instar.ui.charts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.ILineSeries;
import org.eclipse.swtchart.ISeries;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.instar.core.TickFormat;

/** One SWTChart panel with one curve. */
final class Plot {
  private static final String CURVE = "curve";
  private static final Color INK = new Color(0, 114, 178);
  private static final Color PALE_INK = new Color(120, 185, 228);

  private final Chart chart;
  private final ILineSeries<?> curve;

  Plot(Composite parent) {
    chart = new Chart(parent, SWT.NONE);
    Color text = parent.getDisplay().getSystemColor(SWT.COLOR_LIST_FOREGROUND);
    Color paper = parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND);
    chart.setBackground(paper);
    chart.getPlotArea().setBackground(paper);
    chart.getLegend().setVisible(false);
    chart.getTitle().setForeground(text);
    chart.getTitle().setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    for (IAxis axis : chart.getAxisSet().getAxes()) {
      axis.getTitle().setForeground(text);
      axis.getTitle().setFont(JFaceResources.getDialogFont());
      axis.getTick().setForeground(text);
      axis.getTick().setFormat(new TickFormat());
    }
    chart.getAxisSet().getYAxis(0).getTick().setTickMarkStepHint(32);
    curve = (ILineSeries<?>) chart.getSeriesSet().createSeries(ISeries.SeriesType.LINE, CURVE);
    curve.setLineColor(INK);
    curve.setSymbolColor(INK);
    curve.setLineWidth(2);
    curve.setAntialias(SWT.ON);
  }

  Control control() {
    return chart;
  }

  /** Shades the area under the curve. */
  void fill() {
    curve.enableArea(true);
  }

  /** Draws the edge of a band, and makes room for it. */
  void addEdge(String name, double[] x, double[] y) {
    int[] finite = IntStream.range(0, y.length).filter(i -> Double.isFinite(y[i])).toArray();
    ILineSeries<?> edge =
        (ILineSeries<?>) chart.getSeriesSet().createSeries(ISeries.SeriesType.LINE, name);
    edge.setSymbolType(ILineSeries.PlotSymbolType.NONE);
    edge.setLineColor(PALE_INK);
    edge.setAntialias(SWT.ON);
    edge.setXSeries(Arrays.stream(finite).mapToDouble(i -> x[i]).toArray());
    edge.setYSeries(Arrays.stream(finite).mapToDouble(i -> y[i]).toArray());
    IAxis axis = chart.getAxisSet().getYAxis(0);
    fit(
        axis,
        axis.getTitle().getText(),
        Arrays.stream(chart.getSeriesSet().getSeries())
            .flatMapToDouble(series -> Arrays.stream(series.getYSeries()))
            .toArray(),
        0.04);
  }

  /** Draws the points that are finite. SWTChart takes no others, and no range with equal ends. */
  void show(String title, String xTitle, double[] x, String yTitle, double[] y) {
    int[] finite = IntStream.range(0, y.length).filter(i -> Double.isFinite(y[i])).toArray();
    double[] ys = Arrays.stream(finite).mapToDouble(i -> y[i]).toArray();
    // A line across a gap would show values that do not exist, so such a curve is drawn as points.
    boolean unbroken =
        finite.length > 1 && finite[finite.length - 1] - finite[0] == finite.length - 1;
    curve.setSymbolType(
        unbroken ? ILineSeries.PlotSymbolType.NONE : ILineSeries.PlotSymbolType.CIRCLE);
    curve.setSymbolSize(2);
    curve.setLineStyle(unbroken ? LineStyle.SOLID : LineStyle.NONE);
    curve.setXSeries(Arrays.stream(finite).mapToDouble(i -> x[i]).toArray());
    curve.setYSeries(ys);
    chart.getTitle().setText(title);
    fit(chart.getAxisSet().getXAxis(0), xTitle, x, 0);
    fit(chart.getAxisSet().getYAxis(0), yTitle, ys, 0.04);
    chart.redraw();
  }

  private static void fit(IAxis axis, String title, double[] values, double margin) {
    double low = Arrays.stream(values).min().orElse(0);
    double high = Arrays.stream(values).max().orElse(1);
    boolean flat = high - low <= 1e-9 * Math.abs(high) + 1e-290;
    double room =
        flat ? (Math.abs(high) < 1e-280 ? 1 : 0.1 * Math.abs(high)) : margin * high - margin * low;
    axis.getTitle().setText(title);
    axis.setRange(
        new Range(
            Math.max(low >= 0 ? 0 : -Double.MAX_VALUE, low - room),
            Math.min(Double.MAX_VALUE, high + room)));
  }
}
