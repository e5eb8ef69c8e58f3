package org.instar.ui.editor;

import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.widgets.Display;
import org.instar.core.ModelException;
import org.instar.language.ide.text.TextPosition;
import org.instar.ui.runs.RunService;

/**
 * Runs a {@link ServiceQuery} in the background, on a viewer's text and cursor as they are when the
 * job is made.
 */
public final class QueryJob<T> extends Job {
  private final RunService runs = RunService.service();
  private final Display display = Display.getCurrent();
  private final ITextViewer viewer;
  private final ModelDocument text;
  private final long stamp;
  private final TextPosition cursor;
  private final ServiceQuery<T> query;
  private final Consumer<T> onAnswer;
  private final Consumer<String> onRefusal;

  /**
   * One of the two consumers is called, on the UI thread, unless the job is cancelled or the viewer
   * closed.
   *
   * @param onRefusal gets the reason why there is no answer, or why it is out of date
   */
  public QueryJob(
      ITextViewer viewer,
      int offset,
      ServiceQuery<T> query,
      Consumer<T> onAnswer,
      Consumer<String> onRefusal) {
    super("Reading the model");
    this.viewer = viewer;
    this.query = query;
    this.onAnswer = onAnswer;
    this.onRefusal = onRefusal;
    text = new ModelDocument(viewer.getDocument());
    stamp = text.stamp();
    cursor = text.point(offset);
    setSystem(true);
    setPriority(SHORT);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    try {
      T answer = query.ask(text.services(runs), text.file(), cursor);
      deliver(monitor, () -> onAnswer.accept(answer));
    } catch (ModelException e) {
      deliver(monitor, () -> onRefusal.accept(e.problems().getFirst().message()));
    }
    return Status.OK_STATUS;
  }

  private void deliver(IProgressMonitor monitor, Runnable delivery) {
    if (monitor.isCanceled() || display.isDisposed()) {
      return;
    }
    display.asyncExec(
        () -> {
          if (viewer.getTextWidget() == null || viewer.getDocument() != text.document()) {
            return;
          }
          if (text.stamp() == stamp) {
            delivery.run();
          } else {
            onRefusal.accept("The text changed meanwhile. Try again.");
          }
        });
  }
}
