package org.instar.io.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.instar.core.ModelException;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;
import org.instar.io.export.FigureFormat;
import org.instar.io.figure.AxisRange;
import org.instar.io.figure.DrawingArea;
import org.instar.io.figure.Figure;
import org.instar.io.figure.FigureAxis;
import org.instar.io.figure.FigureFactory;
import org.instar.io.figure.Palette;
import org.instar.io.figure.PointReadout;
import org.instar.io.figure.Primitive;
import org.instar.io.figure.RunChart;
import org.instar.io.figure.Scene;
import org.instar.io.figure.SceneRenderer;
import org.instar.io.figure.ViewOptions;
import org.instar.io.figure.ViewOptions.AxisOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** Takes charts to shapes: clipping, thinning, axes, colours and labels. */
class FigureTest {
  private static final DrawingArea SHEET =
      new DrawingArea(400, 200, 1, 0xFFFFFF, text -> 7 * text.length(), 14);
  private static final int MILLION = 1_000_000;

  @TempDir Path folder;

  @Test
  void millionPointsBecomeAFewShapesThatKeepASpike() {
    double[] x = IntStream.range(0, MILLION).asDoubleStream().toArray();
    double[] y = Arrays.stream(x).map(t -> t == 654_321 ? 10 : Math.sin(t / 1e5)).toArray();
    Scene scene = Scene.of(figure(line(x, y)), ViewOptions.WHOLE);
    float[] points = lines(scene).getFirst();
    assertTrue(points.length <= 2 * 4 * 401, "At most four points in each column of pixels");
    int top =
        IntStream.range(0, points.length / 2)
            .boxed()
            .min(Comparator.comparing(i -> points[2 * i + 1]))
            .orElseThrow();
    assertEquals(400 * 0.654321, points[2 * top], 0.01);
    assertEquals(200 * 0.05 / 1.1, points[2 * top + 1], 0.01);
  }

  @Test
  void denseOrbitBecomesOnePictureOfItsRing() {
    double[] x = IntStream.range(0, MILLION).mapToDouble(i -> Math.cos(i / 10.0)).toArray();
    double[] y = IntStream.range(0, MILLION).mapToDouble(i -> Math.sin(i / 10.0)).toArray();
    List<Primitive> shapes =
        SceneRenderer.of(Scene.of(figure(line(x, y)), zoom(-2, 2, -2, 2)), SHEET);
    assertEquals(1, shapes.size());
    int[] pixels = assertInstanceOf(Primitive.Picture.class, shapes.getFirst()).pixels();
    double[] radii =
        IntStream.range(0, pixels.length)
            .filter(i -> pixels[i] != 0)
            .mapToDouble(i -> Math.hypot((i % 400 - 199.5) / 100, (i / 400 - 99.5) / 50))
            .toArray();
    assertTrue(radii.length > 400);
    Arrays.stream(radii).forEach(radius -> assertEquals(1, radius, 0.02));
  }

  @Test
  void deepZoomKeepsTheSlopeAndStaysNearTheDrawingArea() {
    List<float[]> lines =
        lines(
            Scene.of(
                figure(line(new double[] {0, 1}, new double[] {0, 1})),
                zoom(0.5, 0.5 + 1e-8, 0.5, 0.5 + 1e-8)));
    assertArrayEquals(new float[] {-8, 204, 408, -4}, lines.getFirst(), 0.01f);
  }

  @Test
  void curveThatLeavesAndReturnsIsNotJoinedInside() {
    List<float[]> lines =
        lines(
            Scene.of(
                figure(line(new double[] {0, 1, 2, 3}, new double[] {0.5, 1e200, 1e200, 0.5})),
                zoom(0, 3, 0, 1)));
    assertEquals(2, lines.size());
    assertArrayEquals(new float[] {0, 100, 0, -8}, lines.getFirst(), 0.01f);
    assertArrayEquals(new float[] {400, -8, 400, 100}, lines.getLast(), 0.01f);
  }

  @Test
  void logarithmicAxisLeavesOutWhatItCannotShowAndSaysSo() {
    Figure figure = figure(line(new double[] {0, 1, 2, 3, 4}, new double[] {1, 10, 0, 1000, -1}));
    Scene scene = Scene.of(figure, ViewOptions.WHOLE.withY(AxisOptions.fitted(true)));
    assertEquals(0.5, scene.y().range().share(Math.sqrt(1000)), 1e-12);
    assertEquals("100", scene.y().label(2));
    assertEquals(
        List.of(Primitive.Line.class, Primitive.Dots.class),
        SceneRenderer.of(scene, SHEET).stream().map(Object::getClass).toList());
    assertTrue(scene.omitsValues());
    assertFalse(Scene.of(figure, ViewOptions.WHOLE).omitsValues());
  }

  @Test
  void noiseThatLeavesTheViewStillFillsIt() {
    double[] x = IntStream.range(0, 100_000).asDoubleStream().toArray();
    Scene scene =
        Scene.of(
            figure(line(x, Arrays.stream(x).map(i -> i % 2).toArray())),
            ViewOptions.WHOLE.withY(AxisOptions.zoomed(new AxisRange(0.25, 0.75, false))));
    Primitive.Picture picture =
        assertInstanceOf(Primitive.Picture.class, SceneRenderer.of(scene, SHEET).getFirst());
    assertEquals(0, Arrays.stream(picture.pixels()).filter(pixel -> pixel == 0).count());
  }

  @Test
  void smallTicksAllHaveAnExponent() {
    FigureAxis axis =
        new FigureAxis(Quantity.named("R"), new AxisRange(-1e-4, 4e-4, false), List.of());
    assertEquals(
        List.of("-1e-4", "0", "5e-5", "1.5e-4", "2e-10"),
        Stream.of(-1e-4, 0.0, 5e-5, 3 * 5e-5, 2e-10).map(axis::label).toList());
  }

  @Test
  void labelOfAMarkKeepsOffTheCurve() {
    Quantity x = Quantity.named("x");
    double[] ends = {0, 1};
    Chart plot =
        new Chart.Plot(
            "",
            x,
            x,
            List.of(new Chart.Trace("", Chart.Style.SOLID, ends, ends)),
            List.of(new Chart.Mark("m", 0.5, 0.5)));
    Primitive.Text label =
        (Primitive.Text)
            SceneRenderer.of(Scene.of(figure(plot), ViewOptions.WHOLE), SHEET).getLast();
    assertTrue(label.x() < SHEET.width() / 2 && label.y() < SHEET.height() / 2, label.toString());
  }

  @Test
  void verticalAxisFitsThePartInView() {
    Scene scene =
        Scene.of(
            figure(line(new double[] {0, 1, 2, 3, 4}, new double[] {1e6, 5, 1, 2, 3})),
            ViewOptions.WHOLE.withX(AxisOptions.zoomed(new AxisRange(2.5, 4, false))));
    assertEquals(0.9, scene.y().range().low(), 1e-12);
    assertEquals(3.1, scene.y().range().high(), 1e-12);
  }

  @Test
  void earlierRunThatBlewUpDoesNotFlattenTheCurrentOne() {
    double[] x = {0, 1};
    Figure figure =
        FigureFactory.of(
            List.of(
                new RunChart("Run 2", 0, false, line(x, x)),
                new RunChart("Run 1", 0, true, line(x, new double[] {0, 1e30}))));
    assertEquals(3.15, Scene.of(figure, ViewOptions.WHOLE).y().range().high(), 1e-12);
  }

  @Test
  void barsOfSeveralRunsAreMatchedByLabel() throws IOException {
    Quantity value = Quantity.named("elasticity");
    Figure figure =
        FigureFactory.of(
            List.of(
                new RunChart(
                    "A",
                    0,
                    false,
                    new Chart.Bars("e", value, List.of("mu", "r"), new double[] {1, 2})),
                new RunChart(
                    "B",
                    1,
                    false,
                    new Chart.Bars("e", value, List.of("=K", "mu"), new double[] {3, 4}))));
    assertEquals(List.of("mu", "r", "=K"), figure.rows());
    assertEquals(
        List.of(
            "chart,run,series,style,elasticity,y",
            "e,A,,bar,1,mu",
            "e,A,,bar,2,r",
            "e,B,,bar,3,'=K",
            "e,B,,bar,4,mu"),
        Files.readAllLines(export(figure, ViewOptions.WHOLE, FigureFormat.CSV)));
  }

  @Test
  void distributionOfAnotherTimeSaysSo() {
    double[] edges = {0, 1};
    Function<double[], Chart> at =
        times ->
            new Chart.Distribution(
                "p", Quantity.named("l"), times, edges, new double[][] {{1}, {2}});
    Figure figure =
        FigureFactory.at(
            List.of(
                new RunChart("Run 2", 0, false, at.apply(new double[] {0, 10})),
                new RunChart("Run 1", 0, true, at.apply(new double[] {0, 3}))),
            9,
            false);
    assertEquals("p, t = 10", figure.heading());
    assertEquals(List.of("t = 10", "t = 3"), List.copyOf(figure.legend().keySet()));
  }

  @Test
  void readingOfAHeatMapFindsItsCellAmongUnevenCentres() {
    Chart surface =
        new Chart.Surface(
            "s",
            new Table.Column(Quantity.named("a"), new double[] {10, 0, 2}),
            new Table.Column(Quantity.named("b"), new double[] {0, 1}),
            new Quantity("s", "1/day", ""),
            new double[][] {{1, 2}, {3, 4}, {5, 6}},
            List.of());
    // The cells reach from -1 to 1, to 6 and to 14.
    Scene scene = Scene.of(figure(surface), ViewOptions.WHOLE);
    assertEquals(
        List.of("a = 2", "b = 1", "s = 6 1/day"),
        PointReadout.at(scene, SHEET, 400 * 6 / 15, 10).orElseThrow().lines());
    assertEquals(
        List.of("a = 10", "b = 0", "s = 1 1/day"),
        PointReadout.at(scene, SHEET, 400 * 8 / 15, 190).orElseThrow().lines());
  }

  @Test
  void filesShowTheZoomButCsvHasEveryDigitOfEveryPoint() throws Exception {
    Figure figure = figure(line(new double[] {0, 1, 100}, new double[] {1 / 3.0, Double.NaN, 2}));
    ViewOptions options = zoom(70, 71, 0, 3);
    assertEquals(
        List.of(
            "chart,run,series,style,t,y",
            "y,,y,solid,0,0.3333333333333333",
            "y,,y,solid,1,NaN",
            "y,,y,solid,100,2"),
        Files.readAllLines(export(figure, options, FigureFormat.CSV)));
    Element svg =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(export(figure, options, FigureFormat.SVG).toFile())
            .getDocumentElement();
    assertEquals("http://www.w3.org/2000/svg", svg.getNamespaceURI());
    Models.assertContains(svg.getTextContent(), "70.4");
    BufferedImage image =
        ImageIO.read(
            export(
                    figure(line(new double[] {0, 1}, new double[] {0, 1})),
                    ViewOptions.WHOLE,
                    FigureFormat.PNG)
                .toFile());
    assertEquals(1560, image.getWidth());
    assertTrue(
        IntStream.range(0, image.getHeight())
            .anyMatch(y -> (image.getRGB(800, y) & 0xFFFFFF) == Palette.LIGHT.colour(0)));
  }

  @Test
  void exportToAMissingFolderSaysWhy() {
    List<Scene> scenes =
        List.of(Scene.of(figure(line(new double[1], new double[1])), ViewOptions.WHOLE));
    Models.assertContains(
        assertThrows(
                ModelException.class,
                () -> FigureFormat.PNG.write(scenes, folder.resolve("absent/a.png")))
            .getMessage(),
        "Choose another place");
  }

  private Path export(Figure figure, ViewOptions options, FigureFormat format) {
    Path file = folder.resolve("chart" + format.ending());
    format.write(List.of(Scene.of(figure, options)), file);
    return file;
  }

  private static ViewOptions zoom(double left, double right, double bottom, double top) {
    return ViewOptions.WHOLE
        .withX(AxisOptions.zoomed(new AxisRange(left, right, false)))
        .withY(AxisOptions.zoomed(new AxisRange(bottom, top, false)));
  }

  private static Chart line(double[] x, double[] y) {
    return new Chart.Line(
        "y", new Table.Column(Quantity.named("t"), x), new Table.Column(Quantity.named("y"), y));
  }

  private static Figure figure(Chart chart) {
    return FigureFactory.of(List.of(RunChart.alone(chart)));
  }

  private static List<float[]> lines(Scene scene) {
    return SceneRenderer.of(scene, SHEET).stream()
        .map(shape -> ((Primitive.Line) shape).points())
        .toList();
  }
}
