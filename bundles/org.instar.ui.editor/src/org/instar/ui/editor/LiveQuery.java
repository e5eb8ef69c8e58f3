package org.instar.ui.editor;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.ui.PlatformUI;

/**
 * Runs a {@link ServiceQuery} again whenever the typing in a viewer pauses. It is used on the UI
 * thread.
 */
public final class LiveQuery<T> implements ITextInputListener, IDocumentListener {
  /** Longer than the gap between two keys, so that no query runs in the middle of a word. */
  private static final int PAUSE_MILLISECONDS = 250;

  private final ITextViewer viewer;
  private final ServiceQuery<T> query;
  private final Consumer<T> show;
  private Optional<IDocument> document = Optional.empty();
  private Optional<Job> pending = Optional.empty();
  private boolean stopped;

  public LiveQuery(ITextViewer viewer, ServiceQuery<T> query, Consumer<T> show) {
    this.viewer = viewer;
    this.query = query;
    this.show = show;
    viewer.addTextInputListener(this);
    inputDocumentChanged(null, viewer.getDocument());
  }

  /** Asks soon, and forgets the query before. */
  public void refresh(int milliseconds) {
    pending.ifPresent(Job::cancel);
    pending =
        document.map(
            open ->
                new QueryJob<>(
                    viewer,
                    Math.max(0, viewer.getSelectedRange().x),
                    query,
                    this::show,
                    outdated -> {}));
    pending.ifPresent(job -> job.schedule(milliseconds));
  }

  private void show(T answer) {
    if (!stopped) {
      show.accept(answer);
    }
  }

  public void stop() {
    stopped = true;
    viewer.removeTextInputListener(this);
    inputDocumentAboutToBeChanged(null, null);
  }

  @Override
  public void inputDocumentAboutToBeChanged(IDocument old, IDocument next) {
    pending.ifPresent(Job::cancel);
    document.ifPresent(open -> open.removeDocumentListener(this));
    document = Optional.empty();
  }

  @Override
  public void inputDocumentChanged(IDocument old, IDocument next) {
    document = Optional.ofNullable(next);
    document.ifPresent(open -> open.addDocumentListener(this));
    refreshLater(0);
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {
    pending.ifPresent(Job::cancel);
  }

  @Override
  public void documentChanged(DocumentEvent event) {
    refreshLater(PAUSE_MILLISECONDS);
  }

  /** The viewer has not yet caught up with a change when its listeners hear of it. */
  private void refreshLater(int milliseconds) {
    PlatformUI.getWorkbench()
        .getDisplay()
        .asyncExec(
            () -> {
              if (viewer.getTextWidget() != null) {
                refresh(milliseconds);
              }
            });
  }
}
