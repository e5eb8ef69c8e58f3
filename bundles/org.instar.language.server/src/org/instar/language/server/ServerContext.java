package org.instar.language.server;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.ide.EditorServices;
import org.instar.runner.Runner;
import org.instar.runner.request.RequestException;

/** What the parts of one server share: the open files, the services, the client and the threads. */
final class ServerContext implements AutoCloseable {

  /** Longer than the gap between two keys, so that no check starts while a word is typed. */
  private static final int PAUSE_MILLISECONDS = 200;

  private final Runner runner;
  private final OpenFiles files = new OpenFiles();
  private final EditorServices services;

  /**
   * Changes and requests take turns here, so that each request sees the text that it was made for.
   */
  private final ExecutorService requests =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory());

  /** Checks can be slow, so they do not hold requests up. */
  private final ScheduledExecutorService checks =
      Executors.newSingleThreadScheduledExecutor(Thread.ofPlatform().daemon().factory());

  private final AtomicLong changes = new AtomicLong();
  private volatile LanguageClient client;

  ServerContext(Runner runner) {
    this.runner = runner;
    services = new EditorServices(runner, files);
  }

  void connect(LanguageClient remote) {
    client = remote;
  }

  LanguageClient client() {
    return client;
  }

  Runner runner() {
    return runner;
  }

  OpenFiles files() {
    return files;
  }

  EditorServices services() {
    return services;
  }

  /** Answers in turn. A refusal reaches the client as a failed request, with its reason. */
  <T> CompletableFuture<T> answer(Supplier<T> request) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return request.get();
          } catch (RuntimeException fault) {
            throw new ResponseErrorException(
                new ResponseError(ResponseErrorCode.RequestFailed, reason(fault), null));
          }
        },
        requests);
  }

  static String reason(RuntimeException fault) {
    return switch (fault) {
      case ModelException model ->
          model.problems().stream()
              .map(
                  problem ->
                      problem.location().map(place -> place + ": ").orElse("") + problem.message())
              .collect(Collectors.joining("\n"));
      case RequestException request -> request.getMessage();
      default -> Problem.internal(fault).message();
    };
  }

  /**
   * Makes a change in turn. After a pause, every open file is checked, as it may import the one
   * that changed.
   */
  void change(Runnable change) {
    requests.execute(
        () -> {
          change.run();
          long number = changes.incrementAndGet();
          checks.schedule(
              () ->
                  files.all().stream()
                      .takeWhile(text -> changes.get() == number)
                      .forEach(text -> publish(text, number)),
              PAUSE_MILLISECONDS,
              TimeUnit.MILLISECONDS);
        });
  }

  private void publish(OpenFiles.Text text, long number) {
    List<Diagnostic> diagnostics = diagnostics(text);
    requests.execute(
        () -> {
          if (changes.get() == number) {
            client.publishDiagnostics(
                new PublishDiagnosticsParams(text.uri(), diagnostics, text.version()));
          }
        });
  }

  private List<Diagnostic> diagnostics(OpenFiles.Text text) {
    try {
      return services.check(OpenFiles.path(text.uri())).stream()
          .map(LspConverter::diagnostic)
          .toList();
    } catch (RuntimeException fault) {
      return List.of(
          new Diagnostic(
              new Range(new Position(), new Position()),
              reason(fault),
              DiagnosticSeverity.Error,
              "instar"));
    }
  }

  @Override
  public void close() {
    checks.shutdownNow();
    requests.shutdownNow();
  }
}
