package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.core.result.Result;
import org.instar.runner.request.Sources;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;

/** Helps the tests of the Runs, Parameters and Results views. */
final class RunsFixture {
  /** Its y ends at its initial value plus r * until. */
  static final String LINE =
      """
      model Line
      param r : 1/day = 0.5 in 0..2 "slope" # from the tank
      env y = 1 "height"
      y' = r
      experiment e: simulate {
        until = 4
        every = 1
      }
      """;

  static final String ENDLESS =
      "env y = 0\ny' = cos(1e6 * t)\nexperiment e: simulate { until = 100  every = 0.001 }";

  private RunsFixture() {}

  static ITextEditor open(String name, String text) throws CoreException {
    WorkbenchFixture.example(name)
        .create(text.getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
    return (ITextEditor) IDE.openEditor(WorkbenchFixture.page(), WorkbenchFixture.example(name));
  }

  static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  static RunEntry start(String file, String text) {
    return RunService.service().start(Sources.of(Path.of(file), text), 0);
  }

  static RunEntry finish(RunEntry entry) {
    WorkbenchFixture.await(() -> entry.result().isPresent());
    return entry;
  }

  static double value(Result result, String name) {
    return result.values().stream()
        .filter(value -> value.quantity().name().equals(name))
        .findFirst()
        .orElseThrow()
        .number();
  }

  static <T> List<T> find(String view, Class<T> type) {
    try {
      return WorkbenchFixture.find(
          WorkbenchFixture.view(view, IViewPart.class).getAdapter(Control.class), type);
    } catch (PartInitException e) {
      throw new AssertionError(e);
    }
  }

  static List<String> cells(Table table, int row) {
    return IntStream.range(0, table.getColumnCount())
        .mapToObj(table.getItem(row)::getText)
        .toList();
  }

  /** An item of a control's context menu. */
  static MenuItem item(Control control, String text) {
    control.getMenu().notifyListeners(SWT.Show, new Event());
    return Arrays.stream(control.getMenu().getItems())
        .filter(item -> item.getText().equals(text))
        .findFirst()
        .orElseThrow();
  }

  static void choose(Control control, String text) {
    MenuItem item = item(control, text);
    assertTrue(item.isEnabled(), text);
    item.setSelection(!item.getSelection());
    WorkbenchFixture.touch(item);
  }

  /** Fills in the dialog of this title once it opens, and presses its default button. */
  static void answer(String title, Consumer<Shell> filler) {
    Display display = Display.getCurrent();
    display.timerExec(
        10,
        () ->
            Arrays.stream(display.getShells())
                .filter(shell -> shell.isVisible() && shell.getText().startsWith(title))
                .findFirst()
                .ifPresentOrElse(
                    shell -> {
                      filler.accept(shell);
                      WorkbenchFixture.touch(shell.getDefaultButton());
                    },
                    () -> answer(title, filler)));
  }
}
