package org.instar.ui.editor.presentation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.ui.editor.ModelDocument;

/**
 * Lets blocks, long statements and runs of comments be folded. What is folded stays so through
 * edits.
 */
public final class FoldingReconciler extends QueryReconciler<List<TextRange>> {
  @Override
  List<TextRange> ask(EditorServices services, Path file, TextPosition cursor) {
    return services.folds(file);
  }

  @Override
  void show(ISourceViewer viewer, List<TextRange> folds) {
    if (!(viewer instanceof ProjectionViewer projection)
        || projection.getProjectionAnnotationModel() == null) {
      return;
    }
    ProjectionAnnotationModel model = projection.getProjectionAnnotationModel();
    ModelDocument text = new ModelDocument(viewer.getDocument());
    Set<Position> wanted =
        folds.stream()
            .map(
                fold ->
                    text.position(
                        new TextRange(
                            fold.file(),
                            new TextPosition(fold.start().line(), 0),
                            new TextPosition(fold.end().line() + 1, 0))))
            .collect(Collectors.toCollection(HashSet::new));
    List<Annotation> gone = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            fold -> {
              if (!wanted.remove(model.getPosition(fold))) {
                gone.add(fold);
              }
            });
    model.modifyAnnotations(
        gone.toArray(Annotation[]::new),
        wanted.stream()
            .collect(Collectors.toMap(place -> new ProjectionAnnotation(), place -> place)),
        null);
  }
}
