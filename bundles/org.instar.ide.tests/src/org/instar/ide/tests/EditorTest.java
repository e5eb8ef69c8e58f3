package org.instar.ide.tests;

import static org.instar.ide.tests.WorkbenchFixture.await;
import static org.instar.ide.tests.WorkbenchFixture.find;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.jface.text.source.TextInvocationContext;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.part.PageBookView;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Drives the model editor in a real workbench, from its UI thread. */
@ExtendWith(WorkbenchFixture.class)
class EditorTest {
  private final Display display = Display.getCurrent();
  private final IWorkbenchPage page = WorkbenchFixture.page();
  private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("Editing");
  private final List<IEditorReference> others = new ArrayList<>();
  private ITextEditor editor;
  private SourceViewer viewer;

  @BeforeEach
  void makeAProject() throws CoreException {
    others.addAll(List.of(page.getEditorReferences()));
    project.create(null);
    project.open(null);
  }

  @AfterEach
  void leaveNoTrace() throws CoreException {
    page.closeEditors(
        Arrays.stream(page.getEditorReferences())
            .filter(open -> !others.contains(open))
            .toArray(IEditorReference[]::new),
        false);
    project.delete(true, null);
  }

  @Test
  void problemsAreMarkersThatFollowUnsavedImportsAndHaveQuickFixes() throws Exception {
    IFile base = file("base.pop", "param rate = 1\r\n");
    IFile user = file("user.pop", "import \"base.pop\"\r\nlet y = rate\r\n");
    open(base);
    viewer.getDocument().replace(6, 4, "rates");
    await(() -> problems(user).size() == 1);
    IMarker marker = problems(user).getFirst();
    assertEquals(
        "Unknown name 'rate'. Did you mean 'rates'?", marker.getAttribute(IMarker.MESSAGE));
    assertEquals(27, marker.getAttribute(IMarker.CHAR_START));
    IMarkerResolution[] fixes = IDE.getMarkerHelpRegistry().getResolutions(marker);
    assertEquals(
        List.of("Change to 'rates'", "Declare the parameter 'rate'"),
        Arrays.stream(fixes).map(IMarkerResolution::getLabel).toList());

    fixes[1].run(marker);
    open(user);
    await(() -> problems(user).isEmpty());
    assertEquals("import \"base.pop\"\r\nparam rate = 1\r\nlet y = rate\r\n", text());
    assertEquals("1", selected());
    page.closeEditor(editor, false);
    page.showView("org.instar.ui.editor.problems", null, IWorkbenchPage.VIEW_VISIBLE);
    await(() -> problems(user).size() == 1);
    await(
        () ->
            find(page.getWorkbenchWindow().getShell(), Tree.class).stream()
                .flatMap(tree -> Arrays.stream(tree.getItems()))
                .anyMatch(item -> item.getText().startsWith("Unknown name 'rate'")));
    page.closeEditor(page.findEditor(new FileEditorInput(base)), false);
    await(() -> problems(user).isEmpty());
    base.delete(true, null);
    await(() -> problems(user).size() == 1);
  }

  @Test
  void fileOutsideTheProjectsIsUnderlinedAndCanBeFixed(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("outside.pop"), "param rate = 1\nlet y = rat\n");
    use(IDE.openEditorOnFileStore(page, EFS.getLocalFileSystem().getStore(file.toUri())));
    await(() -> marked(viewer.getAnnotationModel(), ".error").equals(List.of("rat")));
    viewer
        .getQuickAssistAssistant()
        .getQuickAssistProcessor()
        .computeQuickAssistProposals(new TextInvocationContext(viewer, 15, 0))[0]
        .apply(viewer.getDocument());
    await(() -> marked(viewer.getAnnotationModel(), ".error").isEmpty());
    assertEquals("param rate = 1\nlet y = rate\n", text());
  }

  @Test
  void completionInsertsASnippetAndSelectsItsFirstPlace() throws Exception {
    open(file("snippet.pop", "population p {\r\n  istate l\r\n  haz\r\n}"));
    int cursor = text().indexOf("haz") + 3;
    IContentAssistProcessor processor =
        contributed("contentAssistProcessors", IContentAssistProcessor.class);
    ICompletionProposal[] proposals =
        inBackground(() -> processor.computeCompletionProposals(viewer, cursor));
    assertEquals(1, proposals.length);
    ((ICompletionProposalExtension2) proposals[0]).apply(viewer, '\0', 0, cursor);
    assertEquals("population p {\r\n  istate l\r\n  hazard rate {\r\n    \r\n  }\r\n}", text());
    assertEquals("rate", selected());
  }

  @Test
  void hoverGivesDescriptionUnitAndValue() throws Exception {
    open(file("hover.pop", "param a : m = 1 / 4 \"depth < 1\"\nlet y = a"));
    ITextHover hover = contributed("hoverProviders", ITextHover.class);
    IRegion word = hover.getHoverRegion(viewer, text().length() - 1);
    assertEquals(
        "param a\ndepth < 1\nUnit: m\nValue: 1 / 4 = 0.25",
        inBackground(() -> ((ITextHoverExtension2) hover).getHoverInfo2(viewer, word)));
  }

  @Test
  void occurrencesAreMarkedAndTheDefinitionOpensItsFile() throws Exception {
    file("base.pop", "# base\nparam K = 2\n");
    open(file("user.pop", "import \"base.pop\"\nlet y = K * K # K\nfunction f(K) = K\n"));
    editor.selectAndReveal(text().indexOf('K'), 0);
    await(
        () -> marked(viewer.getAnnotationModel(), "genericeditor.text").equals(List.of("K", "K")));
    command("org.eclipse.ui.edit.text.open.hyperlink");
    await(() -> page.getActiveEditor() != editor);
    use(page.getActiveEditor());
    assertEquals("base.pop", editor.getTitle());
    assertEquals(13, viewer.getSelectedRange().x);
  }

  @Test
  void renameSaysWhyItRefusesAndThenChangesEveryFile() throws Exception {
    IFile user =
        file(
            "user.pop",
            "import \"base.pop\"\nparam q = 1\nexperiment e: simulate { set K = 3  until = K }\n");
    open(file("base.pop", "param K = 2\n"));
    editor.selectAndReveal(6, 0);
    List<String> prompts = new ArrayList<>();
    Iterator<String> names = List.of("q", "capacity").iterator();
    Listener typist =
        event -> {
          if (event.widget.getData() instanceof InputDialog dialog) {
            display.asyncExec(
                () -> {
                  prompts.add(find(dialog.getShell(), Label.class).getFirst().getText());
                  find(dialog.getShell(), Text.class).getFirst().setText(names.next());
                  dialog.getShell().getDefaultButton().notifyListeners(SWT.Selection, new Event());
                });
          }
        };
    display.addFilter(SWT.Show, typist);
    try {
      command("org.instar.ui.editor.rename");
      await(() -> text().equals("param capacity = 2\n"));
    } finally {
      display.removeFilter(SWT.Show, typist);
    }
    assertTrue(prompts.get(1).startsWith("'q' is already declared in user.pop"), prompts.get(1));
    open(user);
    assertEquals(
        "import \"base.pop\"\nparam q = 1\nexperiment e: simulate { set capacity = 3  until = capacity }\n",
        text());
    viewer.getUndoManager().undo();
    assertEquals(user.readString(), text());
  }

  @Test
  void formatAndCommentAreCommands() throws Exception {
    open(file("layout.pop", "population p{ # fish\r\nmortality 1+2\r\n}"));
    command("org.instar.ui.editor.format");
    await(() -> text().equals("population p {  # fish\r\n  mortality 1 + 2\r\n}\r\n"));
    editor.selectAndReveal(text().indexOf("mortality"), 0);
    command("org.instar.ui.editor.comment");
    assertEquals("population p {  # fish\r\n  # mortality 1 + 2\r\n}\r\n", text());
  }

  @Test
  void bracketsPairPastCommentsAndDescriptions() throws Exception {
    open(file("brackets.pop", "population p {\n  istate l \"}\" # }\n}\n"));
    editor.selectAndReveal(text().indexOf('{') + 1, 0);
    command("org.eclipse.ui.genericeditor.gotoMatchingBracket");
    assertEquals(text().lastIndexOf('}'), viewer.getSelectedRange().x);
  }

  @Test
  void outlineAndFoldsFollowHalfTypedText() throws Exception {

    open(file("outline.pop", ""));
    viewer.getDocument().set("param a = (\npopulation p {\n  istate l \"length\"\n}\n");
    await(
        () ->
            marked(((ProjectionViewer) viewer).getProjectionAnnotationModel(), "")
                .equals(List.of("population p {\n  istate l \"length\"\n}\n")));
    Tree tree =
        (Tree)
            ((PageBookView)
                    page.showView(IPageLayout.ID_OUTLINE, null, IWorkbenchPage.VIEW_VISIBLE))
                .getCurrentPage()
                .getControl();
    await(() -> tree.getItemCount() == 2);
    TreeItem state = tree.getItem(1).getItem(0);
    assertEquals("l  length", state.getText());
    tree.setSelection(state);
    Event click = new Event();
    click.item = state;
    tree.notifyListeners(SWT.Selection, click);
    assertEquals("l", selected());
  }

  @Test
  void clickOnARunLinkRunsItsExperiment() throws Exception {
    open(
        file(
            "links.pop",
            "env y = 1\ny' = y\nexperiment a: simulate { until = 1 }\nexperiment b: simulate { until = 2 }\n"));
    StyledText widget = viewer.getTextWidget();
    await(() -> widget.getLineVerticalIndent(3) > 0);
    assertEquals(0, widget.getLineVerticalIndent(1));
    // A link learns its place as it is painted, and its line has only now made room for it.
    AtomicBoolean painted = new AtomicBoolean();
    widget.addListener(SWT.Paint, event -> painted.set(true));
    widget.redraw();
    await(painted::get);
    List<RunEntry> before = RunService.service().entries();
    for (int type : new int[] {SWT.MouseMove, SWT.MouseDown, SWT.MouseUp}) {
      Event mouse = new Event();
      mouse.x = widget.getLeftMargin() + 10;
      mouse.y = widget.getLinePixel(3) + widget.getLineVerticalIndent(3) / 2;
      mouse.button = 1;
      widget.notifyListeners(type, mouse);
    }
    await(() -> !before.containsAll(RunService.service().entries()));
    RunEntry run = RunService.service().selected().orElseThrow();
    await(() -> run.result().isPresent());
    assertEquals(Math.exp(2), run.result().orElseThrow().values().getFirst().number(), 1e-4);
  }

  private IFile file(String name, String text) throws CoreException {
    project.getFile(name).create(text.getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
    return project.getFile(name);
  }

  private void open(IFile file) throws PartInitException {
    use(IDE.openEditor(page, file));
  }

  private void use(IEditorPart part) {
    editor = (ITextEditor) part;
    viewer = (SourceViewer) part.getAdapter(ITextViewer.class);
  }

  private String text() {
    return viewer.getDocument().get();
  }

  private String selected() {
    return ((ITextSelection) viewer.getSelection()).getText();
  }

  private void command(String id) throws CommandException {
    editor.getSite().getService(IHandlerService.class).executeCommand(id, null);
  }

  /** What the editor's bundle gives to one of the generic editor's extension points. */
  private static <T> T contributed(String point, Class<T> type) throws CoreException {
    return type.cast(
        Arrays.stream(
                Platform.getExtensionRegistry()
                    .getConfigurationElementsFor("org.eclipse.ui.genericeditor." + point))
            .filter(element -> "org.instar.model".equals(element.getAttribute("contentType")))
            .findFirst()
            .orElseThrow()
            .createExecutableExtension("class"));
  }

  private static List<IMarker> problems(IFile file) {
    return List.of(
        Assertions.assertDoesNotThrow(
            () -> file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO)));
  }

  /** The texts under the annotations of a type. */
  private List<String> marked(IAnnotationModel model, String type) {
    List<String> texts = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            mark -> {
              Position place = model.getPosition(mark);
              if (mark.getType().endsWith(type) && place != null) {
                texts.add(text().substring(place.offset, place.offset + place.length));
              }
            });
    return texts;
  }

  private <T> T inBackground(Supplier<T> work) {
    CompletableFuture<T> result = CompletableFuture.supplyAsync(work);
    await(result::isDone);
    return result.join();
  }
}
