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
  private final Scale slider;
  private final ValueField entry;
  private final ResetButton reset;
  private TuningForm.Dial shown;
  private SliderScale track;

  SliderRow(Composite parent, String name, ParametersPresenter tuner) {
    Composite title = line(parent);
    label = new EllipsisLabel(title);
    GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(label);
    reset = new ResetButton(title, () -> tuner.set(name, ""));
    Composite controls = line(parent);
    slider = new Scale(controls, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(1, SWT.DEFAULT)
        .applyTo(slider);
    entry = new ValueField(controls, text -> tuner.set(name, text));
    slider.addListener(SWT.MouseDown, event -> tuner.grab());
    slider.addListener(SWT.FocusIn, event -> tuner.grab());
    slider.addListener(
        SWT.Selection,
        event -> {
          String value = Numbers.exact(track.valueAt(slider.getSelection()));
          entry.show(value);
          tuner.slide(name, value);
        });
  }

  void show(TuningForm.Dial dial) {
    if (dial.equals(shown)) {
      entry.show(text(dial));
      return;
    }
    // A track that a typed value has made longer must not shrink under the pointer.
    boolean keep = shown != null && dial.tuned() && dial.track().equals(shown.track());
    SliderScale next = (keep ? track : dial.track()).including(dial.value());
    shown = dial;
    Quantity quantity = dial.quantity();
    String name =
        quantity.axisTitle()
            + (dial.remark().isEmpty() ? "" : " [" + dial.remark() + "]")
            + (quantity.description().isEmpty() ? "" : ": " + quantity.description());
    if (!name.equals(label.getToolTipText())) {
      label.setText(LegacyActionTools.escapeMnemonics(name));
      label.setToolTipText(name);
    }
    if (!next.equals(track)) {
      track = next;
      slider.setMaximum(track.steps());
      slider.setPageIncrement(Math.max(1, track.steps() / 10));
      slider.setToolTipText(
          "%s from %s to %s%s"
              .formatted(
                  quantity.name(),
                  Numbers.brief(track.low()),
                  Numbers.brief(track.high()),
                  track.logarithmic() ? ", logarithmic" : ""));
    }
    if (track.valueAt(slider.getSelection()) != dial.value()) {
      slider.setSelection(track.placeOf(dial.value()));
    }
    entry.show(text(dial));
    entry.control().setToolTipText(quantity.name() + " = " + Numbers.exact(dial.value()));
    reset.show(dial.tuned(), "Reset " + quantity.name() + " to " + Numbers.brief(dial.written()));
  }

  private static Composite line(Composite parent) {
    Composite line = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(2, 0).applyTo(line);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(line);
    return line;
  }

  /** With as many digits as a field has room for. */
  private static String text(TuningForm.Dial dial) {
    String text = Numbers.exact(dial.value());
    for (int digits = ValueField.MOST_CHARACTERS;
        text.length() > ValueField.MOST_CHARACTERS;
        digits--) {
      text = Numbers.rounded(dial.value(), digits);
    }
    return text;
  }
}
