package org.instar.ui.editor.presentation;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.language.ide.navigation.OutlineNode;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.WorkbenchWorkspace;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.RunService;

/** Puts a Run link above each experiment. */
public final class RunLinkProvider extends AbstractCodeMiningProvider {
  private final RunService runs = RunService.service();

  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    ITextEditor editor = getAdapter(ITextEditor.class);
    IDocument document =
        editor != null
                && editor.getEditorInput() != null
                && WorkbenchWorkspace.isModel(editor.getEditorInput().getName())
            ? viewer.getDocument()
            : null;
    return CompletableFuture.supplyAsync(
        () ->
            Stream.ofNullable(document)
                .map(ModelDocument::new)
                .flatMap(
                    text ->
                        text.services(runs).experiments(text.file()).stream()
                            .flatMap(experiment -> link(text, experiment).stream()))
                .toList());
  }

  private Optional<ICodeMining> link(ModelDocument text, OutlineNode experiment) {
    try {
      LineHeaderCodeMining link =
          new LineHeaderCodeMining(
              experiment.range().start().line(),
              text.document(),
              this,
              click -> runs.start(ModelBuffers.sources(text.document()), experiment.name())) {};
      link.setLabel("▶ Run " + experiment.name());
      return Optional.of(link);
    } catch (BadLocationException shortenedMeanwhile) {
      return Optional.empty();
    }
  }
}
