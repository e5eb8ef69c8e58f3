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
  private final ServerContext context;
  private final EditorServices services;
  private final OpenFiles files;
  private volatile boolean snippets;

  PopTextDocumentService(ServerContext context) {
    this.context = context;
    services = context.services();
    files = context.files();
  }

  void allowSnippets(boolean allowed) {
    snippets = allowed;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    context.change(
        () -> files.put(new OpenFiles.Text(item.getUri(), item.getVersion(), item.getText())));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier item = params.getTextDocument();
    context.change(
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
    context.change(
        () -> {
          files.remove(uri);
          context.client().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
        });
  }

  /** A table may have changed on disk meanwhile, so all is checked again. */
  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    context.change(() -> {});
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return at(
        params,
        (file, position) -> {
          List<ContentAssistEntry> entries = services.complete(file, position);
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
        params,
        (file, position) -> services.hover(file, position).map(LspConverter::hover).orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return at(
        params,
        (file, position) ->
            Either.forLeft(
                services.definition(file, position).stream().map(this::location).toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return at(
        params,
        (file, position) -> {
          Optional<TextRange> unwanted =
              params.getContext().isIncludeDeclaration()
                  ? Optional.empty()
                  : services.definition(file, position);
          return services.references(file, position).stream()
              .filter(range -> !unwanted.equals(Optional.of(range)))
              .map(this::location)
              .toList();
        });
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return at(
        params,
        (file, position) ->
            services.occurrences(file, position).stream()
                .map(range -> new DocumentHighlight(LspConverter.range(range)))
                .toList());
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return at(
        params, (file, position) -> edit(services.rename(file, position, params.getNewName())));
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
                .map(range -> new FoldingRange(range.start().line(), range.end().line()))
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
                        problem ->
                            problem.range().start().line() <= asked.getEnd().getLine()
                                && problem.range().end().line() >= asked.getStart().getLine())
                    .flatMap(problem -> problem.fixes().stream().map(fix -> action(problem, fix)))
                    .toList());
  }

  private Either<Command, CodeAction> action(EditorProblem problem, EditorProblem.Fix fix) {
    CodeAction action = new CodeAction(fix.label());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(LspConverter.diagnostic(problem)));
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
    return context.answer(() -> request.apply(OpenFiles.path(document.getUri())));
  }

  private <T> CompletableFuture<T> at(
      TextDocumentPositionParams params, BiFunction<Path, TextPosition, T> request) {
    return in(
        params.getTextDocument(),
        file -> request.apply(file, LspConverter.position(params.getPosition())));
  }

  private Location location(TextRange range) {
    return new Location(files.uri(range.file()), LspConverter.range(range));
  }

  private WorkspaceEdit edit(List<Edit> edits) {
    return new WorkspaceEdit(
        edits.stream()
            .collect(
                Collectors.groupingBy(
                    edit -> files.uri(edit.range().file()),
                    Collectors.mapping(LspConverter::edit, Collectors.toList()))));
  }
}
