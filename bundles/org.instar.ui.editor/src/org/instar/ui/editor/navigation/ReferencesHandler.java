package org.instar.ui.editor.navigation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ListDialog;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelEditors;
import org.instar.ui.editor.WorkbenchWorkspace;

/**
 * Lists the places in all files that mean the same as the name under the cursor, and goes to the
 * one chosen.
 */
public final class ReferencesHandler extends AbstractHandler {
  private record Reference(TextRange span, String line) {
    @Override
    public String toString() {
      return "%s:%s   %s"
          .formatted(span.file().getFileName(), span.start().line() + 1, line.strip());
    }
  }

  @Override
  public Object execute(ExecutionEvent event) {
    ModelEditors.active(event)
        .ifPresent(
            editor ->
                ModelEditors.ask(
                    editor,
                    ModelEditors.selection(editor).getOffset(),
                    ReferencesHandler::find,
                    found -> show(editor, found)));
    return null;
  }

  private static List<Reference> find(EditorServices services, Path file, TextPosition cursor) {
    Map<Path, ModelDocument> texts = new HashMap<>();
    Set<String> lines = new HashSet<>();
    return services.references(file, cursor).stream()
        .filter(span -> lines.add(span.file() + ":" + span.start().line()))
        .map(
            span ->
                new Reference(
                    span,
                    texts
                        .computeIfAbsent(
                            span.file(),
                            other ->
                                new ModelDocument(
                                    new Document(
                                        new WorkbenchWorkspace().sources(other).root().text())))
                        .line(span.start().line())))
        .toList();
  }

  private static void show(ITextEditor editor, List<Reference> references) {
    if (references.isEmpty()) {
      ModelEditors.showStatus(editor, "Put the cursor on a name that the model declares.");
      return;
    }
    ListDialog dialog = new ListDialog(editor.getSite().getShell());
    dialog.setTitle("References");
    dialog.setMessage("Choose a place to go to.");
    dialog.setContentProvider(ArrayContentProvider.getInstance());
    dialog.setLabelProvider(new LabelProvider());
    dialog.setInput(references);
    dialog.setInitialSelections(references.getFirst());
    dialog.setWidthInChars(90);
    dialog.setHelpAvailable(false);
    if (dialog.open() == Window.OK && dialog.getResult().length > 0) {
      ModelEditors.reveal(editor.getSite().getPage(), ((Reference) dialog.getResult()[0]).span());
    }
  }
}
