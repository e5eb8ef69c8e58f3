package org.instar.ui.editor.problems;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocumentListener;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.WorkbenchWorkspace;
import org.instar.ui.runs.ModelBuffers;

/** Tells of each file whose text changes, in an editor or on disk. */
final class FileChangeListener
    implements IResourceChangeListener, IFileBufferListener, IDocumentListener {
  private final Consumer<Path> changed;

  FileChangeListener(Consumer<Path> changed) {
    this.changed = changed;
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
    FileBuffers.getTextFileBufferManager().addFileBufferListener(this);
    ModelBuffers.all().forEach(this::bufferCreated);
  }

  void stop() {
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
    FileBuffers.getTextFileBufferManager().removeFileBufferListener(this);
  }

  @Override
  public void resourceChanged(IResourceChangeEvent event) {
    visit(event.getDelta());
  }

  private void visit(IResourceDelta delta) {
    if (delta.getResource() instanceof IFile file
        && (delta.getKind() != IResourceDelta.CHANGED
            || (delta.getFlags() & ~IResourceDelta.MARKERS) != 0)) {
      WorkbenchWorkspace.path(file).ifPresent(changed);
    }
    Arrays.stream(delta.getAffectedChildren()).forEach(this::visit);
  }

  @Override
  public void bufferCreated(IFileBuffer buffer) {
    if (buffer instanceof ITextFileBuffer text) {
      text.getDocument().addDocumentListener(this);
      ModelBuffers.path(buffer).ifPresent(changed);
    }
  }

  /** Its unsaved changes go with it. */
  @Override
  public void bufferDisposed(IFileBuffer buffer) {
    ModelBuffers.path(buffer).ifPresent(changed);
  }

  @Override
  public void documentChanged(DocumentEvent event) {
    changed.accept(new ModelDocument(event.getDocument()).file());
  }

  // The other notices tell nothing that those above do not.

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

  @Override
  public void bufferContentReplaced(IFileBuffer buffer) {}

  @Override
  public void stateChanging(IFileBuffer buffer) {}

  @Override
  public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {}

  @Override
  public void stateValidationChanged(IFileBuffer buffer, boolean validated) {}

  @Override
  public void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

  @Override
  public void underlyingFileDeleted(IFileBuffer buffer) {}

  @Override
  public void stateChangeFailed(IFileBuffer buffer) {}
}
