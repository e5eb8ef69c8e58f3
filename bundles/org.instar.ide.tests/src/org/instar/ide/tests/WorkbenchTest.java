package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.ISeries;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.WorkbenchException;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.core.result.Result;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.Runs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Drives a real workbench, from its UI thread. */
class WorkbenchTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final IWorkbenchPage page =
      PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  private final Runs runs = Runs.service();

  @BeforeEach
  void showThePerspective() throws WorkbenchException {
    await(() -> page.findEditor(new FileEditorInput(example("daphnia.pop"))) != null);
    PlatformUI.getWorkbench()
        .showPerspective("org.instar.ide.modelling", page.getWorkbenchWindow());
  }

  @Test
  void firstStartOffersDaphniaAndRunningItPlotsItsNumbers() throws Exception {
    IDE.openEditor(page, example("daphnia.pop"));
    assertEquals(Result.Status.DONE, finish(run()).status());

    List<Chart> panels = find(view("org.instar.ui.charts.series"), Chart.class);
    assertEquals(
        List.of("S: algae", "b: birth rate", "N: abundance"),
        panels.stream().map(chart -> chart.getTitle().getText()).toList());
    assertEquals(50, curve(panels.getFirst()).getXSeries()[100]);
    assertEquals(1.205074226, curve(panels.getFirst()).getYSeries()[100], 1e-6);
    assertEquals(0.276920365, curve(panels.get(1)).getYSeries()[100], 1e-6);

    Control distribution = view("org.instar.ui.charts.distribution");
    ISeries<?> steps = curve(find(distribution, Chart.class).getFirst());
    assertEquals(2.663894126, Arrays.stream(steps.getYSeries()).average().orElseThrow(), 1e-5);
    Scale time = find(distribution, Scale.class).getFirst();
    time.setSelection(0);
    time.notifyListeners(SWT.Selection, new org.eclipse.swt.widgets.Event());
    assertEquals(Math.exp(-8 * Math.pow(0.505, 3)), steps.getYSeries()[100], 1e-4);
  }

  @Test
  void runsTheUnsavedTextOfTheExperimentUnderTheCursor() throws Exception {
    ITextEditor editor = open("cursor.pop");
    String text =
        "env y = 1\ny' = y\nexperiment a: simulate { until = 1 }\nexperiment b: simulate {\n  until = 2\n}\n";
    document(editor).set(text);
    editor.selectAndReveal(text.indexOf("until = 2"), 0);
    RunEntry entry = run();
    finish(entry);
    assertEquals("cursor.pop: b", entry.title());
    double[] plotted =
        curve(find(view("org.instar.ui.charts.series"), Chart.class).getFirst()).getYSeries();
    assertEquals(Math.exp(2), plotted[plotted.length - 1], 1e-5);
  }

  @Test
  void typingIsColouredAndCheckedAndAFailedRunSaysWhy() throws Exception {
    ITextEditor editor = open("typing.pop");
    document(editor).set("param rate = 1\nlet x = rat\n");
    await(() -> errors(editor).equals(List.of("rat: Unknown name 'rat'. Did you mean 'rate'?")));
    StyledText widget = (StyledText) editor.getAdapter(Control.class);
    assertEquals(SWT.BOLD, widget.getStyleRangeAtOffset(0).fontStyle);

    assertEquals(Result.Status.FAILED, finish(run()).status());
    assertTrue(
        find(view(Runs.VIEW), StyledText.class)
            .getFirst()
            .getText()
            .contains("typing.pop:2:9: error: Unknown name"));

    document(editor).replace(document(editor).getLength() - 1, 0, "e");
    await(() -> errors(editor).isEmpty());
  }

  @Test
  void endlessRunCanBeCancelled() throws Exception {
    document(open("long.pop"))
        .set("env y = 0\ny' = cos(1e6 * t)\nexperiment e: simulate { until = 1e6 }");
    RunEntry entry = run();
    await(() -> entry.title().endsWith(": e"));
    entry.cancel();
    assertEquals(Result.Status.CANCELLED, finish(entry).status());
  }

  private static IFile example(String name) {
    return ResourcesPlugin.getWorkspace().getRoot().getProject("Examples").getFile(name);
  }

  private ITextEditor open(String name) throws CoreException {
    example(name).create(new byte[0], IResource.NONE, null);
    return (ITextEditor) IDE.openEditor(page, example(name));
  }

  @AfterEach
  void discardChanges() {
    Arrays.stream(page.getDirtyEditors()).forEach(editor -> page.closeEditor(editor, false));
  }

  private static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  private static List<String> errors(ITextEditor editor) {
    IAnnotationModel model =
        editor.getDocumentProvider().getAnnotationModel(editor.getEditorInput());
    List<String> errors = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            mark -> {
              Position place = model.getPosition(mark);
              if (mark.getType().endsWith(".error") && place != null) {
                errors.add(
                    document(editor).get().substring(place.offset, place.offset + place.length)
                        + ": "
                        + mark.getText());
              }
            });
    return errors;
  }

  private RunEntry run() throws org.eclipse.core.commands.common.CommandException {
    page.getActiveEditor()
        .getSite()
        .getService(IHandlerService.class)
        .executeCommand("org.instar.ui.editor.run", null);
    return runs.selected().orElseThrow();
  }

  /** Waits until the run has ended, and the views have heard of it. */
  private Result finish(RunEntry entry) throws PartInitException {
    IViewPart series =
        page.showView("org.instar.ui.charts.series", null, IWorkbenchPage.VIEW_VISIBLE);
    await(
        () ->
            ((ViewPart) series).getContentDescription().startsWith("Run " + entry.number() + ","));
    return entry.result().orElseThrow();
  }

  private Control view(String id) throws PartInitException {
    return page.showView(id, null, IWorkbenchPage.VIEW_VISIBLE).getAdapter(Control.class);
  }

  private static <T> List<T> find(Control control, Class<T> type) {
    if (type.isInstance(control)) {
      return List.of(type.cast(control));
    }
    return control instanceof Composite parent
        ? Arrays.stream(parent.getChildren()).flatMap(child -> find(child, type).stream()).toList()
        : List.of();
  }

  private static ISeries<?> curve(Chart chart) {
    return chart.getSeriesSet().getSeries()[0];
  }

  private static void await(BooleanSupplier condition) {
    Display display = Display.getCurrent();
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertTrue(Instant.now().isBefore(deadline), "The workbench never came to the state awaited");
      if (!display.readAndDispatch()) {
        java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
      }
    }
  }
}
