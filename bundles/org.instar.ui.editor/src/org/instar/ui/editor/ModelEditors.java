package org.instar.ui.editor;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.swt.custom.CaretEvent;
import org.eclipse.swt.custom.CaretListener;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.IEditorStatusLine;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.instar.language.ide.text.TextRange;
import org.instar.ui.runs.ModelBuffers;

/**
 * Finds, opens and queries the editors of models, for the commands and links. It is used on the UI
 * thread.
 */
public final class ModelEditors {
  private ModelEditors() {}

  /** The editor that a command is for, if that has a model. */
  public static Optional<ITextEditor> active(ExecutionEvent event) {
    return Optional.ofNullable(
            Adapters.adapt(HandlerUtil.getActiveEditor(event), ITextEditor.class))
        .filter(editor -> WorkbenchWorkspace.isModel(editor.getEditorInput().getName()));
  }

  public static ITextSelection selection(ITextEditor editor) {
    return (ITextSelection) editor.getSelectionProvider().getSelection();
  }

  /** Asks in the background. A refusal is shown in the status line. */
  public static <T> void ask(
      ITextEditor editor, int offset, ServiceQuery<T> query, Consumer<T> onAnswer) {
    new QueryJob<>(
            editor.getAdapter(ITextViewer.class),
            offset,
            query,
            onAnswer,
            reason -> showStatus(editor, reason))
        .schedule();
  }

  /** Puts a message in the status line, until the cursor moves. */
  public static void showStatus(ITextEditor editor, boolean isError, String message) {
    IEditorStatusLine line = editor.getAdapter(IEditorStatusLine.class);
    StyledText widget = editor.getAdapter(ITextViewer.class).getTextWidget();
    line.setMessage(isError, message, null);
    widget.addCaretListener(
        new CaretListener() {
          @Override
          public void caretMoved(CaretEvent event) {
            widget.removeCaretListener(this);
            line.setMessage(isError, null, null);
          }
        });
  }

  public static void showStatus(ITextEditor editor, String error) {
    showStatus(editor, true, error);
  }

  /** Whether its text may be changed. If the file is read-only, the user is asked. */
  public static boolean mayChange(ITextEditor editor) {
    return ((ITextEditorExtension2) editor).validateEditorInputState();
  }

  /** Opens a file, or brings its editor up. Nothing if no text editor can have it. */
  public static Optional<ITextEditor> open(IWorkbenchPage page, Path file) {
    IFileStore store =
        ModelBuffers.find(file)
            .map(IFileBuffer::getFileStore)
            .orElseGet(() -> EFS.getLocalFileSystem().getStore(file.toUri()));
    try {
      return Optional.ofNullable(
          Adapters.adapt(IDE.openInternalEditorOnFileStore(page, store), ITextEditor.class));
    } catch (PartInitException e) {
      MessageDialog.openError(
          page.getWorkbenchWindow().getShell(),
          "Open",
          "'%s' cannot be opened. %s".formatted(file, e.getMessage()));
      return Optional.empty();
    }
  }

  public static void reveal(IWorkbenchPage page, TextRange span) {
    open(page, span.file())
        .ifPresent(
            editor -> {
              Position place = ModelDocument.of(editor).position(span);
              editor.selectAndReveal(place.offset, place.length);
            });
  }
}
