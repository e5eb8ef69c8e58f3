package org.instar.ui.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.instar.core.Numbers;
import org.instar.core.result.Chart;
import org.instar.io.figure.Figure;
import org.instar.io.figure.FigureFactory;
import org.instar.io.figure.RunChart;

/** Shows one series against another. */
public final class PhaseView extends ChartView {
  public static final String ID = "org.instar.ui.charts.phase";

  private ControlRow controls;
  private StickyCombo vertical;
  private StickyCombo horizontal;

  @Override
  void createControls(Composite parent, IToolBarManager buttons) {
    controls = new ControlRow(parent, 3);
    vertical = new StickyCombo(controls, "The vertical axis", this::refresh);
    new Label(controls, SWT.NONE).setText("against");
    horizontal = new StickyCombo(controls, "The horizontal axis", this::refresh);
  }

  @Override
  List<Figure> figures(RunOverlay shown) {
    List<List<RunChart>> series = shown.charts(Chart.Line.class::isInstance);
    controls.show(series.size() > 1);
    if (series.size() < 2) {
      return List.of();
    }
    List<String> names =
        series.stream().map(runs -> ((Chart.Line) runs.getFirst().chart()).y().name()).toList();
    List<RunChart> ys = series.get(vertical.offer(names, 1));
    List<RunChart> portraits = new ArrayList<>();
    for (RunChart x : series.get(horizontal.offer(names, 0))) {
      ys.stream()
          .filter(y -> y.run().equals(x.run()))
          .forEach(
              y ->
                  portrait((Chart.Line) x.chart(), (Chart.Line) y.chart())
                      .map(x::with)
                      .ifPresent(portraits::add));
    }
    return portraits.isEmpty() ? List.of() : List.of(FigureFactory.of(portraits));
  }

  @Override
  String emptyMessage() {
    return "A phase portrait needs two series of one run.";
  }

  @Override
  Optional<String> fallbackView() {
    return Optional.of(SeriesView.ID);
  }

  /** Nothing unless both were recorded at the same times. */
  private static Optional<Chart> portrait(Chart.Line across, Chart.Line up) {
    double[] x = across.y().values();
    double[] y = up.y().values();
    if (x.length == 0 || !Arrays.equals(across.x().values(), up.x().values())) {
      return Optional.empty();
    }
    int last = x.length - 1;
    String means = across.band().isEmpty() ? "" : " (means)";
    return Optional.of(
        new Chart.Plot(
            up.y().name() + " against " + across.y().name() + means,
            across.y().quantity(),
            up.y().quantity(),
            List.of(new Chart.Trace("", Chart.Style.SOLID, x, y)),
            IntStream.of(0, last)
                .distinct()
                .mapToObj(
                    row ->
                        new Chart.Mark(
                            across.x().name() + " = " + Numbers.brief(across.x().values()[row]),
                            x[row],
                            y[row]))
                .toList()));
  }
}
