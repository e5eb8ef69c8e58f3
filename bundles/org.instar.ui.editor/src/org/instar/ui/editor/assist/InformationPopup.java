package org.instar.ui.editor.assist;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;

/** A small window with a plain text whose first line is bold, for hovers and beside proposals. */
final class InformationPopup extends AbstractInformationControl {
  private static final int MARGIN = 6;
  private static final int WIDEST = 460;

  private StyledText text;

  InformationPopup(Shell parent) {
    super(parent, false);
    create();
  }

  @Override
  protected void createContent(Composite parent) {
    text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.BORDER);
    text.setMargins(MARGIN, MARGIN, MARGIN, MARGIN);
    text.setCaret(null);
    text.setFont(JFaceResources.getDialogFont());
    text.setBackground(parent.getBackground());
    text.setForeground(parent.getForeground());
  }

  @Override
  public void setInformation(String information) {
    text.setText(information);
    text.setStyleRange(new StyleRange(0, text.getLine(0).length(), null, null, SWT.BOLD));
  }

  @Override
  public boolean hasContents() {
    return text.getCharCount() > 0;
  }

  @Override
  public Point computeSizeHint() {
    return getShell()
        .computeSize(
            Math.min(WIDEST, getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT, true).x + MARGIN),
            SWT.DEFAULT,
            true);
  }
}
