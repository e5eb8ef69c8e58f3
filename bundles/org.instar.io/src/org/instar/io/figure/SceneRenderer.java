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
 * Turns a scene into the {@link Primitive}s that fill its plot area. Their number follows the size
 * of that area, not that of the data.
 */
public final class SceneRenderer {
  private static final float LINE_WIDTH = 1.8f;
  private static final float DOT_RADIUS = 2.8f;
  private static final double FILL_OPACITY = 0.2;

  private final Scene scene;
  private final DrawingArea drawing;
  private final List<Primitive> shapes = new ArrayList<>();

  private SceneRenderer(Scene scene, DrawingArea drawing) {
    this.scene = scene;
    this.drawing = drawing;
  }

  /** The shapes in the order of drawing, which puts the first layer on top. */
  public static List<Primitive> of(Scene scene, DrawingArea drawing) {
    SceneRenderer renderer = new SceneRenderer(scene, drawing);
    if (drawing.width() > 0 && drawing.height() > 0) {
      scene.figure().layers().reversed().forEach(renderer::add);
      renderer.marks();
    }
    return renderer.shapes;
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
    ClippedCurve outline = new ClippedCurve(trace, scene, drawing);
    int colour = key.argb(drawing.palette(), 1);
    if (CurveRasterizer.isNeededFor(outline)) {
      shapes.add(new CurveRasterizer(outline, drawing).picture(colour));
      return;
    }
    float[] dashes =
        switch (trace.style()) {
          case SOLID, POINTS -> new float[0];
          case DASHED -> new float[] {6, 5};
          case DOTTED -> new float[] {0.5f, 4};
        };
    outline
        .pieces()
        .forEach(piece -> shapes.add(new Primitive.Line(piece, colour, LINE_WIDTH, dashes)));
    if (outline.isolatedPoints().length > 0) {
      shapes.add(new Primitive.Dots(outline.isolatedPoints(), colour, DOT_RADIUS));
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
      shapes.add(new Primitive.Area(points, steps.key().argb(drawing.palette(), FILL_OPACITY)));
    }
    curve(steps.key(), outline);
  }

  /** The edges are sampled at each column of pixels. */
  private void band(Layer.Band band) {
    Deque<float[]> corners = new ArrayDeque<>();
    for (int column = 0; column <= drawing.width() + 1; column++) {
      double at = scene.x().range().value(column / (double) drawing.width());
      double lower = interpolate(band.x(), band.lower().values(), at);
      double upper = interpolate(band.x(), band.upper().values(), at);
      if (column <= drawing.width() && Double.isFinite(lower) && Double.isFinite(upper)) {
        corners.addFirst(new float[] {column, y(lower)});
        corners.addLast(new float[] {column, y(upper)});
      } else if (!corners.isEmpty()) {
        float[] points = new float[2 * corners.size()];
        for (int i = 0; i < points.length; i += 2) {
          System.arraycopy(corners.removeFirst(), 0, points, i, 2);
        }
        shapes.add(new Primitive.Area(points, band.key().argb(drawing.palette(), FILL_OPACITY)));
      }
    }
  }

  private static double interpolate(double[] x, double[] y, double at) {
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
                base, top, end - base, bottom - top, bars.key().argb(drawing.palette(), 1)));
      }
    }
    shapes.add(
        new Primitive.Line(
            new float[] {base, 0, base, drawing.height()}, drawing.foreground(), 1, new float[0]));
  }

  /** The cells are sampled at each dot of the picture. */
  private void heat(Chart.Surface surface, ColourScale colours) {
    int[] across = cells(surface.x(), scene.x().range(), drawing.width());
    int[] up = cells(surface.y(), scene.y().range(), drawing.height());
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
    shapes.add(
        new Primitive.Picture(0, 0, drawing.width(), drawing.height(), across.length, pixels));
  }

  private int[] cells(Table.Column centres, AxisRange range, int pixels) {
    HeatMapCells cells = new HeatMapCells(centres.values());
    int dots = pixels * drawing.dotsPerPixel();
    return IntStream.range(0, dots).map(dot -> cells.at(range.value((dot + 0.5) / dots))).toArray();
  }

  /** A label that finds no room right beside its point is tied to it by a line. */
  private void marks() {
    LabelPlacer places =
        new LabelPlacer(
            new Rectangle(drawing.width(), drawing.height()),
            shapes.stream()
                .filter(Primitive.Line.class::isInstance)
                .map(line -> ((Primitive.Line) line).points())
                .toList());
    for (Chart.Mark mark : scene.figure().marks()) {
      float[] point = {(float) drawing.x(scene, mark.x()), (float) drawing.y(scene, mark.y())};
      if (point[0] >= -1
          && point[0] <= drawing.width() + 1
          && point[1] >= -1
          && point[1] <= drawing.height() + 1) {
        Rectangle box =
            places.place(
                (int) point[0],
                (int) point[1],
                drawing.textWidth().applyAsInt(mark.label()) + 4,
                drawing.textHeight());
        shapes.add(
            Primitive.Area.box(
                box.x, box.y, box.width, box.height, 0xA0000000 | drawing.background()));
        float[] tie = {
          point[0],
          point[1],
          Math.clamp(point[0], box.x, box.x + box.width),
          Math.clamp(point[1], box.y, box.y + box.height)
        };
        if (Math.abs(tie[3] - tie[1]) > drawing.textHeight() / 2f) {
          shapes.add(new Primitive.Line(tie, drawing.foreground() & 0x90FFFFFF, 1, new float[0]));
        }
        shapes.add(
            new Primitive.Dots(point, DrawingArea.OPAQUE | drawing.background(), DOT_RADIUS + 2));
        shapes.add(new Primitive.Dots(point, drawing.foreground(), DOT_RADIUS + 0.6f));
        shapes.add(new Primitive.Text(mark.label(), box.x + 2, box.y, drawing.foreground(), true));
      }
    }
  }

  /**
   * A place for the corner of an area. What the axis cannot show is put just outside its low end.
   */
  private float x(double value) {
    double place = drawing.x(scene, value);
    return Double.isNaN(place) ? -2 : (float) Math.clamp(place, -2, drawing.width() + 2);
  }

  private float y(double value) {
    double place = drawing.y(scene, value);
    return Double.isNaN(place)
        ? drawing.height() + 2
        : (float) Math.clamp(place, -2, drawing.height() + 2);
  }
}
