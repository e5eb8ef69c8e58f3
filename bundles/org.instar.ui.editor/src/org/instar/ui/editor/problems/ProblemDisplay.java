package org.instar.ui.editor.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.instar.core.ModelException;
import org.instar.io.TextFiles;
import org.instar.language.ide.problems.EditorProblem;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.WorkbenchWorkspace;
import org.instar.ui.runs.ModelBuffers;

/** Where one model's problems are shown. */
sealed interface ProblemDisplay {
  /** The type of the markers. */
  String MARKER = "org.instar.ui.editor.problem";

  /** A marker's attribute with the labels of its quick fixes, one a line. */
  String FIXES = "instarFixes";

  Path file();

  /** Replaces what is shown. */
  void show(List<EditorProblem> findings);

  /** The workbench's models, the open ones first. */
  static List<ProblemDisplay> all() {
    Stream<ProblemDisplay> outside =
        ModelBuffers.all()
            .filter(
                buffer ->
                    FileBuffers.getTextFileBufferManager()
                            .getTextFileBuffer(buffer.getLocation(), LocationKind.IFILE)
                        != buffer)
            .flatMap(
                buffer ->
                    ModelBuffers.path(buffer)
                        .filter(file -> WorkbenchWorkspace.isModel(file.toString()))
                        .map(file -> new InEditor(buffer, file))
                        .stream());
    Stream<ProblemDisplay> inside =
        WorkbenchWorkspace.projectModels().stream()
            .flatMap(
                resource ->
                    WorkbenchWorkspace.path(resource)
                        .map(file -> new InProject(resource, file))
                        .stream());
    Set<Path> open =
        ModelBuffers.all()
            .flatMap(buffer -> ModelBuffers.path(buffer).stream())
            .collect(Collectors.toSet());
    return Stream.concat(outside, inside)
        .sorted(Comparator.comparing(model -> !open.contains(model.file())))
        .toList();
  }

  /** A project's file gets markers, which both its editor and the Problems view show. */
  record InProject(IFile resource, Path file) implements ProblemDisplay {
    @Override
    public void show(List<EditorProblem> findings) {
      ModelDocument text = new ModelDocument(new Document(findings.isEmpty() ? "" : content()));
      try {
        resource
            .getWorkspace()
            .run(
                monitor -> {
                  resource.deleteMarkers(MARKER, false, IResource.DEPTH_ZERO);
                  for (EditorProblem finding : findings) {
                    resource.createMarker(
                        MARKER, attributes(finding, text.position(finding.range())));
                  }
                },
                null,
                IWorkspace.AVOID_UPDATE,
                null);
      } catch (CoreException e) {
        if (resource.exists()) {
          ILog.get().log(e.getStatus());
        }
      }
    }

    /** The text with its own line ends, which offsets count. */
    private String content() {
      try {
        return new WorkbenchWorkspace()
            .opened(file)
            .orElseGet(() -> TextFiles.read(file, file.toString()).replaceFirst("^\uFEFF", ""));
      } catch (ModelException unreadable) {
        return "";
      }
    }

    private static Map<String, Object> attributes(EditorProblem finding, Position place) {
      return Map.of(
          IMarker.MESSAGE,
          finding.message(),
          IMarker.SEVERITY,
          finding.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
          IMarker.LINE_NUMBER,
          finding.range().start().line() + 1,
          IMarker.CHAR_START,
          place.offset,
          IMarker.CHAR_END,
          place.offset + place.length,
          FIXES,
          finding.fixes().stream().map(EditorProblem.Fix::label).collect(Collectors.joining("\n")));
    }
  }

  /** A file outside the projects can have no markers, so only its editor shows its problems. */
  record InEditor(ITextFileBuffer buffer, Path file) implements ProblemDisplay {
    @Override
    public void show(List<EditorProblem> findings) {
      IAnnotationModel model = buffer.getAnnotationModel();
      if (model instanceof IAnnotationModelExtension batch) {
        List<Annotation> old = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(old::add);
        batch.replaceAnnotations(
            old.stream().filter(ProblemAnnotation.class::isInstance).toArray(Annotation[]::new),
            findings.stream()
                .collect(
                    Collectors.toMap(
                        ProblemAnnotation::new,
                        finding ->
                            new ModelDocument(buffer.getDocument()).position(finding.range()))));
      }
    }
  }

  /** A problem in an editor, without a marker. */
  final class ProblemAnnotation extends Annotation {
    final List<QuickFixResolution> fixes;

    ProblemAnnotation(EditorProblem finding) {
      super(
          "org.eclipse.ui.workbench.texteditor." + (finding.isError() ? "error" : "warning"),
          false,
          finding.message());
      fixes =
          finding.fixes().stream()
              .map(fix -> new QuickFixResolution(finding.message(), fix.label()))
              .toList();
    }
  }
}
