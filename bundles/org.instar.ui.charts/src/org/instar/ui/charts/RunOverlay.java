package org.instar.ui.charts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.io.figure.RunChart;
import org.instar.io.figure.SeriesKey;
import org.instar.ui.runs.ShownRun;

/**
 * The runs that a view lays over each other, and the ones among them that the user has switched
 * off.
 */
final class RunOverlay {
  /** Whichever run is the faint one has this number here, so that it stays off from run to run. */
  private static final int FAINT = -1;

  private final Set<Integer> hidden = new HashSet<>();
  private List<ShownRun> runs = List.of();

  /** What makes charts of different runs alike. The count tells apart those of one run. */
  private record ChartId(Class<?> kind, String name, int count) {}

  /** Returns whether they differ from the last ones. */
  boolean take(List<ShownRun> shown) {
    boolean changed = !shown.equals(runs);
    runs = shown;
    hidden.removeIf(
        number ->
            number != FAINT
                && (shown.size() < 2 || shown.stream().noneMatch(run -> id(run) == number)));
    return changed;
  }

  Optional<ShownRun> current() {
    return runs.stream().findFirst();
  }

  /** The result that a chart of {@link #charts} is from. */
  Result result(RunChart chart) {
    return runs.stream()
        .filter(run -> label(run).equals(chart.run()))
        .findFirst()
        .orElseThrow()
        .result();
  }

  /** The runs by their labels, if there are several. */
  Map<String, SeriesKey> legend() {
    Map<String, SeriesKey> legend = new LinkedHashMap<>();
    if (runs.size() > 1) {
      runs.forEach(
          run -> legend.put(label(run), new SeriesKey(run.name(), "", order(run), run.faint())));
    }
    return legend;
  }

  boolean isHidden(String label) {
    return runs.stream().anyMatch(run -> label(run).equals(label) && hidden.contains(id(run)));
  }

  void toggle(String label) {
    for (ShownRun run : runs) {
      if (label(run).equals(label) && !hidden.remove(id(run))) {
        hidden.add(id(run));
      }
    }
  }

  /**
   * The charts of some kinds, with the like ones of several runs together. Those that only the
   * faint run has are left out, unless there is nothing else.
   */
  List<List<RunChart>> charts(Predicate<Chart> wanted) {
    Map<ChartId, List<RunChart>> groups = new LinkedHashMap<>();
    for (ShownRun run : runs) {
      boolean adds = !run.faint() || groups.isEmpty();
      Map<String, Integer> seen = new HashMap<>();
      for (Chart chart : hidden.contains(id(run)) ? List.<Chart>of() : run.result().charts()) {
        String name = name(chart);
        ChartId chartId = new ChartId(chart.getClass(), name, seen.merge(name, 1, Integer::sum));
        if (wanted.test(chart) && (adds || groups.containsKey(chartId))) {
          groups
              .computeIfAbsent(chartId, any -> new ArrayList<>())
              .add(new RunChart(label(run), order(run), run.faint(), chart));
        }
      }
    }
    return List.copyOf(groups.values());
  }

  /** Curves share a panel only if its axes are true of them all. */
  private static String name(Chart chart) {
    return switch (chart) {
      case Chart.Line line ->
          line.y().quantity().axisTitle() + "/" + line.x().quantity().axisTitle();
      case Chart.Plot plot ->
          plot.title() + "/" + plot.y().axisTitle() + "/" + plot.x().axisTitle();
      case Chart.Distribution distribution ->
          distribution.title() + "/" + distribution.state().axisTitle();
      default -> chart.title();
    };
  }

  private String label(ShownRun run) {
    boolean shared = runs.stream().filter(other -> other.name().equals(run.name())).count() > 1;
    return shared ? run.name() + " (" + (run.faint() ? "before" : run.number()) + ")" : run.name();
  }

  private int order(ShownRun run) {
    return run.faint() ? 0 : runs.indexOf(run);
  }

  private static int id(ShownRun run) {
    return run.faint() ? FAINT : run.number();
  }
}
