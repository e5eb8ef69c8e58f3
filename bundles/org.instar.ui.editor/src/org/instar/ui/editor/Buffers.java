package org.instar.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.filesystem.EFS;
import java.io.File;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.jface.text.IDocument;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.nio.file.Path;
import org.eclipse.core.resources.ResourcesPlugin;
import org.instar.runner.Sources;
import java.util.stream.Stream;
import org.instar.language.ide.Workspace;
/** The workbench's files: those that editors have open, and the models of its projects. */
class Buffers implements Workspace {
  static boolean isModel(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".pop");
  }

  /** Nothing if it is not on a local disk. */
  static Optional<Path> path(IFileBuffer buffer) {
    return Optional.ofNullable(buffer).map(IFileBuffer::getFileStore).map(IFileStore::toURI)
        .filter(uri -> EFS.SCHEME_FILE.equals(uri.getScheme())).map(Path::of);
  }

  static Optional<Path> path(IResource resource) {
    return Optional.ofNullable(resource.getLocation()).map(IPath::toPath);
  }

  /** The open texts, in projects or not. */
  static Stream<ITextFileBuffer> all() {
    ITextFileBufferManager manager = FileBuffers.getTextFileBufferManager();
    return Stream.of(manager.getFileBuffers(), manager.getFileStoreFileBuffers()).flatMap(Arrays::stream)
        .filter(ITextFileBuffer.class::isInstance).map(ITextFileBuffer.class::cast);
  }

  static Optional<ITextFileBuffer> find(Path file) {
    Optional<Path> wanted = Optional.of(Sources.identity(file));
    return all().filter(buffer -> path(buffer).map(Sources::identity).equals(wanted)).findFirst();
  }

  static List<IFile> projectModels() {
    List<IFile> models = new ArrayList<>();
    try {
      ResourcesPlugin.getWorkspace().getRoot().accept(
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
    return find(file).map(ITextFileBuffer::getDocument).map(IDocument::get);
  }

  @Override
  public Collection<Path> models(Path near) {
    Stream<Optional<Path>> known = Stream.concat(projectModels().stream().map(Buffers::path), all().map(Buffers::path));
    Stream<Path> beside = Stream.ofNullable(near.getParent().toFile().listFiles()).flatMap(Arrays::stream).map(File::toPath);
    return Stream.concat(known.flatMap(Optional::stream), beside).filter(path -> isModel(path.toString())).toList();
  }
}
