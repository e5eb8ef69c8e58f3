package org.instar.ide.wizards;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.instar.ide.workspace.InstarProjects;
import org.instar.ide.workspace.ModelTemplate;
import org.instar.ide.workspace.ResourceOpener;

/**
 * Lists the texts to start from, shows the chosen one, and asks for the new file's name and folder.
 */
final class ModelWizardPage extends WizardPage {
  private static final String ENDING = ".pop";

  private final Supplier<List<ModelTemplate>> templates;
  private final List<IContainer> folders;
  private TableViewer list;
  private Label summary;
  private Text preview;
  private Text name;
  private Combo folder;

  /** The name that was last filled in for the user. Any other is the user's own, and stays. */
  private String offered = "";

  ModelWizardPage(
      String title,
      String description,
      Supplier<List<ModelTemplate>> templates,
      Optional<IContainer> selected) {
    super(title, title, null);
    setDescription(description);
    setPageComplete(false);
    this.templates = templates;
    folders =
        Stream.of(
                selected.stream(),
                Stream.of(InstarProjects.root().getProject(InstarProjects.MODELS)),
                Arrays.stream(InstarProjects.root().getProjects()).flatMap(ModelWizardPage::places))
            .<IContainer>flatMap(Function.identity())
            .distinct()
            .toList();
  }

  /** An open project, and the folders right in it. */
  private static Stream<IContainer> places(IProject project) {
    try {
      return Stream.concat(Stream.of(project), Arrays.stream(project.members()))
          .filter(member -> member instanceof IContainer && !member.getName().startsWith("."))
          .map(IContainer.class::cast);
    } catch (CoreException closed) {
      return Stream.empty();
    }
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(page);
    list = new TableViewer(page, SWT.SINGLE | SWT.BORDER | SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().hint(190, 100).span(1, 2).applyTo(list.getControl());
    list.setContentProvider(ArrayContentProvider.getInstance());
    list.setLabelProvider(
        LabelProvider.createTextProvider(template -> ((ModelTemplate) template).title()));
    list.addSelectionChangedListener(event -> chosen().ifPresentOrElse(this::show, this::check));
    summary = new Label(page, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).hint(300, SWT.DEFAULT).applyTo(summary);
    preview = new Text(page, SWT.MULTI | SWT.READ_ONLY | SWT.BORDER | SWT.H_SCROLL | SWT.V_SCROLL);
    preview.setFont(JFaceResources.getTextFont());
    GridDataFactory.fillDefaults().grab(true, true).hint(620, 290).applyTo(preview);

    Composite target = new Composite(page, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(4).applyTo(target);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(target);
    new Label(target, SWT.NONE).setText("File n&ame:");
    name = new Text(target, SWT.BORDER);
    new Label(target, SWT.NONE).setText("F&older:");
    folder = new Combo(target, SWT.READ_ONLY);
    folder.setItems(
        folders.stream()
            .map(place -> place.getFullPath().makeRelative().toString())
            .toArray(String[]::new));
    folder.select(0);
    for (Control field : List.of(name, folder)) {
      GridDataFactory.fillDefaults().grab(true, false).hint(150, SWT.DEFAULT).applyTo(field);
      field.addListener(SWT.Modify, event -> check());
    }
    setControl(page);
    Job.createSystem(
            "Reading the models",
            monitor -> {
              List<ModelTemplate> found = templates.get();
              ResourceOpener.later(any -> offer(found));
            })
        .schedule();
  }

  IFile file() {
    String typed = name.getText().strip();
    return place().getFile(IPath.fromOSString(typed.endsWith(ENDING) ? typed : typed + ENDING));
  }

  ModelTemplate template() {
    return chosen().orElseThrow();
  }

  private IContainer place() {
    return folders.get(folder.getSelectionIndex());
  }

  private Optional<ModelTemplate> chosen() {
    return Optional.ofNullable((ModelTemplate) list.getStructuredSelection().getFirstElement());
  }

  private void offer(List<ModelTemplate> found) {
    if (!list.getControl().isDisposed()) {
      list.setInput(found);
      list.setSelection(new StructuredSelection(found.stream().limit(1).toList()));
    }
  }

  private void show(ModelTemplate template) {
    summary.setText(template.summary());
    summary.requestLayout();
    preview.setText(template.text());
    if (name.getText().equals(offered)) {
      offered = template.name() + ENDING;
      for (int copy = 2; isTaken(place().getFile(IPath.fromOSString(offered))); copy++) {
        offered = template.name() + "-" + copy + ENDING;
      }
      name.setText(offered);
    }
    check();
  }

  private void check() {
    Optional<String> fault = fault();
    setErrorMessage(fault.orElse(null));
    setPageComplete(fault.isEmpty() && chosen().isPresent());
  }

  private Optional<String> fault() {
    String typed = name.getText().strip();
    if (typed.isEmpty() || typed.startsWith(".")) {
      return Optional.of("Give the file a name that does not start with a dot.");
    }
    IStatus valid = ResourcesPlugin.getWorkspace().validateName(typed, IResource.FILE);
    if (!valid.isOK()) {
      return Optional.of(valid.getMessage());
    }
    return isTaken(file())
        ? Optional.of(
            "'%s' is there already. Choose another name or folder.".formatted(file().getName()))
        : Optional.empty();
  }

  /** The disk may hold a file that the workspace has not seen yet. */
  private static boolean isTaken(IFile file) {
    return file.exists() || file.getLocation() != null && file.getLocation().toFile().exists();
  }
}
