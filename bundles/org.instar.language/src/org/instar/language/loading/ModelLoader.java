package org.instar.language.loading;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.resource.XtextResource;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.PopStandaloneSetup;
import org.instar.language.Report;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.language.parsing.BracketCheck;
import org.instar.language.parsing.CharacterCheck;
import org.instar.language.parsing.LineIndex;
import org.instar.language.parsing.Statement;
import org.instar.language.parsing.SyntaxDiagnosis;
import org.instar.language.parsing.SyntaxErrorOffsets;
import org.instar.language.parsing.TextLimits;
import org.instar.language.parsing.Token;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.ImportDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.tables.TextTable;

/** Parses a file and all that it imports, each once, into one resource set. */
public final class ModelLoader {
  /** The most files that a model may have. */
  public static final int MOST_FILES = 200;

  private static final int MOST_TABLES = 200;

  private final SourceResolver resolver;
  private final Report report;
  private final TableLoader dataLines;
  private final ResourceSet resourceSet = new ResourceSetImpl();
  private final TextLimits budget = new TextLimits();
  private final Set<String> seen = new HashSet<>();
  private final List<Declaration> declarations = new ArrayList<>();

  private final Map<Symbol, TextTable> tables = new LinkedHashMap<>();
  private int tableLines;

  public ModelLoader(SourceResolver resolver, Report report) {
    this.resolver = resolver;
    this.report = report;
    dataLines = new TableLoader(resolver, report);
  }

  /** The declarations of all the files, with the imported ones in the place of their import. */
  public List<Declaration> declarations() {
    return declarations;
  }

  /** The table of each {@code data} declaration. */
  public Map<Symbol, TextTable> tables() {
    return tables;
  }

  /**
   * The file's syntax tree; nothing if it has a syntax error. Throws {@link ModelException} if it
   * is too large.
   */
  public Optional<PopFile> load(Source source) {
    seen.add(source.name());
    Optional<PopFile> file = parse(source);
    for (Declaration declaration :
        file.<List<Declaration>>map(PopFile::getDeclarations).orElse(List.of())) {
      if (declaration instanceof ImportDecl link) {
        follow(source, link);
      } else {
        declarations.add(declaration);
      }
      if (declaration instanceof DataDecl data && ++tableLines > MOST_TABLES) {
        report.error(
            report.nameOf(data),
            "A model can have at most %s data lines. Join some of its tables.",
            MOST_TABLES);
      } else if (declaration instanceof DataDecl data) {
        dataLines.read(data, source).ifPresent(table -> tables.put(data, table));
      }
    }
    return file;
  }

  private void follow(Source from, ImportDecl link) {
    Location place = report.at(link, SyntaxPackage.Literals.IMPORT_DECL__PATH);
    try {
      Source imported = resolver.resolve(from, link.getPath());
      if (seen.contains(imported.name())) {
        return;
      }
      if (seen.size() >= MOST_FILES) {
        report.error(place, "A model can have at most %s files. Join some of them.", MOST_FILES);
      } else {
        load(imported);
      }
    } catch (ModelException e) {
      e.problems().forEach(problem -> report.add(problem.orAt(place)));
    }
  }

  private Optional<PopFile> parse(Source source) {
    List<Token> all = budget.tokens(source);
    LineIndex lines = new LineIndex(source);

    List<Token> tokens = all.stream().filter(token -> !token.isComment()).toList();
    List<Statement> statements = Statement.split(tokens);
    List<Problem> faults = CharacterCheck.check(all, lines);
    if (faults.isEmpty()) {
      faults =
          BracketCheck.check(statements, lines)
              .or(() -> BracketCheck.checkLength(tokens, lines))
              .stream()
              .toList();
    }
    if (faults.isEmpty()) {
      XtextResource resource = resource(source.text(), resourceSet);
      OptionalInt failure = SyntaxErrorOffsets.first(resource.getParseResult());
      if (failure.isEmpty()) {
        report.register(resource, lines);
        return Optional.of((PopFile) resource.getContents().getFirst());
      }
      faults =
          new SyntaxDiagnosis(resource.getParser(), source.text(), lines)
              .explain(statements, failure.getAsInt());
    }
    faults.forEach(report::add);
    return Optional.empty();
  }

  public static XtextResource resource(String text, ResourceSet resourceSet) {
    XtextResource resource = PopStandaloneSetup.injector().getInstance(XtextResource.class);
    resource.setURI(
        org.eclipse.emf.common.util.URI.createURI(
            "instar:/" + resourceSet.getResources().size() + ".pop"));
    resourceSet.getResources().add(resource);
    try {
      resource.load(
          new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
          Map.of(XtextResource.OPTION_ENCODING, "UTF-8"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return resource;
  }
}
