package org.instar.ui.editor.presentation;

import java.nio.file.Path;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.ISourceViewer;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.text.TextPosition;
import org.instar.ui.editor.LiveQuery;

/**
 * Keeps something that an editor shows, such as its folds, up to date with the result of a query on
 * its text.
 */
abstract class QueryReconciler<T> implements IReconciler {
  private LiveQuery<T> liveQuery;

  abstract T ask(EditorServices services, Path file, TextPosition cursor);

  abstract void show(ISourceViewer viewer, T answer);

  void refresh() {
    liveQuery.refresh(0);
  }

  @Override
  public void install(ITextViewer viewer) {
    liveQuery = new LiveQuery<>(viewer, this::ask, answer -> show((ISourceViewer) viewer, answer));
  }

  @Override
  public void uninstall() {
    liveQuery.stop();
  }

  @Override
  public IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }
}
