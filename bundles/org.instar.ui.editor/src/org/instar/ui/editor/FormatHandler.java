package org.instar.ui.editor;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;

/** Formats the model in the editor. */
public final class FormatHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) {
    Editors.active(event)
        .filter(Editors::mayChange)
        .ifPresent(
            editor ->
                Editors.ask(
                    editor,
                    0,
                    (services, file, cursor) -> services.format(file),
                    ModelText.of(editor)::apply));
    return null;
  }
}
