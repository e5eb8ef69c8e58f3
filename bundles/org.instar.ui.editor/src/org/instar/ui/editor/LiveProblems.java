package org.instar.ui.editor;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.reconciler.AbstractReconciler;
import org.eclipse.jface.text.reconciler.DirtyRegion;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.runner.Sources;
import org.instar.ui.runs.Runs;

/** Checks a model in the background whenever typing pauses, and marks its problems in the text. */
public final class LiveProblems extends AbstractReconciler {
  private static final int PAUSE_MILLISECONDS = 300;
  private static final String TYPES = "org.eclipse.ui.workbench.texteditor.";

  private final Runs runs = Runs.service();
  private Annotation[] shown = {};

  public LiveProblems() {
    setIsIncrementalReconciler(false);
    setDelay(PAUSE_MILLISECONDS);
  }

  @Override
  public IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }

  @Override
  protected void reconcilerDocumentChanged(IDocument document) {
    forceReconciling();
  }

  @Override
  protected void initialProcess() {
    process(null);
  }

  @Override
  protected void process(DirtyRegion changed) {
    IDocument document = getDocument();
    if (document == null
        || !(getTextViewer() instanceof ISourceViewer viewer)
        || !(viewer.getAnnotationModel() instanceof IAnnotationModelExtension model)) {
      return;
    }
    Sources sources = ModelBuffers.sources(document);
    Map<Annotation, Position> marks = new HashMap<>();
    for (Problem problem : runs.runner().check(sources)) {
      Optional<Location> here =
          problem.location().filter(place -> place.file().equals(sources.root().name()));
      String message =
          here.isPresent()
              ? problem.message()
              : problem.location().map(place -> place + ": ").orElse("") + problem.message();
      marks.put(
          new Annotation(TYPES + (problem.isError() ? "error" : "warning"), false, message),
          here.map(place -> position(place, document)).orElse(new Position(0)));
    }
    model.replaceAnnotations(shown, marks);
    shown = marks.keySet().toArray(Annotation[]::new);
  }

  /** A place just past the end of a line is shown on its last character. */
  private static Position position(Location place, IDocument document) {
    try {
      IRegion line = document.getLineInformation(place.line() - 1);
      int column = Math.max(0, Math.min(place.column(), line.getLength()) - 1);
      return new Position(
          line.getOffset() + column, Math.min(place.length(), line.getLength() - column));
    } catch (BadLocationException editedMeanwhile) {
      return new Position(0);
    }
  }
}
