package org.instar.ide.tests;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.ui.PartInitException;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.ui.charts.ChartView;
import org.instar.ui.charts.SeriesView;
import org.instar.ui.runs.ShownRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Prints how long a chart of a million points takes to answer, up to the end of its painting. Its
 * name keeps it out of the ordinary tests.
 */
@ExtendWith(WorkbenchFixture.class)
class ChartBenchmark {
  private static final int POINTS = 1_000_000;
  private static final int REPEATS = 21;

  @Test
  void measure() throws PartInitException {
    Random random = new Random(1);
    double[] time = IntStream.range(0, POINTS).mapToDouble(i -> i / 1000.0).toArray();
    double[] wave = Arrays.stream(time).map(t -> 2 + Math.sin(t / 10)).toArray();
    double[] spiral = Arrays.stream(time).map(t -> Math.exp(-t / 500) * Math.cos(t / 10)).toArray();
    double[] noise = random.doubles(POINTS, 1, 2).toArray();
    System.out.println("a million points, median ms   draw  zoom   pan  read-out");
    measure("smooth series", time, wave);
    measure("noisy series", time, noise);
    measure("phase portrait", spiral, wave);
  }

  private static void measure(String name, double[] x, double[] y) throws PartInitException {
    ChartView view = WorkbenchFixture.view(SeriesView.ID, ChartView.class);
    Chart chart =
        new Chart.Line(
            name,
            new Table.Column(Quantity.named("x"), x),
            new Table.Column(Quantity.named("y"), y));
    Result result =
        new Result(Result.Status.DONE, List.of(), Map.of(), List.of(), List.of(chart), List.of());
    IntConsumer draw =
        i -> view.setRuns(List.of(new ShownRun(i, "Run", name, result, false, false)));
    draw.accept(-1);
    Control area = view.panels().getFirst().area();
    System.out.printf(
        Locale.ROOT,
        "%-28s %5.0f %5.0f %5.0f %9.0f%n",
        name,
        median(area, draw),
        median(area, i -> send(area, SWT.KeyDown, i % 2 == 0 ? '+' : '-', 0)),
        median(
            area, i -> send(area, SWT.KeyDown, i % 2 == 0 ? SWT.ARROW_LEFT : SWT.ARROW_RIGHT, 0)),
        median(area, i -> send(area, SWT.MouseMove, 0, 10 * i)));
    send(area, SWT.MouseExit, 0, 0);
  }

  private static void send(Control area, int type, int key, int place) {
    Event event = new Event();
    event.keyCode = key;
    event.x = place;
    event.y = place;
    area.notifyListeners(type, event);
  }

  private static double median(Control area, IntConsumer action) {
    AtomicLong painted = new AtomicLong();
    Listener clock = event -> painted.set(System.nanoTime());
    area.addListener(SWT.Paint, clock);
    double[] times = new double[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
      WorkbenchFixture.settle();
      painted.set(0);
      long start = System.nanoTime();
      action.accept(i);
      WorkbenchFixture.await(() -> painted.get() != 0);
      times[i] = (painted.get() - start) / 1e6;
    }
    area.removeListener(SWT.Paint, clock);
    Arrays.sort(times);
    return times[REPEATS / 2];
  }
}
