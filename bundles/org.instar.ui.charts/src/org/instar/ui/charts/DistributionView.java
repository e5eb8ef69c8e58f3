package org.instar.ui.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.instar.core.result.Chart;
import org.instar.io.figure.Figure;
import org.instar.io.figure.FigureFactory;
import org.instar.io.figure.RunChart;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.support.ViewActions;

/**
 * Shows a population over one or two i-states at a time that a slider picks, or over one through
 * all time.
 */
public final class DistributionView extends ChartView {
  public static final String ID = "org.instar.ui.charts.distribution";

  /** Playing takes about this long, but no moment stays for longer or shorter than the limits. */
  private static final int PLAY_MILLISECONDS = 8000;

  private static final int SHORTEST_FRAME_MILLISECONDS = 40;
  private static final int LONGEST_FRAME_MILLISECONDS = 400;

  /** An entry of the list of what can be shown. */
  private record Option(List<RunChart> sources, boolean throughTime) {
    String name() {
      return sources.getFirst().chart().title() + (throughTime ? ", through time" : "");
    }
  }

  private final Action play =
      ChartIcons.icon("play", ViewActions.push("Play", () -> setPlaying(!this.playing)));
  private final Runnable advance = this::advance;
  private ControlRow controls;
  private StickyCombo choice;
  private Scale slider;
  private double[] times = {};

  /**
   * The time that the user picked. It is infinite at the slider's end, to stay at the end of any
   * run.
   */
  private double time = Double.POSITIVE_INFINITY;

  private boolean playing;
  private boolean steady;

  @Override
  void createControls(Composite parent, IToolBarManager buttons) {
    controls = new ControlRow(parent, 3);
    choice = new StickyCombo(controls, "What to show", this::refresh);
    ToolBarManager player = new ToolBarManager(SWT.FLAT);
    player.add(play);
    player.createControl(controls);
    controls.addDisposeListener(
        event -> {
          event.display.timerExec(-1, advance);
          player.dispose();
        });
    slider = new Scale(controls, SWT.HORIZONTAL);
    slider.setToolTipText("Time");
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(slider);
    slider.addListener(SWT.Selection, event -> goTo(slider.getSelection()));
    buttons.add(
        ChartIcons.icon(
            "steady",
            ViewActions.toggle(
                "Same Scale at All Times",
                false,
                on -> {
                  steady = on;
                  refresh();
                })));
  }

  @Override
  List<Figure> figures(RunOverlay shown) {
    List<Option> options = new ArrayList<>();
    for (List<RunChart> sources : shown.charts(chart -> FigureFactory.times(chart).length > 0)) {
      options.add(new Option(sources, false));
      if (sources.getFirst().chart() instanceof Chart.Distribution chart
          && chart.times().length > 1) {
        options.add(new Option(sources, true));
      }
    }
    controls.show(!options.isEmpty());
    if (options.isEmpty()) {
      offer(new double[0]);
      return List.of();
    }
    Option option = options.get(choice.offer(options.stream().map(Option::name).toList(), 0));
    offer(
        option.throughTime
            ? new double[0]
            : FigureFactory.times(option.sources.getFirst().chart()));
    return List.of(
        option.throughTime
            ? FigureFactory.throughTime(
                option.sources.getFirst(), shown.result(option.sources.getFirst()))
            : FigureFactory.at(option.sources, time, steady));
  }

  @Override
  String emptyMessage() {
    return "This run has no distribution.";
  }

  @Override
  Optional<String> fallbackView() {
    return Optional.of(RunService.RESULTS_VIEW);
  }

  private void offer(double[] recorded) {
    times = recorded;
    slider.setEnabled(times.length > 1);
    play.setEnabled(times.length > 1);
    slider.setMaximum(Math.max(1, times.length - 1));
    slider.setSelection(times.length > 1 ? FigureFactory.nearest(times, time) : 1);
    if (playing && times.length < 2) {
      setPlaying(false);
    }
  }

  private void goTo(int row) {
    time = row < times.length - 1 ? times[row] : Double.POSITIVE_INFINITY;
    refresh();
  }

  private void setPlaying(boolean on) {
    playing = on;
    ChartIcons.icon(on ? "pause" : "play", play).setText(on ? "Pause" : "Play");
    slider
        .getDisplay()
        .timerExec(
            on
                ? Math.clamp(
                    PLAY_MILLISECONDS / times.length,
                    SHORTEST_FRAME_MILLISECONDS,
                    LONGEST_FRAME_MILLISECONDS)
                : -1,
            advance);
    if (on && FigureFactory.nearest(times, time) == times.length - 1) {
      goTo(0);
    }
  }

  private void advance() {
    int next = FigureFactory.nearest(times, time) + 1;
    goTo(next);
    setPlaying(next < times.length - 1);
  }
}
