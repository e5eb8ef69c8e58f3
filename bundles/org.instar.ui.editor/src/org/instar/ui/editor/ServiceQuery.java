package org.instar.ui.editor;

import java.nio.file.Path;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.text.TextPosition;

/** Something to ask the services about a place in a model. */
@FunctionalInterface
public interface ServiceQuery<T> {
  T ask(EditorServices services, Path file, TextPosition cursor);
}
