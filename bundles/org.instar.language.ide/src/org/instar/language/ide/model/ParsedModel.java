package org.instar.language.ide.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.ModelException;
import org.instar.core.experiment.Catalog;
import org.instar.language.Report;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.language.loading.ModelLoader;
import org.instar.language.loading.TableLoader;
import org.instar.language.parsing.TextLimits;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.ImportDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnknownDecl;
import org.instar.runner.request.Sources;

/**
 * A model with its imports, in any state of repair. Names are linked by the language's own rules.
 * Links are made as they are followed, so a survey is for one thread.
 */
public final class ParsedModel {
  private final SourceResolver sources;
  private final ResourceSet resources = new ResourceSetImpl();
  private final Map<Resource, ParsedFile> pages = new LinkedHashMap<>();
  private final List<Declaration> declarations = new ArrayList<>();
  private final TextLimits budget = new TextLimits();
  private final Report report = new Report();
  private final TableLoader dataLines;
  private final ParsedFile root;
  private final Names names;

  public ParsedModel(Sources sources, Catalog catalog) {
    this.sources = sources.orLibrary(catalog);
    dataLines = new TableLoader(this.sources, report);
    root = load(sources.root());
    names = Names.install(root.draft().tree(), declarations, report);
  }

  private ParsedFile load(Source source) {
    ParsedFile page = new ParsedFile(source, resources, budget);
    pages.put(page.draft().resource(), page);
    page.draft().register(report);
    for (Declaration declaration : page.draft().tree().getDeclarations()) {
      declarations.add(declaration);
      if (declaration instanceof ImportDecl && pages.size() < ModelLoader.MOST_FILES) {
        linked(declaration)
            .filter(next -> pages.values().stream().noneMatch(known -> known.source().equals(next)))
            .ifPresent(this::loadImport);
      }
    }
    return page;
  }

  /** A file that is too large is left out, as one that cannot be read is. */
  private Optional<ParsedFile> loadImport(Source source) {
    try {
      return Optional.of(load(source));
    } catch (ModelException tooLarge) {
      return Optional.empty();
    }
  }

  public ParsedFile root() {
    return root;
  }

  public Collection<ParsedFile> pages() {
    return pages.values();
  }

  public ParsedFile pageOf(EObject element) {
    return pages.get(element.eResource());
  }

  public Names names() {
    return names;
  }

  /** How many names are declared twice, or in the wrong place. */
  public int clashes() {
    return report.faults();
  }

  /** Whether a file is a library model's, and so can be neither opened nor changed. */
  public boolean isFromLibrary(Path file) {
    return pages().stream()
        .anyMatch(page -> page.file().equals(file) && Sources.isFromLibrary(page.source()));
  }

  /** The top-level declarations of one kind, in all the files. */
  public <T> Stream<T> all(Class<T> kind) {
    return declarations.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The file that an {@code import} or a {@code data} line names, if it can be read. */
  public Optional<Source> linked(EObject element) {
    ParsedFile page = pageOf(element);
    try {
      return Optional.of(page.text(element, "path"))
          .filter(path -> !path.isEmpty())
          .map(path -> sources.resolve(page.source(), path));
    } catch (ModelException unreadable) {
      return Optional.empty();
    }
  }

  /** The names of a table's columns, if it can be read. */
  public List<String> columns(DataDecl data) {
    try {
      return pageOf(data).text(data, "path").isEmpty()
          ? List.of()
          : dataLines.unfiltered(data, pageOf(data).source()).header();
    } catch (ModelException unreadable) {
      return List.of();
    }
  }

  /** The experiment whose value a name such as growth.K is. A table's column of that name wins. */
  public Optional<ExperimentDecl> feeder(NameExpr name) {
    if (name.getMember() == null) {
      return Optional.empty();
    }
    return experimentsBeside(root.draft().tree()).stream()
        .filter(experiment -> Names.written(name).equals(experiment.getName()))
        .filter(
            experiment ->
                Names.target(name)
                    .map(
                        other ->
                            other instanceof DataDecl data
                                && columns(data).stream()
                                    .noneMatch(name.getMember()::equalsIgnoreCase))
                    .orElse(true))
        .findFirst();
  }

  /** Whether results have a value of this name. */
  public static boolean isRecorded(Symbol symbol) {
    return symbol instanceof EnvDecl
        || symbol instanceof UnknownDecl
        || symbol instanceof LetDecl let && let.isRecorded();
  }

  /** The experiments of the file that an element stands in. */
  public static List<ExperimentDecl> experimentsBeside(EObject element) {
    return EcoreUtil2.typeSelect(
        EcoreUtil2.getContainerOfType(element, PopFile.class).getDeclarations(),
        ExperimentDecl.class);
  }

  /** The stages of the population that an element stands in. */
  public static List<StageClause> stagesAround(EObject element) {
    return Optional.ofNullable(EcoreUtil2.getContainerOfType(element, PopulationDecl.class))
        .map(Names::stages)
        .orElse(List.of());
  }

  /** Whether a name is the {@code hold} or {@code repeat} of the built-in {@code interpolate}. */
  public static boolean isInterpolationMode(EObject element) {
    return element.eContainer() instanceof CallExpr call
        && call.getArguments().indexOf(element) == 3
        && Names.written(call).equals("interpolate")
        && Names.target(call).isEmpty();
  }
}
