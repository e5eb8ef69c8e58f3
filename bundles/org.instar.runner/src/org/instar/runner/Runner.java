package org.instar.runner;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.stream.Stream;
import org.instar.compiler.BytecodeCompiler;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Spelling;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.core.system.SystemCompiler;
import org.instar.io.OutputFolder;
import org.instar.io.TextFiles;
import org.instar.io.export.CsvExport;
import org.instar.io.export.HtmlReport;
import org.instar.language.Language;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.runner.planning.FeedResultCache;
import org.instar.runner.planning.Plan;
import org.instar.runner.planning.Planner;
import org.instar.runner.plugins.PluginJar;
import org.instar.runner.plugins.PluginRegistry;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;

/**
 * Takes a model's text to a result. The command line and the IDE both use it; threads can share it.
 */
public final class Runner {
  /** The name of the saved run in a folder of results. */
  public static final String SAVED_RUN = "run.xmi";

  private static final String REPORT = "report.html";
  private static final String VALUES = "values.csv";
  private static final String COLUMNS = "columns.csv";

  private final PluginRegistry plugins;
  private final Catalog catalog;
  private final Language language;
  private final SystemCompiler compiler = new BytecodeCompiler();
  private final FeedResultCache feedCache = new FeedResultCache();

  public Runner(PluginRegistry plugins, Language language) {
    this.plugins = plugins;
    catalog = plugins.catalog();
    this.language = language;
  }

  private Planner planner(Optional<Progress> feedProgress) {
    return new Planner(catalog, compiler, feedCache, feedProgress);
  }

  /** The version of Instar. */
  public static String version() {
    return ResourceBundle.getBundle("org.instar.runner.product", Locale.ROOT).getString("version");
  }

  public Catalog catalog() {
    return catalog;
  }

  /** A warning for each plugin that was skipped. */
  public List<Problem> skippedPlugins() {
    return plugins.warnings();
  }

  /**
   * Opens a model file, a saved run or a folder of results. Throws {@link ModelException} if it
   * cannot.
   */
  public Request open(Path path) {
    Path file = Files.exists(path.resolve(SAVED_RUN)) ? path.resolve(SAVED_RUN) : path;
    String text =
        file.toString().endsWith(".xmi")
            ? TextFiles.read(file, "a saved run", SavedRunFormat.MOST_BYTES)
            : TextFiles.read(file, file.toString());
    return SavedRunFormat.isSavedRun(text) || file.toString().endsWith(".xmi")
        ? new SavedRunFormat(plugins).read(file.toString(), text)
        : Request.of(Sources.of(file, text));
  }

  /** The request that repeats a run exactly. Throws {@link ModelException} if it cannot. */
  public Request reopen(RunOutcome outcome) {
    return new SavedRunFormat(plugins).read(SAVED_RUN, outcome.configuration());
  }

  /** The model and its experiments, with the problems that the language finds. */
  public Document read(Sources sources) {
    return language.read(sources.root(), sources.orLibrary(catalog), catalog);
  }

  /** Every problem that can be found without running anything. */
  public List<Problem> check(Sources sources) {
    Document document = read(sources);
    Set<Problem> problems = new LinkedHashSet<>(document.problems());
    List<Runnable> checks = new ArrayList<>();
    document
        .experiments()
        .forEach(
            experiment ->
                checks.add(() -> planner(Optional.empty()).check(document, experiment, sources)));
    document
        .model()
        .filter(model -> checks.isEmpty())
        .ifPresent(model -> checks.add(() -> compiler.compile(model)));
    for (Runnable check : checks) {
      try {
        check.run();
      } catch (ModelException e) {
        problems.addAll(e.problems());
      }
    }
    return List.copyOf(problems);
  }

  /**
   * Checks a request. Throws {@link ModelException} or {@link RequestException} if it cannot be
   * run. The experiments whose values it reads are run now, unless that has been done before.
   */
  public Plan plan(Request request) {
    return plan(read(request.sources()), request);
  }

  /** Likewise, for a request whose sources have been {@linkplain #read read} already. */
  public Plan plan(Document document, Request request) {
    return plan(document, request, Progress.NONE);
  }

  /** Likewise, with a way to cancel the experiments that are run for their values. */
  public Plan plan(Document document, Request request, Progress feedProgress) {
    if (document.model().isEmpty()) {
      throw new ModelException(document.problems());
    }
    if (document.experiments().isEmpty()) {
      throw new ModelException(
          "'%s' has no experiment to run. Add one, such as: experiment main: simulate { until = 100 }"
              .formatted(request.sources().root().name()));
    }
    List<String> names = document.experiments().stream().map(Experiment::name).toList();
    String name = request.experiment().orElse(names.getFirst());
    if (!names.contains(name)) {
      throw new RequestException(
          "'%s' has no experiment '%s'. %s"
              .formatted(request.sources().root().name(), name, Spelling.offer(name, names)));
    }
    return planner(Optional.of(feedProgress))
        .plan(document, document.experiments().get(names.indexOf(name)), request);
  }

  /** Carries a plan out, on the usual number of threads. A fault on the way is in the result. */
  public Run run(Plan plan, Progress progress) {
    return run(plan, progress, Workers.threads(ThreadCount.count(Optional.empty())));
  }

  /** Likewise, with these workers. */
  public Run run(Plan plan, Progress progress, Workers workers) {
    long start = System.nanoTime();
    Result result;
    try {
      result = plan.analysis().implementation().run(plan.job(), progress.with(workers));
    } catch (ModelException e) {
      result = Result.failed(e.problems());
    } catch (LinkageError e) {
      result =
          Result.failed(
              List.of(
                  Problem.error(
                      "A plugin's function needs Java code that is not there (%s). Tell its author."
                          .formatted(e))));
    } catch (OutOfMemoryError e) {
      result =
          Result.failed(
              List.of(Problem.error(plan.experiment().location(), Problem.internal(e).message())));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    result = new PluginOutputs(plugins).withViews(plan.analysis().name(), result);
    List<Problem> problems =
        Stream.concat(result.problems().stream(), plan.warnings().stream()).toList();
    return new Run(
        plan,
        new Result(
            result.status(),
            result.values(),
            result.valuesAt(),
            Stream.concat(result.tables().stream(), plan.skipped().stream()).toList(),
            result.charts(),
            problems),
        seconds);
  }

  /** What is left of a run, to keep or to export. */
  public RunOutcome outcome(Run run) {
    return new RunOutcome(run.report(), configuration(run.plan()));
  }

  /** The text of the saved run that repeats a plan. */
  public String configuration(Plan plan) {
    StringWriter configuration = new StringWriter();
    try {
      new SavedRunFormat(plugins).write(plan, configuration);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return configuration.toString();
  }

  /** A text that two plans share only if their models, data, settings and code are the same. */
  public String fingerprint(Plan plan) {
    return RunFingerprint.of(plan, plugins);
  }

  /** The user's plugins that are in use. */
  public List<PluginJar> userPlugins() {
    return plugins.jars();
  }

  /**
   * Finds out before a long run whether its results could be written. Throws {@link ModelException}
   * if not.
   */
  public void prepareExport(Path folder) {
    OutputFolder.prepare(folder, List.of(SAVED_RUN, REPORT, VALUES, COLUMNS));
  }

  /**
   * Writes a run's tables, its report and its configuration, or throws {@link ModelException}.
   *
   * @return warnings about what was written
   */
  public List<Problem> export(Run run, Path folder) {
    return export(outcome(run), folder);
  }

  /** Likewise, for a run that was kept. */
  public List<Problem> export(RunOutcome outcome, Path folder) {
    Result result = outcome.report().result();
    List<Problem> warnings = new ArrayList<>();
    Map<String, TextFiles.Content> files = new LinkedHashMap<>();
    SavedRunFormat.sizeWarning(outcome.configuration()).ifPresent(warnings::add);
    files.put(SAVED_RUN, writer -> writer.write(outcome.configuration()));
    files.put(VALUES, writer -> CsvExport.write(result.values(), writer));
    files.put(COLUMNS, writer -> CsvExport.writeColumns(result.tables(), writer));
    for (Table table : result.tables()) {
      files.put(tableFile(table.name(), files.keySet()), writer -> CsvExport.write(table, writer));
    }
    files.put(
        REPORT,
        writer -> {
          HtmlReport report = new HtmlReport(outcome.report());
          warnings.addAll(report.warnings());
          writer.write(report.text());
        });
    OutputFolder.write(
        folder,
        files,
        new PluginOutputs(plugins).exportedFiles(outcome.report(), files.keySet(), warnings));
    return warnings;
  }

  /** Names that differ only in case are one file on Windows and macOS. */
  private static String tableFile(String table, Set<String> taken) {
    return Stream.iterate(table, name -> name + "_")
        .map(name -> name + ".csv")
        .filter(file -> taken.stream().noneMatch(file::equalsIgnoreCase))
        .findFirst()
        .orElseThrow();
  }
}
