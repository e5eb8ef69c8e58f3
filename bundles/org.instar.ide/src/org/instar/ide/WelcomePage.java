package org.instar.ide;

import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.forms.events.IHyperlinkListener;
import org.eclipse.ui.forms.widgets.FormToolkit;
import org.eclipse.ui.forms.widgets.ImageHyperlink;
import org.eclipse.ui.forms.widgets.ScrolledForm;
import org.eclipse.ui.forms.widgets.TableWrapData;
import org.eclipse.ui.forms.widgets.TableWrapLayout;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.EditorPart;
import org.instar.ide.manual.ManualWindow;
import org.instar.ide.wizards.ModelWizard;
import org.instar.ide.workspace.InstarProjects;
import org.instar.ide.workspace.ResourceOpener;

/** The welcome page. It is made of plain widgets, so it needs neither a browser nor the network. */
public final class WelcomePage extends EditorPart {
  public static final String ID = "org.instar.ide.welcome";

  private FormToolkit toolkit;
  private ScrolledForm form;

  /** There is one page, and it is not reopened at the next start. */
  private record Input() implements IEditorInput {
    @Override
    public boolean exists() {
      return false;
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
      return null;
    }

    @Override
    public String getName() {
      return "Welcome";
    }

    @Override
    public IPersistableElement getPersistable() {
      return null;
    }

    @Override
    public String getToolTipText() {
      return "Welcome";
    }

    @Override
    public <T> T getAdapter(Class<T> type) {
      return null;
    }
  }

  static void open(IWorkbenchPage page) {
    try {
      page.openEditor(new Input(), ID);
    } catch (PartInitException e) {
      ResourceOpener.report(e);
    }
  }

  @Override
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
  }

  @Override
  public void createPartControl(Composite parent) {
    toolkit = new FormToolkit(parent.getDisplay());
    parent.addDisposeListener(event -> toolkit.dispose());
    form = toolkit.createScrolledForm(parent);
    form.setText("Welcome to Instar");
    TableWrapLayout layout = new TableWrapLayout();
    layout.leftMargin = 12;
    layout.verticalSpacing = 1;
    form.getBody().setLayout(layout);
    Shell shell = getSite().getShell();
    text(
        "Say how individuals grow, breed and die, and Instar finds what their population does.", 0);
    link(
        "run",
        "Run an example",
        "Water fleas that graze on algae. Then drag a slider under Parameters, and compare the curves.",
        WelcomePage::runExample);
    link(
        "new",
        "Start a new model",
        "From a template with sizes, ages, stages or no structure.",
        () -> new ModelWizard.FromTemplate().open(shell));
    link(
        "library",
        "Browse the library",
        "Copy a worked model, and change it as you like.",
        () -> new ModelWizard.FromLibrary().open(shell));
    link(
        "open",
        "Open a folder",
        "Work on your own files where they are.",
        () -> OpenCommandHandler.openFolder(shell));
    link(
        "manual",
        "Read the manual",
        "The language, the analyses and the IDE. F1 opens it too.",
        () -> ManualWindow.open(shell));
  }

  private static void runExample() {
    ResourceOpener.open(
        InstarProjects::examples,
        page -> {
          try {
            page.getWorkbenchWindow()
                .getService(IHandlerService.class)
                .executeCommand("org.instar.ui.editor.run", null);
          } catch (CommandException e) {
            ResourceOpener.report(
                new CoreException(Status.error("The example could not be run.", e)));
          }
        });
  }

  private void link(String icon, String title, String explanation, Runnable action) {
    ImageHyperlink link = toolkit.createImageHyperlink(form.getBody(), SWT.NONE);
    link.setText(title);
    LocalResourceManager resources = new LocalResourceManager(JFaceResources.getResources(), link);
    ResourceLocator.imageDescriptorFromBundle(WelcomePage.class, "icons/" + icon + ".svg")
        .map(resources::create)
        .ifPresent(link::setImage);
    link.addHyperlinkListener(IHyperlinkListener.linkActivatedAdapter(event -> action.run()));
    text(explanation, 22);
  }

  private void text(String text, int indent) {
    TableWrapData place = new TableWrapData(TableWrapData.FILL_GRAB);
    place.indent = indent;
    toolkit.createLabel(form.getBody(), text, SWT.WRAP).setLayoutData(place);
    TableWrapData gap = new TableWrapData();
    gap.heightHint = 8;
    toolkit.createLabel(form.getBody(), "").setLayoutData(gap);
  }

  @Override
  public void setFocus() {
    form.setFocus();
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return type == Composite.class ? type.cast(form) : super.getAdapter(type);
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
    // It is never dirty.
  }

  @Override
  public void doSaveAs() {
    // That is not allowed.
  }
}
