package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.ide.wizards.AssessmentWizard;
import org.instar.runner.Runner;
import org.instar.runner.request.Sources;
import org.instar.ui.runs.RunService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Fills in the wizard for each kind of table, and runs the model that it writes. */
@ExtendWith(WorkbenchFixture.class)
class AssessmentWizardTest {
  private static final int TABLE = 0;
  private static final int OPTIONS = 1;
  private static final int TEMPERATURE = 2;
  private static final int TARGET = 4;

  private final Runner runner = RunService.service().runner();
  private final AssessmentWizard wizard = new AssessmentWizard();
  private WizardDialog dialog;

  @TempDir Path folder;

  private void open(IStructuredSelection selection) {
    wizard.init(PlatformUI.getWorkbench(), selection);
    dialog = new WizardDialog(WorkbenchFixture.page().getWorkbenchWindow().getShell(), wizard);
    dialog.setBlockOnOpen(false);
    dialog.open();
  }

  private void choose(String table) throws IOException {
    open(StructuredSelection.EMPTY);
    assertFalse(wizard.canFinish());
    field(TABLE).setText(Files.writeString(folder.resolve("my data.csv"), table).toString());
  }

  private Text field(int index) {
    return WorkbenchFixture.find(dialog.getCurrentPage().getControl(), Text.class).get(index);
  }

  private void awaitError(String words) {
    WorkbenchFixture.await(
        () -> String.valueOf(dialog.getCurrentPage().getErrorMessage()).contains(words));
    assertFalse(wizard.canFinish());
  }

  /** Returns the file that the wizard has opened. */
  private Path finish() throws CoreException {
    IWorkbenchPage page = WorkbenchFixture.page();
    IEditorPart before = page.getActiveEditor();
    WorkbenchFixture.await(wizard::canFinish);
    assertTrue(wizard.performFinish());
    dialog.close();
    WorkbenchFixture.await(() -> page.getActiveEditor() != before);
    IFile file = page.getActiveEditor().getEditorInput().getAdapter(IFile.class);
    Path path = file.getLocation().toPath();
    page.closeEditor(page.getActiveEditor(), false);
    if (file.isLinked()) {
      file.delete(true, null);
    }
    return path;
  }

  private double value(Path file, String experiment, String name) {
    Result result =
        runner.run(runner.plan(runner.open(file).experiment(experiment)), Progress.NONE).result();
    assertEquals(Result.Status.DONE, result.status(), result.problems().toString());
    return result.values().stream()
        .filter(value -> value.quantity().name().equals(name))
        .findFirst()
        .orElseThrow()
        .number();
  }

  @Test
  void selectedLengthFrequenciesGiveTheWholeChain() throws CoreException {
    assertEquals(
        List.of(),
        runner.check(
            Sources.of(WorkbenchFixture.example("stock-assessment.pop").getLocation().toPath())));
    open(new StructuredSelection(WorkbenchFixture.example("simulated-lengths.csv")));
    awaitError("temperature");
    field(TEMPERATURE).setText("26");
    Path file = finish();
    assertEquals("simulated-lengths.pop", file.getFileName().toString());
    assertEquals(2.7, value(file, "total", "Z"), 0.4);
    // Less fishing leaves more fish than the gear could take before.
    assertTrue(value(file, "transition", "biomass") > value(file, "recruit", "relative_biomass"));
    WorkbenchFixture.example("simulated-lengths.pop").delete(true, null);
  }

  @Test
  void columnsAreGuessedAndMillimetresConverted() throws IOException, CoreException {
    choose("sex;Total length;Age (y)\nF;90;1\nF;110;1\nM;190;2\nF;210;2\nM;240;3\nF;260;3\n");
    awaitError("temperature");
    Combo unit = WorkbenchFixture.find(dialog.getCurrentPage().getControl(), Combo.class).get(1);
    unit.select(1);
    WorkbenchFixture.touch(unit);
    field(TEMPERATURE).setText("10,0");
    field(TARGET)
        .setText(Files.createDirectory(folder.resolve("models")).resolve("cod").toString());
    Path file = finish();
    assertTrue(Files.readString(file).contains("\"../my data.csv\""));
    assertEquals(
        Math.pow(10, -0.0066 + 0.4634) * Math.pow(30, -0.279) * Math.pow(Math.log(2), 0.6543),
        value(file, "natural", "M"),
        1e-6);
  }

  @Test
  void catchAtAgeGivesZAndNeverReplacesAFile() throws IOException, CoreException {
    Path taken = Files.writeString(folder.resolve("my data.pop"), "mine");
    choose("age,number\n1,800\n2,400\n3,200\n4,100\n5+,180\n");
    String free = field(TARGET).getText();
    field(TARGET).setText(taken.toString());
    awaitError("there already");
    field(TARGET).setText(free);
    assertEquals(Math.log(2), value(finish(), "total", "Z"), 1e-12);
    assertEquals("mine", Files.readString(taken));
  }

  @Test
  void catchAndIndexGiveMsy() throws IOException, CoreException {
    StringBuilder table = new StringBuilder("Year,Landings,CPUE\n");
    double biomass = 1000;
    for (int year = 0; year < 16; year++) {
      int taken = year < 8 ? 140 : 30;
      table
          .append(2000 + year)
          .append(',')
          .append(taken)
          .append(',')
          .append(biomass / 100)
          .append('\n');
      biomass += 0.4 * biomass * (1 - biomass / 1000) - taken;
    }
    choose(table.toString());
    assertEquals(100, value(finish(), "schaefer", "MSY"), 1e-4);
  }

  @Test
  void ambiguousDatesAskForTheOption() throws IOException, CoreException {
    choose("L,01/02/2020,01/06/2020\n1.5,1,0\n2.5,9,2\n3.5,2,8\n4.5,0,1\n");
    field(TEMPERATURE).setText("20");
    awaitError("dmy");
    field(OPTIONS).setText("dates = dmy");
    assertTrue(Files.readString(finish()).contains("\"my data.csv\" (dates = dmy)"));
  }
}
