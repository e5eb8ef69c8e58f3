package org.instar.ui.editor.commands;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.language.ide.text.Edit;
import org.instar.runner.request.Sources;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelEditors;
import org.instar.ui.editor.QueryJob;

/**
 * Renames the thing under the cursor in all files. Each of them is opened and left unsaved, so that
 * the change can be seen and undone.
 */
public final class RenameHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) {
    ModelEditors.active(event)
        .ifPresent(
            editor -> {
              int offset = ModelEditors.selection(editor).getOffset();
              ModelDocument text = ModelDocument.of(editor);
              ModelEditors.ask(
                  editor,
                  offset,
                  (services, file, cursor) ->
                      services.references(file, cursor).stream()
                          .filter(span -> span.file().equals(Sources.identity(file)))
                          .findFirst(),
                  place ->
                      place
                          .map(text::text)
                          .ifPresentOrElse(
                              old -> prompt(editor, offset, old, old, ""),
                              () ->
                                  ModelEditors.showStatus(
                                      editor,
                                      "Put the cursor on a name that the model declares.")));
            });
    return null;
  }

  /** Asks for the name again, with the reason, for as long as it is refused. */
  private static void prompt(
      ITextEditor editor, int offset, String old, String tried, String reason) {
    InputDialog dialog =
        new InputDialog(
            editor.getSite().getShell(),
            "Rename",
            (reason + "\n\nNew name for '" + old + "':").strip().replace("&", "&&"),
            tried,
            null);
    if (dialog.open() == Window.OK && !dialog.getValue().strip().equals(old)) {
      String name = dialog.getValue().strip();
      new QueryJob<>(
              editor.getAdapter(ITextViewer.class),
              offset,
              (services, file, cursor) -> services.rename(file, cursor, name),
              edits -> apply(editor, old, edits),
              refusal -> prompt(editor, offset, old, name, refusal))
          .schedule();
    }
  }

  /** Changes every file, or none. */
  private static void apply(ITextEditor origin, String old, List<Edit> edits) {
    IWorkbenchPage page = origin.getSite().getPage();
    Map<ModelDocument, List<Edit>> changes = new HashMap<>();
    for (Map.Entry<Path, List<Edit>> file :
        edits.stream().collect(Collectors.groupingBy(edit -> edit.range().file())).entrySet()) {
      Optional<ModelDocument> text =
          ModelEditors.open(page, file.getKey())
              .filter(ModelEditors::mayChange)
              .map(ModelDocument::of)
              .filter(
                  opened ->
                      file.getValue().stream()
                          .allMatch(edit -> opened.text(edit.range()).equals(old)));
      if (text.isEmpty()) {
        MessageDialog.openError(
            origin.getSite().getShell(),
            "Rename",
            "Nothing was renamed, because '%s' is read-only or has changed meanwhile."
                .formatted(file.getKey()));
        return;
      }
      changes.put(text.get(), file.getValue());
    }
    changes.forEach(ModelDocument::apply);
    page.activate(origin);
    if (changes.size() > 1) {
      ModelEditors.showStatus(
          origin,
          false,
          "Renamed in %s files. File > Save All saves them.".formatted(changes.size()));
    }
  }
}
