package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.core.result.Result;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunExport;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.ShownRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Lists, compares, cancels, repeats and exports runs in the Runs view. */
@ExtendWith(WorkbenchFixture.class)
class RunsViewTest {
  private final RunService runs = RunService.service();

  private static Table table() {
    return RunsFixture.find(RunService.VIEW, Table.class).getFirst();
  }

  private static RunEntry run(String file, double r) {
    return RunsFixture.finish(RunsFixture.start(file, RunsFixture.LINE.replace("0.5", "" + r)));
  }

  private static void select(int... rows) {
    table().setSelection(rows);
    WorkbenchFixture.touch(table());
  }

  private List<Double> shownValues() {
    return runs.shown().stream().map(run -> RunsFixture.value(run.result(), "y")).toList();
  }

  @Test
  void runsAreListedComparedPinnedRenamedAndDeleted() {
    RunEntry first = run("list.pop", 1);
    run("list.pop", 2);
    RunEntry third = run("list.pop", 3);
    List<String> row = RunsFixture.cells(table(), 0);
    assertEquals(List.of("Run " + third.number(), "list.pop: e", "done"), row.subList(0, 3));
    assertTrue(row.get(3).endsWith(" s"));
    assertEquals("r 2 → 3", row.get(4));

    select(0, 2);
    assertArrayEquals(
        new double[] {13, 5}, shownValues().stream().mapToDouble(y -> y).toArray(), 1e-9);
    assertTrue(
        RunsFixture.find(RunService.VIEW, StyledText.class)
            .getFirst()
            .getText()
            .contains("r 1 → 3"));

    select(2);
    RunsFixture.choose(table(), "Pin");
    RunsFixture.answer(
        "Rename", shell -> WorkbenchFixture.find(shell, Text.class).getFirst().setText("base"));
    RunsFixture.choose(table(), "Rename...");
    select(0);
    assertEquals(
        List.of(third.name(), "base", "Run " + (first.number() + 1)),
        runs.shown().stream().map(ShownRun::name).toList());
    assertEquals(List.of(false, false, true), runs.shown().stream().map(ShownRun::faint).toList());

    select(0, 1);
    RunsFixture.answer("Delete", shell -> {});
    RunsFixture.choose(table(), "Delete");
    assertEquals("base", table().getItem(0).getText());
    assertEquals(List.of(first), runs.selection());
  }

  @Test
  void longRunGrowsAndIsCancelledWithItsSeries() {
    RunEntry entry = RunsFixture.start("grow.pop", RunsFixture.ENDLESS);
    Set<Integer> lengths = new TreeSet<>();
    WorkbenchFixture.await(
        () -> {
          runs.shown().stream()
              .filter(run -> run.number() == entry.number() && run.running())
              .forEach(run -> run.result().tables().forEach(series -> lengths.add(series.rows())));
          return lengths.size() >= 2;
        });
    assertTrue(RunsFixture.cells(table(), 0).get(2).matches("\\d+%"));
    RunsFixture.choose(table(), "Cancel");
    Result result = RunsFixture.finish(entry).result().orElseThrow();
    assertEquals("cancelled", RunsFixture.cells(table(), 0).get(2));
    assertTrue(result.tables().getFirst().rows() >= Collections.max(lengths));
    assertTrue(runs.shown().getFirst().heading().endsWith("(cancelled)"));
  }

  @Test
  void clickOnAFailureGoesToItsLineThoughThatHasMoved() throws Exception {
    ITextEditor editor =
        RunsFixture.open("fails.pop", RunsFixture.LINE.replace("y' = r", "y' = rate"));
    IDocument document = RunsFixture.document(editor);
    RunsFixture.finish(runs.start(ModelBuffers.sources(document), 0));
    StyledText details = RunsFixture.find(RunService.VIEW, StyledText.class).getFirst();
    assertTrue(details.getText().startsWith("fails.pop:4:6: error: Unknown name 'rate'"));
    document.replace(0, 0, "# a new line\n");

    Event click = new Event();
    click.button = 1;
    click.x = details.getLocationAtOffset(3).x + 1;
    click.y = details.getLocationAtOffset(3).y + 1;
    details.notifyListeners(SWT.MouseUp, click);
    ITextSelection selection = (ITextSelection) editor.getSelectionProvider().getSelection();
    assertEquals("rate", selection.getText());
    assertEquals(4, selection.getStartLine());
  }

  @Test
  void rerunRepeatsTheOldTextAndSeveralRunsAreExported(@TempDir Path folder) throws IOException {
    run("repeat.pop", 1);
    RunEntry second = run("repeat.pop", 2);
    select(1);
    RunsFixture.choose(table(), "Rerun");
    RunEntry repeated = RunsFixture.finish(runs.selected().orElseThrow());
    assertEquals(second.number() + 1, repeated.number());

    select(0, 1);
    new RunExport(runs, folder).write();
    for (Map.Entry<RunEntry, Double> wanted : Map.of(repeated, 5.0, second, 9.0).entrySet()) {
      String last =
          Files.readAllLines(folder.resolve("run-" + wanted.getKey().number() + "/series.csv"))
              .getLast();
      assertEquals(wanted.getValue(), Double.parseDouble(last.split(",")[1]), 1e-9);
    }
  }
}
