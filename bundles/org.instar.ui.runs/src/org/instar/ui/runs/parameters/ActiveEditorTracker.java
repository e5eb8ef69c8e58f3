package org.instar.ui.runs.parameters;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.support.SourceNavigator;

/** Follows the model editor that was used last, and says when its text should be read again. */
final class ActiveEditorTracker implements IPartListener2, IDocumentListener {
  /** Longer than the gap between two keys, so that half a number is not run. */
  private static final int PAUSE_MILLISECONDS = 300;

  private final IWorkbenchPage page;
  private final Display display;
  private final Runnable onVisit;
  private final IntConsumer onEdit;
  private final Runnable afterTyping = this::typed;
  private Optional<ITextEditor> editor = Optional.empty();
  private Optional<IDocument> document = Optional.empty();
  private int editedLine;

  /**
   * Lives as long as a control. A visit is any return to the editor, the window or this view, as a
   * file that the model reads may have changed meanwhile. An edit comes with its line.
   */
  ActiveEditorTracker(IWorkbenchPage page, Control owner, Runnable onVisit, IntConsumer onEdit) {
    this.page = page;
    this.onVisit = onVisit;
    this.onEdit = onEdit;
    display = owner.getDisplay();
    Shell shell = owner.getShell();
    Listener activation = event -> visit();
    shell.addListener(SWT.Activate, activation);
    page.addPartListener(this);
    owner.addDisposeListener(
        event -> {
          page.removePartListener(this);
          follow(Optional.empty());
          if (!shell.isDisposed()) {
            shell.removeListener(SWT.Activate, activation);
          }
        });
  }

  Optional<ITextEditor> editor() {
    return editor;
  }

  Optional<IDocument> document() {
    return document;
  }

  void visit() {
    follow(model(page.getActiveEditor()).or(() -> editor));
    onVisit.run();
  }

  @Override
  public void partActivated(IWorkbenchPartReference part) {
    if (part instanceof IEditorReference || part.getId().equals(RunService.PARAMETERS_VIEW)) {
      visit();
    }
  }

  @Override
  public void partBroughtToTop(IWorkbenchPartReference part) {
    partActivated(part);
  }

  @Override
  public void partInputChanged(IWorkbenchPartReference part) {
    partActivated(part);
  }

  @Override
  public void partClosed(IWorkbenchPartReference part) {
    if (editor.isPresent() && part.getPart(false) == editor.get()) {
      Optional<ITextEditor> closed = editor;
      follow(model(page.getActiveEditor()).filter(next -> next != closed.get()));
      onVisit.run();
    }
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {
    try {
      editedLine = event.getDocument().getLineOfOffset(event.getOffset()) + 1;
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void documentChanged(DocumentEvent event) {
    display.timerExec(PAUSE_MILLISECONDS, afterTyping);
  }

  private void typed() {
    onEdit.accept(editedLine);
  }

  private void follow(Optional<ITextEditor> next) {
    editor = next.filter(found -> found.getDocumentProvider() != null);
    Optional<IDocument> text = editor.map(SourceNavigator::document);
    if (!text.equals(document)) {
      display.timerExec(-1, afterTyping);
      document.ifPresent(old -> old.removeDocumentListener(this));
      document = text;
      document.ifPresent(added -> added.addDocumentListener(this));
    }
  }

  private static Optional<ITextEditor> model(IEditorPart part) {
    return part instanceof ITextEditor text
            && text.getEditorInput().getName().toLowerCase(Locale.ROOT).endsWith(".pop")
        ? Optional.of(text)
        : Optional.empty();
  }
}
