package org.instar.ide;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.instar.core.experiment.Catalog;
import org.instar.runner.Sources;
import org.instar.ui.runs.Runs;

/**
 * Opens what the user came for: the file or folder that the launcher names in the property {@code
 * instar.open} or, in a new workspace, an example that is ready to run.
 */
public final class FirstFiles implements IStartup {
  private static final String EXAMPLES = "Examples";
  private static final String FIRST_EXAMPLE = "daphnia.pop";
  private static final QualifiedName STARTED = new QualifiedName("org.instar.ide", "started");

  private final IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();

  @Override
  public void earlyStartup() {
    try {
      Optional<Path> wanted =
          Optional.of(System.getProperty("instar.open", ""))
              .filter(name -> !name.isEmpty())
              .map(Path::of);
      Optional<URI> file = Optional.empty();
      if (root.getPersistentProperty(STARTED) == null) {
        PlatformUI.getWorkbench().getDisplay().asyncExec(FirstFiles::widenWindow);
        file = Optional.of(addExamples());
        root.setPersistentProperty(STARTED, "true");
      }
      if (wanted.isPresent()) {
        file = Files.isDirectory(wanted.get()) ? addFolder(wanted.get()) : wanted.map(Path::toUri);
      }
      ResourcesPlugin.getWorkspace().save(true, null);
      file.ifPresent(uri -> PlatformUI.getWorkbench().getDisplay().asyncExec(() -> open(uri)));
    } catch (CoreException e) {
      show(e);
    }
  }

  /** Copies the library into a project, and returns the file to open. */
  private URI addExamples() throws CoreException {
    IProject project = project(EXAMPLES);
    for (Catalog.LibraryModel model : Runs.service().runner().catalog().models()) {
      IFile file = project.getFile(model.name() + ".pop");
      if (!file.exists()) {
        file.create(
            Sources.of(model).root().text().getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
      }
    }
    return project.getFile(FIRST_EXAMPLE).getLocationURI();
  }

  /** Links a folder into a project, which writes nothing into it, and returns its first model. */
  private Optional<URI> addFolder(Path folder) throws CoreException {
    IProject project = project("Folders");
    IPath location = IPath.fromPath(folder);
    String name = Objects.requireNonNullElse(location.lastSegment(), "root");
    IFolder link = project.getFolder(name);
    for (int copy = 2; link.exists() && !location.equals(link.getLocation()); copy++) {
      link = project.getFolder(name + " " + copy);
    }
    link.createLink(location, IResource.REPLACE, null);
    return Arrays.stream(link.members())
        .filter(member -> member instanceof IFile && "pop".equals(member.getFileExtension()))
        .findFirst()
        .map(IResource::getLocationURI);
  }

  private IProject project(String name) throws CoreException {
    IProject project = root.getProject(name);
    if (!project.exists()) {
      project.create(null);
    }
    project.open(null);
    return project;
  }

  /** Eclipse's first window is too small for an editor and charts side by side. */
  private static void widenWindow() {
    Shell shell = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
    Rectangle screen = shell.getMonitor().getClientArea();
    int width = Math.min(screen.width, 1700);
    int height = Math.min(screen.height, 1050);
    shell.setBounds(
        screen.x + (screen.width - width) / 2,
        screen.y + (screen.height - height) / 2,
        width,
        height);
  }

  private static void open(URI file) {
    try {
      IWorkbenchPage page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
      IFile inWorkspace =
          Adapters.adapt(
              IDE.openEditorOnFileStore(page, EFS.getStore(file)).getEditorInput(), IFile.class);
      if (inWorkspace != null
          && page.findView(IPageLayout.ID_PROJECT_EXPLORER)
              instanceof ISetSelectionTarget explorer) {
        explorer.selectReveal(new StructuredSelection(inWorkspace));
      }
    } catch (CoreException e) {
      show(e);
    }
  }

  private static void show(CoreException fault) {
    org.eclipse.ui.statushandlers.StatusManager.getManager()
        .handle(fault.getStatus(), org.eclipse.ui.statushandlers.StatusManager.SHOW);
  }
}
