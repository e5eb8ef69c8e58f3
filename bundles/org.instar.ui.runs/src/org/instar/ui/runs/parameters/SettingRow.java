package org.instar.ui.runs.parameters;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.instar.runner.tuning.TuningForm;

/** A setting: its name, a list of its choices or else a field, and a button to reset it. */
final class SettingRow {
  private final Label label;
  private final Control input;
  private final Consumer<String> display;
  private final ResetButton reset;
  private TuningForm.Field shown;

  SettingRow(Composite parent, List<String> choices, Predicate<String> onChange) {
    label = new Label(parent, SWT.NONE);
    if (choices.isEmpty()) {
      ValueField valueField = new ValueField(parent, onChange);
      valueField.control().setMessage("not set");
      input = valueField.control();
      display = valueField::show;
    } else {
      Combo combo = new Combo(parent, SWT.READ_ONLY);
      combo.setItems(choices.toArray(String[]::new));
      combo.addListener(SWT.Selection, event -> onChange.test(combo.getText()));
      input = combo;
      display = value -> select(combo, choices.indexOf(value));
    }
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(1, SWT.DEFAULT)
        .applyTo(input);
    reset = new ResetButton(parent, () -> onChange.test(""));
  }

  void show(TuningForm.Field field) {
    display.accept(field.value());
    if (!field.equals(shown)) {
      shown = field;
      label.setText(field.name());
      label.setToolTipText(field.help());
      input.setToolTipText(field.help());
      input.setEnabled(!field.locked());
      reset.show(field.tuned(), "Reset " + field.name());
    }
  }

  private static void select(Combo combo, int index) {
    if (index < 0) {
      combo.deselectAll();
    } else if (index != combo.getSelectionIndex()) {
      combo.select(index);
    }
  }
}
