package org.instar.ui.editor;

import java.util.Locale;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.ui.runs.Runs;

/** Runs the experiment under the cursor. */
public final class RunHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) throws ExecutionException {
    ITextEditor editor = Adapters.adapt(HandlerUtil.getActiveEditor(event), ITextEditor.class);
    if (editor == null
        || !editor.getEditorInput().getName().toLowerCase(Locale.ROOT).endsWith(".pop")) {
      MessageDialog.openInformation(
          HandlerUtil.getActiveShell(event),
          "Run",
          "Open a model first: a file whose name ends in .pop.");
      return null;
    }
    int line =
        editor.getSelectionProvider().getSelection() instanceof ITextSelection cursor
            ? cursor.getStartLine() + 1
            : 0;
    Runs.service()
        .start(
            ModelBuffers.sources(editor.getDocumentProvider().getDocument(editor.getEditorInput())),
            line);
    try {
      editor.getSite().getPage().showView(Runs.VIEW, null, IWorkbenchPage.VIEW_VISIBLE);
    } catch (PartInitException e) {
      throw new ExecutionException("The Runs view cannot be opened", e);
    }
    return null;
  }
}
