package org.instar.io.figure;

import java.awt.Rectangle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;

/**
 * Turns a scene into the shapes that fill its plot area. Their number follows the size of the
 * sheet, not that of the data.
 */
public final class SceneRenderer {
  private static final float LINE = 1.8f;
  private static final float DOT = 2.8f;
  private static final double SHADE = 0.2;

  private final Scene scene;
  private final DrawingArea sheet;
  private final List<Primitive> shapes = new ArrayList<>();

  private SceneRenderer(Scene scene, DrawingArea sheet) {
    this.scene = scene;
    this.sheet = sheet;
  }

  /** The shapes in the order of drawing, which puts the first layer on top. */
  public static List<Primitive> of(Scene scene, DrawingArea sheet) {
    SceneRenderer sketch = new SceneRenderer(scene, sheet);
    if (sheet.width() > 0 && sheet.height() > 0) {
      scene.figure().layers().reversed().forEach(sketch::add);
      sketch.marks();
    }
    return sketch.shapes;
  }

  private void add(Layer layer) {
    switch (layer) {
      case Layer.Curve curve -> curve(curve.key(), curve.traces().getFirst());
      case Layer.Band band -> band(band);
      case Layer.Steps steps -> steps(steps);
      case Layer.Bars bars -> bars(bars);
      case Layer.Heat heat -> heat(heat.surface(), scene.colours().orElseThrow());
    }
  }

  private void curve(SeriesKey key, Chart.Trace trace) {
    ClippedCurve outline = new ClippedCurve(trace, scene, sheet);
    int colour = key.ink(sheet.palette(), 1);
    if (CurveRasterizer.suits(outline)) {
      shapes.add(new CurveRasterizer(outline, sheet).picture(colour));
      return;
    }
    float[] dashes =
        switch (trace.style()) {
          case SOLID, POINTS -> new float[0];
          case DASHED -> new float[] {6, 5};
          case DOTTED -> new float[] {0.5f, 4};
        };
    outline.pieces().forEach(piece -> shapes.add(new Primitive.Line(piece, colour, LINE, dashes)));
    if (outline.lone().length > 0) {
      shapes.add(new Primitive.Dots(outline.lone(), colour, DOT));
    }
  }

  private void steps(Layer.Steps steps) {
    Chart.Trace outline = steps.outline();
    if (!steps.key().faint()) {
      int count = outline.x().length;
      float[] points = new float[2 * count + 4];
      for (int i = -1; i <= count; i++) {
        points[2 * i + 2] = x(outline.x()[Math.clamp(i, 0, count - 1)]);
        points[2 * i + 3] = y(i < 0 || i == count ? 0 : outline.y()[i]);
      }
      shapes.add(new Primitive.Area(points, steps.key().ink(sheet.palette(), SHADE)));
    }
    curve(steps.key(), outline);
  }

  /** The edges are sampled at each column of pixels. */
  private void band(Layer.Band band) {
    Deque<float[]> corners = new ArrayDeque<>();
    for (int column = 0; column <= sheet.width() + 1; column++) {
      double at = scene.x().span().value(column / (double) sheet.width());
      double lower = between(band.x(), band.lower().values(), at);
      double upper = between(band.x(), band.upper().values(), at);
      if (column <= sheet.width() && Double.isFinite(lower) && Double.isFinite(upper)) {
        corners.addFirst(new float[] {column, y(lower)});
        corners.addLast(new float[] {column, y(upper)});
      } else if (!corners.isEmpty()) {
        float[] points = new float[2 * corners.size()];
        for (int i = 0; i < points.length; i += 2) {
          System.arraycopy(corners.removeFirst(), 0, points, i, 2);
        }
        shapes.add(new Primitive.Area(points, band.key().ink(sheet.palette(), SHADE)));
      }
    }
  }

  private static double between(double[] x, double[] y, double at) {
    int found = Arrays.binarySearch(x, at);
    if (found >= 0) {
      return y[found];
    }
    int next = -found - 1;
    return next == 0 || next == x.length
        ? Double.NaN
        : y[next - 1] + (y[next] - y[next - 1]) * (at - x[next - 1]) / (x[next] - x[next - 1]);
  }

  private void bars(Layer.Bars bars) {
    float base = x(0);
    for (int i = 0; i < bars.values().length; i++) {
      float end = x(bars.values()[i]);
      float top = y(bars.positions()[i] + bars.thickness() / 2);
      float bottom = y(bars.positions()[i] - bars.thickness() / 2);
      if (!Double.isNaN(bars.values()[i])) {
        shapes.add(
            Primitive.Area.box(
                base, top, end - base, bottom - top, bars.key().ink(sheet.palette(), 1)));
      }
    }
    shapes.add(
        new Primitive.Line(
            new float[] {base, 0, base, sheet.height()}, sheet.ink(), 1, new float[0]));
  }

  /** The cells are sampled at each dot of the picture. */
  private void heat(Chart.Surface surface, ColourScale colours) {
    int[] across = cells(surface.x(), scene.x().span(), sheet.width());
    int[] up = cells(surface.y(), scene.y().span(), sheet.height());
    int[] pixels = new int[across.length * up.length];
    for (int row = 0; row < up.length; row++) {
      int j = up[up.length - 1 - row];
      int start = row * across.length;
      if (row > 0 && j == up[up.length - row]) {
        System.arraycopy(pixels, start - across.length, pixels, start, across.length);
        continue;
      }
      for (int column = 0; j >= 0 && column < across.length; column++) {
        double position =
            across[column] < 0 ? Double.NaN : colours.position(surface.values()[across[column]][j]);
        pixels[start + column] =
            Double.isNaN(position) ? 0 : DrawingArea.OPAQUE | colours.colour(position);
      }
    }
    shapes.add(new Primitive.Picture(0, 0, sheet.width(), sheet.height(), across.length, pixels));
  }

  private int[] cells(Table.Column centres, AxisRange span, int pixels) {
    HeatMapCells cells = new HeatMapCells(centres.values());
    int dots = pixels * sheet.detail();
    return IntStream.range(0, dots).map(dot -> cells.at(span.value((dot + 0.5) / dots))).toArray();
  }

  /** A label that finds no room right beside its point is tied to it by a line. */
  private void marks() {
    LabelPlacer places =
        new LabelPlacer(
            new Rectangle(sheet.width(), sheet.height()),
            shapes.stream()
                .filter(Primitive.Line.class::isInstance)
                .map(line -> ((Primitive.Line) line).points())
                .toList());
    for (Chart.Mark mark : scene.figure().marks()) {
      float[] point = {(float) sheet.x(scene, mark.x()), (float) sheet.y(scene, mark.y())};
      if (point[0] >= -1
          && point[0] <= sheet.width() + 1
          && point[1] >= -1
          && point[1] <= sheet.height() + 1) {
        Rectangle box =
            places.place(
                (int) point[0],
                (int) point[1],
                sheet.textWidth().applyAsInt(mark.label()) + 4,
                sheet.textHeight());
        shapes.add(
            Primitive.Area.box(box.x, box.y, box.width, box.height, 0xA0000000 | sheet.paper()));
        float[] tie = {
          point[0],
          point[1],
          Math.clamp(point[0], box.x, box.x + box.width),
          Math.clamp(point[1], box.y, box.y + box.height)
        };
        if (Math.abs(tie[3] - tie[1]) > sheet.textHeight() / 2f) {
          shapes.add(new Primitive.Line(tie, sheet.ink() & 0x90FFFFFF, 1, new float[0]));
        }
        shapes.add(new Primitive.Dots(point, DrawingArea.OPAQUE | sheet.paper(), DOT + 2));
        shapes.add(new Primitive.Dots(point, sheet.ink(), DOT + 0.6f));
        shapes.add(new Primitive.Text(mark.label(), box.x + 2, box.y, sheet.ink(), true));
      }
    }
  }

  /**
   * A place for the corner of an area. What the axis cannot show is put just outside its low end.
   */
  private float x(double value) {
    double place = sheet.x(scene, value);
    return Double.isNaN(place) ? -2 : (float) Math.clamp(place, -2, sheet.width() + 2);
  }

  private float y(double value) {
    double place = sheet.y(scene, value);
    return Double.isNaN(place)
        ? sheet.height() + 2
        : (float) Math.clamp(place, -2, sheet.height() + 2);
  }
}
