package org.instar.runner.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Spelling;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.core.system.SystemCompiler;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.language.api.ExperimentValue;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/**
 * Makes the {@link Plan} for one experiment of a model that has no errors. It applies the {@code
 * set} lines and the user's overrides, fills in the values that come from other experiments, builds
 * the settings, plans the experiments that this one wraps or refers to, and lets the analysis check
 * the job.
 */
public final class Planner {
  /** Each level runs the next many times, so no deeper search would end. */
  private static final int MOST_WRAPPED = 6;

  private final Catalog catalog;
  private final SystemCompiler compiler;
  private final FeedResolver feeds;

  /**
   * A planner for one request.
   *
   * @param feedProgress hears from the experiments that are run for their values; absent if none
   *     may be run, as in a check
   */
  public Planner(
      Catalog catalog,
      SystemCompiler compiler,
      FeedResultCache cache,
      Optional<Progress> feedProgress) {
    this(catalog, compiler, new FeedResolver(cache, feedProgress));
  }

  private Planner(Catalog catalog, SystemCompiler compiler, FeedResolver feeds) {
    this.catalog = catalog;
    this.compiler = compiler;
    this.feeds = feeds;
  }

  Planner with(FeedResolver resolver) {
    return new Planner(catalog, compiler, resolver);
  }

  /**
   * Throws {@link ModelException} for what is wrong with an experiment, as far as that shows
   * without a run.
   */
  public void check(Document document, Experiment experiment, Sources sources) {
    try {
      plan(document, experiment, Request.of(sources));
    } catch (FeedResolver.Pending needsRun) {
      // The rest is checked once the experiments that it reads have run.
    }
  }

  /** Throws {@link ModelException} with located problems, or {@code RequestException}. */
  public Plan plan(Document document, Experiment experiment, Request request) {
    return plan(document, experiment, request, CallerContext.asWritten(List.of())).plan();
  }

  /** A plan, with the names of the values that its analysis promises. */
  record Prepared(Plan plan, List<String> names) {}

  Prepared plan(Document document, Experiment experiment, Request request, CallerContext caller) {
    try {
      return prepare(document, experiment, request, caller);
    } catch (ModelException e) {
      throw new ModelException(
          e.problems().stream().map(problem -> problem.orAt(experiment.location())).toList());
    }
  }

  private Prepared prepare(
      Document document, Experiment experiment, Request request, CallerContext caller) {
    Catalog.Entry<Analysis> analysis = analysis(experiment);
    List<Experiment> wrapped = wrapped(document, experiment, request, caller.through(experiment));
    List<Event.Assign> sets = new ArrayList<>();
    wrapped.reversed().forEach(inner -> sets.addAll(inner.assignments()));
    sets.addAll(experiment.assignments());
    sets.addAll(caller.sets());
    Model written = ModelAssignments.apply(document.model().orElseThrow(), sets);
    Map<String, Double> saved = request.saved().map(Request.Saved::assignments).orElse(Map.of());
    Map<String, Double> assignments = new LinkedHashMap<>(saved);
    Map<String, String> overrides = new LinkedHashMap<>();
    Predicate<String> isSetting = shadowingSettings(written, experiment, analysis);
    request
        .overrides()
        .forEach(
            (name, value) -> {
              if (written.settable().contains(name) && !isSetting.test(name)) {
                assignments.put(name, Request.number(name, value));
              } else {
                overrides.put(name, value);
              }
            });
    Model overridden = ModelAssignments.assign(written, assignments);
    Model asSaved = ModelAssignments.assign(written, saved);
    CallerContext context = caller.withValues(assignments, written);
    UnaryOperator<Model> withFeeds =
        resolveFeeds(document, experiment, request.sources(), context, overridden, asSaved);
    Model model = withFeeds.apply(overridden);
    SettingsBuilder builder =
        configure(experiment, request, withFeeds.apply(asSaved), model, overrides);
    Settings settings = builder.settings();

    List<Expectation> expectations =
        caller.times().isPresent() ? List.of() : Expectation.all(experiment, model);
    Set<String> assigned = new HashSet<>(assignments.keySet());
    sets.forEach(set -> assigned.add(set.target()));
    List<Double> times =
        caller.times().orElse(expectations.stream().flatMap(line -> line.time().stream()).toList());
    List<Variation> variations =
        VariationResolver.of(experiment, analysis.implementation(), model, caller);
    CallerContext innerContext = context.forWrapped(experiment, times);
    Job job =
        new Job(
            model,
            assigned,
            settings,
            variations,
            times,
            List.of(),
            Optional.empty(),
            references(document, experiment, settings, request.sources(), innerContext),
            wrapped.stream()
                .findFirst()
                .map(inner -> inner(document, inner, request.sources(), innerContext, variations)),
            builder.data(),
            places(experiment),
            compiler,
            catalog,
            List.of());
    List<String> names = analysis.implementation().prepare(job);
    Expectation.requireKnown(
        expectations, names, name -> analysis.implementation().gives(job, name));
    List<Problem> warnings = warnings(document, request, assignments.keySet(), settings);
    return new Prepared(
        new Plan(
            request.sources(),
            experiment,
            analysis,
            job,
            assignments,
            expectations,
            SkippedRows.of(document.tables()),
            warnings),
        names);
  }

  /**
   * The settings that have the name of a parameter which the experiment does not read, so that only
   * they can be meant. A kind that uses the model reads all its parameters.
   */
  private static Predicate<String> shadowingSettings(
      Model model, Experiment experiment, Catalog.Entry<Analysis> analysis) {
    return name ->
        Setting.of(analysis.settings()).stream().anyMatch(setting -> setting.name().equals(name))
            && !new ExperimentDependencies(List.of(model), experiment, analysis, false).reads(name);
  }

  private List<Problem> warnings(
      Document document, Request request, Set<String> assigned, Settings settings) {
    Set<Problem> warnings = new LinkedHashSet<>(document.problems());
    warnings.addAll(feeds.warnings());
    warnings.addAll(feeds.unreachedWarnings(assigned));
    request.overrides().keySet().stream()
        .filter(name -> assigned.contains(name) && settings.find(name).isPresent())
        .forEach(name -> warnings.add(ambiguous(name)));
    return List.copyOf(warnings);
  }

  /**
   * Runs the experiments whose values this one reads, and gives what puts those into its models.
   */
  private UnaryOperator<Model> resolveFeeds(
      Document document,
      Experiment experiment,
      Sources sources,
      CallerContext caller,
      Model... models) {
    ExperimentDependencies dependencies =
        new ExperimentDependencies(
            List.of(models), experiment, analysis(experiment), caller.times().isEmpty());
    Map<String, Double> values = new HashMap<>();
    for (ExperimentValue feed : dependencies.feeds()) {
      feeds
          .value(feed, this, document, sources, caller.sets())
          .ifPresent(value -> values.put(feed.variable().name(), value));
    }
    if (values.size() < dependencies.feeds().size()) {
      new SettingsBuilder(
              catalog,
              experiment,
              models[0],
              new Settings(EcoreUtil.create(analysis(experiment).settings())))
          .checkWithoutFeeds();
      throw new FeedResolver.Pending();
    }
    return model -> dependencies.fill(model, values);
  }

  private static Problem ambiguous(String name) {
    return Problem.warning(
        "'%s' is both a setting and a name in the model, and the model's was set. To change the setting, edit the experiment."
            .formatted(name));
  }

  private SettingsBuilder configure(
      Experiment experiment,
      Request request,
      Model asSaved,
      Model model,
      Map<String, String> overrides) {
    Catalog.Entry<Analysis> analysis = analysis(experiment);
    Settings start =
        request
            .saved()
            .map(saved -> saved.settings().copy())
            .orElseGet(() -> new Settings(EcoreUtil.create(analysis.settings())));
    if (start.instance().eClass() != analysis.settings()) {
      throw new ModelException(
          "The saved settings are not those of %s. Run the model's own file instead."
              .formatted(analysis.name()));
    }
    // A saved run's settings stand, but for those that follow a parameter which is set anew.
    List<Experiment.Entry> lines =
        experiment.settings().stream()
            .filter(line -> request.saved().isEmpty() || mustReapply(line, start, asSaved, model))
            .toList();
    SettingsBuilder builder = new SettingsBuilder(catalog, experiment, model, start);
    builder.configure(lines, overrides);
    return builder;
  }

  /**
   * The experiment that this one wraps, the one that that wraps, and so on. They are found before
   * the settings are worked out, as those may depend on what they set.
   */
  private List<Experiment> wrapped(
      Document document, Experiment experiment, Request request, List<String> path) {
    List<Experiment> chain = new ArrayList<>();
    for (Setting setting : Setting.of(analysis(experiment).settings())) {
      Optional<String> name =
          setting.wraps()
              ? chosenName(setting.name(), document, experiment, request)
              : Optional.empty();
      if (name.isPresent()) {
        Experiment inner = named(document, name.get(), places(experiment).of(setting.name()), path);
        chain.add(inner);
        chain.addAll(
            wrapped(
                document,
                inner,
                Request.of(request.sources()),
                CallerContext.asWritten(path).through(inner)));
      }
      if (chain.size() > MOST_WRAPPED) {
        throw new ModelException(
            places(experiment).of(setting.name()),
            "This wraps more than %s experiments, one inside the other. Vary several values in one of them."
                .formatted(MOST_WRAPPED));
      }
    }
    return chain;
  }

  /** The name that a setting will have: the user's, the saved one or the written one. */
  private static Optional<String> chosenName(
      String setting, Document document, Experiment experiment, Request request) {
    return Optional.ofNullable(request.overrides().get(setting))
        .filter(name -> !document.model().orElseThrow().settable().contains(setting))
        .or(
            () ->
                request
                    .saved()
                    .map(Request.Saved::settings)
                    .filter(saved -> saved.find(setting).isPresent())
                    .flatMap(saved -> saved.name(setting)))
        .or(
            () ->
                experiment.settings().stream()
                    .filter(line -> line.name().equals(setting))
                    .findFirst()
                    .flatMap(Experiment.Entry::word));
  }

  /** Checks a wrapped experiment in the middle of the ranges or, failing that, as it is written. */
  private InnerExperiment inner(
      Document document,
      Experiment inner,
      Sources sources,
      CallerContext innerContext,
      List<Variation> variations) {
    BiFunction<Planner, Map<String, Double>, Prepared> planInner =
        (planner, values) ->
            planner.plan(
                document,
                inner,
                Request.of(sources),
                innerContext.withValues(values, document.model().orElseThrow()));
    Prepared example;
    try {
      example =
          planInner.apply(
              this,
              variations.stream()
                  .collect(
                      Collectors.toMap(Variation::name, vary -> vary.low() / 2 + vary.high() / 2)));
    } catch (ModelException inTheMiddle) {
      example = planInner.apply(this, Map.of());
    }
    return new InnerExperiment(
        inner.name(),
        example.plan().analysis().implementation(),
        example.plan().job(),
        example.names(),
        values ->
            feeds.planPoint(resolver -> planInner.apply(with(resolver), values).plan().job()));
  }

  private static Job.Places places(Experiment experiment) {
    return new Job.Places(
        experiment.location(),
        experiment.settings().stream()
            .collect(Collectors.toMap(Experiment.Entry::name, Experiment.Entry::valueLocation)));
  }

  /** The experiments that the settings name, beside the one that is wrapped. */
  private Map<String, Job> references(
      Document document,
      Experiment experiment,
      Settings settings,
      Sources sources,
      CallerContext innerContext) {
    Map<String, Job> jobs = new HashMap<>();
    List<String> path = innerContext.path();
    for (Setting setting : settings.all()) {
      if (setting.namesExperiment() && !setting.wraps() && settings.has(setting.name())) {
        Experiment other =
            named(
                document,
                settings.text(setting.name(), catalog),
                places(experiment).of(setting.name()),
                path);
        jobs.put(
            setting.name(),
            plan(
                    document,
                    other,
                    Request.of(sources),
                    setting.follows() ? innerContext.forFollower() : CallerContext.asWritten(path))
                .plan()
                .job());
      }
    }
    return jobs;
  }

  /** The experiment that a setting names. The path holds those that have led to that setting. */
  private static Experiment named(
      Document document, String name, Location place, List<String> path) {
    List<String> names = document.experiments().stream().map(Experiment::name).toList();
    if (!names.contains(name)) {
      throw new ModelException(
          place, "There is no experiment '%s'. %s".formatted(name, Spelling.offer(name, names)));
    }
    if (path.contains(name)) {
      throw new ModelException(
          place,
          "These experiments need each other in a cycle: %s -> %s. Remove one link."
              .formatted(String.join(" -> ", path), name));
    }
    if (path.size() >= CallerContext.LONGEST_PATH) {
      throw CallerContext.tooLong(place);
    }
    return document.experiments().get(names.indexOf(name));
  }

  Catalog.Entry<Analysis> analysis(Experiment experiment) {
    return catalog
        .analysis(experiment.kind())
        .orElseThrow(
            () ->
                new ModelException(
                    experiment.kindLocation(),
                    "Unknown kind of experiment '%s'. %s"
                        .formatted(
                            experiment.kind(),
                            Spelling.offer(experiment.kind(), Catalog.names(catalog.analyses())))));
  }

  /**
   * Whether a line of a saved run must be worked out again: it reads data, or a value that has
   * changed.
   */
  private static boolean mustReapply(
      Experiment.Entry line, Settings settings, Model before, Model after) {
    Optional<Setting> setting = settings.find(line.name());
    if (setting.filter(known -> known.takesColumn() || known.takesTable()).isPresent()) {
      return true;
    }
    return setting.filter(Setting::takesName).isEmpty()
        && line.equations()
            .anyMatch(
                number ->
                    new Evaluator(before).value(number) != new Evaluator(after).value(number));
  }
}
