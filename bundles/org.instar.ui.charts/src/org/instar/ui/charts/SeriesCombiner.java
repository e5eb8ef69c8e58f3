package org.instar.ui.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.io.figure.Palette;
import org.instar.io.figure.RunChart;

/** Puts series in one panel where they have the same unit and are of much the same size. */
final class SeriesCombiner {
  /** A series that is smaller than another by more than this would lie flat on the axis. */
  private static final double LARGEST_RATIO = 20;

  private SeriesCombiner() {}

  /** The charts, each given as the like ones of several runs, with such series made one plot. */
  static List<List<RunChart>> of(List<List<RunChart>> charts) {
    List<List<List<RunChart>>> panels = new ArrayList<>();
    for (List<RunChart> chart : charts) {
      panels.stream()
          .filter(
              panel ->
                  panel.size() < Palette.LIGHT.size()
                      && panel.stream().allMatch(other -> agree(chart, other)))
          .findFirst()
          .ifPresentOrElse(
              panel -> panel.add(chart), () -> panels.add(new ArrayList<>(List.of(chart))));
    }
    return panels.stream()
        .map(panel -> panel.size() == 1 ? panel.getFirst() : merged(panel))
        .toList();
  }

  private static boolean agree(List<RunChart> one, List<RunChart> other) {
    return one.getFirst().chart() instanceof Chart.Line a
        && other.getFirst().chart() instanceof Chart.Line b
        && a.band().isEmpty()
        && b.band().isEmpty()
        && a.x().quantity().equals(b.x().quantity())
        && a.y().quantity().unit().equals(b.y().quantity().unit())
        && Math.abs(Math.log(peak(a) / peak(b))) <= Math.log(LARGEST_RATIO);
  }

  private static double peak(Chart.Line line) {
    return Arrays.stream(line.y().values()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  private static List<RunChart> merged(List<List<RunChart>> panel) {
    List<Chart.Line> leading =
        panel.stream().map(chart -> (Chart.Line) chart.getFirst().chart()).toList();
    String title = leading.stream().map(line -> line.y().name()).collect(Collectors.joining(", "));
    Quantity y = new Quantity("value", leading.getFirst().y().quantity().unit(), "");
    return panel.stream()
        .flatMap(List::stream)
        .collect(Collectors.groupingBy(RunChart::run, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(
            run ->
                run.getFirst()
                    .with(
                        new Chart.Plot(
                            title,
                            leading.getFirst().x().quantity(),
                            y,
                            run.stream()
                                .map(source -> (Chart.Line) source.chart())
                                .map(
                                    line ->
                                        new Chart.Trace(
                                            line.y().name(),
                                            Chart.Style.SOLID,
                                            line.x().values(),
                                            line.y().values()))
                                .toList(),
                            List.of())))
        .toList();
  }
}
