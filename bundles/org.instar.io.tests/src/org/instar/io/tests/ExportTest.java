package org.instar.io.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;
import org.instar.io.export.CsvExport;
import org.instar.io.export.HtmlReport;
import org.instar.io.export.JsonExport;
import org.instar.io.export.RunReport;
import org.junit.jupiter.api.Test;

/** Tables and charts of each kind, as CSV, as JSON and in the report. */
class ExportTest {
  private static final Quantity X = new Quantity("x", "mm", "");
  private static final Quantity Y = Quantity.named("y");
  private static final Table POINTS =
      new Table(
          "points",
          List.of(
              Table.Column.ofText(
                  Quantity.named("kind"), List.of("fold", "=1+1\n", "fold", "a <b>, c")),
              new Table.Column(X, new double[] {-1.5, 2, 3, 4})));

  @Test
  void textIsAFactor() {
    Table.Column kind = POINTS.column("kind");
    assertArrayEquals(new double[] {0, 1, 0, 2}, kind.values());
    assertEquals("a <b>, c", kind.text(3));
    assertEquals("-1.5", POINTS.column("x").text(0));
    assertEquals("", new Table.Column(X, new double[] {Double.NaN}, List.of("a")).text(0));
  }

  @Test
  void csvPrintsTextThatIsNoFormula() throws IOException {
    StringWriter csv = new StringWriter();
    CsvExport.write(POINTS, csv);
    assertEquals("kind,x\nfold,-1.5\n\"'=1+1\n\",2\nfold,3\n\"a <b>, c\",4\n", csv.toString());
  }

  @Test
  void jsonPrintsText() throws IOException {
    StringWriter json = new StringWriter();
    JsonExport.write(Optional.of("e"), 0, result(List.of(POINTS)), json);
    Models.assertContains(json.toString(), "\"kind\":[\"fold\",\"=1+1\\n\",\"fold\",\"a <b>, c\"]");
  }

  @Test
  void reportShowsSmallTablesInFull() throws IOException {
    String page =
        report(
            result(
                List.of(POINTS, new Table("long", List.of(new Table.Column(Y, new double[51]))))));
    Models.assertContains(page, "<th>x (mm)</th>");
    Models.assertContains(page, "<td>a &lt;b&gt;, c</td>");
    Models.assertContains(page, "Its 51 rows are in long.csv.");
    assertFalse(page.contains("<th>y</th>"));
  }

  @Test
  void plotHasDashesMarksAndOneLegendEntryForEachName() throws IOException {
    double[] there = {0, 1, 2};
    String page =
        report(
            new Chart.Plot(
                "Diagram",
                X,
                Y,
                List.of(
                    new Chart.Trace("prey", Chart.Style.SOLID, there, new double[] {3, 2.8, 2}),
                    new Chart.Trace(
                        "prey",
                        Chart.Style.DASHED,
                        new double[] {2, 1, 0},
                        new double[] {2, 1.2, 1}),
                    new Chart.Trace(
                        "predator",
                        Chart.Style.POINTS,
                        there,
                        new double[] {0, Double.NaN, Double.POSITIVE_INFINITY})),
                List.of(new Chart.Mark("fold", 2, 2), new Chart.Mark("far", 9, 9))));
    for (String once : List.of(">prey<", ">predator<", ">fold<", ">far<", ">x (mm)<")) {
      assertEquals(2, page.split(Pattern.quote(once)).length, once);
    }
    Models.assertContains(page, "stroke-dasharray:6,5");
  }

  @Test
  void barsCarryTheirLabels() throws IOException {
    List<String> labels = IntStream.range(0, 40).mapToObj(i -> "p" + i).toList();
    String page =
        report(
            new Chart.Bars(
                "Elasticities", Y, labels, IntStream.range(-20, 20).asDoubleStream().toArray()));
    labels.forEach(label -> Models.assertContains(page, ">" + label + "<"));
  }

  @Test
  void surfaceShowsTheSignOfTinyValuesBesideHugeOnes() throws IOException {
    double[] centres = {1, 2};
    String page =
        report(
            new Chart.Surface(
                "Invasion",
                new Table.Column(X, centres),
                new Table.Column(Y, centres),
                Y,
                new double[][] {{-1e9, 1e-12}, {Double.NaN, -1e-12}},
                List.of()));
    String picture = page.split("base64,")[1].split("\"")[0].replaceAll("&#\\d+;", "");
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(Base64.getMimeDecoder().decode(picture)));
    assertTrue(warmth(image, 0.3, 0.3) > 60);
    assertTrue(warmth(image, 0.3, 0.7) < -60);
    assertTrue(warmth(image, 0.65, 0.3) < -60);
    assertEquals(0, warmth(image, 0.65, 0.7));
  }

  @Test
  void emptyAndFlatChartsAreDrawn() throws IOException {
    Table.Column none = new Table.Column(X, new double[0]);
    Table.Column one = new Table.Column(X, new double[] {1e20});
    String page =
        report(
            new Chart.Plot("a", X, Y, List.of(), List.of()),
            new Chart.Plot(
                "b",
                X,
                Y,
                List.of(new Chart.Trace("", Chart.Style.SOLID, one.values(), new double[1])),
                List.of()),
            new Chart.Bars("c", Y, List.of(), new double[0]),
            new Chart.Bars("d", Y, List.of("p"), new double[] {Double.NaN}),
            new Chart.Surface("e", none, none, Y, new double[0][], List.of()),
            new Chart.Surface("f", one, one, Y, new double[1][1], List.of()));
    assertEquals(7, page.split("<figure>").length);
  }

  @Test
  void unevenChartsAreRefused() {
    Table.Column two = new Table.Column(X, new double[2]);
    assertThrows(
        IllegalArgumentException.class,
        () -> new Chart.Trace("a", Chart.Style.SOLID, new double[2], new double[3]));
    assertThrows(
        IllegalArgumentException.class, () -> new Chart.Bars("a", Y, List.of("p"), new double[2]));
    assertThrows(
        IllegalArgumentException.class,
        () -> new Chart.Surface("a", two, two, Y, new double[2][3], List.of()));
  }

  /** Red less blue, at a share of the width and of the height. */
  private static int warmth(BufferedImage image, double x, double y) {
    int colour = image.getRGB((int) (x * image.getWidth()), (int) (y * image.getHeight()));
    return (colour >> 16 & 255) - (colour & 255);
  }

  private static Result result(List<Table> tables, Chart... charts) {
    return new Result(Result.Status.DONE, List.of(), Map.of(), tables, List.of(charts), List.of());
  }

  private static String report(Chart... charts) throws IOException {
    return report(result(List.of(), charts));
  }

  private static String report(Result result) throws IOException {
    return new HtmlReport(new RunReport(X, Y, "kind", Map.of(), List.of(), Map.of(), 0, result))
        .text();
  }
}
