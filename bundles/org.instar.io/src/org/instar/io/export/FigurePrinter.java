package org.instar.io.export;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.instar.io.figure.ColourBar;
import org.instar.io.figure.FigureAxis;
import org.instar.io.figure.Palette;
import org.instar.io.figure.Scene;
import org.instar.io.figure.SceneRenderer;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;

/** Prints scenes on white, one under the other, with JFreeChart's axes and without a display. */
final class FigurePrinter {
  /** The size of a figure in pixels, which lets two stand side by side in a report. */
  private static final int WIDTH = 520;

  private static final int HEIGHT = 320;

  /** The pixels for each row of a bar chart. */
  private static final int ROW = 18;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  private static final Color GRID = new Color(0xE4E4E4);

  private FigurePrinter() {}

  /** A server or a cluster node may lack the fonts, or the libraries that read them. */
  static boolean hasFonts() {
    try {
      return new Font(Font.SANS_SERIF, Font.PLAIN, 1).getNumGlyphs() > 0;
    } catch (LinkageError | InternalError | RuntimeException missing) {
      return false;
    }
  }

  /** An svg element, which can stand in a page or in a file of its own. */
  static String svg(List<Scene> scenes) throws IOException {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
    context.setComment(null);
    context.setImageHandler(
        new ImageHandlerBase64Encoder() {
          @Override
          public void encodeImage(RenderedImage image, OutputStream bytes)
              throws SVGGraphics2DIOException {
            try {
              ImageIO.write(image, "png", bytes);
            } catch (IOException e) {
              throw new SVGGraphics2DIOException(e);
            }
          }
        });
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    graphics.setSVGCanvasSize(size(scenes));
    print(scenes, graphics);
    StringWriter text = new StringWriter();
    graphics.stream(text, true);
    // Figures share one page, so each needs names of its own for its clipping paths.
    String own = "clip" + Integer.toHexString(text.toString().hashCode()) + "-";
    return text.toString()
        .substring(text.toString().indexOf("<svg"))
        .replace("id=\"clipPath", "id=\"" + own)
        .replace("url(#clipPath", "url(#" + own);
  }

  static void png(List<Scene> scenes, OutputStream bytes) throws IOException {
    Dimension size = size(scenes);
    BufferedImage image =
        new BufferedImage(
            Java2dPainter.DOTS_PER_PIXEL * size.width,
            Java2dPainter.DOTS_PER_PIXEL * size.height,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(Java2dPainter.DOTS_PER_PIXEL, Java2dPainter.DOTS_PER_PIXEL);
    print(scenes, graphics);
    graphics.dispose();
    ImageIO.write(image, "png", bytes);
  }

  private static Dimension size(List<Scene> scenes) {
    return new Dimension(WIDTH, scenes.stream().mapToInt(FigurePrinter::height).sum());
  }

  private static int height(Scene scene) {
    return Math.max(HEIGHT, 110 + ROW * scene.figure().rows().size());
  }

  private static void print(List<Scene> scenes, Graphics2D graphics) {
    int top = 0;
    for (Scene scene : scenes) {
      Rectangle area = new Rectangle(0, top, WIDTH, height(scene));
      graphics.setFont(SMALL);
      int bar = ColourBar.width(scene, Java2dPainter.drawing(graphics, area));
      JFreeChart chart = chart(scene);
      chart.setPadding(new RectangleInsets(4, 0, 0, bar == 0 ? 14 : bar + 6));
      ChartRenderingInfo drawn = new ChartRenderingInfo(null);
      chart.draw(graphics, area, drawn);
      Rectangle plot = drawn.getPlotInfo().getDataArea().getBounds();
      Rectangle side = new Rectangle(WIDTH - bar, top, bar, area.height);
      graphics.setFont(SMALL);
      Java2dPainter.print(
          ColourBar.of(
              scene,
              Java2dPainter.drawing(graphics, side),
              plot.y - top,
              plot.y + plot.height - top),
          graphics,
          side);
      top += area.height;
    }
  }

  private static JFreeChart chart(Scene scene) {
    XYPlot plot = new XYPlot(null, axis(scene.x()), axis(scene.y()), new XYLineAndShapeRenderer());
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.addAnnotation(
        new AbstractXYAnnotation() {
          @Override
          public void draw(
              Graphics2D graphics,
              XYPlot owner,
              Rectangle2D area,
              ValueAxis x,
              ValueAxis y,
              int renderer,
              PlotRenderingInfo info) {
            graphics.setFont(SMALL);
            Java2dPainter.print(
                SceneRenderer.of(scene, Java2dPainter.drawing(graphics, area)), graphics, area);
          }
        });
    LegendItemCollection legend = new LegendItemCollection();
    scene
        .figure()
        .fullLegend()
        .forEach(
            (label, key) ->
                legend.add(new LegendItem(label, new Color(key.argb(Palette.LIGHT, 1), true))));
    plot.setFixedLegendItems(legend);
    JFreeChart chart =
        new JFreeChart(scene.figure().heading(), FONT.deriveFont(Font.BOLD, 13f), plot, true);
    chart.getLegend().setFrame(BlockBorder.NONE);
    chart.getLegend().setVisible(legend.getItemCount() > 0);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  private static NumberAxis axis(FigureAxis described) {
    NumberAxis axis = new NumberAxis(described.title());
    axis.setRange(described.range().low(), described.range().high());
    axis.setStandardTickUnits(new NumberTickUnitSource(described.hasWholeTicks()));
    if (!described.rows().isEmpty()) {
      axis.setTickUnit(new NumberTickUnit(1));
    }
    axis.setNumberFormatOverride(described.format());
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(SMALL);
    return axis;
  }
}
