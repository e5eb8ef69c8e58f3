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
import org.instar.io.figure.ViewOptions.AxisOptions;
import org.instar.ui.runs.support.ViewActions;

/** One figure on the screen: its plot, its colour bar, its legend and its menu. */
public final class FigurePanel extends Composite {
  /** The least heights in pixels of a plain plot, of one with labelled points and of a heat map. */
  private static final int LEAST_HEIGHT = 115;

  private static final int MARKED_HEIGHT = 200;
  private static final int MAP_HEIGHT = 230;
  private static final int ROW = 20;

  private final ChartView view;
  private final ScenePlot plot;
  private final Canvas bar;
  private final CheckBoxLegend legend;
  private final PlotNavigator navigator;
  private Figure figure;
  private ViewOptions options;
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
    legend = new CheckBoxLegend(this, 0, label -> setOptions(options.toggling(label)));
    plot.addListener(SWT.Paint, event -> followTheme());
    plot.overlay(this::paintNote);
    navigator = new PlotNavigator(plot, () -> options, this::setOptions);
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
    return navigator.readOut();
  }

  Figure figure() {
    return figure;
  }

  ViewOptions options() {
    return options;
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

  void show(Figure newFigure, ViewOptions newOptions) {
    if (newFigure == figure && newOptions.equals(options)) {
      return;
    }
    figure = newFigure;
    options = newOptions;
    Scene scene = Scene.of(figure, options);
    note =
        String.join(
            ", ",
            Stream.of(
                    options.isZoomed() ? "zoomed" : "",
                    scene.omitsValues() ? "values ≤ 0 left out" : "")
                .filter(part -> !part.isEmpty())
                .toList());
    plot.show(scene);
    legend.show(figure.legend(), options.hidden()::contains);
    GC gc = new GC(bar);
    gc.setFont(plot.small());
    int width = ColourBar.width(scene, SwtPainter.drawing(bar, gc));
    gc.dispose();
    if (bar.getLayoutData() instanceof GridData data && data.widthHint != width) {
      data.widthHint = width;
      layout(true);
    }
    bar.redraw();
  }

  private void setOptions(ViewOptions wanted) {
    view.setOptions(this, wanted);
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
        ColourBar.of(scene(), SwtPainter.drawing(bar, gc), area.y, area.y + area.height), gc);
  }

  /** Says when the plot does not show all that there is. */
  private void paintNote(GC gc) {
    if (!note.isEmpty()) {
      DrawingArea drawing = SwtPainter.drawing(plot.area(), gc);
      int width = drawing.textWidth().applyAsInt(note) + 6;
      int top = drawing.height() - drawing.textHeight();
      SwtPainter.draw(
          List.of(
              Primitive.Area.box(
                  drawing.width() - width,
                  top,
                  width,
                  drawing.textHeight(),
                  0xB0000000 | drawing.background()),
              new Primitive.Text(
                  note, drawing.width() - width + 3, top, drawing.foreground() & 0xB0FFFFFF, true)),
          gc);
    }
  }

  private void fill(IMenuManager menu) {
    menu.add(ViewActions.push("Zoom &In\t+", () -> navigator.zoom(true)));
    menu.add(ViewActions.push("Zoom &Out\t-", () -> navigator.zoom(false)));
    menu.add(ViewActions.push("&Reset Zoom\tHome", () -> setOptions(options.unzoomed())));
    menu.add(new Separator());
    menu.add(
        ViewActions.toggle(
            "Logarithmic &X Axis",
            options.x().logarithmic(),
            on -> setOptions(options.withX(AxisOptions.fitted(on)))));
    if (figure.rows().isEmpty()) {
      menu.add(
          ViewActions.toggle(
              "Logarithmic &Y Axis",
              options.y().logarithmic(),
              on -> setOptions(options.withY(AxisOptions.fitted(on)))));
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
                        on -> setOptions(options.withOtherColours()))));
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
