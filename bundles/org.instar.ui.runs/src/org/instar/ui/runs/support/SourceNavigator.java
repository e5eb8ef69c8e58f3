package org.instar.ui.runs.support;

import java.io.File;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.core.Location;

/** Opens the file of a run's model, and goes to the place of a problem in it. */
public final class SourceNavigator {
  private SourceNavigator() {}

  /** A file's editor. If there can be none, the user is told why. */
  public static Optional<ITextEditor> open(IWorkbenchPage page, String file) {
    String reason = "It has been moved or deleted. An export of the run still has its text.";
    try {
      if (new File(file).isFile()) {
        IFileStore store = EFS.getLocalFileSystem().fromLocalFile(new File(file));
        return Optional.ofNullable(
            Adapters.adapt(IDE.openInternalEditorOnFileStore(page, store), ITextEditor.class));
      }
    } catch (PartInitException e) {
      reason = e.getMessage();
    }
    MessageDialog.openWarning(
        page.getWorkbenchWindow().getShell(),
        "Open the model",
        "'%s' cannot be opened. %s".formatted(file, reason));
    return Optional.empty();
  }

  public static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  /** Selects a place. If lines have come or gone since, it finds the nearest with the same text. */
  public static void reveal(IWorkbenchPage page, Location place) {
    open(page, place.file()).ifPresent(editor -> reveal(editor, place));
  }

  private static void reveal(ITextEditor editor, Location place) {
    IDocument document = document(editor);
    List<String> lines = document.get().lines().toList();
    Optional<Integer> same =
        IntStream.range(0, lines.size())
            .filter(line -> lines.get(line).equals(place.lineText()))
            .boxed()
            .min(Comparator.comparingInt(line -> Math.abs(line + 1 - place.line())));
    try {
      IRegion line =
          document.getLineInformation(
              same.orElse(Math.min(place.line(), document.getNumberOfLines()) - 1));
      int column = Math.min(place.column() - 1, line.getLength());
      editor.selectAndReveal(
          line.getOffset() + column,
          same.isPresent() ? Math.min(place.length(), line.getLength() - column) : 0);
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    }
  }
}
