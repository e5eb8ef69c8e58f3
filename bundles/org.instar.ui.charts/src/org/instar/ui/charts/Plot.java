package org.instar.ui.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.IAxisTick;
import org.eclipse.swtchart.ITitle;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.instar.io.figure.Axis;
import org.instar.io.figure.Palette;
import org.instar.io.figure.Scene;
import org.instar.io.figure.Shape;
import org.instar.io.figure.Sketch;

/**
 * Shows a scene between SWTChart's axes. It paints the scene's shapes and has no series, as those
 * take no gaps, overflow under a deep zoom, and refuse a logarithmic axis if any value is 0.
 */
final class Plot extends Chart {
  private static final int X_STEP = 70;
  private static final int Y_STEP = 40;

  private Optional<Scene> scene = Optional.empty();

  /** The shapes are kept while the pointer moves, with the size and the paper that they are for. */
  private List<Shape> shapes = List.of();

  private List<Object> sketchedFor = List.of();
  private final List<Consumer<GC>> overlays = new ArrayList<>();

  Plot(Composite parent) {

    super(parent, SWT.NONE);
    suspendUpdate(true);
    getLegend().setVisible(false);
    LocalResourceManager resources = new LocalResourceManager(JFaceResources.getResources(), this);
    FontDescriptor small = JFaceResources.getDialogFontDescriptor().increaseHeight(-1);

    getTitle().setFont(resources.create(small.setStyle(SWT.BOLD)));
    for (IAxis axis : getAxisSet().getAxes()) {
      axis.getTitle().setFont(resources.create(small));
      axis.getTick().setFont(resources.create(small));
      axis.getGrid().setStyle(LineStyle.SOLID);
    }
    area().setData("org.eclipse.e4.ui.css.disabled", true);
    setBackground(parent.getBackground());
    getPlotArea().addCustomPaintListener(event -> paint(event.gc));
    addListener(SWT.Resize, event -> scene.ifPresent(this::show));
  }

  Control area() {
    return getPlotArea().getControl();
  }

  /** The font of labels. The theme does not replace it, as it does that of a control. */
  Font small() {
    return getAxisSet().getXAxis(0).getTick().getFont();
  }

  Scene scene() {
    return scene.orElseThrow();
  }

  /** Adds something that is drawn over the scene. */
  void overlay(Consumer<GC> painter) {
    overlays.add(painter);
  }

  /** The theme sets the background, and the other colours follow it. */
  @Override
  public void setBackground(Color background) {
    super.setBackground(background);
    int around = Brush.rgb(getBackground());
    int paper = Palette.on(around) == Palette.LIGHT ? 0xFFFFFF : Palette.mix(around, 0, 0.3);
    getPlotArea().setBackground(Brush.colour(paper));
    int ink = Palette.on(paper).text();
    getTitle().setForeground(Brush.colour(ink));
    for (IAxis axis : getAxisSet().getAxes()) {
      axis.getTitle().setForeground(Brush.colour(ink));
      axis.getTick().setForeground(Brush.colour(Palette.mix(paper, ink, 0.8)));
      axis.getGrid().setForeground(Brush.colour(Palette.mix(paper, ink, 0.1)));
    }
  }

  /** Shows or hides the title of the horizontal axis, and returns its height. */
  int labelX(boolean shown) {
    ITitle title = getAxisSet().getXAxis(0).getTitle();
    title.setVisible(shown);
    redraw();
    GC gc = new GC(this);
    gc.setFont(title.getFont());
    int height = gc.getFontMetrics().getHeight();
    gc.dispose();
    return height;
  }

  void show(Scene shown) {
    scene = Optional.of(shown);
    sketchedFor = List.of();
    Point size = getSize();
    IAxis x = getAxisSet().getXAxis(0);
    IAxis y = getAxisSet().getYAxis(0);
    suspendUpdate(true);
    title(getTitle(), shown.figure().heading(), size.x - 12);
    title(x.getTitle(), shown.x().title(), size.x - 70);
    title(y.getTitle(), shown.y().title(), size.y - 16);
    for (IAxis axis : List.of(x, y)) {
      Axis described = axis == x ? shown.x() : shown.y();
      axis.setRange(new Range(described.span().low(), described.span().high()));
      axis.getTick().setFormat(described.format());
    }
    step(x, shown.x(), size.x - 70, X_STEP);
    int height = size.y - 70;
    step(
        y,
        shown.y(),
        height,
        Math.clamp(
            shown.y().rows().isEmpty() ? height / 5 : 0, IAxisTick.MIN_GRID_STEP_HINT, Y_STEP));
    suspendUpdate(false);
    redraw();
  }

  /**
   * SWTChart takes the distance between ticks in pixels, and rounds the step that follows from it.
   */
  private static void step(IAxis axis, Axis described, int pixels, double least) {
    double whole = described.hasWholeTicks() ? pixels / described.span().width() : 0;

    axis.getTick().setTickMarkStepHint((int) Math.max(least, whole));
  }

  private void title(ITitle title, String text, int room) {
    GC gc = new GC(this);
    gc.setFont(title.getFont());
    String shown = text;
    for (int length = text.length() - 1; length > 0 && gc.textExtent(shown).x > room; length--) {
      shown = text.substring(0, length).stripTrailing() + "…";
    }
    gc.dispose();
    title.setText(shown);
  }

  private void paint(GC gc) {
    if (scene.isEmpty()) {
      return;
    }
    gc.setFont(small());
    List<Object> wanted = List.of(area().getSize(), area().getBackground());
    if (!wanted.equals(sketchedFor)) {
      shapes = Sketch.of(scene(), Brush.sheet(area(), gc));
      sketchedFor = wanted;
    }
    Brush.draw(shapes, gc);
    overlays.forEach(painter -> painter.accept(gc));
  }
}
