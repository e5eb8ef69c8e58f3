package org.instar.ui.charts;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;

/**
 * The row of controls under a view's figure. It is there only while it has something to control.
 */
final class ControlRow extends Composite {
  ControlRow(Composite parent, int columns) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).extendedMargins(6, 6, 0, 2).applyTo(this);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(this);
  }

  void show(boolean shown) {
    if (shown != getVisible()) {
      setVisible(shown);
      ((GridData) getLayoutData()).exclude = !shown;
      getParent().layout(true);
    }
  }
}
