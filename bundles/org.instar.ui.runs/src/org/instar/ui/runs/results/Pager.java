package org.instar.ui.runs.results;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Spinner;

/** Chooses one page of many rows or columns. It takes no room while there is only one. */
final class Pager {
  private final int size;
  private final String noun;
  private final Composite bar;
  private final Spinner page;
  private final Label label;
  private int count;

  Pager(Composite parent, String noun, int size, Runnable onTurn) {
    this.size = size;
    this.noun = noun;
    bar = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(4, 2).applyTo(bar);
    GridDataFactory.fillDefaults().exclude(true).applyTo(bar);
    bar.setVisible(false);
    page = new Spinner(bar, SWT.BORDER);
    page.setMinimum(1);
    page.setToolTipText("The page of " + noun);
    page.addListener(SWT.Selection, event -> onTurn.run());
    label = new Label(bar, SWT.NONE);
  }

  void setCount(int all) {
    count = all;
    boolean needed = count > size;
    page.setMaximum(Math.max(1, Math.ceilDiv(count, size)));
    String text =
        needed ? "%s %s to %s of %s".formatted(noun, first() + 1, first() + shown(), count) : "";
    if (!text.equals(label.getText())) {
      label.setText(text);
      ((GridData) bar.getLayoutData()).exclude = !needed;
      bar.setVisible(needed);
      label.requestLayout();
    }
  }

  void rewind() {
    page.setSelection(1);
  }

  int first() {
    return (page.getSelection() - 1) * size;
  }

  int shown() {
    return Math.min(size, count - first());
  }
}
