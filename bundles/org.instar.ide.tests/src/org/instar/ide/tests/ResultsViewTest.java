package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.PartInitException;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What the Results view shows of runs, and what it copies. */
@ExtendWith(WorkbenchFixture.class)
class ResultsViewTest {
  private static final String THIRDS =
      "param a = 1\noutput y : g = a * t / 3 \"=mass\"\nexperiment e: simulate { until = 2500  every = 1 }";

  private Table table;

  @BeforeEach
  void show() throws PartInitException {
    WorkbenchFixture.page().showView(RunService.RESULTS_VIEW);
    table = RunsFixture.find(RunService.RESULTS_VIEW, Table.class).getFirst();
    commas(false);
  }

  private void commas(boolean wanted) {
    if (RunsFixture.item(table, "Copy with Decimal Commas").getSelection() != wanted) {
      RunsFixture.choose(table, "Copy with Decimal Commas");
    }
  }

  private static void showTable(String name) {
    Combo choice = RunsFixture.find(RunService.RESULTS_VIEW, Combo.class).getFirst();
    choice.select(List.of(choice.getItems()).indexOf(name));
    WorkbenchFixture.touch(choice);
  }

  private List<String> copy() {
    Clipboard clipboard = new Clipboard(table.getDisplay());
    clipboard.setContents(new Object[] {"old"}, new TextTransfer[] {TextTransfer.getInstance()});
    RunsFixture.choose(table, "Copy");
    WorkbenchFixture.await(() -> !"old".equals(clipboard.getContents(TextTransfer.getInstance())));
    String text = (String) clipboard.getContents(TextTransfer.getInstance());
    clipboard.dispose();
    return text.lines().toList();
  }

  @Test
  void valuesStandBesideThoseOfTheRunBeforeAndCopyWithAllDigits() {
    RunEntry first = RunsFixture.finish(RunsFixture.start("values.pop", THIRDS));
    RunEntry second =
        RunsFixture.finish(RunsFixture.start("values.pop", THIRDS.replace("a = 1", "a = 3")));
    showTable("Values");
    assertEquals(List.of("y", "2500", "833.3333", "g", "=mass", ""), RunsFixture.cells(table, 0));
    assertEquals(
        List.of(
            "Name\t%s\t%s\tUnit\tDescription".formatted(second.name(), first.name()),
            "y\t2500\t" + 2500 / 3.0 + "\tg\t'=mass"),
        copy());
  }

  @Test
  void tableWithTextColumnsIsShownAndCopied() {
    RunsFixture.finish(
        RunsFixture.start(
            "fold.pop",
            "param a = 1\nenv x = 1\nx' = a - 0.5 - (x - 3)^2\nexperiment b: bifurcation { vary a in -1..2 }"));
    showTable("points");
    assertEquals(List.of("fold", "none", "0.5"), RunsFixture.cells(table, 0).subList(0, 3));
    List<String> copied = copy();
    assertEquals("point\tpopulations\ta\tx", copied.getFirst());
    assertTrue(copied.getLast().startsWith("fold\tnone\t0."));
  }

  @Test
  void headingOwnsUpToAWarning() {
    RunsFixture.finish(
        RunsFixture.start(
            "edge.pop",
            "param a = 1\noutput y = a * t\nexperiment o: optimum { of = e  vary a in 1..2  maximize = y }\nexperiment e: simulate { until = 3 }"));
    showTable("Values");
    assertTrue(
        RunsFixture.find(RunService.RESULTS_VIEW, CLabel.class)
            .getFirst()
            .getText()
            .endsWith("edge.pop: o (1 warning)"));
    assertEquals(List.of("a", "2"), RunsFixture.cells(table, 0).subList(0, 2));
  }

  @Test
  void longTableHasPagesAndCopiesWholeOrInPart() {
    RunsFixture.finish(RunsFixture.start("pages.pop", THIRDS));
    showTable("series");
    List<String> all = copy();
    assertEquals(1 + 2501, all.size());
    assertEquals("t\ty (g)", all.getFirst());

    Spinner page = RunsFixture.find(RunService.RESULTS_VIEW, Spinner.class).getFirst();
    page.setSelection(13);
    WorkbenchFixture.touch(page);
    assertEquals(101, table.getItemCount());
    assertEquals(List.of("2403", "801", ""), RunsFixture.cells(table, 3));
    table.setSelection(new int[] {2});
    commas(true);
    assertEquals(
        List.of("t\ty (g)", "2402\t" + Double.toString(2402 / 3.0).replace('.', ',')), copy());
    commas(false);
  }
}
