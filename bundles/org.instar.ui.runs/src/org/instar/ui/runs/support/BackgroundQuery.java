package org.instar.ui.runs.support;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;

/**
 * Computes something in the background for a widget. Only the result of the latest query is
 * delivered, and none once the widget is gone.
 */
public final class BackgroundQuery {
  private final Widget owner;
  private final Display display;
  private final AtomicReference<Runnable> waiting = new AtomicReference<>();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().name("Instar view").daemon().factory());
  private int latest;

  public BackgroundQuery(Widget owner) {
    this.owner = owner;
    display = owner.getDisplay();
    owner.addDisposeListener(event -> thread.shutdown());
  }

  /** The answer, or the reason why there is none, is received on the UI thread. */
  public <T> void submit(Supplier<T> query, Consumer<T> receiver, Consumer<String> onFailure) {
    int ticket = ++latest;
    Runnable work =
        () -> {
          Runnable reply = reply(query, receiver, onFailure);
          if (!display.isDisposed()) {
            display.asyncExec(
                () -> {
                  if (ticket == latest && !owner.isDisposed()) {
                    reply.run();
                  }
                });
          }
        };
    if (waiting.getAndSet(work) == null && !thread.isShutdown()) {
      thread.execute(() -> waiting.getAndSet(null).run());
    }
  }

  /** Drops the result of the last query. */
  public void cancel() {
    latest++;
  }

  private static <T> Runnable reply(
      Supplier<T> query, Consumer<T> receiver, Consumer<String> onFailure) {
    try {
      T answer = query.get();
      return () -> receiver.accept(answer);
    } catch (ModelException e) {
      return () -> onFailure.accept(firstError(e.problems()));
    } catch (RequestException e) {
      return () -> onFailure.accept(e.getMessage());
    } catch (RuntimeException | VirtualMachineError e) {
      Platform.getLog(BackgroundQuery.class).error("A view's background work failed", e);
      return () -> onFailure.accept(Problem.internal(e).message());
    }
  }

  /** The first error, after its line. */
  public static String firstError(List<Problem> problems) {
    Problem first =
        problems.stream().filter(Problem::isError).findFirst().orElse(problems.getFirst());
    return first
            .location()
            .map(place -> Sources.baseName(place.file()) + ", line " + place.line() + ": ")
            .orElse("")
        + first.message();
  }
}
