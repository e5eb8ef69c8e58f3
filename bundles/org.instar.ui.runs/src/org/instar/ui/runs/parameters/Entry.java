package org.instar.ui.runs.parameters;

import java.util.function.Predicate;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** A field whose text counts on Enter or on leaving it. Escape takes the typing back. */
final class Entry {
  private static final int WIDTH = 52;

  private final Text text;
  private String settled = "";

  /** The changer returns whether it accepted a text. */
  Entry(Composite parent, Predicate<String> changer) {
    text = new Text(parent, SWT.BORDER | SWT.SINGLE);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .hint(WIDTH, SWT.DEFAULT)
        .applyTo(text);
    text.addListener(SWT.DefaultSelection, event -> commit(changer));
    text.addListener(
        SWT.FocusOut,
        event -> {
          commit(changer);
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
    if (!typing) {
      revert();
    }
  }

  private void commit(Predicate<String> changer) {
    String typed = text.getText();
    if (!typed.equals(settled) && changer.test(typed)) {
      settled = typed;
    }
  }

  private void revert() {
    if (!text.getText().equals(settled)) {
      text.setText(settled);
    }
  }
}
