package org.instar.ui.editor.problems;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IMarker;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.language.ide.text.Edit;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelEditors;
import org.instar.ui.editor.WorkbenchWorkspace;

/**
 * A cure for a problem. Its edit is worked out when it is chosen, as the text may have changed
 * since the check.
 */
record QuickFixResolution(String problem, String label) implements IMarkerResolution {
  static List<QuickFixResolution> of(IMarker marker) {
    return marker
        .getAttribute(ProblemDisplay.FIXES, "")
        .lines()
        .map(label -> new QuickFixResolution(marker.getAttribute(IMarker.MESSAGE, ""), label))
        .toList();
  }

  @Override
  public String getLabel() {
    return label;
  }

  @Override
  public void run(IMarker marker) {
    IWorkbenchPage page = PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    WorkbenchWorkspace.path(marker.getResource())
        .flatMap(file -> ModelEditors.open(page, file))
        .ifPresent(editor -> apply(editor, marker.getAttribute(IMarker.CHAR_START, 0)));
  }

  /** Cures the problem with this message that is nearest to an offset. */
  void apply(ITextEditor editor, int offset) {
    if (!ModelEditors.mayChange(editor)) {
      return;
    }
    ModelDocument text = ModelDocument.of(editor);
    ModelEditors.ask(
        editor,
        offset,
        (services, file, cursor) -> services.check(file),
        findings ->
            findings.stream()
                .filter(finding -> finding.message().equals(problem))
                .sorted(
                    Comparator.comparingInt(
                        finding -> Math.abs(text.offset(finding.range().start()) - offset)))
                .flatMap(finding -> finding.fixes().stream())
                .filter(fix -> fix.label().equals(label))
                .findFirst()
                .ifPresentOrElse(
                    fix -> make(editor, fix.edit()),
                    () -> ModelEditors.showStatus(editor, "This problem is gone.")));
  }

  /** A new parameter's value is only a stand-in, so it is selected, to be typed over. */
  private static void make(ITextEditor editor, Edit edit) {
    ModelDocument text = ModelDocument.of(editor);
    int start = text.offset(edit.range().start());
    text.apply(List.of(edit));
    Matcher value = Pattern.compile("= (\\S+)").matcher(text.withLineEnds(edit.text()));
    if (edit.text().strip().startsWith("param ") && value.find()) {
      editor.selectAndReveal(start + value.start(1), value.group(1).length());
    }
  }
}
