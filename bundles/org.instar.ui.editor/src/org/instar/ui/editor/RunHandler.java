package org.instar.ui.editor;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.jface.dialogs.MessageDialog;
import org.instar.ui.runs.Runs;
/** Runs the experiment under the cursor. */
public final class RunHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) {
    Editors.active(event).ifPresentOrElse(
        editor -> {
          ModelText text = ModelText.of(editor);
          Runs.service().start(text.snapshot().sources(text.file()), Editors.selection(editor).getStartLine() + 1);
        },
        () -> MessageDialog.openInformation(HandlerUtil.getActiveShell(event), "Run", "Open a model first: a file whose name ends in .pop."));
    return null;
  }
}
