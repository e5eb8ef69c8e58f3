package org.instar.ui.runs.parameters;

import java.util.List;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import org.instar.runner.tuning.TuningForm;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.support.ViewActions;

/** A slider and a field for each parameter and initial value, and a form for the settings. */
public final class ParametersView extends ViewPart {
  private Composite body;
  private Combo experiments;
  private FormPanel panel;
  private Label message;
  private Button reset;
  private Button write;

  @Override
  public void createPartControl(Composite parent) {
    Action live = ViewActions.option("Rerun when the text changes", "rerunOnEdit", true);
    live.setImageDescriptor(ViewActions.icon("live"));
    getViewSite().getActionBars().getToolBarManager().add(live);

    body = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(4, 4).spacing(4, 4).applyTo(body);
    ParametersPresenter presenter =
        new ParametersPresenter(
            RunService.service(), getSite().getPage(), body, new Widgets(), live::isChecked);
    GridDataFactory across =
        GridDataFactory.fillDefaults().span(2, 1).grab(true, false).hint(1, SWT.DEFAULT);
    experiments = new Combo(body, SWT.READ_ONLY);
    experiments.setToolTipText("The experiment that a change reruns");
    experiments.addListener(SWT.Selection, event -> presenter.choose(experiments.getText()));
    across.applyTo(experiments);
    panel = new FormPanel(body, presenter);
    across.copy().grab(true, true).hint(1, 1).applyTo(panel.control());
    message = new Label(body, SWT.WRAP);
    across.applyTo(message);
    reset = button("Reset", "Go back to the values in the text", presenter::reset);
    write =
        button(
            "Write to Text",
            "Put the tuned values into the model. Undo takes them out again",
            presenter::writeBack);
    presenter.start(body);
  }

  @Override
  public void setFocus() {
    panel.control().forceFocus();
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return type == Control.class ? type.cast(body) : super.getAdapter(type);
  }

  private Button button(String text, String tip, Runnable effect) {
    Button button = new Button(body, SWT.PUSH);
    button.setText(text);
    button.setToolTipText(tip);
    button.addListener(SWT.Selection, event -> effect.run());
    GridDataFactory.fillDefaults().grab(true, false).applyTo(button);
    return button;
  }

  private void say(String text) {
    if (!text.equals(message.getText())
        || text.isEmpty() != ((GridData) message.getLayoutData()).exclude) {
      message.setText(text);
      FormPanel.include(message, !text.isEmpty());
    }
  }

  private void offer(boolean tuned) {
    reset.setEnabled(tuned);
    write.setEnabled(tuned);
  }

  private final class Widgets implements ParametersPresenter.View {
    @Override
    public void showExperiments(List<String> names, String chosen) {
      if (!names.equals(List.of(experiments.getItems()))) {
        experiments.setItems(names.toArray(String[]::new));
      }
      experiments.select(names.indexOf(chosen));
      FormPanel.include(experiments, names.size() > 1);
    }

    @Override
    public void showForm(TuningForm form) {
      panel.show(form);
      offer(
          form.sliders().stream().anyMatch(TuningForm.Slider::tuned)
              || form.fields().stream().anyMatch(TuningForm.Field::tuned));
      say("");
    }

    @Override
    public void showUnavailable(String reason, boolean keepForm) {
      if (!keepForm) {
        panel.show(new TuningForm(List.of(), List.of()));
      }
      panel.disable();
      offer(false);
      say(reason);
    }

    @Override
    public void showRefusal(String reason) {
      say(reason);
    }
  }
}
