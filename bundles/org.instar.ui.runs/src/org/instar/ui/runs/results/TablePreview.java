package org.instar.ui.runs.results;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.EditorPart;
import org.instar.language.DataLine;
import org.instar.runner.request.Sources;
import org.instar.tables.TableOptions;
import org.instar.ui.runs.support.BackgroundQuery;

/**
 * Shows how a CSV, TSV or xlsx file is read, lets its user try options, and gives the data line.
 */
public final class TablePreview extends EditorPart {
  private static final String TEXT_EDITOR = "org.eclipse.ui.DefaultTextEditor";
  private static final int OPTIONS_IN_A_ROW = 3;
  private static final int MOST_PROBLEMS = 3;

  private final Map<String, String> options = new HashMap<>();
  private Path file;
  private long modified;
  private Composite body;
  private Label summary;
  private Label sign;
  private Label problems;
  private Text line;
  private PagedTable table;
  private BackgroundQuery reading;

  @Override
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    if (!(input instanceof IURIEditorInput located
        && located.getURI() instanceof URI place
        && "file".equals(place.getScheme()))) {
      throw new PartInitException("Only a table on a local disk can be shown.");
    }
    file = Path.of(place);
    setSite(site);
    setInput(input);
    setPartName(input.getName());
  }

  @Override
  public void createPartControl(Composite parent) {
    body = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(body);
    Composite head = new Composite(body, SWT.NONE);
    GridLayoutFactory.swtDefaults().applyTo(head);
    wide(head);
    summary = wide(new Label(head, SWT.WRAP));
    Composite warning = row(head, 2);
    sign = new Label(warning, SWT.NONE);
    sign.setImage(
        PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJS_WARN_TSK));
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(sign);
    problems = wide(new Label(warning, SWT.WRAP));
    Composite fields = row(head, 2 * OPTIONS_IN_A_ROW);
    TableOptions.ALL.forEach(option -> addField(fields, option));
    Composite last = row(head, 2);
    line = wide(new Text(last, SWT.READ_ONLY | SWT.BORDER));
    line.setToolTipText("Copy this line into a model in the same folder");
    if (!file.toString().toLowerCase(Locale.ROOT).matches(".*\\.xls[xm]")) {
      Button edit = new Button(last, SWT.PUSH);
      edit.setText("Edit as Text");
      edit.addListener(SWT.Selection, event -> editAsText());
    }
    table = new PagedTable(body);
    reading = new BackgroundQuery(body);
    explain("Reading the table...", List.of());
    read();
  }

  private static <C extends Control> C wide(C control) {
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(1, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  private static Composite row(Composite parent, int columns) {
    Composite row = wide(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(6, 2).applyTo(row);
    return row;
  }

  /** A blank field leaves the choice to the file. */
  private void addField(Composite parent, TableOptions.Option option) {
    new Label(parent, SWT.NONE).setText(option.name());
    Control field;
    Supplier<String> value;
    if (option.choices().isEmpty()) {
      Text text = new Text(parent, SWT.BORDER);
      field = text;
      value = text::getText;
    } else {
      Combo choice = new Combo(parent, SWT.READ_ONLY);
      choice.setItems(
          Stream.concat(Stream.of(""), option.choices().stream()).toArray(String[]::new));
      field = choice;
      value = choice::getText;
    }
    wide(field).setToolTipText(option.purpose());
    field.addListener(
        SWT.Modify,
        event -> {
          options.put(option.name(), value.get().replace("\"", "").strip());
          options.remove(option.name(), "");
          read();
        });
  }

  private void read() {
    Map<String, String> chosen = Map.copyOf(options);
    modified = file.toFile().lastModified();
    line.setText(DataLine.of(file.getFileName().toString(), chosen));
    reading.submit(
        () -> TableContent.OfFile.of(Sources.table(file, chosen)),
        content -> {
          table.show(content);
          explain(content.report().summary(), content.problems());
        },
        reason -> {
          table.show(new TableContent.OfValues(List.of(), List.of()));
          explain("The table cannot be read.", List.of(reason));
        });
  }

  private void explain(String text, List<String> faults) {
    summary.setText(LegacyActionTools.escapeMnemonics(text));
    String shown = faults.stream().limit(MOST_PROBLEMS).collect(Collectors.joining("\n"));
    problems.setText(
        LegacyActionTools.escapeMnemonics(
            shown.replace(file.toString(), file.getFileName().toString())));
    sign.getParent().setVisible(!faults.isEmpty());
    ((GridData) sign.getParent().getLayoutData()).exclude = faults.isEmpty();
    body.layout(true, true);
  }

  private void editAsText() {
    try {
      getSite()
          .getPage()
          .openEditor(
              getEditorInput(),
              TEXT_EDITOR,
              true,
              IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT);
    } catch (PartInitException e) {
      MessageDialog.openWarning(getSite().getShell(), "Edit as Text", e.getMessage());
    }
  }

  @Override
  public void setFocus() {
    if (file.toFile().lastModified() != modified) {
      read();
    }
    table.control().setFocus();
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return type == Control.class ? type.cast(body) : super.getAdapter(type);
  }

  @Override
  public boolean isDirty() {
    return false;
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    // It never changes the file.
  }

  @Override
  public void doSaveAs() {
    // It never changes the file.
  }
}
