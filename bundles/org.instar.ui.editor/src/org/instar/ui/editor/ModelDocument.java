package org.instar.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.model.Workspace;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.runner.request.Sources;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.RunService;

/**
 * An editor's document as the services see it: a file, with points and spans in place of offsets.
 */
public record ModelDocument(IDocument document) {
  public static ModelDocument of(ITextEditor editor) {
    return new ModelDocument(editor.getDocumentProvider().getDocument(editor.getEditorInput()));
  }

  public Path file() {
    return ModelBuffers.file(document);
  }

  /** The workbench's files, with this one as it is now. */
  private Workspace snapshot() {
    Path own = file();
    String text = document.get();
    return new WorkbenchWorkspace() {
      @Override
      public Optional<String> opened(Path other) {
        return Sources.identity(other).equals(Sources.identity(own))
            ? Optional.of(text)
            : super.opened(other);
      }
    };
  }

  /** This may take a moment, so it is not for the UI thread. */
  public EditorServices services(RunService runs) {
    Workspace now = snapshot();
    return new EditorServices(runs.runner(), now);
  }

  /** Changes with every edit. */
  public long stamp() {
    return ((IDocumentExtension4) document).getModificationStamp();
  }

  public TextPosition point(int offset) {
    try {
      int line = document.getLineOfOffset(offset);
      return new TextPosition(line, offset - document.getLineOffset(line));
    } catch (BadLocationException shortenedMeanwhile) {
      return new TextPosition(document.getNumberOfLines(), 0);
    }
  }

  public int offset(TextPosition point) {
    try {
      IRegion line = document.getLineInformation(point.line());
      return line.getOffset() + Math.min(point.column(), line.getLength());
    } catch (BadLocationException shortenedMeanwhile) {
      return document.getLength();
    }
  }

  public Position position(TextRange span) {
    int start = offset(span.start());
    return new Position(start, Math.max(0, offset(span.end()) - start));
  }

  public String text(TextRange span) {
    Position place = position(span);
    try {
      return document.get(place.offset, place.length);
    } catch (BadLocationException shortenedMeanwhile) {
      return "";
    }
  }

  /** A line, without its end. */
  public String line(int number) {
    return text(
        new TextRange(
            file(), new TextPosition(number, 0), new TextPosition(number, Integer.MAX_VALUE)));
  }

  /** A text with this document's line ends. */
  public String withLineEnds(String text) {
    return text.replace("\n", TextUtilities.getDefaultLineDelimiter(document));
  }

  /** Makes edits as one step, for Undo. */
  public void apply(List<Edit> edits) {
    MultiTextEdit all = new MultiTextEdit();
    for (Edit edit : edits) {
      Position place = position(edit.range());
      all.addChild(new ReplaceEdit(place.offset, place.length, withLineEnds(edit.text())));
    }
    Optional<IDocumentUndoManager> undo =
        Optional.ofNullable(DocumentUndoManagerRegistry.getDocumentUndoManager(document));
    undo.ifPresent(IDocumentUndoManager::beginCompoundChange);
    try {
      all.apply(document, TextEdit.NONE);
    } catch (BadLocationException e) {
      throw new IllegalStateException("An edit is outside its document", e);
    } finally {
      undo.ifPresent(IDocumentUndoManager::endCompoundChange);
    }
  }
}
