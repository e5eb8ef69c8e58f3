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
 * Keeps something in an editor up to date with its text. The generic editor installs it as a
 * reconciler.
 */
abstract class QueryReconciler<T> implements IReconciler {
  private LiveQuery<T> follower;

  abstract T ask(EditorServices services, Path file, TextPosition cursor);

  abstract void show(ISourceViewer viewer, T answer);

  void refresh() {
    follower.refresh(0);
  }

  @Override
  public void install(ITextViewer viewer) {
    follower = new LiveQuery<>(viewer, this::ask, answer -> show((ISourceViewer) viewer, answer));
  }

  @Override
  public void uninstall() {
    follower.stop();
  }

  @Override
  public IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }
}
