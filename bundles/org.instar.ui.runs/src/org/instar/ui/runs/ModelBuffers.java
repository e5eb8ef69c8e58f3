package org.instar.ui.runs;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.jface.text.IDocument;
import org.instar.runner.request.Sources;

/** The texts that editors have open, saved or not, in projects or not. Any thread may ask. */
public final class ModelBuffers {
  private ModelBuffers() {}

  /**
   * A text as it is now. Its imports and tables are found beside its file, with their unsaved
   * changes.
   */
  public static Sources sources(IDocument document) {
    return Sources.of(file(document), document.get(), ModelBuffers::opened);
  }

  /** The file behind a text. One with no file, such as an old version, gets a name of its own. */
  public static Path file(IDocument document) {
    return Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(document))
        .flatMap(ModelBuffers::path)
        .orElse(Path.of("untitled.pop"));
  }

  /** Nothing if it is not on a local disk. */
  public static Optional<Path> path(IFileBuffer buffer) {
    return Optional.ofNullable(buffer.getFileStore())
        .map(IFileStore::toURI)
        .filter(uri -> EFS.SCHEME_FILE.equals(uri.getScheme()))
        .map(Path::of);
  }

  public static Stream<ITextFileBuffer> all() {
    ITextFileBufferManager manager = FileBuffers.getTextFileBufferManager();
    return Stream.of(manager.getFileBuffers(), manager.getFileStoreFileBuffers())
        .flatMap(Arrays::stream)
        .filter(ITextFileBuffer.class::isInstance)
        .map(ITextFileBuffer.class::cast);
  }

  /** The buffer of a file, by any path to it. */
  public static Optional<ITextFileBuffer> find(Path file) {
    Optional<Path> wanted = Optional.of(Sources.identity(file));
    return all().filter(buffer -> path(buffer).map(Sources::identity).equals(wanted)).findFirst();
  }

  /** A file's text, if it is open. */
  public static Optional<String> opened(Path file) {
    return find(file).map(ITextFileBuffer::getDocument).map(IDocument::get);
  }
}
