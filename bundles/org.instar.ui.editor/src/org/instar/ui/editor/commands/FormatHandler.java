package org.instar.ui.editor.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelEditors;

/** Formats the model in the editor. */
public final class FormatHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) {
    ModelEditors.active(event)
        .filter(ModelEditors::mayChange)
        .ifPresent(
            editor ->
                ModelEditors.ask(
                    editor,
                    0,
                    (services, file, cursor) -> services.format(file),
                    ModelDocument.of(editor)::apply));
    return null;
  }
}
