package org.instar.language;

import com.google.inject.Provider;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.language.api.Document;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.language.loading.LoadedModel;
import org.instar.language.loading.ModelLoader;
import org.instar.language.lowering.Lowering;
import org.instar.language.parsing.FileParser;
import org.instar.language.parsing.ProblemDiagnostic;
import org.instar.language.validation.Validation;
import org.instar.tables.TableReport;

/** Reads models. Making one takes a moment, so keep it; threads can share it. */
public final class Language {
  private static final Catalog NO_PLUGINS = new Catalog(List.of(), List.of(), List.of(), List.of());
  private static final Comparator<Problem> IN_ORDER_OF_TEXT =
      Comparator.comparing(
          problem -> problem.location().orElseThrow(),
          Comparator.comparing(Location::file)
              .thenComparingInt(Location::line)
              .thenComparingInt(Location::column));

  private final Provider<FileParser> parsers;
  private final IResourceValidator validator;

  /** Sets Xtext up, so that a caller can choose the thread that waits for that. */
  public Language() {
    parsers = PopStandaloneSetup.injector().getProvider(FileParser.class);
    validator = PopStandaloneSetup.injector().getInstance(IResourceValidator.class);
    // Every problem is reported in our own words.
    org.apache.log4j.Logger.getLogger("org.eclipse.xtext").setLevel(org.apache.log4j.Level.OFF);
  }

  /** Reads a file that needs nothing of any plugin. */
  public Document read(Source source, SourceResolver resolver) {
    return read(source, resolver, NO_PLUGINS);
  }

  /**
   * Parses, links, validates and lowers a file with all that it imports.
   *
   * @param catalog has the plugins' functions, and says which settings name an experiment
   */
  public synchronized Document read(Source source, SourceResolver resolver, Catalog catalog) {
    LoadedModel files = ModelLoader.load(source, resolver, parsers.get());
    Validation validation = Validation.install(files, catalog);
    List<Problem> problems =
        validator.validate(files.root(), CheckMode.ALL, CancelIndicator.NullImpl).stream()
            .map(ProblemDiagnostic::problem)
            .sorted(IN_ORDER_OF_TEXT)
            .toList();
    Optional<Lowering.Result> lowered = validation.soundModel();
    Map<String, TableReport> tables = new LinkedHashMap<>();
    files.tables().forEach((line, table) -> tables.put(line.getName(), new TableReport(table)));
    return new Document(
        lowered.map(Lowering.Result::model),
        lowered.map(Lowering.Result::experiments).orElse(List.of()),
        Collections.unmodifiableMap(tables),
        problems);
  }
}
