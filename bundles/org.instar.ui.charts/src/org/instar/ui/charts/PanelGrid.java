package org.instar.ui.charts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.instar.core.Quantity;
import org.instar.io.figure.Figure;
import org.instar.io.figure.ViewOptions;

/** Lays panels out in as few columns as let them all be seen, and scrolls if they cannot be. */
final class PanelGrid {
  /** A narrower panel has no room for the labels of its axis. */
  private static final int LEAST_WIDTH = 300;

  private final ChartView view;
  private final Composite pages;
  private final StackLayout stack = new StackLayout();
  private final CLabel message;
  private final ScrolledComposite scroller;
  private final Composite grid;
  private final List<FigurePanel> panels = new ArrayList<>();
  private List<Integer> heights = List.of();
  private List<Quantity> across = List.of();

  PanelGrid(Composite parent, ChartView view) {
    this.view = view;
    pages = new Composite(parent, SWT.NONE);
    pages.setLayout(stack);
    GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(pages);
    message = new CLabel(pages, SWT.CENTER);
    scroller = new ScrolledComposite(pages, SWT.V_SCROLL);
    grid = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.fillDefaults().equalWidth(true).spacing(0, 0).applyTo(grid);
    scroller.setContent(grid);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setScrollbarsMode(SWT.NONE);
    scroller.getVerticalBar().setIncrement(20);
    scroller.addListener(SWT.Resize, event -> arrange());
    // GTK takes the scroll bar's room only a while after the bar has appeared.
    scroller.addListener(
        SWT.Paint,
        event -> {
          if (grid.getSize().x != scroller.getClientArea().width) {
            scroller.requestLayout();
          }
        });
  }

  List<FigurePanel> panels() {
    return List.copyOf(panels);
  }

  /** Shows figures in the panels that there are, as far as those go, or else a message. */
  void show(List<Figure> figures, Function<Figure, ViewOptions> options, String otherwise) {
    while (panels.size() > figures.size()) {
      panels.removeLast().dispose();
    }
    for (int i = 0; i < figures.size(); i++) {
      if (i == panels.size()) {
        panels.add(new FigurePanel(grid, view));
      }
      panels.get(i).show(figures.get(i), options.apply(figures.get(i)));
    }
    message.setText(otherwise);
    Control top = figures.isEmpty() ? message : scroller;
    if (stack.topControl != top) {
      stack.topControl = top;
      pages.layout();
    }
    List<Integer> needed = panels.stream().map(FigurePanel::leastHeight).toList();
    List<Quantity> quantities = figures.stream().map(Figure::x).toList();
    if (!needed.equals(heights) || !quantities.equals(across)) {
      heights = needed;
      across = quantities;
      arrange();
    } else {
      align();
    }
  }

  private void arrange() {
    Point size = scroller.getSize();
    // A series may be much wider than it is high, but a heat map should not be.
    int aspect = panels.stream().anyMatch(panel -> panel.figure().heat().isPresent()) ? 2 : 4;
    int columns = 1;
    while (columns < Math.min(heights.size(), size.x / LEAST_WIDTH)
        && (height(columns) > size.y
            || size.x / columns > aspect * size.y / Math.ceilDiv(heights.size(), columns))) {
      columns++;
    }
    ((GridLayout) grid.getLayout()).numColumns = columns;
    boolean fits = height(columns) <= size.y;
    for (int i = 0; i < heights.size() && i < panels.size(); i++) {
      // A panel leaves the title of its axis to a like one below it, if that is in sight.
      boolean shared =
          fits && i + columns < across.size() && across.get(i).equals(across.get(i + columns));
      int title = panels.get(i).shareAxis(shared);
      boolean shrinks = heights.size() == 1 && panels.get(i).figure().rows().isEmpty();
      int least = shrinks ? 1 : heights.get(i) + (shared ? -title / 2 : fits ? 0 : 2 * title);
      GridDataFactory.fillDefaults()
          .grab(true, true)
          .hint(1, least)
          .minSize(1, least)
          .applyTo(panels.get(i));
    }
    scroller.setMinHeight(grid.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
    grid.layout();
    align();
  }

  /** In a column, the panels of one horizontal quantity have the same value at the same place. */
  private void align() {
    int columns = ((GridLayout) grid.getLayout()).numColumns;
    for (FigurePanel panel : panels) {
      int widest =
          IntStream.iterate(
                  panels.indexOf(panel) % columns, i -> i < panels.size(), i -> i + columns)
              .mapToObj(panels::get)
              .filter(other -> other.figure().x().equals(panel.figure().x()))
              .mapToInt(FigurePanel::axisWidth)
              .max()
              .orElseThrow();
      panel.indent(widest - panel.axisWidth());
    }
  }

  private int height(int columns) {
    return IntStream.range(0, Math.ceilDiv(heights.size(), columns))
        .map(
            row ->
                Collections.max(
                    heights.subList(row * columns, Math.min(heights.size(), (row + 1) * columns))))
        .sum();
  }
}
