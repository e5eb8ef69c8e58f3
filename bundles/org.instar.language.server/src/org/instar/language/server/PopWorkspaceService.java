package org.instar.language.server;

import com.google.gson.JsonPrimitive;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;

/**
 * The requests and notices about the whole workspace, among them the command behind the Run link.
 */
final class PopWorkspaceService implements WorkspaceService {
  /** Its arguments are a file's URI and an experiment's name. */
  static final String RUN = "instar.run";

  /** How many of a run's values fit in a client's message box. */
  private static final int MOST_VALUES = 20;

  private final ServerContext context;

  PopWorkspaceService(ServerContext context) {
    this.context = context;
  }

  /**
   * Runs on a thread of its own until it ends or is cancelled. The outcome is shown, and is also
   * the answer.
   */
  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    CompletableFuture<Sources> sources =
        context.answer(() -> context.files().sources(OpenFiles.path(argument(params, 0))));
    CompletableFuture<Object> outcome = new CompletableFuture<>();
    sources.whenCompleteAsync(
        (model, fault) -> {
          if (fault == null) {
            MessageParams message = run(model, params, outcome);
            context.client().showMessage(message);
            outcome.complete(message.getMessage());
          } else {
            outcome.completeExceptionally(fault);
          }
        },
        task -> Thread.ofPlatform().daemon().start(task));
    return outcome;
  }

  private static String argument(ExecuteCommandParams params, int index) {
    if (params.getCommand().equals(RUN)
        && params.getArguments() != null
        && params.getArguments().size() == 2
        && params.getArguments().get(index) instanceof JsonPrimitive text) {
      return text.getAsString();
    }
    throw new RequestException(
        "The only command is %s, with a file's URI and an experiment's name.".formatted(RUN));
  }

  private MessageParams run(Sources sources, ExecuteCommandParams params, Future<?> outcome) {
    try {
      String name = argument(params, 1);
      Result result =
          context
              .runner()
              .run(
                  context
                      .runner()
                      .plan(
                          context.runner().read(sources),
                          Request.of(sources).experiment(name),
                          done -> !outcome.isCancelled()),
                  done -> !outcome.isCancelled())
              .result();
      Stream<String> values =
          result.values().stream()
              .limit(MOST_VALUES)
              .map(
                  value ->
                      (value.quantity().name()
                              + " = "
                              + Numbers.brief(value.number())
                              + " "
                              + value.quantity().unit())
                          .strip());
      Stream<String> more =
          Stream.of("... and more, which 'instar run' lists")
              .filter(line -> result.values().size() > MOST_VALUES);
      String text =
          Stream.of(
                  Stream.of(name + ": " + result.status().name().toLowerCase(Locale.ROOT)),
                  result.problems().stream().map(Problem::message),
                  values,
                  more)
              .flatMap(lines -> lines)
              .collect(Collectors.joining("\n"));
      return new MessageParams(
          result.status() == Result.Status.FAILED
              ? MessageType.Error
              : result.problems().isEmpty() ? MessageType.Info : MessageType.Warning,
          text);
    } catch (RuntimeException fault) {
      return new MessageParams(MessageType.Error, ServerContext.reason(fault));
    }
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    context.change(
        () -> {
          params
              .getEvent()
              .getRemoved()
              .forEach(folder -> context.files().folders().remove(OpenFiles.path(folder.getUri())));
          params
              .getEvent()
              .getAdded()
              .forEach(folder -> context.files().folders().add(OpenFiles.path(folder.getUri())));
        });
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    context.change(() -> {});
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // The server has no settings.
  }
}
