package org.instar.ui.runs.parameters;

import java.util.function.Predicate;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** A field whose text counts on Enter or on leaving it. Escape takes the typing back. */
final class ValueField {
  /** It widens for a text of up to this length, since a clipped number reads as another number. */
  static final int MOST_CHARACTERS = 11;

  private static final int WIDTH = 52;

  private final Text text;
  private String settled = "";

  /** The listener returns whether it accepted a text. */
  ValueField(Composite parent, Predicate<String> onChange) {
    text = new Text(parent, SWT.BORDER | SWT.SINGLE);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .hint(WIDTH, SWT.DEFAULT)
        .applyTo(text);
    text.addListener(SWT.DefaultSelection, event -> commit(onChange));
    text.addListener(
        SWT.FocusOut,
        event -> {
          commit(onChange);
          revert();
        });
    text.addTraverseListener(
        event -> {
          if (event.detail == SWT.TRAVERSE_ESCAPE) {
            revert();
          }
        });
  }

  Text control() {
    return text;
  }

  /** Shows a value, unless the user is in the middle of typing another. */
  void show(String value) {
    boolean typing = text.isFocusControl() && !text.getText().equals(settled);
    settled = value;
    widen();
    if (!typing) {
      revert();
    }
  }

  private void commit(Predicate<String> onChange) {
    String typed = text.getText();
    if (!typed.equals(settled) && onChange.test(typed)) {
      settled = typed;
    }
  }

  private void revert() {
    if (!text.getText().equals(settled)) {
      text.setText(settled);
    }
  }

  /** It never narrows, so that a slider beside it stays still under the pointer. */
  private void widen() {
    GC measure = new GC(text);
    int width =
        measure.textExtent(settled.substring(0, Math.min(settled.length(), MOST_CHARACTERS))).x;
    measure.dispose();
    if (text.getLayoutData() instanceof GridData room && width > room.widthHint) {
      room.widthHint = width;
      text.requestLayout();
    }
  }
}
