package org.instar.io.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.io.figure.Figure;
import org.instar.io.figure.Layer;

/** Writes the data of figures as one tidy table, with a row for each point. */
final class FigureCsv {
  private final Writer writer;
  private final boolean heights;

  private FigureCsv(Writer writer, boolean heights) {
    this.writer = writer;
    this.heights = heights;
  }

  /**
   * The columns of numbers are named after their quantities where all figures agree, and else x, y
   * and z.
   */
  static void write(List<Figure> figures, Writer writer) throws IOException {
    List<Quantity> heights =
        figures.stream()
            .flatMap(figure -> figure.heat().stream())
            .map(heat -> heat.surface().z())
            .toList();
    List<String> header = new ArrayList<>(List.of("chart", "run", "series", "style"));
    addName(header, figures.stream().map(Figure::x).toList(), "x");
    addName(header, figures.stream().map(Figure::y).toList(), "y");
    if (!heights.isEmpty()) {
      addName(header, heights, "z");
    }
    CsvExport.FORMAT.printRecord(writer, header.toArray());
    FigureCsv csv = new FigureCsv(writer, !heights.isEmpty());
    for (Figure figure : figures) {
      csv.figure(figure);
    }
  }

  private static void addName(List<String> header, List<Quantity> quantities, String otherwise) {
    List<String> names = quantities.stream().map(Quantity::name).distinct().toList();
    String name =
        names.size() == 1 && !names.getFirst().isEmpty()
            ? CsvExport.escapeFormula(names.getFirst())
            : otherwise;
    header.add(
        Stream.iterate(name, taken -> taken + "_")
            .filter(free -> !header.contains(free))
            .findFirst()
            .orElseThrow());
  }

  private void figure(Figure figure) throws IOException {
    for (Layer layer : figure.layers()) {
      if (layer instanceof Layer.Heat heat) {
        cells(labels(figure, layer.key().run(), "", style(heat)), heat.surface());
      }
      for (Chart.Trace trace : layer.traces()) {
        List<String> labels = labels(figure, layer.key().run(), trace.name(), style(layer));
        for (int i = 0; i < trace.x().length; i++) {
          String y =
              figure.rows().isEmpty()
                  ? Numbers.exact(trace.y()[i])
                  : CsvExport.escapeFormula(figure.rows().get((int) Math.round(-trace.y()[i])));
          row(labels, trace.x()[i], y, "");
        }
      }
    }
    for (Chart.Mark mark : figure.marks()) {
      row(labels(figure, "", mark.label(), "mark"), mark.x(), Numbers.exact(mark.y()), "");
    }
  }

  private static String style(Layer layer) {
    return switch (layer) {
      case Layer.Curve curve -> curve.style().name().toLowerCase(Locale.ROOT);
      case Layer.Band band -> "band";
      case Layer.Steps steps -> "bin";
      case Layer.Bars bars -> "bar";
      case Layer.Heat heat -> "cell";
    };
  }

  private void cells(List<String> labels, Chart.Surface surface) throws IOException {
    for (int i = 0; i < surface.values().length; i++) {
      for (int j = 0; j < surface.values()[i].length; j++) {
        row(
            labels,
            surface.x().values()[i],
            Numbers.exact(surface.y().values()[j]),
            Numbers.exact(surface.values()[i][j]));
      }
    }
  }

  private static List<String> labels(Figure figure, String run, String series, String style) {
    return Stream.of(figure.heading(), run, series, style).map(CsvExport::escapeFormula).toList();
  }

  private void row(List<String> labels, double x, String y, String z) throws IOException {
    List<String> cells = new ArrayList<>(labels);
    cells.addAll(heights ? List.of(Numbers.exact(x), y, z) : List.of(Numbers.exact(x), y));
    CsvExport.FORMAT.printRecord(writer, cells.toArray());
  }
}
