package org.instar.language.server;

import java.util.Arrays;
import java.util.Locale;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.InsertTextMode;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.eclipse.xtext.util.TextRegion;
import org.instar.language.ide.hover.Hover;
import org.instar.language.ide.navigation.OutlineNode;
import org.instar.language.ide.problems.EditorProblem;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;

/** Puts the services' answers in the protocol's terms. */
final class LspConverter {
  private LspConverter() {}

  static TextPosition position(Position position) {
    return new TextPosition(position.getLine(), position.getCharacter());
  }

  static Range range(TextRange range) {
    return new Range(
        new Position(range.start().line(), range.start().column()),
        new Position(range.end().line(), range.end().column()));
  }

  static TextEdit edit(Edit edit) {
    return new TextEdit(range(edit.range()), edit.text());
  }

  static Diagnostic diagnostic(EditorProblem problem) {
    return new Diagnostic(
        range(problem.range()),
        problem.message(),
        problem.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        "instar");
  }

  /** In plain text, which every client shows and in which {@code a * b * c} stays as it is. */
  static org.eclipse.lsp4j.Hover hover(Hover hover) {
    return new org.eclipse.lsp4j.Hover(new MarkupContent(MarkupKind.PLAINTEXT, hover.text()));
  }

  static DocumentSymbol symbol(OutlineNode node) {
    SymbolKind kind =
        switch (node.kind()) {
          case PARAMETER -> SymbolKind.Constant;
          case VARIABLE -> SymbolKind.Variable;
          case DEFINITION -> SymbolKind.Field;
          case FUNCTION -> SymbolKind.Function;
          case POPULATION -> SymbolKind.Class;
          case STAGE -> SymbolKind.Struct;
          case PROCESS -> SymbolKind.Operator;
          case EVENT -> SymbolKind.Event;
          case EXPERIMENT -> SymbolKind.Method;
          case OTHER -> SymbolKind.Module;
        };
    return new DocumentSymbol(
        node.name(),
        kind,
        range(node.range()),
        range(node.head()),
        node.detail(),
        node.children().stream().map(LspConverter::symbol).toList());
  }

  /**
   * @param rank its place in the list
   * @param snippets whether the client can step through the places of a snippet
   */
  static CompletionItem item(ContentAssistEntry entry, Position at, int rank, boolean snippets) {
    CompletionItem item = new CompletionItem(entry.getLabel());
    item.setKind(
        Arrays.stream(CompletionItemKind.values())
            .filter(kind -> kind.name().equalsIgnoreCase(entry.getKind()))
            .findFirst()
            .orElse(CompletionItemKind.Text));
    item.setDetail(entry.getDescription());
    item.setDocumentation(entry.getDocumentation());
    item.setSortText(String.format(Locale.ROOT, "%05d", rank));
    item.setInsertTextFormat(snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
    item.setInsertTextMode(InsertTextMode.AsIs);
    Position start =
        new Position(at.getLine(), Math.max(0, at.getCharacter() - entry.getPrefix().length()));
    item.setTextEdit(
        Either.forLeft(
            new TextEdit(new Range(start, at), snippets ? snippet(entry) : entry.getProposal())));
    return item;
  }

  private static String snippet(ContentAssistEntry entry) {
    String text = entry.getProposal();
    StringBuilder snippet = new StringBuilder();
    int done = 0;
    int number = 1;
    for (TextRegion place : entry.getEditPositions()) {
      int end = place.getOffset() + place.getLength();
      snippet
          .append(escape(text.substring(done, place.getOffset())))
          .append("${" + number++ + ":" + escape(text.substring(place.getOffset(), end)) + "}");
      done = end;
    }
    Integer exit = entry.getEscapePosition();
    if (exit != null) {
      snippet.append(escape(text.substring(done, exit))).append("$0");
      done = exit;
    }
    return snippet + escape(text.substring(done));
  }

  private static String escape(String text) {
    return text.replaceAll("[$\\\\]", "\\\\$0");
  }
}
