package org.instar.language.server;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.problems.EditorProblem;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;

/** The requests and notices about one file. */
final class PopTextDocumentService implements TextDocumentService {
  private final ServerContext session;
  private final EditorServices services;
  private final OpenFiles files;
  private volatile boolean snippets;

  PopTextDocumentService(ServerContext session) {
    this.session = session;
    services = session.services();
    files = session.files();
  }

  void allowSnippets(boolean allowed) {
    snippets = allowed;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    session.change(
        () -> files.put(new OpenFiles.Text(item.getUri(), item.getVersion(), item.getText())));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier item = params.getTextDocument();
    session.change(
        () ->
            params
                .getContentChanges()
                .forEach(
                    change ->
                        files.put(
                            new OpenFiles.Text(
                                item.getUri(), item.getVersion(), change.getText()))));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    session.change(
        () -> {
          files.remove(uri);
          session.client().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
        });
  }

  /** A table may have changed on disk meanwhile, so all is checked again. */
  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    session.change(() -> {});
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return at(
        params,
        (file, point) -> {
          List<ContentAssistEntry> entries = services.complete(file, point);
          List<CompletionItem> items =
              IntStream.range(0, entries.size())
                  .mapToObj(
                      i -> LspConverter.item(entries.get(i), params.getPosition(), i, snippets))
                  .toList();
          return Either.forRight(new CompletionList(true, items));
        });
  }

  @Override
  public CompletableFuture<org.eclipse.lsp4j.Hover> hover(HoverParams params) {
    return at(
        params, (file, point) -> services.hover(file, point).map(LspConverter::hover).orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return at(
        params,
        (file, point) ->
            Either.forLeft(services.definition(file, point).stream().map(this::location).toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return at(
        params,
        (file, point) -> {
          Optional<TextRange> unwanted =
              params.getContext().isIncludeDeclaration()
                  ? Optional.empty()
                  : services.definition(file, point);
          return services.references(file, point).stream()
              .filter(span -> !unwanted.equals(Optional.of(span)))
              .map(this::location)
              .toList();
        });
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return at(
        params,
        (file, point) ->
            services.occurrences(file, point).stream()
                .map(span -> new DocumentHighlight(LspConverter.range(span)))
                .toList());
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return at(params, (file, point) -> edit(services.rename(file, point, params.getNewName())));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return in(
        params.getTextDocument(),
        file ->
            services.outline(file).stream()
                .map(LspConverter::symbol)
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return in(
        params.getTextDocument(),
        file ->
            services.folds(file).stream()
                .map(span -> new FoldingRange(span.start().line(), span.end().line()))
                .toList());
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return in(
        params.getTextDocument(),
        file -> services.format(file).stream().map(LspConverter::edit).toList());
  }

  /** The fixes for the problems on the lines asked about. */
  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    Range asked = params.getRange();
    return in(
        params.getTextDocument(),
        file ->
            params.getContext().getDiagnostics().isEmpty()
                ? List.of()
                : services.check(file).stream()
                    .filter(
                        finding ->
                            finding.span().start().line() <= asked.getEnd().getLine()
                                && finding.span().end().line() >= asked.getStart().getLine())
                    .flatMap(finding -> finding.fixes().stream().map(fix -> action(finding, fix)))
                    .toList());
  }

  private Either<Command, CodeAction> action(EditorProblem finding, EditorProblem.Fix fix) {
    CodeAction action = new CodeAction(fix.label());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(LspConverter.diagnostic(finding)));
    action.setEdit(edit(List.of(fix.edit())));
    return Either.forRight(action);
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    String uri = params.getTextDocument().getUri();
    return in(
        params.getTextDocument(),
        file ->
            services.experiments(file).stream()
                .map(
                    experiment ->
                        new CodeLens(
                            LspConverter.range(experiment.head()),
                            new Command(
                                "Run", PopWorkspaceService.RUN, List.of(uri, experiment.name())),
                            null))
                .toList());
  }

  private <T> CompletableFuture<T> in(TextDocumentIdentifier document, Function<Path, T> request) {
    return session.answer(() -> request.apply(OpenFiles.path(document.getUri())));
  }

  private <T> CompletableFuture<T> at(
      TextDocumentPositionParams params, BiFunction<Path, TextPosition, T> request) {
    return in(
        params.getTextDocument(),
        file -> request.apply(file, LspConverter.point(params.getPosition())));
  }

  private Location location(TextRange span) {
    return new Location(files.uri(span.file()), LspConverter.range(span));
  }

  private WorkspaceEdit edit(List<Edit> edits) {
    return new WorkspaceEdit(
        edits.stream()
            .collect(
                Collectors.groupingBy(
                    edit -> files.uri(edit.span().file()),
                    Collectors.mapping(LspConverter::edit, Collectors.toList()))));
  }
}
