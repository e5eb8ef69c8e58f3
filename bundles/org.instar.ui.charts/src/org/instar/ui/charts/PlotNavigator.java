package org.instar.ui.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.instar.io.figure.DrawingArea;
import org.instar.io.figure.Palette;
import org.instar.io.figure.PointReadout;
import org.instar.io.figure.Primitive;
import org.instar.io.figure.Scene;
import org.instar.io.figure.ViewOptions;
import org.instar.io.figure.ViewOptions.AxisOptions;

/** Lets the mouse and the keys zoom and pan a plot, and shows the values under the pointer. */
final class PlotNavigator {
  /** A drag of fewer pixels along an axis leaves that axis alone. */
  private static final int LEAST_DRAG = 8;

  /** The share of the range that is left after one step of zooming in. */
  private static final double ZOOM_STEP = 0.8;

  /** The share of the range by which an arrow key moves it. */
  private static final double KEY_PAN = 0.1;

  private static final int PAD = 4;

  /** Where a drag began, and what was in view then. */
  private record Drag(Point start, Scene scene, ViewOptions options, boolean pans) {}

  private final ScenePlot plot;
  private final Supplier<ViewOptions> options;
  private final Consumer<ViewOptions> onChange;
  private Optional<Point> place = Optional.empty();
  private Optional<Drag> drag = Optional.empty();

  PlotNavigator(ScenePlot plot, Supplier<ViewOptions> options, Consumer<ViewOptions> onChange) {
    this.plot = plot;
    this.options = options;
    this.onChange = onChange;
    Control area = plot.area();
    area.addListener(SWT.MouseDown, this::press);
    area.addListener(SWT.MouseEnter, this::move);
    area.addListener(SWT.MouseMove, this::move);
    area.addListener(SWT.MouseUp, this::release);
    area.addListener(SWT.MouseDoubleClick, event -> onChange.accept(options.get().unzoomed()));
    area.addListener(SWT.MouseVerticalWheel, this::wheel);
    area.addListener(SWT.KeyDown, this::key);
    area.addListener(SWT.Traverse, event -> event.doit |= event.keyCode == SWT.TAB);
    area.addListener(
        SWT.MouseExit,
        event -> {
          place = Optional.empty();
          area.redraw();
        });
    plot.overlay(this::paint);
  }

  /** The lines of the read-out; none unless the pointer is over the plot. */
  List<String> readOut() {
    GC gc = new GC(plot.area());
    Optional<PointReadout> readout = readout(SwtPainter.drawing(plot.area(), gc));
    gc.dispose();
    return readout.map(PointReadout::lines).orElse(List.of());
  }

  private Optional<PointReadout> readout(DrawingArea drawing) {
    return place.flatMap(point -> PointReadout.at(plot.scene(), drawing, point.x, point.y));
  }

  /** Zooms in or out around the middle. */
  void zoom(boolean in) {
    zoom(in ? ZOOM_STEP : 1 / ZOOM_STEP, 0.5, 0.5);
  }

  private void zoom(double factor, double x, double y) {
    onChange.accept(
        options
            .get()
            .withX(
                AxisOptions.zoomed(
                    plot.scene().x().range().part(x - factor * x, x + factor * (1 - x))))
            .withY(
                AxisOptions.zoomed(
                    plot.scene().y().range().part(y - factor * y, y + factor * (1 - y)))));
  }

  /** An axis that fits the data goes on doing so, unless the plot moves along it. */
  private void pan(Scene from, ViewOptions before, double x, double y) {
    onChange.accept(
        before
            .withX(x == 0 ? before.x() : AxisOptions.zoomed(from.x().range().part(x, 1 + x)))
            .withY(y == 0 ? before.y() : AxisOptions.zoomed(from.y().range().part(y, 1 + y))));
  }

  private void press(Event event) {
    if (event.button <= 2 && event.count < 2) {
      plot.area().setFocus();
      drag =
          Optional.of(
              new Drag(
                  new Point(event.x, event.y),
                  plot.scene(),
                  options.get(),
                  event.button == 2 || (event.stateMask & SWT.SHIFT) != 0));
    }
  }

  private void move(Event event) {
    place = Optional.of(new Point(event.x, event.y));
    drag.filter(Drag::pans)
        .ifPresent(
            held ->
                pan(
                    held.scene,
                    held.options,
                    Math.abs(event.x - held.start.x) < LEAST_DRAG
                        ? 0
                        : across(held.start.x) - across(event.x),
                    Math.abs(event.y - held.start.y) < LEAST_DRAG
                        ? 0
                        : up(held.start.y) - up(event.y)));
    plot.area().redraw();
  }

  private void release(Event event) {
    Optional<Drag> ended = drag.filter(held -> !held.pans);
    drag = Optional.empty();
    ended.ifPresent(
        held -> {
          Rectangle box = box(held.start, new Point(event.x, event.y));
          Point size = plot.area().getSize();
          ViewOptions next = options.get();
          if (box.width < size.x) {
            next =
                next.withX(
                    AxisOptions.zoomed(
                        plot.scene().x().range().part(across(box.x), across(box.x + box.width))));
          }
          if (box.height < size.y) {
            next =
                next.withY(
                    AxisOptions.zoomed(
                        plot.scene().y().range().part(up(box.y), up(box.y + box.height))));
          }
          onChange.accept(next);
        });
    plot.area().redraw();
  }

  /** The part of the plot that a drag selects. */
  private Rectangle box(Point from, Point to) {
    Point size = plot.area().getSize();
    Rectangle box =
        new Rectangle(
                Math.min(from.x, to.x),
                Math.min(from.y, to.y),
                Math.abs(from.x - to.x),
                Math.abs(from.y - to.y))
            .intersection(new Rectangle(0, 0, size.x, size.y));
    boolean wide = box.width >= LEAST_DRAG;
    boolean high = box.height >= LEAST_DRAG;
    return new Rectangle(
        wide ? box.x : 0, high ? box.y : 0, wide ? box.width : size.x, high ? box.height : size.y);
  }

  /** The wheel alone scrolls the view. */
  private void wheel(Event event) {
    if ((event.stateMask & SWT.MOD1) != 0 && event.count != 0) {
      event.doit = false;
      zoom(event.count > 0 ? ZOOM_STEP : 1 / ZOOM_STEP, across(event.x), up(event.y));
    }
  }

  private void key(Event event) {
    switch (event.character == 0 ? event.keyCode : event.character) {
      case '+', '=' -> zoom(true);
      case '-' -> zoom(false);
      case SWT.ARROW_LEFT -> pan(plot.scene(), options.get(), -KEY_PAN, 0);
      case SWT.ARROW_RIGHT -> pan(plot.scene(), options.get(), KEY_PAN, 0);
      case SWT.ARROW_UP -> pan(plot.scene(), options.get(), 0, KEY_PAN);
      case SWT.ARROW_DOWN -> pan(plot.scene(), options.get(), 0, -KEY_PAN);
      case SWT.HOME -> onChange.accept(options.get().unzoomed());
      case SWT.ESC -> drag = Optional.empty();
      default -> event.doit = true;
    }
  }

  private double across(int x) {
    return x / (double) Math.max(1, plot.area().getSize().x);
  }

  private double up(int y) {
    return 1 - y / (double) Math.max(1, plot.area().getSize().y);
  }

  private void paint(GC gc) {
    DrawingArea drawing = SwtPainter.drawing(plot.area(), gc);
    if (drag.isEmpty()) {
      readout(drawing).ifPresent(readout -> paint(readout, drawing, gc));
    } else if (!drag.get().pans && place.isPresent()) {
      Rectangle box = box(drag.get().start, place.get());
      if (box.width < drawing.width() || box.height < drawing.height()) {
        SwtPainter.draw(
            List.of(
                Primitive.Area.box(
                    box.x, box.y, box.width, box.height, drawing.foreground() & 0x30FFFFFF)),
            gc);
      }
    }
  }

  /** The values stand in the upper corner that is farther from their point. */
  private static void paint(PointReadout readout, DrawingArea drawing, GC gc) {
    int width = readout.lines().stream().mapToInt(drawing.textWidth()).max().orElse(0) + 2 * PAD;
    int left = readout.x() > drawing.width() / 2.0 ? 0 : drawing.width() - width;
    float[] point = {(float) readout.x(), (float) readout.y()};
    List<Primitive> shapes =
        new ArrayList<>(
            List.of(
                new Primitive.Dots(point, drawing.foreground(), 4),
                new Primitive.Dots(point, 0xFF000000 | drawing.background(), 2),
                Primitive.Area.box(
                    left,
                    0,
                    width,
                    readout.lines().size() * drawing.textHeight() + PAD,
                    0xE8000000 | Palette.mix(drawing.background(), drawing.foreground(), 0.08))));
    for (int line = 0; line < readout.lines().size(); line++) {
      shapes.add(
          new Primitive.Text(
              readout.lines().get(line),
              left + PAD,
              PAD / 2 + line * drawing.textHeight(),
              drawing.foreground(),
              true));
    }
    SwtPainter.draw(shapes, gc);
  }
}
