package org.instar.ui.charts;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** A drop-down list that keeps what the user chose while its items come and go. */
final class StickyCombo {
  private final Combo combo;
  private String wanted = "";

  /** The parent has a grid layout. */
  StickyCombo(Composite parent, String tip, Runnable changed) {
    combo = new Combo(parent, SWT.READ_ONLY);
    combo.setToolTipText(tip);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(120, SWT.DEFAULT)
        .applyTo(combo);
    combo.addListener(
        SWT.Selection,
        event -> {
          wanted = combo.getText();
          changed.run();
        });
  }

  /**
   * Offers some items, at least one, and returns the index of the chosen one, or else of the usual
   * one.
   */
  int offer(List<String> items, int usual) {
    if (!items.equals(List.of(combo.getItems()))) {
      combo.setItems(items.toArray(String[]::new));
      combo.select(items.contains(wanted) ? items.indexOf(wanted) : usual);
    }
    return combo.getSelectionIndex();
  }
}
