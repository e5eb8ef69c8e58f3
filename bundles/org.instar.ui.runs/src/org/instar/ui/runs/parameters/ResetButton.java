package org.instar.ui.runs.parameters;

import java.util.function.Predicate;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.instar.ui.runs.parts.Actions;

/** The button at the end of a row. It shows only while the row's value is not that of the text. */
final class ResetButton {
  private final ToolBar bar;
  private final ToolItem item;

  ResetButton(Composite parent, Predicate<String> changer) {
    bar = new ToolBar(parent, SWT.FLAT);
    item = new ToolItem(bar, SWT.PUSH);
    item.setImage(JFaceResources.managerFor(bar).create(Actions.icon("reset")));
    item.addListener(SWT.Selection, event -> changer.test(""));
  }

  void show(boolean tuned, String tip) {
    bar.setVisible(tuned);
    item.setToolTipText(tip);
  }
}
