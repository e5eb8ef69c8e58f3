package org.instar.ui.editor;

import java.nio.file.Path;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.text.TextPosition;

/** A call of the editor's services for a place in a model, such as to find a definition. */
@FunctionalInterface
public interface ServiceQuery<T> {
  T ask(EditorServices services, Path file, TextPosition cursor);
}
