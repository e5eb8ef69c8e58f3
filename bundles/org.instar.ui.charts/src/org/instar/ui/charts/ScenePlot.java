package org.instar.ui.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.PaintListener;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.IAxisTick;
import org.eclipse.swtchart.ITitle;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.instar.io.figure.FigureAxis;
import org.instar.io.figure.Palette;
import org.instar.io.figure.Primitive;
import org.instar.io.figure.Scene;
import org.instar.io.figure.SceneRenderer;

/**
 * Shows a scene between SWTChart's axes. It paints the scene's shapes and has no series, as those
 * take no gaps, overflow under a deep zoom, and refuse a logarithmic axis if any value is 0.
 */
final class ScenePlot extends Chart {
  /** The pixels between labels that look right, along each axis. */
  private static final int X_STEP = 48;

  private static final int Y_STEP = 34;

  private Optional<Scene> scene = Optional.empty();

  /**
   * The shapes are kept while the pointer moves, with the size and the background that they are
   * for.
   */
  private List<Primitive> shapes = List.of();

  private List<Object> renderedFor = List.of();
  private final List<Consumer<GC>> overlays = new ArrayList<>();

  ScenePlot(Composite parent) {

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
    setData(SwtPainter.UNSTYLED, true);
    area().setData(SwtPainter.UNSTYLED, true);
    setBackground(parent.getBackground());
    paintThroughAnImage();
    getPlotArea().addCustomPaintListener(event -> paint(event.gc));
    addListener(SWT.Resize, event -> scene.ifPresent(this::show));
  }

  /**
   * SWTChart's axes replace the clipping. On GTK, a plot that is scrolled out of sight would then
   * paint them over other views.
   */
  private void paintThroughAnImage() {
    List<PaintListener> painters = getTypedListeners(SWT.Paint, PaintListener.class).toList();
    painters.forEach(this::removePaintListener);
    addPaintListener(
        event -> {
          Rectangle whole = getClientArea();
          if (whole.isEmpty()) {
            return;
          }
          GC screen = event.gc;
          Image image = new Image(getDisplay(), whole.width, whole.height);
          event.gc = new GC(image);
          event.gc.setBackground(getBackground());
          event.gc.fillRectangle(whole);
          painters.forEach(painter -> painter.paintControl(event));
          event.gc.dispose();
          event.gc = screen;
          screen.drawImage(image, 0, 0);
          image.dispose();
        });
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

  /** The other colours follow the background. */
  @Override
  public void setBackground(Color colour) {
    if (getPlotArea() == null) {
      // A theme can colour it while SWTChart is still building it.
      return;
    }
    super.setBackground(colour);
    int around = SwtPainter.rgb(getBackground());
    int background = Palette.on(around) == Palette.LIGHT ? 0xFFFFFF : Palette.mix(around, 0, 0.3);
    getPlotArea().setBackground(SwtPainter.colour(background));
    int foreground = Palette.on(background).text();
    getTitle().setForeground(SwtPainter.colour(foreground));
    for (IAxis axis : getAxisSet().getAxes()) {
      axis.getTitle().setForeground(SwtPainter.colour(foreground));
      axis.getTick().setForeground(SwtPainter.colour(Palette.mix(background, foreground, 0.8)));
      axis.getGrid().setForeground(SwtPainter.colour(Palette.mix(background, foreground, 0.1)));
    }
  }

  /** Shows or hides the title of the horizontal axis, and returns its height. */
  int labelX(boolean shown) {
    ITitle title = getAxisSet().getXAxis(0).getTitle();
    if (shown != title.isVisible()) {
      title.setVisible(shown);
      scene.ifPresent(this::show);
    }
    GC gc = new GC(this);
    gc.setFont(title.getFont());
    int height = gc.getFontMetrics().getHeight();
    gc.dispose();
    return height;
  }

  void show(Scene shown) {
    scene = Optional.of(shown);
    renderedFor = List.of();
    Point size = getSize();
    IAxis x = getAxisSet().getXAxis(0);
    IAxis y = getAxisSet().getYAxis(0);
    suspendUpdate(true);
    title(getTitle(), shown.figure().heading(), size.x - 12);
    title(x.getTitle(), shown.x().title(), size.x - 70);

    for (IAxis axis : List.of(x, y)) {
      FigureAxis described = axis == x ? shown.x() : shown.y();
      axis.setRange(new Range(described.range().low(), described.range().high()));
      axis.getTick().setFormat(described.format());
    }
    GC gc = new GC(this);
    gc.setFont(small());
    int line = gc.getFontMetrics().getHeight() + 4;
    int digit = gc.textExtent("0").x;
    gc.dispose();
    int height = size.y - (x.getTitle().isVisible() ? 3 : 2) * line - 18;
    // The title is centred on the plot area, and may reach up beside the heading.
    title(y.getTitle(), shown.y().title(), height + 2 * line);
    step(
        y,
        shown.y(),
        height,
        step -> shown.y().rows().isEmpty() ? Math.max(line, Math.min(height / 7, Y_STEP)) : 0);
    step(
        x,
        shown.x(),
        size.x - 4 * line,
        step -> Math.max(X_STEP, digit * (2 + shown.x().longestLabel(step))));
    suspendUpdate(false);
    redraw();
  }

  /**
   * Takes the finest round step that leaves each label the pixels it needs, since SWTChart would
   * drop labels at uneven places. It is told the step in pixels.
   */
  private static void step(
      IAxis axis, FigureAxis described, int pixels, DoubleToIntFunction needed) {
    double unit = Math.max(1, pixels) / described.range().width();
    double decade =
        described.hasWholeTicks()
            ? 1
            : Math.pow(10, Math.floor(Math.log10(described.range().width())) - 2);
    double step = decade;
    for (int multiple : new int[] {2, 5, 10, 20, 50, 100, 200, 500}) {
      double next = multiple * decade;
      // One label alone would give no scale.
      boolean two =
          Math.floor(described.range().high() / next) > Math.ceil(described.range().low() / next);
      if (two && step * unit < needed.applyAsInt(step)) {
        step = next;
      }
    }
    axis.getTick()
        .setTickMarkStepHint((int) Math.clamp(step * unit, IAxisTick.MIN_GRID_STEP_HINT, 100_000));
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
    if (!wanted.equals(renderedFor)) {
      shapes = SceneRenderer.of(scene(), SwtPainter.drawing(area(), gc));
      renderedFor = wanted;
    }
    SwtPainter.draw(shapes, gc);
    overlays.forEach(painter -> painter.accept(gc));
  }
}
