package org.instar.language.server;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.instar.runner.Runner;

/** Serves the editor's services to any client of the Language Server Protocol. */
public final class PopLanguageServer implements LanguageServer {
  private final ServerContext context;
  private final PopTextDocumentService documents;
  private final PopWorkspaceService commands;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile boolean shutDown;

  private PopLanguageServer(ServerContext context) {
    this.context = context;
    documents = new PopTextDocumentService(context);
    commands = new PopWorkspaceService(context);
  }

  /**
   * Serves one client until it says exit, or its input ends.
   *
   * @return whether it asked the server to shut down first, as it should
   */
  public static boolean serve(Runner runner, InputStream in, OutputStream out) {
    ExecutorService reader =
        Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory());
    try (ServerContext context = new ServerContext(runner)) {
      PopLanguageServer server = new PopLanguageServer(context);
      Launcher<LanguageClient> launcher =
          LSPLauncher.createServerLauncher(server, in, out, reader, messages -> messages);
      context.connect(launcher.getRemoteProxy());
      launcher.startListening();
      // The reader's one thread comes to this when the input has ended.
      reader.execute(server::exit);
      server.ended.join();
      return server.shutDown;
    } finally {
      reader.shutdown();
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    Optional.ofNullable(params.getWorkspaceFolders())
        .orElse(List.of())
        .forEach(folder -> context.files().folders().add(OpenFiles.path(folder.getUri())));
    documents.allowSnippets(
        Optional.ofNullable(params.getCapabilities())
            .map(ClientCapabilities::getTextDocument)
            .map(TextDocumentClientCapabilities::getCompletion)
            .map(CompletionCapabilities::getCompletionItem)
            .map(CompletionItemCapabilities::getSnippetSupport)
            .orElse(false));
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities(), new ServerInfo("Instar", Runner.version())));
  }

  private static ServerCapabilities capabilities() {
    ServerCapabilities can = new ServerCapabilities();
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    can.setTextDocumentSync(sync);
    can.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setDocumentHighlightProvider(true);
    can.setRenameProvider(true);
    can.setDocumentSymbolProvider(true);
    can.setFoldingRangeProvider(true);
    can.setDocumentFormattingProvider(true);
    can.setCodeActionProvider(true);
    can.setCodeLensProvider(new CodeLensOptions(false));
    can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(PopWorkspaceService.RUN)));
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    can.setWorkspace(new WorkspaceServerCapabilities(folders));
    return can;
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return context.answer(() -> null);
  }

  /** Ends once the requests before it are answered. */
  @Override
  public void exit() {
    if (!ended.isDone()) {
      context.answer(() -> ended.complete(null));
    }
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // The server keeps no trace.
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return commands;
  }
}
