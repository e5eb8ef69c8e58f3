package org.instar.language.ide;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.instar.core.Problem;
import org.instar.language.api.TablePath;
import org.instar.runner.Runner;
import org.instar.runner.request.Sources;

/**
 * What an editor asks about a model. It knows no toolkit: the IDE and the language server both call
 * it. Every answer is worked out afresh from the workspace's texts, which may be half typed, so
 * threads can share it; none should be one that a user waits on. A file that cannot be read gives a
 * {@link ModelException}.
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
  public List<Finding> check(Path file) {
    Sources sources = workspace.sources(file);
    List<Problem> problems = runner.check(sources);
    return problems.isEmpty()
        ? List.of()
        : problems.stream().map(new Findings(mentions(sources))::of).toList();
  }

  /**
   * What can be typed at a point, the best first. An entry replaces its prefix, and its edit and
   * escape positions count from the start of its own text.
   */
  public List<ContentAssistEntry> complete(Path file, Point point) {
    return Caret.at(workspace, runner.catalog(), file, point)
        .map(caret -> new Completion(runner, workspace, caret).proposals())
        .orElse(List.of());
  }

  public Optional<Hover> hover(Path file, Point point) {
    Sources sources = workspace.sources(file);
    return new Descriptions(
            new Survey(sources, runner.catalog()), runner.catalog(), runner.read(sources).model())
        .at(point);
  }

  /** Where the name at a point is declared, or the start of the file whose path is there. */
  public Optional<Span> definition(Path file, Point point) {
    Mentions mentions = mentions(workspace.sources(file));
    Page page = mentions.survey().root();
    if (mentions.at(point).isEmpty()) {
      Point start = new Point(0, 0);
      return page.wordAt(point)
          .flatMap(page::owner)
          .flatMap(mentions.survey()::linked)
          .filter(linked -> !Sources.isFromLibrary(linked))
          .map(
              linked ->
                  new Span(
                      Sources.identity(Path.of(TablePath.withoutSheet(linked.name()))),
                      start,
                      start));
    }
    // A file that is made to be imported may use what the importing one declares.
    return mentions
        .at(point)
        .flatMap(Mention::target)
        .map(mentions.byTarget()::get)
        .orElseGet(() -> new References(workspace, runner.catalog(), file, point).mentions())
        .stream()
        .filter(mention -> mention.role() == Mention.Role.DECLARATION)
        .map(Mention::span)
        .filter(span -> !mentions.survey().isFromLibrary(span.file()))
        .findFirst();
  }

  /** The places in this file that mean the same as the name at a point. */
  public List<Span> occurrences(Path file, Point point) {
    Mentions mentions = mentions(workspace.sources(file));
    return mentions
        .at(point)
        .flatMap(Mention::target)
        .map(mentions.byTarget()::get)
        .orElse(List.of())
        .stream()
        .map(Mention::span)
        .filter(span -> span.file().equals(mentions.survey().root().file()))
        .sorted(Comparator.comparing(Span::start))
        .toList();
  }

  /** The same in all files: those that this one imports, and those that import it. */
  public List<Span> references(Path file, Point point) {
    References references = new References(workspace, runner.catalog(), file, point);
    return references.mentions().stream()
        .map(Mention::span)
        .filter(
            span ->
                references.models().values().stream()
                    .noneMatch(model -> model.survey().isFromLibrary(span.file())))
        .toList();
  }

  /**
   * The edits that rename the thing at a point. Throws {@link ModelException} with the reason if
   * that is not safe.
   */
  public List<Edit> rename(Path file, Point point, String name) {
    return new Renaming(
            runner, workspace, new References(workspace, runner.catalog(), file, point), name)
        .edits();
  }

  public List<Section> outline(Path file) {
    return new Outline(Page.alone(workspace.sources(file).root())).sections();
  }

  /** The stretches that can be folded, each of which has several lines. */
  public List<Span> folds(Path file) {
    return new Outline(Page.alone(workspace.sources(file).root())).folds();
  }

  /** The experiments that have got their names. */
  public List<Section> experiments(Path file) {
    return outline(file).stream()
        .filter(
            section ->
                section.kind() == Section.Kind.EXPERIMENT
                    && !section.head().start().equals(section.span().start()))
        .toList();
  }

  public List<Edit> format(Path file) {
    return new Formatter(workspace.sources(file).root()).edits();
  }

  private Mentions mentions(Sources sources) {
    return new Mentions(new Survey(sources, runner.catalog()), runner.catalog());
  }
}
