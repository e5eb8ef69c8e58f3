package org.instar.runner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.system.SystemCompiler;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;

/** Makes the plan for one experiment of a sound model. */
final class Planner {
  private final Catalog catalog;
  private final SystemCompiler compiler;

  Planner(Catalog catalog, SystemCompiler compiler) {
    this.catalog = catalog;
    this.compiler = compiler;
  }

  /** Throws {@link ModelException} with located problems, or {@link RequestException}. */
  Plan plan(Document document, Experiment experiment, Request request) {
    return plan(document, experiment, request, List.of());
  }

  /** The path holds the experiments that have led to this one. */
  private Plan plan(Document document, Experiment experiment, Request request, List<String> path) {
    try {
      Model written = document.model().orElseThrow();
      for (Event.Assign set : experiment.assignments()) {
        written = written.with(set.target(), set.value().value(), set.value().location());
      }
      return plan(
          document,
          written,
          experiment,
          request,
          Stream.concat(path.stream(), Stream.of(experiment.name())).toList());
    } catch (ModelException e) {
      throw new ModelException(
          e.problems().stream().map(problem -> problem.orAt(experiment.location())).toList());
    }
  }

  private Plan plan(
      Document document, Model written, Experiment experiment, Request request, List<String> path) {
    Catalog.Entry<Analysis> analysis = analysis(experiment);
    Map<String, Double> assignments =
        new LinkedHashMap<>(request.saved().map(Request.Saved::assignments).orElse(Map.of()));
    Model asSaved = assign(written, assignments);
    Map<String, String> overrides = new LinkedHashMap<>();
    request
        .overrides()
        .forEach(
            (name, value) -> {
              if (written.settable().contains(name)) {
                assignments.put(name, Configuration.number(name, value));
              } else {
                overrides.put(name, value);
              }
            });
    Model model = assign(written, assignments);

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
            .filter(line -> request.saved().isEmpty() || differs(line, asSaved, model))
            .toList();
    Settings settings =
        new Configuration(catalog, experiment, model, start).configure(lines, overrides);

    Evaluator evaluator = new Evaluator(model);
    List<Expectation> expectations =
        experiment.expectations().stream().map(line -> Expectation.of(line, evaluator)).toList();
    Set<String> assigned = new HashSet<>(assignments.keySet());
    experiment.assignments().forEach(set -> assigned.add(set.target()));
    List<Double> times =
        expectations.stream().flatMap(expectation -> expectation.time().stream()).toList();
    Job job =
        new Job(
            model,
            assigned,
            settings,
            times,
            references(document, experiment, settings, request.sources(), path),
            compiler,
            catalog);
    requireKnown(expectations, analysis.implementation().prepare(job));

    List<Problem> warnings = new ArrayList<>(document.problems());
    request.overrides().keySet().stream()
        .filter(name -> assignments.containsKey(name) && settings.find(name).isPresent())
        .forEach(
            name ->
                warnings.add(
                    Problem.warning(
                        "'%1$s' is both a setting and a name in the model, and the model's was set. To change the setting, edit the experiment."
                            .formatted(name))));
    return new Plan(
        request.sources(), experiment, analysis, job, assignments, expectations, warnings);
  }

  /** The experiments that the settings name, each as it is written. */
  private Map<String, Job> references(
      Document document,
      Experiment experiment,
      Settings settings,
      Sources sources,
      List<String> path) {
    Map<String, Job> jobs = new HashMap<>();
    List<String> names = document.experiments().stream().map(Experiment::name).toList();
    for (Setting setting : settings.all()) {
      if (setting.namesExperiment() && settings.has(setting.name())) {
        String name = settings.text(setting.name(), catalog);
        Location place =
            experiment.settings().stream()
                .filter(line -> line.name().equals(setting.name()))
                .map(Experiment.Entry::valueLocation)
                .findFirst()
                .orElse(experiment.location());
        if (!names.contains(name)) {
          throw new ModelException(
              place,
              "There is no experiment '%s'. %s".formatted(name, Spelling.offer(name, names)));
        }
        if (path.contains(name)) {
          throw new ModelException(
              place,
              "These experiments need each other in a cycle: %s -> %s. Remove one link."
                  .formatted(String.join(" -> ", path), name));
        }
        jobs.put(
            setting.name(),
            plan(
                    document,
                    document.experiments().get(names.indexOf(name)),
                    Request.of(sources),
                    path)
                .job());
      }
    }
    return jobs;
  }

  private Catalog.Entry<Analysis> analysis(Experiment experiment) {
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

  private static Model assign(Model model, Map<String, Double> assignments) {
    Model changed = model;
    for (Map.Entry<String, Double> assignment : assignments.entrySet()) {
      String name = assignment.getKey();
      if (!model.settable().contains(name)) {
        throw new ModelException(
            "The saved run sets '%s', which its model does not have. Run the model's own file instead."
                .formatted(name));
      }
      changed =
          changed.with(
              name,
              new Expr.Constant(assignment.getValue()),
              model.variables().get(name).definition().location());
    }
    return changed;
  }

  private static boolean differs(Experiment.Entry line, Model before, Model after) {
    return line.number()
        .filter(number -> new Evaluator(before).value(number) != new Evaluator(after).value(number))
        .isPresent();
  }

  private static void requireKnown(List<Expectation> expectations, List<String> names) {
    List<Problem> problems =
        expectations.stream()
            .filter(expectation -> !names.contains(expectation.name()))
            .map(
                expectation ->
                    Problem.error(
                        expectation.location(),
                        "This experiment gives no value '%s'. %s"
                            .formatted(
                                expectation.name(), Spelling.offer(expectation.name(), names))))
            .toList();
    if (!problems.isEmpty()) {
      throw new ModelException(problems);
    }
  }
}
