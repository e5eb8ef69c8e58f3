package org.instar.ui.runs.parameters;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;

/** A label that loses its end when it is too long, and not its middle. */
final class EllipsisLabel extends CLabel {
  EllipsisLabel(Composite parent) {
    super(parent, SWT.NONE);
    setMargins(0, 2, 0, 0);
  }

  @Override
  protected String shortenText(GC gc, String text, int width) {
    int end = text.length();
    while (end > 0 && gc.textExtent(text.substring(0, end) + "…", SWT.DRAW_MNEMONIC).x > width) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(0, end) + "…";
  }
}
