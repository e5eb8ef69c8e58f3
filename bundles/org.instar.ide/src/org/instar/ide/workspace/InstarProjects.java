package org.instar.ide.workspace;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;

/**
 * The projects that Instar keeps in the workspace. Their methods may be slow, and run on any
 * thread.
 */
public final class InstarProjects {
  /** Where a new model goes unless the user says otherwise. */
  public static final String MODELS = "Models";

  public static final String EXAMPLES = "Examples";
  private static final String FOLDERS = "Folders";
  private static final String FILES = "Files";
  private static final String FIRST_EXAMPLE = "daphnia.pop";

  private InstarProjects() {}

  /**
   * Copies those of the library's models that are missing into the examples, and returns the one to
   * begin with.
   */
  public static IFile examples() throws CoreException {
    IProject project = project(EXAMPLES);
    for (ModelTemplate model : ModelTemplate.library()) {
      IFile file = project.getFile(model.name() + ".pop");
      if (!file.exists()) {
        create(file, model);
      }
    }
    return project.getFile(FIRST_EXAMPLE);
  }

  /**
   * Makes a model's file, those that it reads, and its project if need be. It never replaces a
   * file.
   */
  public static void create(IFile file, ModelTemplate model) throws CoreException {
    project(file.getProject().getName());
    for (Map.Entry<String, String> data : model.files().entrySet()) {
      IFile beside = file.getParent().getFile(IPath.fromOSString(data.getKey()));
      beside.refreshLocal(IResource.DEPTH_ZERO, null);
      if (!beside.exists()) {
        beside.create(data.getValue().getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
      }
    }
    file.create(model.text().getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
  }

  /**
   * Brings a file or a folder into the workspace by a link, which writes nothing beside it. Returns
   * the file, or the folder's first model, or else the folder.
   */
  public static IResource link(Path path) throws CoreException {
    if (!Files.exists(path)) {
      throw new CoreException(Status.error("There is no file or folder '%s'.".formatted(path)));
    }
    IResource resource = find(path).orElse(null);
    if (resource == null) {
      resource = newLink(path);
    }
    if (resource instanceof IContainer folder) {
      folder.refreshLocal(IResource.DEPTH_ONE, null);
      return Arrays.stream(folder.members())
          .filter(member -> member instanceof IFile && "pop".equals(member.getFileExtension()))
          .findFirst()
          .orElse(folder);
    }
    return resource;
  }

  /** The workspace may know the path already, or a folder around it. */
  private static Optional<IResource> find(Path path) throws CoreException {
    IResource[] known =
        Files.isDirectory(path)
            ? root().findContainersForLocationURI(path.toUri())
            : root().findFilesForLocationURI(path.toUri());
    for (IResource resource : known) {
      if (resource.getProject() != null && resource.getProject().isOpen()) {
        resource.refreshLocal(IResource.DEPTH_ZERO, null);
        if (resource.exists()) {
          return Optional.of(resource);
        }
      }
    }
    return Optional.empty();
  }

  private static IResource newLink(Path path) throws CoreException {
    IPath location = IPath.fromPath(path);
    boolean folder = Files.isDirectory(path);
    IProject project = project(folder ? FOLDERS : FILES);
    String own = Objects.requireNonNullElse(location.lastSegment(), "root");
    String name = own;
    for (int copy = 2; project.findMember(name) != null; copy++) {
      name = "(" + copy + ") " + own;
    }
    if (folder) {
      project.getFolder(name).createLink(location, IResource.BACKGROUND_REFRESH, null);
    } else {
      project.getFile(name).createLink(location, IResource.NONE, null);
    }
    return project.findMember(name);
  }

  private static IProject project(String name) throws CoreException {
    IProject project = root().getProject(name);
    if (!project.exists()) {
      project.create(null);
    }
    project.open(null);
    return project;
  }

  public static IWorkspaceRoot root() {
    return ResourcesPlugin.getWorkspace().getRoot();
  }
}
