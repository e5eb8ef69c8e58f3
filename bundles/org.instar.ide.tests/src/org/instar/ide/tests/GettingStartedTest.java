package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.forms.widgets.ImageHyperlink;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.IWizardRegistry;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.ide.manual.ManualPage;
import org.instar.ide.manual.ManualWindow;
import org.instar.ide.manual.MarkdownBlocks;
import org.instar.ide.wizards.ModelWizard;
import org.instar.ide.workspace.InstarProjects;
import org.instar.ide.workspace.ModelTemplate;
import org.instar.runner.Runner;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.instar.ui.charts.ChartView;
import org.instar.ui.charts.SeriesView;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A new user's first steps: the welcome page, the wizards, opening files, and the manual. */
@ExtendWith(WorkbenchFixture.class)
class GettingStartedTest {
  private final IWorkbenchPage page = WorkbenchFixture.page();
  private final Shell shell = page.getWorkbenchWindow().getShell();

  @Test
  void welcomePageRunsTheExample() throws Exception {
    WorkbenchFixture.execute("org.instar.ide.welcome");
    IEditorPart welcome = page.getActiveEditor();
    List<ImageHyperlink> links =
        WorkbenchFixture.find(welcome.getAdapter(Composite.class), ImageHyperlink.class);
    assertEquals("Run an example", links.getFirst().getText());
    Optional<RunEntry> before = RunService.service().selected();
    Event enter = new Event();
    enter.character = '\r';
    links.getFirst().notifyListeners(SWT.KeyDown, enter);
    WorkbenchFixture.await(() -> !RunService.service().selected().equals(before));
    RunEntry run = RunService.service().selected().orElseThrow();
    WorkbenchFixture.await(() -> run.result().isPresent());
    assertEquals("daphnia.pop: main", run.title());
    assertEquals(Result.Status.DONE, run.result().orElseThrow().status());
    page.closeEditor(welcome, false);
  }

  @Test
  void wizardMakesAModelAndNeverReplacesOne() throws CoreException {
    IFile first = finish(new ModelWizard.FromTemplate(), "Fished stock", "cod");
    assertEquals("/Models/cod.pop", first.getFullPath().toString());
    assertEquals(template("fished-stock").text(), first.readString());

    ModelWizard again = new ModelWizard.FromTemplate();
    WizardDialog dialog = open(again, "Minimal");
    for (String name : List.of("cod.pop", " cod ", "", "../cod", ".pop")) {
      nameField(dialog).setText(name);
      assertFalse(again.canFinish(), name);
      assertNotNull(dialog.getCurrentPage().getErrorMessage(), name);
    }
    dialog.close();
  }

  @Test
  void libraryBrowserCopiesAModel() throws CoreException {
    assertEquals(
        Sources.of(RunService.service().runner().catalog().model("tritrophic").orElseThrow())
            .root()
            .text(),
        finish(new ModelWizard.FromLibrary(), "tritrophic", "mine.pop").readString());
  }

  static List<String> templates() {
    return ModelTemplate.templates().stream().map(ModelTemplate::name).toList();
  }

  @ParameterizedTest
  @MethodSource("templates")
  void templateRunsWithoutAWarning(String name) {
    Runner runner = RunService.service().runner();
    Sources sources = Sources.of(Path.of("new.pop"), template(name).text());
    assertEquals(List.of(), runner.check(sources));
    runner
        .read(sources)
        .experiments()
        .forEach(
            experiment -> {
              Result result =
                  runner
                      .run(
                          runner.plan(Request.of(sources).experiment(experiment.name())),
                          Progress.NONE)
                      .result();
              assertEquals(List.of(), result.problems());
              assertEquals(Result.Status.DONE, result.status());
            });
  }

  @Test
  void templatesSettleWhereTheirEquationsSay() {
    assertEquals(10 * (1 - Math.exp(-5)), value("minimal", "N"), 1e-4);
    // Predators break even where c a N / (1 + a h N) = m.
    assertEquals(1, value("predator-and-prey", "N"), 1e-4);
    // An adult replaces itself where eggs exp(-adults / crowd) exp(-muL tau) / muA = 1.
    assertEquals(100 * (Math.log(5) - 1), value("life-stages", "adults"), 0.1);
    double perRecruit =
        IntStream.range(0, 60_000)
            .mapToDouble(i -> 4 + (i + 0.5) / 1000)
            .map(
                age ->
                    5
                        * Math.pow(1 - Math.exp(-0.3 * age), 3)
                        * Math.exp(-0.2 * age - 0.3 * (age - 3))
                        / 1000)
            .sum();
    assertEquals(1000 * perRecruit - 500, value("fished-stock", "SSB"), 5);
  }

  @Test
  void filesAndFoldersAreLinkedOnceAndLeftAsTheyAre(@TempDir Path top) throws Exception {
    Path folder = Files.createDirectory(top.resolve("my models"));
    Path model = Files.writeString(folder.resolve("b.pop"), "param a = 1");
    Files.writeString(folder.resolve("a.csv"), "");
    IResource found = InstarProjects.link(folder);
    assertEquals("/Folders/my models/b.pop", found.getFullPath().toString());
    assertEquals(found, InstarProjects.link(folder));
    assertEquals(found, InstarProjects.link(model));

    IResource single = InstarProjects.link(Files.writeString(top.resolve("c.pop"), ""));
    IResource namesake =
        InstarProjects.link(
            Files.writeString(Files.createDirectory(top.resolve("other")).resolve("c.pop"), ""));
    assertEquals(top.resolve("c.pop").toRealPath(), single.getLocation().toPath().toRealPath());
    assertEquals(
        top.resolve("other/c.pop").toRealPath(), namesake.getLocation().toPath().toRealPath());
    assertThrows(CoreException.class, () -> InstarProjects.link(top.resolve("absent.pop")));
    assertEquals(Set.of("a.csv", "b.pop"), Set.of(folder.toFile().list()));
    for (IResource link : List.of(found.getParent(), single, namesake)) {
      link.delete(true, null);
    }
  }

  @Test
  void manualHasEveryPageOfTheDocsAndItsLinksLeadSomewhere() throws IOException {
    Path docs = Path.of(System.getProperty("instar.root"), "docs");
    Map<String, List<MarkdownBlocks.Block>> pages = new HashMap<>();
    for (ManualPage own : ManualPage.all()) {
      assertEquals(Files.readString(docs.resolve(own.file())), own.markdown());
      pages.put(own.file(), MarkdownBlocks.of(own.markdown()));
    }
    assertEquals(
        Set.of(docs.toFile().list((folder, name) -> name.endsWith(".md"))), pages.keySet());
    pages.forEach(
        (file, blocks) ->
            blocks.stream()
                .flatMap(GettingStartedTest::words)
                .map(MarkdownBlocks.TextRun::link)
                .filter(link -> link.matches("[\\w-]+\\.md(#.*)?|#.*"))
                .forEach(
                    link -> {
                      String[] parts = link.split("#");
                      List<MarkdownBlocks.Block> target =
                          pages.get(parts[0].isEmpty() ? file : parts[0]);
                      assertTrue(
                          target != null
                              && (parts.length == 1
                                  || target.stream()
                                      .anyMatch(
                                          block ->
                                              block instanceof MarkdownBlocks.TextBlock prose
                                                  && prose.anchor().equals(parts[1]))),
                          file + " links to " + link);
                    }));
  }

  @Test
  void manualFollowsLinksAndFindsWords() throws Exception {
    WorkbenchFixture.execute("org.instar.ide.manual");
    ManualWindow manual = ManualWindow.open(shell);
    StyledText text = manual.widget();
    assertEquals("Tutorial", text.getLine(0));
    manual.follow("language.md#populations");
    assertEquals("Populations", text.getLine(text.getLineAtOffset(text.getCaretOffset())));
    manual.find("ESCALATOR boxcar");
    assertEquals("escalator boxcar", text.getSelectionText().toLowerCase(Locale.ROOT));
    ManualPage.all()
        .forEach(
            own -> {
              manual.follow(own.file());
              assertEquals(own.title(), text.getLine(0));
            });
    text.getShell().close();
  }

  @Test
  void menusAndWizardsOfferNothingForeign() {
    assertEquals(
        List.of(),
        items(shell.getMenuBar())
            .filter(
                item ->
                    item.matches(
                        "Project|Restart|Switch Workspace|Task.*|Bookmark.*|Help Contents|Open Projects.*"))
            .toList());
    assertTrue(
        items(shell.getMenuBar())
            .toList()
            .containsAll(List.of("Manual", "Welcome", "Dark Theme", "Open Folder…")));
    IWizardRegistry imports = PlatformUI.getWorkbench().getImportWizardRegistry();
    assertNull(imports.findWizard("org.eclipse.team.ui.ProjectSetImportWizard"));
    assertNotNull(imports.findWizard("org.eclipse.ui.wizards.import.FileSystem"));
  }

  @Test
  void darkThemeReachesTheChartsAndOpenEditors() throws Exception {
    StyledText text =
        (StyledText)
            IDE.openEditor(page, WorkbenchFixture.example("daphnia.pop")).getAdapter(Control.class);
    int keyword = text.getText().indexOf("param");
    ChartView charts = WorkbenchFixture.view(SeriesView.ID, ChartView.class);
    Control body = charts.getAdapter(Control.class);
    WorkbenchFixture.execute("org.instar.ide.darkTheme");
    WorkbenchFixture.await(() -> body.getBackground().getRed() < 100);
    WorkbenchFixture.await(() -> text.getStyleRangeAtOffset(keyword).foreground.getGreen() > 150);
    WorkbenchFixture.execute("org.instar.ide.darkTheme");
    WorkbenchFixture.await(() -> body.getBackground().getRed() > 200);
    WorkbenchFixture.await(() -> text.getStyleRangeAtOffset(keyword).foreground.getGreen() < 150);
  }

  /** The items of the menu bar and of its menus, as they are when opened. */
  private static Stream<String> items(Menu bar) {
    return Arrays.stream(bar.getItems())
        .flatMap(
            top -> {
              top.getMenu().notifyListeners(SWT.Show, new Event());
              List<String> texts =
                  Stream.concat(Stream.of(top), Arrays.stream(top.getMenu().getItems()))
                      .map(item -> item.getText().replaceAll("&|\t.*", ""))
                      .toList();
              top.getMenu().notifyListeners(SWT.Hide, new Event());
              return texts.stream();
            });
  }

  private static Stream<MarkdownBlocks.TextRun> words(MarkdownBlocks.Block block) {
    return switch (block) {
      case MarkdownBlocks.TextBlock prose -> prose.words().stream();
      case MarkdownBlocks.TableRows grid ->
          grid.rows().stream().flatMap(List::stream).flatMap(List::stream);
      case MarkdownBlocks.CodeBlock listing -> Stream.empty();
    };
  }

  private static ModelTemplate template(String name) {
    return ModelTemplate.templates().stream()
        .filter(starter -> starter.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double value(String template, String name) {
    Runner runner = RunService.service().runner();
    return runner
        .run(
            runner.plan(Request.of(Sources.of(Path.of("new.pop"), template(template).text()))),
            Progress.NONE)
        .result()
        .values()
        .stream()
        .filter(value -> value.quantity().name().equals(name))
        .findFirst()
        .orElseThrow()
        .number();
  }

  private WizardDialog open(ModelWizard wizard, String choice) {
    wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
    WizardDialog dialog = new WizardDialog(shell, wizard);
    dialog.setBlockOnOpen(false);
    dialog.open();
    Table list =
        WorkbenchFixture.find(dialog.getCurrentPage().getControl(), Table.class).getFirst();
    WorkbenchFixture.await(() -> list.getItemCount() > 0);
    list.setSelection(
        Arrays.stream(list.getItems())
            .filter(item -> item.getText().equals(choice))
            .findFirst()
            .orElseThrow());
    WorkbenchFixture.touch(list);
    return dialog;
  }

  private static Text nameField(WizardDialog dialog) {
    return WorkbenchFixture.find(dialog.getCurrentPage().getControl(), Text.class).getLast();
  }

  /** Returns the file that the wizard has opened. */
  private IFile finish(ModelWizard wizard, String choice, String name) {
    IEditorPart before = page.getActiveEditor();
    WizardDialog dialog = open(wizard, choice);
    nameField(dialog).setText(name);
    assertTrue(wizard.canFinish() && wizard.performFinish());
    dialog.close();
    WorkbenchFixture.await(() -> page.getActiveEditor() != before);
    return page.getActiveEditor().getEditorInput().getAdapter(IFile.class);
  }
}
