package org.instar.ui.charts;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.instar.io.export.FigureFormat;
import org.instar.io.figure.ColourBar;
import org.instar.io.figure.ColourScale;
import org.instar.io.figure.DrawingArea;
import org.instar.io.figure.Figure;
import org.instar.io.figure.Primitive;
import org.instar.io.figure.Scene;
import org.instar.io.figure.ViewOptions;
import org.instar.io.figure.ViewOptions.Side;
import org.instar.ui.runs.support.ViewActions;

/** One figure on the screen: its plot, its colour bar, its legend and its menu. */
public final class FigurePanel extends Composite {
  private static final int LEAST_HEIGHT = 115;
  private static final int MARKED_HEIGHT = 200;
  private static final int MAP_HEIGHT = 230;
  private static final int ROW = 20;

  private final ChartView view;
  private final ScenePlot plot;
  private final Canvas bar;
  private final CheckBoxLegend legend;
  private final PlotNavigator pointer;
  private Figure figure;
  private ViewOptions framing;
  private String note = "";

  FigurePanel(Composite parent, ChartView view) {
    super(parent, SWT.NONE);
    this.view = view;
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(this);
    plot = new ScenePlot(this);
    GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(plot);
    bar = new Canvas(this, SWT.NO_FOCUS);
    GridDataFactory.fillDefaults().hint(0, 1).applyTo(bar);
    bar.addPaintListener(event -> paintBar(event.gc));
    legend = new CheckBoxLegend(this, 0, label -> reframe(framing.toggling(label)));
    plot.addListener(SWT.Paint, event -> followTheme());
    plot.overlay(this::paintNote);
    pointer = new PlotNavigator(plot, () -> framing, this::reframe);
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(this::fill);
    Menu popup = menu.createContextMenu(this);
    List.of(plot, plot.area(), bar).forEach(control -> control.setMenu(popup));
    addDisposeListener(event -> menu.dispose());
  }

  /** What is drawn now. */
  public Scene scene() {
    return plot.scene();
  }

  /** The control inside the axes. */
  public Control area() {
    return plot.area();
  }

  /** The values under the pointer, as they are shown. */
  public List<String> readOut() {
    return pointer.readOut();
  }

  Figure figure() {
    return figure;
  }

  ViewOptions framing() {
    return framing;
  }

  int leastHeight() {
    int own =
        figure.heat().isPresent()
            ? MAP_HEIGHT
            : figure.marks().isEmpty() ? LEAST_HEIGHT : MARKED_HEIGHT;
    return Math.max(own, 90 + ROW * figure.rows().size())
        + ROW * Math.ceilDiv(figure.legend().size(), 4);
  }

  /**
   * Leaves the title of the horizontal axis to the panel below, or takes it back. Returns its
   * height.
   */
  int shareAxis(boolean shared) {
    return plot.labelX(!shared);
  }

  /** The width that the vertical axis takes. */
  int axisWidth() {
    return plot.area().getLocation().x;
  }

  /** Moves the plot to the right, to line it up with others. */
  void indent(int pixels) {
    if (plot.getLayoutData() instanceof GridData data && data.horizontalIndent != pixels) {
      data.horizontalIndent = pixels;
      layout(true);
    }
  }

  void show(Figure newFigure, ViewOptions newFraming) {
    if (newFigure == figure && newFraming.equals(framing)) {
      return;
    }
    figure = newFigure;
    framing = newFraming;
    Scene scene = Scene.of(figure, framing);
    note =
        String.join(
            ", ",
            Stream.of(
                    framing.isZoomed() ? "zoomed" : "",
                    scene.omitsValues() ? "values ≤ 0 left out" : "")
                .filter(part -> !part.isEmpty())
                .toList());
    plot.show(scene);
    legend.show(figure.legend(), framing.hidden()::contains);
    GC gc = new GC(bar);
    gc.setFont(plot.small());
    int width = ColourBar.width(scene, SwtPainter.sheet(bar, gc));
    gc.dispose();
    if (bar.getLayoutData() instanceof GridData data && data.widthHint != width) {
      data.widthHint = width;
      layout(true);
    }
    bar.redraw();
  }

  private void reframe(ViewOptions wanted) {
    view.reframe(this, wanted);
  }

  /** Themes colour only the kinds of widget that they know, of which the parent is one. */
  private void followTheme() {
    Color around = getParent().getBackground();
    for (Control part : List.of(this, plot, bar)) {
      if (!part.getBackground().equals(around)) {
        part.setBackground(around);
        part.redraw();
      }
    }
  }

  private void paintBar(GC gc) {
    Rectangle area = plot.area().getBounds();
    gc.setFont(plot.small());
    SwtPainter.draw(
        ColourBar.of(scene(), SwtPainter.sheet(bar, gc), area.y, area.y + area.height), gc);
  }

  /** Says when the plot does not show all that there is. */
  private void paintNote(GC gc) {
    if (!note.isEmpty()) {
      DrawingArea sheet = SwtPainter.sheet(plot.area(), gc);
      int width = sheet.textWidth().applyAsInt(note) + 6;
      int top = sheet.height() - sheet.textHeight();
      SwtPainter.draw(
          List.of(
              Primitive.Area.box(
                  sheet.width() - width,
                  top,
                  width,
                  sheet.textHeight(),
                  0xB0000000 | sheet.paper()),
              new Primitive.Text(
                  note, sheet.width() - width + 3, top, sheet.ink() & 0xB0FFFFFF, true)),
          gc);
    }
  }

  private void fill(IMenuManager menu) {
    menu.add(ViewActions.push("Zoom &In\t+", () -> pointer.zoom(true)));
    menu.add(ViewActions.push("Zoom &Out\t-", () -> pointer.zoom(false)));
    menu.add(ViewActions.push("&Reset Zoom\tHome", () -> reframe(framing.unzoomed())));
    menu.add(new Separator());
    menu.add(
        ViewActions.toggle(
            "Logarithmic &X Axis",
            framing.x().logarithmic(),
            on -> reframe(framing.withX(Side.fitted(on)))));
    if (figure.rows().isEmpty()) {
      menu.add(
          ViewActions.toggle(
              "Logarithmic &Y Axis",
              framing.y().logarithmic(),
              on -> reframe(framing.withY(Side.fitted(on)))));
    }
    scene()
        .colours()
        .filter(colours -> !(colours instanceof ColourScale.Diverging))
        .ifPresent(
            colours ->
                menu.add(
                    ViewActions.toggle(
                        "Logarithmic &Colours",
                        colours instanceof ColourScale.Logarithmic,
                        on -> reframe(framing.withOtherColours()))));
    view.addTo(menu, figure);
    menu.add(new Separator());
    for (FigureFormat format : FigureFormat.values()) {
      menu.add(
          ViewActions.push(
              "Export as " + format + "…",
              () -> ChartExportDialog.ask(getShell(), List.of(scene()), List.of(format))));
    }
  }
}
