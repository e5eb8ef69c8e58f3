package org.instar.ui.editor;

import java.nio.file.Path;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.jface.text.IDocument;
import org.instar.runner.Sources;

/** Finds the file behind an editor's text. */
final class ModelBuffers {
  private ModelBuffers() {}

  /** The text as it is now, saved or not. Its imports are found beside its file. */
  static Sources sources(IDocument document) {
    ITextFileBuffer buffer = FileBuffers.getTextFileBufferManager().getTextFileBuffer(document);
    IFileStore store = buffer == null ? null : buffer.getFileStore();
    boolean local = store != null && EFS.SCHEME_FILE.equals(store.toURI().getScheme());
    return Sources.of(local ? Path.of(store.toURI()) : Path.of("untitled.pop"), document.get());
  }
}
