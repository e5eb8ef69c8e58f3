package org.instar.language.loading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.language.parsing.FileParser;
import org.instar.language.parsing.ProblemDiagnostic;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.ImportDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.tables.TextTable;

/** Loads a file, and each of its imports and tables once. */
public final class ModelLoader {
  /** The most files that a model may have. */
  public static final int MOST_FILES = 200;

  /** The most data lines, as each filter takes a pass through its table. */
  private static final int MOST_TABLES = 200;

  private final FileParser parser;
  private final SourceResolver resolver;
  private final TableLoader tableLoader;
  private final Set<String> seen = new HashSet<>();
  private final List<Declaration> declarations = new ArrayList<>();
  private final Map<DataDecl, TextTable> tables = new LinkedHashMap<>();
  private int dataLines;

  private ModelLoader(FileParser parser, SourceResolver resolver) {
    this.parser = parser;
    this.resolver = resolver;
    tableLoader = new TableLoader(resolver, parser.locations());
  }

  /** Loads a model with a parser that has parsed nothing yet. */
  public static LoadedModel load(Source source, SourceResolver resolver, FileParser parser) {
    ModelLoader loader = new ModelLoader(parser, resolver);
    Resource root = loader.file(source);
    return new LoadedModel(source, root, loader.declarations, loader.tables, parser.locations());
  }

  private Resource file(Source source) {
    seen.add(source.name());
    Resource resource = parser.parse(source);
    for (PopFile tree : EcoreUtil2.typeSelect(resource.getContents(), PopFile.class)) {
      for (Declaration declaration : tree.getDeclarations()) {
        if (declaration instanceof ImportDecl line) {
          imported(line, source);
        } else {
          declarations.add(declaration);
        }
        if (declaration instanceof DataDecl data) {
          table(data, source);
        }
      }
    }
    return resource;
  }

  private void imported(ImportDecl line, Source from) {
    Location place = parser.locations().at(line, SyntaxPackage.Literals.IMPORT_DECL__PATH);
    try {
      Source source = resolver.resolve(from, line.getPath());
      if (seen.contains(source.name())) {
        return;
      }
      if (seen.size() >= MOST_FILES) {
        throw new ModelException(
            "A model can have at most %s files. Join some of them.".formatted(MOST_FILES));
      }
      file(source);
    } catch (ModelException e) {
      e.problems().forEach(problem -> ProblemDiagnostic.add(line.eResource(), problem.orAt(place)));
    }
  }

  private void table(DataDecl data, Source from) {
    Location path = parser.locations().at(data, SyntaxPackage.Literals.DATA_DECL__PATH);
    Consumer<Problem> problems =
        problem -> ProblemDiagnostic.add(data.eResource(), problem.orAt(path));
    try {
      if (++dataLines > MOST_TABLES) {
        throw new ModelException(
            parser.locations().nameOf(data),
            "A model can have at most %s data lines. Join some of its tables."
                .formatted(MOST_TABLES));
      }
      tables.put(data, tableLoader.read(data, from, problems));
    } catch (ModelException e) {
      e.problems().forEach(problems);
    }
  }
}
