package org.instar.io.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;

/**
 * The recorded point that is nearest to the pointer: its place in pixels, and the lines that tell
 * its values.
 */
public record PointReadout(double x, double y, List<String> lines) {
  /** Nothing if no point is in view. */
  public static Optional<PointReadout> at(Scene scene, DrawingArea drawing, int x, int y) {
    if (scene.figure().heat().isPresent()) {
      return cell(scene, drawing, x, y);
    }
    List<PointReadout> readouts = new ArrayList<>();
    Figure figure = scene.figure();
    for (Chart.Mark mark : figure.marks()) {
      nearest(
              new Chart.Trace(
                  "", Chart.Style.POINTS, new double[] {mark.x()}, new double[] {mark.y()}),
              mark.label(),
              scene,
              drawing,
              x,
              y)
          .ifPresent(readouts::add);
    }
    boolean runs = figure.layers().stream().map(layer -> layer.key().run()).distinct().count() > 1;
    for (Layer layer : figure.layers()) {
      for (Chart.Trace trace : layer.traces()) {
        String label =
            new SeriesKey(layer.key().run(), trace.name(), 0, false)
                .label(!trace.name().equals(figure.y().name()), runs);
        nearest(trace, label, scene, drawing, x, y).ifPresent(readouts::add);
      }
    }
    return readouts.stream()
        .min(Comparator.comparingDouble(readout -> Math.hypot(readout.x - x, readout.y - y)));
  }

  private static Optional<PointReadout> nearest(
      Chart.Trace trace, String label, Scene scene, DrawingArea drawing, int x, int y) {
    // Bars are found by their rows alone.
    double sideways = scene.figure().rows().isEmpty() ? 1 : 0;
    double least = Double.POSITIVE_INFINITY;
    int best = -1;
    for (int i = 0; i < trace.x().length; i++) {
      double across = drawing.x(scene, trace.x()[i]);
      double distance = sideways * (across - x) * (across - x);
      if (distance < least && across > -1 && across < drawing.width() + 1) {
        double down = drawing.y(scene, trace.y()[i]);
        distance += (down - y) * (down - y);
        if (distance < least && down > -1 && down < drawing.height() + 1) {
          least = distance;
          best = i;
        }
      }
    }
    if (best < 0) {
      return Optional.empty();
    }
    double level = trace.y()[best];
    Stream<String> lines =
        Stream.of(
            label,
            value(scene.x(), trace.x()[best]),
            sideways == 0
                ? scene.figure().rows().get((int) Math.round(-level))
                : value(scene.y(), level));
    return Optional.of(
        new PointReadout(
            drawing.x(scene, trace.x()[best]),
            drawing.y(scene, level),
            lines.filter(line -> !line.isEmpty()).toList()));
  }

  private static Optional<PointReadout> cell(Scene scene, DrawingArea drawing, int x, int y) {
    Chart.Surface surface = scene.figure().heat().orElseThrow().surface();
    int i =
        new HeatMapCells(surface.x().values())
            .at(scene.x().range().value((x + 0.5) / drawing.width()));
    int j =
        new HeatMapCells(surface.y().values())
            .at(scene.y().range().value(1 - (y + 0.5) / drawing.height()));
    if (i < 0 || j < 0) {
      return Optional.empty();
    }
    return Optional.of(
        new PointReadout(
            x,
            y,
            List.of(
                value(scene.x(), surface.x().values()[i]),
                value(scene.y(), surface.y().values()[j]),
                value(surface.z(), surface.values()[i][j], 6))));
  }

  /** A zoom that is deep enough earns more digits. */
  private static String value(FigureAxis axis, double value) {
    double size = axis.range().logarithmic() ? 1 : Math.abs(value);
    return value(
        axis.quantity(),
        value,
        (int) Math.clamp(4 + Math.log10(size / axis.range().width()), 6, 15));
  }

  private static String value(Quantity quantity, double value, int digits) {
    return (quantity.name() + " = " + Numbers.rounded(value, digits) + " " + quantity.unit())
        .strip();
  }
}
