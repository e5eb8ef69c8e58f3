package org.instar.io;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.instar.core.Numbers;
import org.instar.core.TickFormat;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jfree.data.xy.XYDataset;

/** Draws chart descriptions with JFreeChart, without a display. */
final class Figures {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 320;
  private static final int PROFILES = 5;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color GRID = new Color(0xE4E4E4);
  private static final Color BAND = new Color(0x9CCBE8);

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<Color> PALETTE =
      Stream.of(0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7).map(Color::new).toList();

  private Figures() {}

  /** HTML elements that show a chart: inline SVG for curves, and an image for a heat map. */
  static List<String> html(Chart chart) throws IOException {
    return switch (chart) {
      case Chart.Line line -> List.of(svg(line(line)));
      case Chart.Distribution distribution ->
          distribution.times().length < 2
              ? List.of(svg(profiles(distribution)))
              : List.of(svg(profiles(distribution)), png(heatMap(distribution)));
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
      renderer.setSeriesPaint(i, PALETTE.get(i));
      renderer.setSeriesStroke(
          i, new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }
    return new XYPlot(data, axis(xTitle, 0), axis(yTitle, 0.04), renderer);
  }

  /** Colour shows the logarithm of the density, over the decades below its greatest value. */
  private static JFreeChart heatMap(Chart.Distribution distribution) {
    int decades = 5;
    double[] times = distribution.times();
    double[] states = distribution.midpoints();
    double peak =
        Arrays.stream(distribution.density()).flatMapToDouble(Arrays::stream).max().orElse(0);
    double top = peak > 0 ? Math.log10(peak) : 0;
    double[][] cells = new double[3][times.length * states.length];
    Arrays.setAll(cells[0], i -> times[i / states.length]);
    Arrays.setAll(cells[1], i -> states[i % states.length]);
    Arrays.setAll(
        cells[2], i -> Math.log10(distribution.density()[i / states.length][i % states.length]));
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("density", cells);
    LookupPaintScale scale = new LookupPaintScale(top - decades, top + 1e-9, Color.WHITE);
    for (int i = 0; i < 100; i++) {
      scale.add(
          top - decades * (1 - i / 100.0),
          Color.getHSBColor(0.14f + 0.0052f * i, 0.15f + 0.008f * i, 1 - 0.00006f * i * i));
    }
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setBlockWidth(times[1] - times[0]);
    renderer.setBlockHeight(distribution.edges()[1] - distribution.edges()[0]);
    renderer.setPaintScale(scale);
    NumberAxis time = axis("t", 0);
    time.setRange(times[0], times[times.length - 1]);
    JFreeChart chart =
        frame(
            distribution.title(),
            new XYPlot(data, time, axis(distribution.state().axisTitle(), 0), renderer),
            false);
    PaintScaleLegend legend =
        new PaintScaleLegend(scale, axis("log10 of " + distribution.densityTitle(), 0));
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setMargin(8, 8, 40, 4);
    chart.addSubtitle(legend);
    chart.setAntiAlias(false);
    return chart;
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
    graphics.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
    chart.draw(graphics, new Rectangle(WIDTH, HEIGHT));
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
    return "<img width=\"%s\" alt=\"Heat map of the density through time\" src=\"data:image/png;base64,%s\">"
        .formatted(WIDTH, Base64.getEncoder().encodeToString(bytes.toByteArray()));
  }
}
