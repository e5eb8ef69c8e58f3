package org.instar.ui.runs.parameters;

import java.util.function.Predicate;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.runner.tuning.Form;
import org.instar.runner.tuning.Track;

/** A parameter or an initial value: its name above a slider, a field and a button to reset it. */
final class DialRow {
  private final Label label;
  private final Scale slider;
  private final Entry entry;
  private final ResetButton reset;
  private Form.Dial shown;
  private Track track;

  DialRow(Composite parent, Predicate<String> changer) {
    label = new Label(parent, SWT.NONE);
    GridDataFactory.fillDefaults().span(3, 1).indent(0, 2).hint(1, SWT.DEFAULT).applyTo(label);
    slider = new Scale(parent, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(1, SWT.DEFAULT)
        .applyTo(slider);
    entry = new Entry(parent, changer);
    reset = new ResetButton(parent, changer);
    slider.addListener(
        SWT.Selection,
        event -> {
          String value = Numbers.exact(track.valueAt(slider.getSelection()));
          entry.show(value);
          changer.test(value);
        });
  }

  void show(Form.Dial dial) {
    if (dial.equals(shown)) {
      entry.show(text(dial));
      return;
    }
    // A track that a typed value has made longer must not shrink under the pointer.
    boolean keep = shown != null && dial.tuned() && dial.track().equals(shown.track());
    Track next = (keep ? track : dial.track()).including(dial.value());
    shown = dial;
    Quantity quantity = dial.quantity();
    String name =
        quantity.axisTitle()
            + (quantity.description().isEmpty() ? "" : ": " + quantity.description())
            + (dial.remark().isEmpty() ? "" : " [" + dial.remark() + "]");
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

  private static String text(Form.Dial dial) {
    return dial.tuned() ? Numbers.exact(dial.value()) : Numbers.brief(dial.value());
  }
}
