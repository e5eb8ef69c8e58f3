package org.instar.ui.runs.parameters;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.instar.runner.tuning.WriteBack;
import org.instar.ui.runs.support.SourceNavigator;

/** Makes edits in an editor, as one step that can be undone. */
final class EditApplier {
  private EditApplier() {}

  /** Takes the edits from the last in the text to the first. Returns false if it is read-only. */
  static boolean apply(ITextEditor editor, List<WriteBack.Edit> edits) {
    if (editor instanceof ITextEditorExtension2 checked && !checked.validateEditorInputState()
        || !editor.isEditable()) {
      return false;
    }
    IDocument document = SourceNavigator.document(editor);
    IRewriteTarget target = editor.getAdapter(IRewriteTarget.class);
    String lineEnd = TextUtilities.getDefaultLineDelimiter(document);
    int offset = 0;
    target.beginCompoundChange();
    try {
      for (WriteBack.Edit edit : edits) {
        offset = document.getLineOffset(edit.line() - 1) + edit.column() - 1;
        document.replace(offset, edit.length(), edit.text().replace("\n", lineEnd));
      }
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    } finally {
      target.endCompoundChange();
    }
    editor.getSite().getPage().activate(editor);
    editor.selectAndReveal(offset, 0);
    return true;
  }
}
