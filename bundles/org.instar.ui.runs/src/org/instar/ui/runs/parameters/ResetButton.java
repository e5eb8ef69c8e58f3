package org.instar.ui.runs.parameters;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.instar.ui.runs.support.ViewActions;

/**
 * The arrow that shows while a row's value is not that of the text. It is a label, as a true button
 * is twice as wide and high. From the keyboard, an empty field does the same.
 */
final class ResetButton {
  private final Label arrow;

  ResetButton(Composite parent, Runnable reset) {
    arrow = new Label(parent, SWT.NONE);
    arrow.setImage(JFaceResources.managerFor(arrow).create(ViewActions.icon("reset")));
    arrow.setCursor(parent.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    arrow.addListener(
        SWT.MouseDown,
        event -> {
          if (event.button == 1) {
            reset.run();
          }
        });
  }

  void show(boolean tuned, String tip) {
    arrow.setVisible(tuned);
    arrow.setToolTipText(tip);
  }
}
