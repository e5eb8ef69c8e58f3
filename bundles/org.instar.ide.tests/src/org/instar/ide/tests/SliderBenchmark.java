package org.instar.ide.tests;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.ui.charts.ChartView;
import org.instar.ui.charts.SeriesView;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.RunService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Prints the time from a move of daphnia's mortality slider to the painting of its curves. Its name
 * keeps it out of the ordinary tests.
 */
@ExtendWith(WorkbenchFixture.class)
class SliderBenchmark {
  private static final int MOVES = 20;
  private static final int DRAG_MILLISECONDS = 16;
  private static final int FIRST_PLACE = 91;
  private static final int STRIDE = 10;

  private final RunService runs = RunService.service();
  private final Display display = Display.getCurrent();
  private final Map<String, Long> moved = new HashMap<>();
  private final List<Double> latencies = new ArrayList<>();
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final List<Double> efforts = new ArrayList<>();
  private long effortAtMove;
  private Scale slider;
  private Text field;

  @Test
  void measure() throws CoreException {
    ITextEditor editor =
        RunsFixture.open("benchmark.pop", WorkbenchFixture.example("daphnia.pop").readString());
    WorkbenchFixture.await(
        () ->
            RunsFixture.find(RunService.PARAMETERS_VIEW, Scale.class).stream()
                    .filter(Scale::isEnabled)
                    .count()
                == 5);
    RunsFixture.finish(runs.start(ModelBuffers.sources(RunsFixture.document(editor)), 0));
    slider = RunsFixture.find(RunService.PARAMETERS_VIEW, Scale.class).get(1);
    field = WorkbenchFixture.find(slider.getParent(), Text.class).getFirst();
    ChartView charts = WorkbenchFixture.view(SeriesView.ID, ChartView.class);
    charts.panels().getLast().area().addListener(SWT.Paint, event -> painted(charts.heading()));

    for (String round : List.of("cold", "warm", "warm")) {
      List<Double> exact = new ArrayList<>();
      for (int move = 0; move < MOVES; move++) {
        move(FIRST_PLACE + STRIDE * move);
        spinUntil(() -> moved.isEmpty() && !runs.selected().orElseThrow().isRunning());
        exact.add(1000 * runs.selected().orElseThrow().info().seconds());
      }
      print("single moves, " + round, latencies);
      print("UI thread's CPU, " + round, efforts);
      print("exact runs, " + round, exact);
    }
    for (int move = 0; move < STRIDE * MOVES; move++) {
      AtomicBoolean due = new AtomicBoolean();
      display.timerExec(DRAG_MILLISECONDS, () -> due.set(true));
      move(FIRST_PLACE + move);
      spinUntil(due::get);
    }
    RunsFixture.finish(runs.selected().orElseThrow());
    print("steady drag", latencies);
  }

  private void move(int place) {
    long now = System.nanoTime();
    effortAtMove = threads.getCurrentThreadCpuTime();
    slider.setSelection(place);
    WorkbenchFixture.touch(slider);
    moved.put(field.getText(), now);
  }

  /** The time is taken once the painting has returned to the event loop. */
  private void painted(String heading) {
    Matcher value = Pattern.compile("mu = ([\\d.]+)").matcher(heading);
    Long start = value.find() ? moved.remove(value.group(1)) : null;
    if (start != null) {
      display.asyncExec(
          () -> {
            latencies.add((System.nanoTime() - start) / 1e6);
            efforts.add((threads.getCurrentThreadCpuTime() - effortAtMove) / 1e6);
          });
    }
  }

  /** Unlike {@link WorkbenchFixture#await}, it adds no pauses of its own. */
  private void spinUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      if (!display.readAndDispatch() && !condition.getAsBoolean()) {
        display.sleep();
      }
    }
  }

  private static void print(String what, List<Double> times) {
    Collections.sort(times);
    System.out.printf(
        Locale.ROOT,
        "%-22s %3d times, median %4.0f ms, 90%% within %4.0f ms, load %.1f%n",
        what,
        times.size(),
        times.get(times.size() / 2),
        times.get(times.size() * 9 / 10),
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    times.clear();
  }
}
