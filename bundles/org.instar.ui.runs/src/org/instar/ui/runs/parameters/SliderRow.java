package org.instar.ui.runs.parameters;

import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.runner.tuning.SliderScale;
import org.instar.runner.tuning.TuningForm;

/**
 * A parameter or an initial value: its name and a button to reset it, above a slider and a field.
 */
final class SliderRow {
  private final CLabel label;
  private final Scale widget;
  private final ValueField field;
  private final ResetButton reset;
  private TuningForm.Slider shown;
  private SliderScale scale;

  SliderRow(Composite parent, String name, ParametersPresenter presenter) {
    Composite title = line(parent);
    label = new EllipsisLabel(title);
    GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(label);
    reset = new ResetButton(title, () -> presenter.set(name, ""));
    Composite controls = line(parent);
    widget = new Scale(controls, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(1, SWT.DEFAULT)
        .applyTo(widget);
    field = new ValueField(controls, text -> presenter.set(name, text));
    widget.addListener(SWT.MouseDown, event -> presenter.beginDrag());
    widget.addListener(SWT.FocusIn, event -> presenter.beginDrag());
    widget.addListener(
        SWT.Selection,
        event -> {
          String value = Numbers.exact(scale.valueAt(widget.getSelection()));
          field.show(value);
          presenter.slide(name, value);
        });
  }

  void show(TuningForm.Slider slider) {
    if (slider.equals(shown)) {
      field.show(text(slider));
      return;
    }
    // A scale that a typed value has made longer must not shrink under the pointer.
    boolean keep = shown != null && slider.tuned() && slider.scale().equals(shown.scale());
    SliderScale next = (keep ? scale : slider.scale()).including(slider.value());
    shown = slider;
    Quantity quantity = slider.quantity();
    String name =
        quantity.axisTitle()
            + (slider.remark().isEmpty() ? "" : " [" + slider.remark() + "]")
            + (quantity.description().isEmpty() ? "" : ": " + quantity.description());
    if (!name.equals(label.getToolTipText())) {
      label.setText(LegacyActionTools.escapeMnemonics(name));
      label.setToolTipText(name);
    }
    if (!next.equals(scale)) {
      scale = next;
      widget.setMaximum(scale.steps());
      widget.setPageIncrement(Math.max(1, scale.steps() / 10));
      widget.setToolTipText(
          "%s from %s to %s%s"
              .formatted(
                  quantity.name(),
                  Numbers.brief(scale.low()),
                  Numbers.brief(scale.high()),
                  scale.logarithmic() ? ", logarithmic" : ""));
    }
    if (scale.valueAt(widget.getSelection()) != slider.value()) {
      widget.setSelection(scale.positionOf(slider.value()));
    }
    field.show(text(slider));
    field.control().setToolTipText(quantity.name() + " = " + Numbers.exact(slider.value()));
    reset.show(
        slider.tuned(), "Reset " + quantity.name() + " to " + Numbers.brief(slider.written()));
  }

  private static Composite line(Composite parent) {
    Composite line = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(2, 0).applyTo(line);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(line);
    return line;
  }

  /** With as many digits as a field has room for. */
  private static String text(TuningForm.Slider slider) {
    String text = Numbers.exact(slider.value());
    for (int digits = ValueField.MOST_CHARACTERS;
        text.length() > ValueField.MOST_CHARACTERS;
        digits--) {
      text = Numbers.rounded(slider.value(), digits);
    }
    return text;
  }
}
