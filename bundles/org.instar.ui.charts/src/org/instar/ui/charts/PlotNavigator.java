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
import org.instar.io.figure.ViewOptions.Side;

/** Lets the mouse and the keys zoom and pan a plot, and shows the values under the pointer. */
final class PlotNavigator {
  /** A drag of fewer pixels along an axis leaves that axis alone. */
  private static final int LEAST_DRAG = 8;

  private static final double ZOOM = 0.8;
  private static final double NUDGE = 0.1;
  private static final int PAD = 4;

  /** Where a drag began, and what was in view then. */
  private record Drag(Point start, Scene scene, ViewOptions framing, boolean pans) {}

  private final ScenePlot plot;
  private final Supplier<ViewOptions> framing;
  private final Consumer<ViewOptions> reframe;
  private Optional<Point> place = Optional.empty();
  private Optional<Drag> drag = Optional.empty();

  PlotNavigator(ScenePlot plot, Supplier<ViewOptions> framing, Consumer<ViewOptions> reframe) {
    this.plot = plot;
    this.framing = framing;
    this.reframe = reframe;
    Control area = plot.area();
    area.addListener(SWT.MouseDown, this::press);
    area.addListener(SWT.MouseEnter, this::move);
    area.addListener(SWT.MouseMove, this::move);
    area.addListener(SWT.MouseUp, this::release);
    area.addListener(SWT.MouseDoubleClick, event -> reframe.accept(framing.get().unzoomed()));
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
    Optional<PointReadout> reading = reading(SwtPainter.sheet(plot.area(), gc));
    gc.dispose();
    return reading.map(PointReadout::lines).orElse(List.of());
  }

  private Optional<PointReadout> reading(DrawingArea sheet) {
    return place.flatMap(point -> PointReadout.at(plot.scene(), sheet, point.x, point.y));
  }

  /** Zooms in or out around the middle. */
  void zoom(boolean in) {
    zoom(in ? ZOOM : 1 / ZOOM, 0.5, 0.5);
  }

  private void zoom(double factor, double x, double y) {
    reframe.accept(
        framing
            .get()
            .withX(Side.zoomed(plot.scene().x().span().part(x - factor * x, x + factor * (1 - x))))
            .withY(
                Side.zoomed(plot.scene().y().span().part(y - factor * y, y + factor * (1 - y)))));
  }

  /** An axis that fits the data goes on doing so, unless the plot moves along it. */
  private void pan(Scene from, ViewOptions before, double x, double y) {
    reframe.accept(
        before
            .withX(x == 0 ? before.x() : Side.zoomed(from.x().span().part(x, 1 + x)))
            .withY(y == 0 ? before.y() : Side.zoomed(from.y().span().part(y, 1 + y))));
  }

  private void press(Event event) {
    if (event.button <= 2 && event.count < 2) {
      plot.area().setFocus();
      drag =
          Optional.of(
              new Drag(
                  new Point(event.x, event.y),
                  plot.scene(),
                  framing.get(),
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
                    held.framing,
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
          ViewOptions next = framing.get();
          if (box.width < size.x) {
            next =
                next.withX(
                    Side.zoomed(
                        plot.scene().x().span().part(across(box.x), across(box.x + box.width))));
          }
          if (box.height < size.y) {
            next =
                next.withY(
                    Side.zoomed(plot.scene().y().span().part(up(box.y), up(box.y + box.height))));
          }
          reframe.accept(next);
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
      zoom(event.count > 0 ? ZOOM : 1 / ZOOM, across(event.x), up(event.y));
    }
  }

  private void key(Event event) {
    switch (event.character == 0 ? event.keyCode : event.character) {
      case '+', '=' -> zoom(true);
      case '-' -> zoom(false);
      case SWT.ARROW_LEFT -> pan(plot.scene(), framing.get(), -NUDGE, 0);
      case SWT.ARROW_RIGHT -> pan(plot.scene(), framing.get(), NUDGE, 0);
      case SWT.ARROW_UP -> pan(plot.scene(), framing.get(), 0, NUDGE);
      case SWT.ARROW_DOWN -> pan(plot.scene(), framing.get(), 0, -NUDGE);
      case SWT.HOME -> reframe.accept(framing.get().unzoomed());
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
    DrawingArea sheet = SwtPainter.sheet(plot.area(), gc);
    if (drag.isEmpty()) {
      reading(sheet).ifPresent(reading -> paint(reading, sheet, gc));
    } else if (!drag.get().pans && place.isPresent()) {
      Rectangle box = box(drag.get().start, place.get());
      if (box.width < sheet.width() || box.height < sheet.height()) {
        SwtPainter.draw(
            List.of(
                Primitive.Area.box(box.x, box.y, box.width, box.height, sheet.ink() & 0x30FFFFFF)),
            gc);
      }
    }
  }

  /** The values stand in the upper corner that is farther from their point. */
  private static void paint(PointReadout reading, DrawingArea sheet, GC gc) {
    int width = reading.lines().stream().mapToInt(sheet.textWidth()).max().orElse(0) + 2 * PAD;
    int left = reading.x() > sheet.width() / 2.0 ? 0 : sheet.width() - width;
    float[] point = {(float) reading.x(), (float) reading.y()};
    List<Primitive> shapes =
        new ArrayList<>(
            List.of(
                new Primitive.Dots(point, sheet.ink(), 4),
                new Primitive.Dots(point, 0xFF000000 | sheet.paper(), 2),
                Primitive.Area.box(
                    left,
                    0,
                    width,
                    reading.lines().size() * sheet.textHeight() + PAD,
                    0xE8000000 | Palette.mix(sheet.paper(), sheet.ink(), 0.08))));
    for (int line = 0; line < reading.lines().size(); line++) {
      shapes.add(
          new Primitive.Text(
              reading.lines().get(line),
              left + PAD,
              PAD / 2 + line * sheet.textHeight(),
              sheet.ink(),
              true));
    }
    SwtPainter.draw(shapes, gc);
  }
}
