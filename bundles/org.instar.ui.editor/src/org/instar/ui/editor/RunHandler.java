package org.instar.ui.editor;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.Runs;

/** Runs the experiment under the cursor. */
public final class RunHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) {
    Editors.active(event)
        .ifPresentOrElse(
            editor ->
                Runs.service()
                    .start(
                        ModelBuffers.sources(ModelText.of(editor).document()),
                        Editors.selection(editor).getStartLine() + 1),
            () ->
                MessageDialog.openInformation(
                    HandlerUtil.getActiveShell(event),
                    "Run",
                    "Open a model first: a file whose name ends in .pop."));
    return null;
  }
}
