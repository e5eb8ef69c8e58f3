package org.instar.ui.runs.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.instar.runner.tuning.TuningForm;

/** The rows of a form. They are made anew only when their names change, so a drag is not broken. */
final class FormPanel {
  /** An array may have thousands of elements, and that many widgets take seconds to make. */
  private static final int MOST_SLIDERS = 40;

  /** With more than these, the form gets a field to find a name. */
  private static final int FEW_SLIDERS = 12;

  private static final int PIXELS_PER_LINE = 16;

  private final ParametersPresenter presenter;
  private final Composite holder;
  private final Text filter;
  private final ScrolledComposite scroller;
  private final Composite content;
  private final Composite values;
  private final Composite settings;
  private final List<SliderRow> sliderRows = new ArrayList<>();
  private final List<SettingRow> fieldRows = new ArrayList<>();
  private TuningForm form = new TuningForm(List.of(), List.of());
  private List<?> sliderLayout = List.of();
  private List<?> fieldLayout = List.of();

  FormPanel(Composite parent, ParametersPresenter presenter) {
    this.presenter = presenter;
    holder = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().applyTo(holder);
    filter = new Text(holder, SWT.SEARCH | SWT.ICON_CANCEL);
    filter.setMessage("Find a name");
    filter.addModifyListener(event -> fill());
    GridDataFactory.fillDefaults().grab(true, false).applyTo(filter);
    scroller = new ScrolledComposite(holder, SWT.V_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(scroller);
    content = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.fillDefaults().extendedMargins(2, 6, 0, 0).applyTo(content);
    values = section(1, 0);
    settings = section(3, 2);
    scroller.setContent(content);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);
    scroller.getVerticalBar().setIncrement(PIXELS_PER_LINE);
  }

  /** Gives a control its room in a grid, or takes that away. */
  static void include(Control control, boolean included) {
    ((GridData) control.getLayoutData()).exclude = !included;
    control.setVisible(included);
    control.requestLayout();
  }

  Control control() {
    return holder;
  }

  void show(TuningForm next) {
    form = next;
    boolean many = form.sliders().size() > FEW_SLIDERS;
    if (many == ((GridData) filter.getLayoutData()).exclude) {
      include(filter, many);
      filter.setText("");
    }
    content.setEnabled(true);
    fill();
  }

  void disable() {
    content.setEnabled(false);
  }

  private Composite section(int columns, int gap) {
    Composite section = new Composite(content, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(4, gap).applyTo(section);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(section);
    return section;
  }

  private void fill() {
    String wanted = filter.getText().strip().toLowerCase(Locale.ROOT);
    List<TuningForm.Slider> found =
        form.sliders().stream()
            .filter(slider -> slider.quantity().heading().toLowerCase(Locale.ROOT).contains(wanted))
            .toList();
    List<TuningForm.Slider> sliders = found.stream().limit(MOST_SLIDERS).toList();
    List<?> newSliders =
        List.of(
            found.size(),
            sliders.stream()
                .map(slider -> List.of(slider.quantity().name(), slider.initial()))
                .toList());
    List<?> newFields =
        form.fields().stream().map(field -> List.of(field.name(), field.choices())).toList();
    boolean reshaped = !newSliders.equals(sliderLayout) || !newFields.equals(fieldLayout);
    if (!newSliders.equals(sliderLayout)) {
      sliderLayout = newSliders;
      makeSliders(sliders, found.size() - sliders.size());
    }
    if (!newFields.equals(fieldLayout)) {
      fieldLayout = newFields;
      makeFields();
    }
    IntStream.range(0, sliders.size()).forEach(i -> sliderRows.get(i).show(sliders.get(i)));
    IntStream.range(0, fieldRows.size()).forEach(i -> fieldRows.get(i).show(form.fields().get(i)));
    if (reshaped) {
      content.layout(true, true);
      scroller.setMinHeight(content.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
    }
  }

  private void makeSliders(List<TuningForm.Slider> sliders, int hidden) {
    Arrays.stream(values.getChildren()).forEach(Control::dispose);
    sliderRows.clear();
    boolean initial = false;
    for (TuningForm.Slider slider : sliders) {
      if (slider.initial() && !initial) {
        initial = true;
        heading(values, "Initial values");
      }
      sliderRows.add(new SliderRow(values, slider.quantity().name(), presenter));
    }
    if (hidden > 0) {
      heading(values, hidden + " more: type a name above");
    }
    scrollOnWheel(values);
  }

  private void makeFields() {
    Arrays.stream(settings.getChildren()).forEach(Control::dispose);
    fieldRows.clear();
    if (!form.fields().isEmpty()) {
      heading(settings, "Settings");
    }
    form.fields()
        .forEach(
            field ->
                fieldRows.add(
                    new SettingRow(
                        settings, field.choices(), text -> presenter.set(field.name(), text))));
    scrollOnWheel(settings);
  }

  private static void heading(Composite parent, String text) {
    Label label = new Label(parent, SWT.NONE);
    label.setText(text);
    label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    int columns = ((GridLayout) parent.getLayout()).numColumns;
    GridDataFactory.fillDefaults()
        .span(columns, 1)
        .indent(0, 4)
        .hint(1, SWT.DEFAULT)
        .applyTo(label);
  }

  /** Else scrolling down the form would change each value that passes under the pointer. */
  private void scrollOnWheel(Composite section) {
    for (Control control : section.getChildren()) {
      if (control instanceof Scale || control instanceof Combo) {
        control.addListener(
            SWT.MouseVerticalWheel,
            event -> {
              event.doit = false;
              scroller.setOrigin(0, scroller.getOrigin().y - event.count * PIXELS_PER_LINE);
            });
      } else if (control instanceof Composite row) {
        scrollOnWheel(row);
      }
    }
  }
}
