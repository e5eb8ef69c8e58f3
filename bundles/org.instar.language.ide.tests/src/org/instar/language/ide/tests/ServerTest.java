package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.instar.fixtures.tests.Models;
import org.instar.language.server.PopLanguageServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Talks to the server through LSP4J's client, over pipes. */
@Timeout(120)
class ServerTest {
  private static final String MODEL =
      "import \"base.pop\"\r\nenv y=1 \"😀\" y'=rat*y\r\nexperiment e: simulate {\r\n  until = 1\r\n}\r\n";

  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final BlockingQueue<MessageParams> shown = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  @TempDir Path folder;
  private OutputStream toServer;
  private Future<Boolean> served;
  private LanguageServer server;
  private TextDocumentService documents;
  private TextDocumentIdentifier main;

  private final class Client implements LanguageClient {
    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
      published.add(params);
    }

    @Override
    public void showMessage(MessageParams message) {
      shown.add(message);
    }

    @Override
    public void logMessage(MessageParams message) {
      shown.add(message);
    }

    @Override
    public void telemetryEvent(Object event) {
      throw new UnsupportedOperationException();
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(
        ShowMessageRequestParams request) {
      throw new UnsupportedOperationException();
    }
  }

  @BeforeEach
  void connect() throws Exception {
    Files.writeString(folder.resolve("base.pop"), "param rate : \"1/d\" = 2 \"growth\"\n");
    Files.createDirectory(folder.resolve("more models"));
    Files.writeString(
        folder.resolve("more models/user.pop"), "import \"../base.pop\"\nlet z = rate\n");
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    toServer = Channels.newOutputStream(up.sink());
    served =
        threads.submit(
            () -> {
              try (OutputStream out = Channels.newOutputStream(down.sink())) {
                return PopLanguageServer.serve(
                    Models.RUNNER, Channels.newInputStream(up.source()), out);
              }
            });
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            new Client(),
            Channels.newInputStream(down.source()),
            toServer,
            threads,
            messages -> messages);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    documents = server.getTextDocumentService();
    InitializeParams start = new InitializeParams();
    start.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "work")));
    start.setCapabilities(new ClientCapabilities(null, new TextDocumentClientCapabilities(), null));
    start
        .getCapabilities()
        .getTextDocument()
        .setCompletion(new CompletionCapabilities(new CompletionItemCapabilities(true)));
    assertEquals("Instar", server.initialize(start).get().getServerInfo().getName());
    main = new TextDocumentIdentifier(folder.resolve("main.pop").toUri().toString());
    documents.didOpen(
        new DidOpenTextDocumentParams(new TextDocumentItem(main.getUri(), "pop", 1, MODEL)));
  }

  @AfterEach
  void disconnect() throws Exception {
    toServer.close();
    served.get();
    threads.shutdown();
  }

  private void change(int version, String text) {
    documents.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(main.getUri(), version),
            List.of(new TextDocumentContentChangeEvent(text))));
  }

  private List<Diagnostic> diagnostics(int version) throws InterruptedException {
    PublishDiagnosticsParams next = published.take();
    return next.getUri().equals(main.getUri()) && next.getVersion() == version
        ? next.getDiagnostics()
        : diagnostics(version);
  }

  private static Range range(int line, int from, int to) {
    return new Range(new Position(line, from), new Position(line, to));
  }

  @Test
  void marksAnErrorOffersItsFixAndThenRuns() throws Exception {
    List<Diagnostic> errors = diagnostics(1);
    assertEquals(List.of(range(1, 16, 19)), errors.stream().map(Diagnostic::getRange).toList());
    CodeAction fix =
        documents
            .codeAction(new CodeActionParams(main, range(1, 17, 17), new CodeActionContext(errors)))
            .get()
            .getFirst()
            .getRight();
    assertEquals(
        Map.of(main.getUri(), List.of(new TextEdit(range(1, 16, 19), "rate"))),
        fix.getEdit().getChanges());
    Command link = documents.codeLens(new CodeLensParams(main)).get().getFirst().getCommand();
    ExecuteCommandParams run = new ExecuteCommandParams(link.getCommand(), link.getArguments());
    server.getWorkspaceService().executeCommand(run);
    assertEquals(MessageType.Error, shown.take().getType());

    change(2, MODEL.replace("rat*", "rate*"));
    assertEquals(List.of(), diagnostics(2));
    server.getWorkspaceService().executeCommand(run);
    String outcome = shown.take().getMessage();
    assertEquals(Math.exp(2), Double.parseDouble(outcome.replace("e: done\ny = ", "")), 1e-4);
  }

  @Test
  void checksAFileAgainWhenItsImportIsEdited() throws Exception {
    assertEquals(1, diagnostics(1).size());
    documents.didOpen(
        new DidOpenTextDocumentParams(
            new TextDocumentItem(
                folder.resolve("base.pop").toUri().toString(), "pop", 1, "param rat = 2")));
    assertEquals(List.of(), diagnostics(1));
  }

  @Test
  void navigatesAndRenamesAcrossFiles() throws Exception {
    change(2, MODEL.replace("rat*", "rate*"));
    Position use = new Position(1, 17);
    String base = folder.resolve("base.pop").toRealPath().toUri().toString();
    assertEquals(
        "param rate\ngrowth\nUnit: 1/d\nValue: 2\nDeclared in base.pop",
        documents.hover(new HoverParams(main, use)).get().getContents().getRight().getValue());
    assertEquals(
        List.of(new org.eclipse.lsp4j.Location(base, range(0, 6, 10))),
        documents.definition(new DefinitionParams(main, use)).get().getLeft());
    assertEquals(
        2,
        documents
            .references(new ReferenceParams(main, use, new ReferenceContext(false)))
            .get()
            .size());
    assertEquals(
        3,
        documents
            .documentHighlight(new DocumentHighlightParams(main, new Position(1, 4)))
            .get()
            .size());
    assertEquals(
        Map.of(
            main.getUri(),
            List.of(new TextEdit(range(1, 16, 20), "r")),
            base,
            List.of(new TextEdit(range(0, 6, 10), "r")),
            folder.resolve("more models/user.pop").toRealPath().toUri().toString(),
            List.of(new TextEdit(range(1, 8, 12), "r"))),
        documents.rename(new RenameParams(main, use, "r")).get().getChanges());
    Models.assertContains(
        assertThrows(
                ExecutionException.class,
                () -> documents.rename(new RenameParams(main, use, "y")).get())
            .getMessage(),
        "already declared");
  }

  @Test
  void completesOutlinesFoldsAndFormats() throws Exception {
    assertEquals(
        List.of("import \"base.pop\"", "y", "y'", "e"),
        documents.documentSymbol(new DocumentSymbolParams(main)).get().stream()
            .map(symbol -> symbol.getRight().getName())
            .toList());
    assertEquals(
        List.of(new org.eclipse.lsp4j.FoldingRange(2, 4)),
        documents.foldingRange(new FoldingRangeRequestParams(main)).get());
    change(2, "let y= mi");
    assertEquals(
        new TextEdit(range(0, 7, 9), "min(${1:a}, ${2:b})"),
        documents
            .completion(new CompletionParams(main, new Position(0, 9)))
            .get()
            .getRight()
            .getItems()
            .getFirst()
            .getTextEdit()
            .getLeft());
    assertEquals(
        List.of(new TextEdit(range(0, 5, 5), " "), new TextEdit(range(0, 9, 9), "\n")),
        documents
            .formatting(new DocumentFormattingParams(main, new FormattingOptions(2, true)))
            .get());
  }

  @Test
  void knowsAFileHoweverItsNameIsEscapedAndATextThatIsNoFile() throws Exception {
    for (String uri : List.of(folder.toUri() + "a [1]+%20b.pop", "untitled:Untitled-1")) {
      documents.didOpen(
          new DidOpenTextDocumentParams(new TextDocumentItem(uri, "pop", 1, "param k = 1")));
      assertEquals(
          uri,
          documents
              .definition(new DefinitionParams(new TextDocumentIdentifier(uri), new Position(0, 6)))
              .get()
              .getLeft()
              .getFirst()
              .getUri());
    }
  }

  @Test
  void endsWellOnlyAfterAShutdown() throws Exception {
    server.shutdown().get();
    server.exit();
    assertTrue(served.get());
  }

  @Test
  void endsWhenTheClientGoesAway() throws Exception {
    toServer.close();
    assertFalse(served.get());
  }
}
