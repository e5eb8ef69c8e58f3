package org.instar.ui.editor;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.instar.language.ide.model.Workspace;
import org.instar.ui.runs.ModelBuffers;

/**
 * The workbench's files as the editor's services see them: those that editors have open, and the
 * models of the projects.
 */
public class WorkbenchWorkspace implements Workspace {
  public static boolean isModel(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".pop");
  }

  public static Optional<Path> path(IResource resource) {
    return Optional.ofNullable(resource.getLocation()).map(IPath::toPath);
  }

  public static List<IFile> projectModels() {
    List<IFile> models = new ArrayList<>();
    try {
      ResourcesPlugin.getWorkspace()
          .getRoot()
          .accept(
              proxy -> {
                if (proxy.getType() == IResource.FILE && isModel(proxy.getName())) {
                  models.add((IFile) proxy.requestResource());
                }
                return !proxy.getName().startsWith(".");
              },
              IResource.NONE);
    } catch (CoreException e) {
      throw new IllegalStateException("The workspace cannot be listed", e);
    }
    return models;
  }

  @Override
  public Optional<String> opened(Path file) {
    return ModelBuffers.opened(file);
  }

  @Override
  public Collection<Path> models(Path near) {
    Stream<Optional<Path>> known =
        Stream.concat(
            projectModels().stream().map(WorkbenchWorkspace::path),
            ModelBuffers.all().map(ModelBuffers::path));
    Stream<Path> beside =
        Stream.ofNullable(near.getParent().toFile().listFiles())
            .flatMap(Arrays::stream)
            .map(File::toPath);
    return Stream.concat(known.flatMap(Optional::stream), beside)
        .filter(path -> isModel(path.toString()))
        .toList();
  }
}
