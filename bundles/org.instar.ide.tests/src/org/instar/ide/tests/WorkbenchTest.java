package org.instar.ide.tests;

import static org.instar.ide.tests.WorkbenchFixture.await;
import static org.instar.ide.tests.WorkbenchFixture.example;
import static org.instar.ide.tests.WorkbenchFixture.find;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.ui.charts.ChartView;
import org.instar.ui.charts.DistributionView;
import org.instar.ui.charts.FigurePanel;
import org.instar.ui.charts.SeriesView;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Drives a real workbench, from its UI thread. */
@ExtendWith(WorkbenchFixture.class)
class WorkbenchTest {
  private final IWorkbenchPage page = WorkbenchFixture.page();
  private final RunService runs = RunService.service();

  @Test
  void firstStartOffersDaphniaAndRunningItPlotsItsNumbers() throws Exception {
    IDE.openEditor(page, example("daphnia.pop"));
    assertEquals(Result.Status.DONE, finish(run()).status());

    List<FigurePanel> panels = WorkbenchFixture.view(SeriesView.ID, ChartView.class).panels();
    assertEquals(
        List.of("S: algae", "b: birth rate", "N: abundance"),
        panels.stream().map(panel -> panel.scene().figure().title()).toList());
    assertEquals(50, curve(panels.getFirst()).x()[100]);
    assertEquals(1.205074226, curve(panels.getFirst()).y()[100], 1e-6);
    assertEquals(0.276920365, curve(panels.get(1)).y()[100], 1e-6);

    ChartView distribution = WorkbenchFixture.view(DistributionView.ID, ChartView.class);
    Scale time = find(distribution.getAdapter(Control.class), Scale.class).getFirst();
    time.setSelection(time.getMaximum());
    WorkbenchFixture.touch(time);
    assertEquals(
        2.663894126,
        Arrays.stream(curve(distribution.panels().getFirst()).y()).average().orElseThrow(),
        1e-5);
    time.setSelection(0);
    WorkbenchFixture.touch(time);
    assertEquals(
        Math.exp(-8 * Math.pow(0.505, 3)), curve(distribution.panels().getFirst()).y()[50], 1e-4);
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
        curve(WorkbenchFixture.view(SeriesView.ID, ChartView.class).panels().getFirst()).y();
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
        find(view(RunService.VIEW), StyledText.class)
            .getFirst()
            .getText()
            .contains("typing.pop:2:9: error: Unknown name"));

    document(editor).replace(document(editor).getLength() - 1, 0, "e");
    await(() -> errors(editor).isEmpty());
  }

  @Test
  void endlessRunCanBeCancelled() throws Exception {
    document(open("unending.pop"))
        .set("env y = 0\ny' = cos(1e6 * t)\nexperiment e: simulate { until = 100 }");
    RunEntry entry = run();
    await(() -> entry.title().endsWith(": e"));
    entry.cancel();
    assertEquals(Result.Status.CANCELLED, finish(entry).status());
  }

  private ITextEditor open(String name) throws CoreException {
    example(name).create(new byte[0], IResource.NONE, null);
    return (ITextEditor) IDE.openEditor(page, example(name));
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

  private RunEntry run() throws CommandException {
    WorkbenchFixture.execute("org.instar.ui.editor.run");
    return runs.selected().orElseThrow();
  }

  /** Waits until the run has ended, and the views have heard of it. */
  private Result finish(RunEntry entry) throws PartInitException {
    ChartView charts = WorkbenchFixture.view(SeriesView.ID, ChartView.class);
    await(
        () ->
            entry.result().isPresent()
                && charts.heading().startsWith("Run " + entry.number() + ",")
                && !charts.heading().contains("running"));
    return entry.result().orElseThrow();
  }

  private static Control view(String id) throws PartInitException {
    return WorkbenchFixture.view(id, IViewPart.class).getAdapter(Control.class);
  }

  private static Chart.Trace curve(FigurePanel panel) {
    return panel.scene().figure().layers().getFirst().traces().getFirst();
  }
}
