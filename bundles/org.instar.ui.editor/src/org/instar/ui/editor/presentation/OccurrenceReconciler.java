package org.instar.ui.editor.presentation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.ui.editor.ModelDocument;

/** Marks the places that mean the same as the name under the cursor. */
public final class OccurrenceReconciler extends QueryReconciler<List<TextRange>> {
  private static final String TYPE = "org.eclipse.ui.genericeditor.text";

  private Annotation[] shown = {};

  @Override
  public void install(ITextViewer viewer) {
    super.install(viewer);
    ((IPostSelectionProvider) viewer.getSelectionProvider())
        .addPostSelectionChangedListener(event -> refresh());
  }

  @Override
  List<TextRange> ask(EditorServices services, Path file, TextPosition cursor) {
    return services.occurrences(file, cursor);
  }

  @Override
  void show(ISourceViewer viewer, List<TextRange> places) {
    if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension model) {
      Map<Annotation, Position> marks =
          places.stream()
              .collect(
                  Collectors.toMap(
                      place -> new Annotation(TYPE, false, null),
                      new ModelDocument(viewer.getDocument())::position));
      model.replaceAnnotations(shown, marks);
      shown = marks.keySet().toArray(Annotation[]::new);
    }
  }
}
