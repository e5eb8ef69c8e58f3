package org.instar.ide.wizards;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.instar.core.ModelException;
import org.instar.ide.workspace.ResourceOpener;
import org.instar.tables.TableReport;
import org.instar.ui.runs.RunService;

/**
 * Asks for a table and what it holds, and shows the model that assesses it. Files are read in the
 * background.
 */
final class AssessmentPage extends WizardPage {
  /** The most columns that any kind of assessment asks for. */
  private static final int ROLES = 3;

  /** The table is read only when the typing has paused this long. */
  private static final int PAUSE_MILLISECONDS = 150;

  /** What came of a form: the table's headers and its description, the text, and what is wrong. */
  private record Preview(
      List<String> headers, String summary, String text, Optional<String> fault) {}

  private final String selected;
  private final List<Combo> columns = new ArrayList<>();
  private final List<Label> columnLabels = new ArrayList<>();
  private Text table;
  private Text options;
  private Label reading;
  private Combo kind;
  private Text temperature;
  private Combo unit;
  private Text preview;
  private Text target;
  private List<String> headers = List.of();
  private Optional<Job> pending = Optional.empty();

  /** The name that was last filled in for the user. Any other is the user's own, and stays. */
  private String offered = "";

  AssessmentPage(String selected) {
    super("assessment", "Stock Assessment", null);
    this.selected = selected;
    setPageComplete(false);
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2 * ROLES).applyTo(page);
    table = field(page, "&Table:", 4, Text::new, SWT.BORDER);
    Button browse = new Button(page, SWT.PUSH);
    browse.setText("&Browse…");
    GridDataFactory.fillDefaults().applyTo(browse);
    browse.addListener(SWT.Selection, event -> browse());
    options = field(page, "&Options:", 5, Text::new, SWT.BORDER);
    options.setMessage("Only if a message asks for one, such as dates = dmy or sheet = Lengths");
    reading = new Label(page, SWT.WRAP);
    GridDataFactory.fillDefaults().span(2 * ROLES, 1).hint(600, 40).applyTo(reading);
    kind = field(page, "It &holds:", 1, Combo::new, SWT.READ_ONLY);
    kind.setItems(
        Stream.of(AssessmentKind.values()).map(each -> each.title).toArray(String[]::new));
    kind.select(0);
    unit = field(page, "&Lengths in:", 1, Combo::new, SWT.READ_ONLY);
    unit.setItems("cm", "mm");
    unit.select(0);
    temperature = field(page, "&Water, °C:", 1, Text::new, SWT.BORDER);
    for (int role = 0; role < ROLES; role++) {
      columnLabels.add(new Label(page, SWT.NONE));
      columns.add(new Combo(page, SWT.READ_ONLY));
      GridDataFactory.fillDefaults().hint(100, SWT.DEFAULT).applyTo(columns.getLast());
    }
    preview = new Text(page, SWT.MULTI | SWT.READ_ONLY | SWT.BORDER | SWT.H_SCROLL | SWT.V_SCROLL);
    preview.setFont(JFaceResources.getTextFont());
    GridDataFactory.fillDefaults()
        .span(2 * ROLES, 1)
        .grab(true, true)
        .hint(800, 200)
        .applyTo(preview);
    target = field(page, "&Save as:", 5, Text::new, SWT.BORDER);
    setControl(page);
    offerColumns();
    kind.addListener(SWT.Selection, event -> offerColumns());
    table.addListener(SWT.Modify, event -> offerTarget());
    Stream.of(table, options, temperature, target)
        .forEach(field -> field.addListener(SWT.Modify, event -> update()));
    Stream.concat(Stream.of(kind, unit), columns.stream())
        .forEach(field -> field.addListener(SWT.Selection, event -> update()));
    table.setText(selected);
    update();
  }

  private static <T extends Control> T field(
      Composite page, String label, int span, BiFunction<Composite, Integer, T> maker, int style) {
    new Label(page, SWT.NONE).setText(label);
    T field = maker.apply(page, style);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .span(span, 1)
        .hint(170, SWT.DEFAULT)
        .applyTo(field);
    return field;
  }

  Path target() {
    return form().file();
  }

  String text() {
    return form().text();
  }

  private AssessmentKind assessment() {
    return AssessmentKind.values()[kind.getSelectionIndex()];
  }

  private AssessmentForm form() {
    return new AssessmentForm(
        table.getText(),
        options.getText(),
        assessment(),
        columns.stream().map(Combo::getText).toList(),
        temperature.getText(),
        unit.getText().equals("mm"),
        target.getText());
  }

  private void browse() {
    FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
    dialog.setFilterExtensions(new String[] {"*.csv;*.tsv;*.txt;*.xlsx", "*"});
    Optional.ofNullable(dialog.open()).ifPresent(table::setText);
  }

  private void offerTarget() {
    if (target.getText().equals(offered)) {
      offered = AssessmentForm.beside(table.getText());
      target.setText(offered);
    }
  }

  /** Shows the fields that the chosen assessment needs, with the likeliest columns. */
  private void offerColumns() {
    List<AssessmentKind.Role> roles = assessment().roles;
    for (int i = 0; i < ROLES; i++) {
      Combo column = columns.get(i);
      column.setVisible(i < roles.size());
      column.setItems(headers.toArray(String[]::new));
      columnLabels.get(i).setText(i < roles.size() ? roles.get(i).label() + ":" : "");
      if (i < roles.size()) {
        roles.get(i).guess(headers).map(headers::indexOf).ifPresent(column::select);
      }
    }
    temperature.setEnabled(assessment().needsTemperature());
    unit.setEnabled(assessment().needsTemperature());
    kind.getParent().layout();
  }

  private void update() {
    setPageComplete(false);
    pending.ifPresent(Job::cancel);
    AssessmentForm form = form();
    setDescription(
        form.table().isBlank() ? "Choose a table: a CSV, TSV or xlsx file." : form.kind().summary);
    Job job =
        Job.createSystem(
            "Reading the table",
            monitor -> {
              Preview result = evaluate(form);
              ResourceOpener.later(any -> show(form, result));
            });
    pending = Optional.of(job);
    job.schedule(PAUSE_MILLISECONDS);
  }

  private static Preview evaluate(AssessmentForm form) {
    List<String> found = List.of();
    String summary = "";
    String text = "";
    try {
      if (!form.table().isBlank()) {
        TableReport report = form.read();
        found = report.table().header();
        summary = report.summary() + " " + String.join(" ", report.doubts());
        text = form.text();
        form.check(text, RunService.service().runner());
      }
      return new Preview(found, summary, text, Optional.empty());
    } catch (ModelException e) {
      return new Preview(found, summary, text, Optional.of(e.problems().getFirst().message()));
    }
  }

  /** A preview that the user's typing has overtaken is dropped. */
  private void show(AssessmentForm form, Preview result) {
    if (preview.isDisposed() || !form.equals(form())) {
      return;
    }
    if (!result.headers().isEmpty() && !result.headers().equals(headers)) {
      headers = result.headers();
      kind.select(AssessmentKind.guess(headers).ordinal());
      offerColumns();
      update();
      return;
    }
    reading.setText(result.summary());
    preview.setText(result.text());
    setErrorMessage(result.fault().orElse(null));
    setPageComplete(result.fault().isEmpty() && !result.text().isEmpty());
  }
}
