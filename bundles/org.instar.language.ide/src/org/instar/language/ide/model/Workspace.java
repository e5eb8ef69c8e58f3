package org.instar.language.ide.model;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import org.instar.io.TextFiles;
import org.instar.runner.request.Sources;

/** The files that an editor knows. Any thread may ask. */
public interface Workspace {
  /** The text that the editor has for a file, by any path to it; nothing if it is not open. */
  Optional<String> opened(Path file);

  /** The models that might import a file, or be imported with it. */
  Collection<Path> models(Path near);

  /**
   * A model as the user sees it. Throws {@link org.instar.core.ModelException} if it cannot be
   * read.
   */
  default Sources sources(Path file) {
    return Sources.of(
        file, opened(file).orElseGet(() -> TextFiles.read(file, file.toString())), this::opened);
  }
}
