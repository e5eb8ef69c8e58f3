package org.instar.ui.charts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.instar.io.figure.Palette;
import org.instar.io.figure.Primitive;
import org.instar.io.figure.SeriesKey;

/**
 * A row of check boxes, each with the colour of what it shows or hides. It takes no room while it
 * is empty.
 */
final class CheckBoxLegend {
  private final Composite row;
  private final int fitInCell;
  private final Consumer<String> toggle;
  private final Map<String, Button> boxes = new HashMap<>();
  private Map<String, SeriesKey> entries = Map.of();

  /**
   * The parent has a grid layout, of which it takes a whole row unless its entries fit in one cell.
   */
  CheckBoxLegend(Composite parent, int fitInCell, Consumer<String> toggle) {
    this.fitInCell = fitInCell;
    this.toggle = toggle;
    row = new Composite(parent, SWT.NONE);
    RowLayoutFactory.fillDefaults().extendedMargins(6, 0, 0, 0).spacing(0).applyTo(row);
    GridDataFactory.fillDefaults().exclude(true).applyTo(row);
    row.setVisible(false);
  }

  void show(Map<String, SeriesKey> wanted, Predicate<String> hidden) {
    if (!List.copyOf(wanted.entrySet()).equals(List.copyOf(entries.entrySet()))) {
      entries = wanted;
      Arrays.stream(row.getChildren()).forEach(Control::dispose);
      boxes.clear();
      wanted.forEach(this::add);
      boolean whole = wanted.size() > fitInCell;
      GridDataFactory.fillDefaults()
          .grab(whole, false)
          .span(whole ? ((GridLayout) row.getParent().getLayout()).numColumns : 1, 1)
          .exclude(wanted.isEmpty())
          .applyTo(row);
      row.setVisible(!wanted.isEmpty());
      row.getParent().getParent().layout(new Control[] {row});
    }
    boxes.forEach((label, box) -> box.setSelection(!hidden.test(label)));
  }

  private void add(String label, SeriesKey key) {
    Composite entry = new Composite(row, SWT.NONE);
    GridLayoutFactory.fillDefaults()
        .numColumns(3)
        .spacing(3, 0)
        .extendedMargins(0, 8, 0, 0)
        .applyTo(entry);
    // With the theme's background, GTK draws a white tick on white. So the box is left unstyled,
    // and has no text.
    Button box = new Button(entry, SWT.CHECK);
    box.setData(SwtPainter.UNSTYLED, true);
    box.setToolTipText("Show " + label);
    box.addListener(SWT.Selection, event -> toggle.accept(label));
    boxes.put(label, box);
    Canvas swatch = new Canvas(entry, SWT.NO_FOCUS);
    GridDataFactory.swtDefaults().hint(16, 4).applyTo(swatch);
    swatch.addPaintListener(
        event ->
            SwtPainter.draw(
                List.of(
                    Primitive.Area.box(
                        0,
                        0,
                        16,
                        4,
                        key.argb(Palette.on(SwtPainter.rgb(swatch.getBackground())), 1))),
                event.gc));
    Label name = new Label(entry, SWT.NONE);
    name.setText(LegacyActionTools.escapeMnemonics(label));
    List.of(swatch, name)
        .forEach(part -> part.addListener(SWT.MouseDown, event -> toggle.accept(label)));
  }
}
