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
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.ModelException;
import org.instar.core.experiment.Catalog;
import org.instar.language.PopStandaloneSetup;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.language.loading.ModelLoader;
import org.instar.language.loading.TableLoader;
import org.instar.language.parsing.FileParser;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.ImportDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnknownDecl;
import org.instar.runner.request.Sources;
import org.instar.tables.TextTable;

/**
 * A model with its imports, in any state of repair. Names are linked by the language's own rules.
 * Links are made as they are followed, so it is for one thread.
 */
public final class ParsedModel {
  private final SourceResolver sources;
  private final FileParser parser = PopStandaloneSetup.injector().getInstance(FileParser.class);
  private final Map<Resource, ParsedFile> files = new LinkedHashMap<>();
  private final List<Declaration> declarations = new ArrayList<>();

  private final TableLoader tables;
  private final ParsedFile root;
  private final SymbolTable symbols;

  public ParsedModel(Sources sources, Catalog catalog) {
    this.sources = sources.orLibrary(catalog);
    tables = new TableLoader(this.sources, parser.locations());
    root = load(sources.root());
    symbols = SymbolTable.install(root.repaired().tree(), declarations, this::table, catalog);
  }

  private ParsedFile load(Source source) {
    ParsedFile parsed = new ParsedFile(source, parser);
    files.put(parsed.repaired().resource(), parsed);

    for (Declaration declaration : parsed.repaired().tree().getDeclarations()) {
      declarations.add(declaration);
      if (declaration instanceof ImportDecl && files.size() < ModelLoader.MOST_FILES) {
        linked(declaration)
            .filter(next -> files.values().stream().noneMatch(known -> known.source().equals(next)))
            .ifPresent(this::loadImport);
      }
    }
    return parsed;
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

  public Collection<ParsedFile> files() {
    return files.values();
  }

  public ParsedFile fileOf(EObject element) {
    return files.get(element.eResource());
  }

  /**
   * How many names are declared twice. Experiments do not count, as the validator words their clash
   * differently.
   */
  public long clashes() {
    return symbols.clashes().keySet().stream()
        .filter(symbol -> !(symbol instanceof ExperimentDecl))
        .count();
  }

  /** Whether a file is a library model's, and so can be neither opened nor changed. */
  public boolean isFromLibrary(Path file) {
    return files().stream()
        .anyMatch(parsed -> parsed.file().equals(file) && Sources.isFromLibrary(parsed.source()));
  }

  /** The top-level declarations of one kind, in all the files. */
  public <T> Stream<T> all(Class<T> kind) {
    return declarations.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The file that an {@code import} or a {@code data} line names, if it can be read. */
  public Optional<Source> linked(EObject element) {
    ParsedFile parsed = fileOf(element);
    try {
      return Optional.of(parsed.text(element, "path"))
          .filter(path -> !path.isEmpty())
          .map(path -> sources.resolve(parsed.source(), path));
    } catch (ModelException unreadable) {
      return Optional.empty();
    }
  }

  /** The names of a table's columns, if it can be read. */
  public List<String> columns(DataDecl data) {
    return table(data).map(TextTable::header).orElse(List.of());
  }

  private Optional<TextTable> table(DataDecl data) {
    try {
      return fileOf(data).text(data, "path").isEmpty()
          ? Optional.empty()
          : Optional.of(tables.unfiltered(data, fileOf(data).source()));
    } catch (ModelException unreadable) {
      return Optional.empty();
    }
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
        EcoreUtil.getRootContainer(element).eContents(), ExperimentDecl.class);
  }
}
