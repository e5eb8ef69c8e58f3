package org.instar.ui.charts;

import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.instar.core.Numbers;
import org.instar.core.result.Chart;

/** Shows the density over one i-state, at a time that a slider picks. */
public final class DistributionView extends ChartView<Chart.Distribution> {
  /** The choice is kept from one run to the next. */
  private String chosenTitle = "";

  public DistributionView() {
    super(Chart.Distribution.class);
  }

  @Override
  void draw(Composite parent, List<Chart.Distribution> distributions) {
    Composite panel = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).extendedMargins(6, 6, 0, 2).applyTo(panel);
    Plot plot = new Plot(panel);
    plot.fill();
    GridDataFactory.fillDefaults().grab(true, true).span(3, 1).applyTo(plot.control());
    List<String> titles = distributions.stream().map(Chart.Distribution::title).toList();
    Combo choice = new Combo(panel, SWT.READ_ONLY);
    choice.setItems(titles.toArray(String[]::new));
    choice.select(Math.max(0, titles.indexOf(chosenTitle)));
    new Label(panel, SWT.NONE).setText("Time");
    Scale time = new Scale(panel, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(time);
    time.setMaximum(Math.max(1, distributions.getFirst().times().length - 1));
    time.setSelection(time.getMaximum());
    Runnable update =
        () -> {
          chosenTitle = choice.getText();
          show(plot, distributions.get(choice.getSelectionIndex()), time.getSelection());
        };
    choice.addListener(SWT.Selection, event -> update.run());
    time.addListener(SWT.Selection, event -> update.run());
    update.run();
  }

  /** Each bin is a flat step between its edges. */
  private static void show(Plot plot, Chart.Distribution distribution, int position) {
    int row = Math.min(position, distribution.times().length - 1);
    double[] density = distribution.density()[row];
    plot.show(
        distribution.title() + ", t = " + Numbers.brief(distribution.times()[row]),
        distribution.state().axisTitle(),
        IntStream.range(0, 2 * density.length)
            .mapToDouble(i -> distribution.edges()[(i + 1) / 2])
            .toArray(),
        distribution.densityTitle(),
        IntStream.range(0, 2 * density.length).mapToDouble(i -> density[i / 2]).toArray());
  }
}
