package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.ShownRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Tunes a model with the view's sliders and fields, and writes the values back. */
@ExtendWith(WorkbenchFixture.class)
class ParametersViewTest {
  private final RunService runs = RunService.service();
  private ITextEditor editor;

  private void open(String name, String text) throws CoreException {
    editor = RunsFixture.open(name, text);
    WorkbenchFixture.view(RunService.PARAMETERS_VIEW, IViewPart.class);
    WorkbenchFixture.await(() -> find(Scale.class).stream().anyMatch(Control::isEnabled));
  }

  private static <T> List<T> find(Class<T> type) {
    return RunsFixture.find(RunService.PARAMETERS_VIEW, type);
  }

  /** The first control of a type after the label that starts so. */
  private static <T> T after(String label, Class<T> type) {
    return leaves(find(Control.class).getFirst())
        .dropWhile(control -> !text(control).startsWith(label))
        .skip(1)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }

  private static Stream<Control> leaves(Control control) {
    return control instanceof Composite parent && parent.getChildren().length > 0
        ? Arrays.stream(parent.getChildren()).flatMap(ParametersViewTest::leaves)
        : Stream.of(control);
  }

  private static String text(Control control) {
    return switch (control) {
      case Label label -> label.getText();
      case CLabel label -> label.getText();
      default -> "";
    };
  }

  private static boolean says(String part) {
    return leaves(find(Control.class).getFirst()).anyMatch(control -> text(control).contains(part));
  }

  private static void click(Control control) {
    Event click = new Event();
    click.button = 1;
    control.notifyListeners(SWT.MouseDown, click);
  }

  private static void drag(Scale slider, int from, int to) {
    click(slider);
    for (int place = from; place <= to; place++) {
      slider.setSelection(place);
      WorkbenchFixture.touch(slider);
      WorkbenchFixture.settle();
    }
  }

  private static void type(String label, String text) {
    Text field = after(label, Text.class);
    field.setText(text);
    field.notifyListeners(SWT.DefaultSelection, new Event());
  }

  private static void press(String text) {
    Button button =
        find(Button.class).stream()
            .filter(found -> found.getText().equals(text))
            .findFirst()
            .orElseThrow();
    WorkbenchFixture.await(button::isEnabled);
    WorkbenchFixture.touch(button);
  }

  private RunEntry pressRun() {
    return RunsFixture.finish(runs.start(ModelBuffers.sources(RunsFixture.document(editor)), "e"));
  }

  private double y() {
    return RunsFixture.value(
        RunsFixture.finish(runs.selected().orElseThrow()).result().orElseThrow(), "y");
  }

  private void edit(String old, String replacement) throws BadLocationException {
    IDocument document = RunsFixture.document(editor);
    document.replace(document.get().indexOf(old), old.length(), replacement);
  }

  @Test
  void dragMakesOneRunWhichIsShownBesideTheOneBefore() throws Exception {
    open("drag.pop", RunsFixture.LINE);
    RunEntry before = pressRun();
    Scale slider = after("r (1/day): slope", Scale.class);
    drag(slider, 51, 150);
    assertEquals(1 + 1.5 * 4, y(), 1e-9);
    assertEquals("1.5", after("r (", Text.class).getText());
    RunEntry dragged = runs.selected().orElseThrow();
    assertEquals(before.number() + 1, dragged.number());
    assertEquals(
        List.of("r 0.5 → 1.5"), dragged.summary().comparison().orElseThrow().differences());
    assertEquals(List.of(false, true), runs.shown().stream().map(ShownRun::faint).toList());
    assertEquals(3, RunsFixture.value(runs.shown().getLast().result(), "y"), 1e-9);
    assertTrue(runs.shown().getFirst().heading().endsWith("drag.pop: e with r = 1.5"));
    assertEquals(RunsFixture.LINE, RunsFixture.document(editor).get());

    drag(slider, 151, 175);
    assertEquals(8, y(), 1e-9);
    type("r (", "1");
    assertEquals(5, y(), 1e-9);
    assertEquals(dragged.number() + 2, runs.selected().orElseThrow().number());
    assertEquals(7, RunsFixture.value(dragged.result().orElseThrow(), "y"), 1e-9);
    assertEquals(8, RunsFixture.value(runs.shown().getLast().result(), "y"), 1e-9);
  }

  @Test
  void searchIsTunedThroughItsInnerExperiment() throws Exception {
    open(
        "search.pop",
        RunsFixture.LINE.replace(
            "experiment e",
            "experiment s: root { of = e  vary r in 0..2  zero = y  level = 3 }\nexperiment e"));
    assertTrue(says("r (1/day) [varied in 0..2]: slope"));
    assertEquals("e", after("of", Combo.class).getText());
    type("level", "7");
    type("y: height", "2");
    assertEquals(7, y(), 1e-6);
    assertEquals((7 - 2) / 4.0, RunsFixture.value(runs.shown().getFirst().result(), "r"), 1e-6);

    type("zero", "height");
    RunEntry failed = RunsFixture.finish(runs.selected().orElseThrow());
    assertTrue(failed.problems().getFirst().message().contains("gives no value 'height'"));
    type("zero", "");
    assertEquals(7, y(), 1e-6);
    press("Write to Text");
    WorkbenchFixture.await(editor::isDirty);
    assertTrue(RunsFixture.document(editor).get().contains("zero = y  level = 7 }"));
  }

  @Test
  void longNumberKeepsItsExponentInSight() throws Exception {
    open("long.pop", RunsFixture.LINE.replace("0.5", "1.23456789e-7"));
    Text field = after("r (", Text.class);
    assertEquals("1.234568e-7", field.getText());
    GC measure = new GC(field);
    int needed = measure.textExtent(field.getText()).x;
    measure.dispose();
    WorkbenchFixture.await(() -> field.getSize().x >= field.computeSize(needed, SWT.DEFAULT).x);
  }

  @Test
  void fieldsAndSettingsRerunAndReset() throws Exception {
    open("fields.pop", RunsFixture.LINE);
    type("y: height", "10");
    type("until", "8");
    assertEquals(14, y(), 1e-9);

    Combo solver = after("solver", Combo.class);
    solver.select(solver.indexOf("grid"));
    WorkbenchFixture.touch(solver);
    WorkbenchFixture.await(() -> says("cells"));
    assertEquals(14, y(), 1e-6);
    assertEquals(
        "grid", runs.selected().orElseThrow().report().orElseThrow().settings().get("solver"));

    click(after("y: height", Label.class));
    assertEquals(5, y(), 1e-6);
    press("Reset");
    assertEquals(3, y(), 1e-9);
    WorkbenchFixture.await(() -> after("until", Text.class).getText().equals("4"));
  }

  @Test
  void badEntrySaysWhyAndRunsNothing() throws Exception {
    open("entry.pop", RunsFixture.LINE);
    List<RunEntry> before = runs.entries();
    type("r (", "0,7");
    assertTrue(says("'r' must be set to a number"));
    type("until", "-1");
    assertTrue(says("above 0"));
    assertEquals(before, runs.entries());
  }

  @Test
  void valuesAreWrittenBackAsOneStepThatCanBeUndone() throws Exception {
    String text = RunsFixture.LINE.replace("\n", "\r\n");
    open("write.pop", text);
    type("r (", "0.75");
    type("bins", "20");
    y();
    press("Write to Text");
    WorkbenchFixture.await(editor::isDirty);
    assertEquals(
        text.replace("= 0.5", "= 0.75").replace("{", "{\r\n  bins = 20"),
        RunsFixture.document(editor).get());
    assertEquals(Map.of(), pressRun().info().tuned());
    assertEquals(4, y(), 1e-9);

    editor.getAdapter(ITextOperationTarget.class).doOperation(ITextOperationTarget.UNDO);
    assertEquals(text, RunsFixture.document(editor).get());
    WorkbenchFixture.await(() -> after("r (", Text.class).getText().equals("0.5"));
  }

  @Test
  void changedEquationRerunsWithTheTunedValuesAndABrokenOneWaits() throws Exception {
    open("live.pop", RunsFixture.LINE);
    type("r (", "2");
    assertEquals(9, y(), 1e-9);
    RunEntry tuned = runs.selected().orElseThrow();

    edit("y' = r", "y' = r *");
    WorkbenchFixture.await(() -> says("live.pop, line"));
    assertFalse(after("r (", Scale.class).isEnabled());
    assertEquals(tuned, runs.entries().getFirst());

    edit("r *", "r * 3");
    WorkbenchFixture.await(() -> runs.entries().getFirst() != tuned);
    assertEquals(1 + 2 * 3 * 4, y(), 1e-9);
    assertEquals(tuned.number(), runs.shown().getLast().number());
    assertEquals(Map.of("r", "2"), pressRun().info().tuned());

    edit("= 0.5", "= 1");
    pressRun();
    assertEquals(1 + 1 * 3 * 4, y(), 1e-9);
  }

  @Test
  void theValuesOfAnOldRunCanBeUsedAgain() throws Exception {
    open("again.pop", RunsFixture.LINE);
    type("r (", "2");
    y();
    RunEntry old = runs.selected().orElseThrow();
    press("Reset");
    y();
    runs.select(List.of(old));
    RunsFixture.choose(RunsFixture.find(RunService.VIEW, Table.class).getFirst(), "Use Its Values");
    WorkbenchFixture.await(
        () ->
            runs.selected().orElseThrow() != old && after("r (", Text.class).getText().equals("2"));
    assertEquals(9, y(), 1e-9);
  }

  @Test
  void anyOfManyElementsCanBeFoundAndAnotherExperimentChosen() throws Exception {
    open(
        "many.pop",
        "index i = 1..500\nparam p[i] = 1\noutput y = p[432] * t\nexperiment a: simulate { until = 1 }\nexperiment b: simulate { until = 2 }");
    assertTrue(says("460 more"));
    Combo experiments = find(Combo.class).getFirst();
    experiments.select(1);
    WorkbenchFixture.touch(experiments);
    WorkbenchFixture.await(() -> after("until", Text.class).getText().equals("2"));
    find(Text.class).getFirst().setText("432");
    type("p[432]", "7");
    assertEquals(14, y(), 1e-9);
  }
}
