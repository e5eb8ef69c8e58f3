package org.instar.ui.editor.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelEditors;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.RunService;

/** Runs the experiment under the cursor. */
public final class RunHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) {
    ModelEditors.active(event)
        .ifPresentOrElse(
            editor ->
                RunService.service()
                    .start(
                        ModelBuffers.sources(ModelDocument.of(editor).document()),
                        ModelEditors.selection(editor).getStartLine() + 1),
            () ->
                MessageDialog.openInformation(
                    HandlerUtil.getActiveShell(event),
                    "Run",
                    "Open a model first: a file whose name ends in .pop."));
    return null;
  }
}
