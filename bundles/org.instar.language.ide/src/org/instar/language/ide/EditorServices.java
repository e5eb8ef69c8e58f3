package org.instar.language.ide;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.instar.core.Problem;
import org.instar.language.ide.completion.CompletionContext;
import org.instar.language.ide.completion.ProposalProvider;
import org.instar.language.ide.formatting.Formatter;
import org.instar.language.ide.hover.Hover;
import org.instar.language.ide.hover.HoverProvider;
import org.instar.language.ide.model.NameOccurrence;
import org.instar.language.ide.model.OccurrenceIndex;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.model.ParsedModel;
import org.instar.language.ide.model.Workspace;
import org.instar.language.ide.navigation.OutlineNode;
import org.instar.language.ide.navigation.OutlineProvider;
import org.instar.language.ide.navigation.ReferenceSearch;
import org.instar.language.ide.navigation.RenameRefactoring;
import org.instar.language.ide.problems.EditorProblem;
import org.instar.language.ide.problems.QuickFixProvider;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.runner.Runner;
import org.instar.runner.request.Sources;
import org.instar.tables.TablePath;

/**
 * What an editor asks about a model. It knows no toolkit: the IDE and the language server both call
 * it. Every answer is worked out afresh from the workspace's texts, which may be half typed, so
 * threads can share it; none should be one that a user waits on. A file that cannot be read gives a
 * {@link org.instar.core.ModelException}.
 */
public final class EditorServices {
  private final Runner runner;
  private final Workspace workspace;

  public EditorServices(Runner runner, Workspace workspace) {
    this.runner = runner;
    this.workspace = workspace;
  }

  /**
   * The problems that {@code instar check} finds. One in another file stands at the path that leads
   * there.
   */
  public List<EditorProblem> check(Path file) {
    Sources sources = workspace.sources(file);
    List<Problem> problems = runner.check(sources);
    return problems.isEmpty()
        ? List.of()
        : problems.stream().map(new QuickFixProvider(indexOf(sources))::of).toList();
  }

  /**
   * What can be typed at a position, the best first. An entry replaces its prefix, and its edit and
   * escape positions count from the start of its own text.
   */
  public List<ContentAssistEntry> complete(Path file, TextPosition position) {
    return CompletionContext.at(workspace, runner.catalog(), file, position)
        .map(caret -> new ProposalProvider(runner, workspace, caret).proposals())
        .orElse(List.of());
  }

  public Optional<Hover> hover(Path file, TextPosition position) {
    Sources sources = workspace.sources(file);
    return new HoverProvider(
            new ParsedModel(sources, runner.catalog()),
            runner.catalog(),
            runner.read(sources).model())
        .at(position);
  }

  /** Where the name at a position is declared, or the start of the file whose path is there. */
  public Optional<TextRange> definition(Path file, TextPosition position) {
    OccurrenceIndex index = indexOf(workspace.sources(file));
    ParsedFile parsed = index.model().root();
    if (index.at(position).isEmpty()) {
      TextPosition start = new TextPosition(0, 0);
      return parsed
          .wordAt(position)
          .flatMap(parsed::owner)
          .flatMap(index.model()::linked)
          .filter(linked -> !Sources.isFromLibrary(linked))
          .map(
              linked ->
                  new TextRange(
                      Sources.identity(Path.of(TablePath.withoutSheet(linked.name()))),
                      start,
                      start));
    }
    // A file that is made to be imported may use what the importing one declares.
    return index
        .at(position)
        .flatMap(NameOccurrence::target)
        .map(index.byTarget()::get)
        .orElseGet(
            () -> new ReferenceSearch(workspace, runner.catalog(), file, position).occurrences())
        .stream()
        .filter(occurrence -> occurrence.role() == NameOccurrence.Role.DECLARATION)
        .map(NameOccurrence::range)
        .filter(range -> !index.model().isFromLibrary(range.file()))
        .findFirst();
  }

  /** The places in this file that mean the same as the name at a position. */
  public List<TextRange> occurrences(Path file, TextPosition position) {
    OccurrenceIndex index = indexOf(workspace.sources(file));
    return index
        .at(position)
        .flatMap(NameOccurrence::target)
        .map(index.byTarget()::get)
        .orElse(List.of())
        .stream()
        .map(NameOccurrence::range)
        .filter(range -> range.file().equals(index.model().root().file()))
        .sorted(Comparator.comparing(TextRange::start))
        .toList();
  }

  /** The same in all files: those that this one imports, and those that import it. */
  public List<TextRange> references(Path file, TextPosition position) {
    ReferenceSearch references = new ReferenceSearch(workspace, runner.catalog(), file, position);
    return references.occurrences().stream()
        .map(NameOccurrence::range)
        .filter(
            range ->
                references.models().values().stream()
                    .noneMatch(index -> index.model().isFromLibrary(range.file())))
        .toList();
  }

  /**
   * The edits that rename the thing at a position. Throws {@link org.instar.core.ModelException}
   * with the reason if that is not safe.
   */
  public List<Edit> rename(Path file, TextPosition position, String name) {
    return new RenameRefactoring(
            runner,
            workspace,
            new ReferenceSearch(workspace, runner.catalog(), file, position),
            name)
        .edits();
  }

  public List<OutlineNode> outline(Path file) {
    return new OutlineProvider(ParsedFile.alone(workspace.sources(file).root())).nodes();
  }

  /** The stretches that can be folded, each of which has several lines. */
  public List<TextRange> folds(Path file) {
    return new OutlineProvider(ParsedFile.alone(workspace.sources(file).root())).folds();
  }

  /** The experiments that have got their names. */
  public List<OutlineNode> experiments(Path file) {
    return outline(file).stream()
        .filter(
            node ->
                node.kind() == OutlineNode.Kind.EXPERIMENT
                    && !node.head().start().equals(node.range().start()))
        .toList();
  }

  public List<Edit> format(Path file) {
    return new Formatter(workspace.sources(file).root()).edits();
  }

  private OccurrenceIndex indexOf(Sources sources) {
    return new OccurrenceIndex(new ParsedModel(sources, runner.catalog()), runner.catalog());
  }
}
