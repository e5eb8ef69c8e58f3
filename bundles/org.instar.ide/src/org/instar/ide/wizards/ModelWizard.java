package org.instar.ide.wizards;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.instar.ide.workspace.InstarProjects;
import org.instar.ide.workspace.ModelTemplate;
import org.instar.ide.workspace.ResourceOpener;

/** Makes a model's file from one of several texts, and opens it. */
public abstract class ModelWizard extends Wizard implements INewWizard {
  private final String description;
  private final Supplier<List<ModelTemplate>> templates;
  private ModelWizardPage page;

  /** Starts from a template. */
  public static final class FromTemplate extends ModelWizard {
    public static final String ID = "org.instar.ide.newModel";

    public FromTemplate() {
      super("New Model", "Choose a template. Each runs as it is.", ModelTemplate::templates);
    }
  }

  /** Starts from a model of the library. */
  public static final class FromLibrary extends ModelWizard {
    public static final String ID = "org.instar.ide.library";

    public FromLibrary() {
      super("Model Library", "Choose a model to copy into your workspace.", ModelTemplate::library);
    }
  }

  private ModelWizard(String title, String description, Supplier<List<ModelTemplate>> templates) {
    this.description = description;
    this.templates = templates;
    setWindowTitle(title);
    setHelpAvailable(false);
  }

  /** Shows it in a dialog. */
  public void open(Shell shell) {
    init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
    new WizardDialog(shell, this).open();
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    Optional<IContainer> selected =
        Optional.ofNullable(Adapters.adapt(selection.getFirstElement(), IResource.class))
            .map(resource -> resource instanceof IContainer folder ? folder : resource.getParent())
            .filter(
                folder ->
                    folder.isAccessible() && !folder.getName().equals(InstarProjects.EXAMPLES));
    page = new ModelWizardPage(getWindowTitle(), description, templates, selected);
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IFile file = page.file();
    try {
      InstarProjects.create(file, page.template());
    } catch (CoreException e) {
      page.setErrorMessage(e.getStatus().getMessage());
      return false;
    }
    ResourceOpener.open(() -> file, any -> {});
    return true;
  }
}
