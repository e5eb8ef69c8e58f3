package org.instar.io;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.TickFormat;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.io.figure.Cells;
import org.instar.io.figure.ColourScale;
import org.instar.io.figure.Palette;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYDataset;

/** Draws chart descriptions with JFreeChart, without a display. */
final class Figures {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 320;
  private static final int PROFILES = 5;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color GRID = new Color(0xE4E4E4);
  private static final Color BAND = new Color(0x9CCBE8);

  private Figures() {}

  /** HTML elements that show a chart: inline SVG for curves, and an image for a heat map. */
  static List<String> html(Chart chart) throws IOException {
    return switch (chart) {
      case Chart.Line line -> List.of(svg(line(line)));
      case Chart.Distribution distribution ->
          distribution.times().length < 2
              ? List.of(svg(profiles(distribution)))
              : List.of(svg(profiles(distribution)), png(heatMap(distribution)));
      case Chart.Joint joint -> List.of(png(surface(joint.at(joint.times().length - 1), true)));
      case Chart.Plot plot -> List.of(svg(plot(plot)));
      case Chart.Surface surface -> List.of(png(surface(surface, false)));
      case Chart.Bars bars ->
          List.of(svg(bars(bars), Math.max(HEIGHT, 80 + 18 * bars.labels().size())));
    };
  }

  private static JFreeChart line(Chart.Line line) {
    DefaultXYDataset data = new DefaultXYDataset();
    Chart.Line shown = line.thinned(4 * WIDTH);
    for (Table.Column column :
        Stream.concat(Stream.of(shown.y()), shown.band().stream()).toList()) {
      data.addSeries(
          column.name(),
          new double[][] {
            shown.x().values(),
            Arrays.stream(column.values()).map(y -> Double.isFinite(y) ? y : Double.NaN).toArray()
          });
    }
    XYPlot plot = curves(data, line.x().quantity().axisTitle(), line.y().quantity().axisTitle());
    for (int edge = 1; edge < data.getSeriesCount(); edge++) {
      plot.getRenderer().setSeriesPaint(edge, BAND);
    }
    return frame(line.title(), plot, false);
  }

  private static JFreeChart profiles(Chart.Distribution distribution) {
    DefaultXYDataset data = new DefaultXYDataset();
    int last = distribution.times().length - 1;
    IntStream.range(0, PROFILES)
        .map(i -> last * i / (PROFILES - 1))
        .distinct()
        .forEach(
            row ->
                data.addSeries(
                    "t = " + Numbers.brief(distribution.times()[row]),
                    new double[][] {distribution.midpoints(), distribution.density()[row]}));
    return frame(
        distribution.title(),
        curves(data, distribution.state().axisTitle(), distribution.densityTitle()),
        true);
  }

  private static XYPlot curves(XYDataset data, String xTitle, String yTitle) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, data.getItemCount(0) == 1);
    renderer.setDrawSeriesLineAsPath(true);
    for (int i = 0; i < data.getSeriesCount(); i++) {
      renderer.setSeriesPaint(i, new Color(Palette.LIGHT.colour(i)));
      renderer.setSeriesStroke(
          i, new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }
    return new XYPlot(data, axis(xTitle, 0), axis(yTitle, 0.04), renderer);
  }

  private static JFreeChart plot(Chart.Plot chart) {
    List<String> names = chart.traces().stream().map(Chart.Trace::name).distinct().toList();
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendItemLabelGenerator((set, series) -> chart.traces().get(series).name());
    Set<String> listed = new HashSet<>(Set.of(""));
    for (Chart.Trace trace : chart.traces()) {
      int series = data.getSeriesCount();
      boolean points = trace.style() == Chart.Style.POINTS || trace.x().length == 1;
      data.addSeries(series, new double[][] {gaps(trace.x()), gaps(trace.y())});
      renderer.setSeriesPaint(series, new Color(Palette.LIGHT.colour(names.indexOf(trace.name()))));
      renderer.setSeriesStroke(series, stroke(trace.style()));
      renderer.setSeriesLinesVisible(series, !points);
      renderer.setSeriesShapesVisible(series, points);
      renderer.setSeriesShape(series, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
      renderer.setSeriesVisibleInLegend(series, listed.add(trace.name()));
    }
    // The marks are a series that is not drawn, so that the axes make room for them.
    renderer.setSeriesLinesVisible(data.getSeriesCount(), false);
    renderer.setSeriesShapesVisible(data.getSeriesCount(), false);
    renderer.setSeriesVisibleInLegend(data.getSeriesCount(), false);
    data.addSeries(
        data.getSeriesCount(),
        new double[][] {
          gaps(chart.marks().stream().mapToDouble(Chart.Mark::x).toArray()),
          gaps(chart.marks().stream().mapToDouble(Chart.Mark::y).toArray())
        });
    XYPlot plot =
        new XYPlot(
            data, axis(chart.x().axisTitle(), 0.03), axis(chart.y().axisTitle(), 0.04), renderer);
    plot.addAnnotation(new MarkLayer(chart.marks()));
    return frame(chart.title(), plot, names.size() > 1);
  }

  private static double[] gaps(double[] values) {
    return Arrays.stream(values)
        .map(value -> Double.isFinite(value) ? value : Double.NaN)
        .toArray();
  }

  private static BasicStroke stroke(Chart.Style style) {
    float[] dashes =
        switch (style) {
          case SOLID, POINTS -> null;
          case DASHED -> new float[] {6, 5};
          case DOTTED -> new float[] {0.5f, 4};
        };
    return new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  private static JFreeChart bars(Chart.Bars bars) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries(
        "bars",
        new double[][] {
          IntStream.range(0, bars.values().length).asDoubleStream().toArray(), gaps(bars.values())
        });
    SymbolAxis labels = new SymbolAxis(null, bars.labels().toArray(String[]::new));
    labels.setInverted(true);
    labels.setGridBandsVisible(false);
    labels.setTickLabelFont(FONT.deriveFont(11f));
    NumberAxis values = axis(bars.value().axisTitle(), 0.04);
    values.setAutoRangeIncludesZero(true);
    XYBarRenderer renderer = new XYBarRenderer();
    renderer.setShadowVisible(false);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setSeriesPaint(0, new Color(Palette.LIGHT.colour(0)));
    XYPlot plot = new XYPlot(new XYBarDataset(data, 0.7), labels, values, renderer);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeZeroBaselineVisible(true);
    return frame(bars.title(), plot, false);
  }

  private static JFreeChart heatMap(Chart.Distribution distribution) {
    return surface(
        new Chart.Surface(
            distribution.title(),
            new Table.Column(Quantity.named("t"), distribution.times()),
            new Table.Column(distribution.state(), distribution.midpoints()),
            Quantity.named(distribution.densityTitle()),
            distribution.density(),
            List.of()),
        true);
  }

  private static JFreeChart surface(Chart.Surface surface, boolean logarithmic) {
    ColourScale scale = ColourScale.of(surface.values(), logarithmic);
    XYPlot plot =
        new XYPlot(null, axis(surface.x()), axis(surface.y()), new XYLineAndShapeRenderer());
    plot.addAnnotation(new HeatLayer(surface, scale));
    plot.addAnnotation(new MarkLayer(surface.marks()));
    JFreeChart chart = frame(surface.title(), plot, false);
    chart.addSubtitle(new ColourBar(scale, surface.z().axisTitle(), FONT.deriveFont(11f)));
    return chart;
  }

  private static NumberAxis axis(Table.Column centres) {
    NumberAxis axis = axis(centres.quantity().axisTitle(), 0);
    Cells cells = new Cells(centres.values());
    if (cells.low() < cells.high()) {
      axis.setRange(cells.low(), cells.high());
    }
    return axis;
  }

  private static NumberAxis axis(String title, double margin) {
    NumberAxis axis = new NumberAxis(title);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(1e-300);
    axis.setLowerMargin(margin);
    axis.setUpperMargin(margin);
    axis.setStandardTickUnits(new NumberTickUnitSource());
    axis.setNumberFormatOverride(new TickFormat());
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT.deriveFont(11f));
    return axis;
  }

  private static JFreeChart frame(String title, XYPlot plot, boolean legend) {
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    JFreeChart chart = new JFreeChart(title, FONT.deriveFont(Font.BOLD, 13f), plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(4, 0, 0, 14));
    return chart;
  }

  private static String svg(JFreeChart chart) throws IOException {
    return svg(chart, HEIGHT);
  }

  private static String svg(JFreeChart chart, int height) throws IOException {
    SVGGraphics2D graphics;
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      graphics = new SVGGraphics2D(context, false);
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
    graphics.setSVGCanvasSize(new Dimension(WIDTH, height));
    chart.draw(graphics, new Rectangle(WIDTH, height));
    StringWriter text = new StringWriter();
    graphics.stream(text, true);
    // Figures share one page, so each needs names of its own for its clipping paths.
    String own = "clip" + Integer.toHexString(text.toString().hashCode()) + "-";
    return text.toString()
        .substring(text.toString().indexOf("<svg"))
        .replace("id=\"clipPath", "id=\"" + own)
        .replace("url(#clipPath", "url(#" + own);
  }

  private static String png(JFreeChart chart) throws IOException {
    BufferedImage image = chart.createBufferedImage(2 * WIDTH, 2 * HEIGHT, WIDTH, HEIGHT, null);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return "<img width=\"%s\" alt=\"Heat map\" src=\"data:image/png;base64,%s\">"
        .formatted(WIDTH, Base64.getEncoder().encodeToString(bytes.toByteArray()));
  }
}
