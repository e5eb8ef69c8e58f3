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
import org.instar.runner.history.ExperimentId;
import org.instar.runner.request.RequestException;

/**
 * Works something out in the background for a widget. Only the latest question is answered, and
 * none once the widget is gone.
 */
public final class BackgroundQuery {
  private final Widget owner;
  private final Display display;
  private final AtomicReference<Runnable> waiting = new AtomicReference<>();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().name("Instar view").daemon().factory());
  private int asked;

  public BackgroundQuery(Widget owner) {
    this.owner = owner;
    display = owner.getDisplay();
    owner.addDisposeListener(event -> thread.shutdown());
  }

  /** The answer, or the reason why there is none, is received on the UI thread. */
  public <T> void ask(Supplier<T> question, Consumer<T> receiver, Consumer<String> refusal) {
    int ticket = ++asked;
    Runnable work =
        () -> {
          Runnable reply = reply(question, receiver, refusal);
          if (!display.isDisposed()) {
            display.asyncExec(
                () -> {
                  if (ticket == asked && !owner.isDisposed()) {
                    reply.run();
                  }
                });
          }
        };
    if (waiting.getAndSet(work) == null && !thread.isShutdown()) {
      thread.execute(() -> waiting.getAndSet(null).run());
    }
  }

  /** Leaves the last question unanswered. */
  public void forget() {
    asked++;
  }

  private static <T> Runnable reply(
      Supplier<T> question, Consumer<T> receiver, Consumer<String> refusal) {
    try {
      T answer = question.get();
      return () -> receiver.accept(answer);
    } catch (ModelException e) {
      return () -> refusal.accept(brief(e.problems()));
    } catch (RequestException e) {
      return () -> refusal.accept(e.getMessage());
    } catch (RuntimeException | VirtualMachineError e) {
      Platform.getLog(BackgroundQuery.class).error("A view's background work failed", e);
      return () -> refusal.accept(Problem.internal(e).message());
    }
  }

  /** The first error, after its line. */
  public static String brief(List<Problem> problems) {
    Problem first =
        problems.stream().filter(Problem::isError).findFirst().orElse(problems.getFirst());
    return first
            .location()
            .map(place -> ExperimentId.shortName(place.file()) + ", line " + place.line() + ": ")
            .orElse("")
        + first.message();
  }
}
