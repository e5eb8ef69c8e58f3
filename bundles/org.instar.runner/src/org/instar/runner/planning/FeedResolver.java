package org.instar.runner.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Spelling;
import org.instar.core.experiment.Job;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.core.result.Result;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.language.api.ExperimentValue;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/**
 * Finds the value of each <em>feed</em> of one request: an {@link ExperimentValue} that a model
 * reads, as in {@code growth.Linf}. It plans and runs that experiment, the <em>feeder</em>, unless
 * the result is cached.
 *
 * @param progress absent if nothing may be run, as in a check
 * @param chain the feeders that are being planned
 * @param warnings collects those of the feeders' results
 * @param unreached collects the feeders that run as they are written, which the user's values do
 *     not reach
 */
record FeedResolver(
    FeedResultCache results,
    Optional<Progress> progress,
    FeedChain chain,
    Set<Problem> warnings,
    Set<Experiment> unreached) {
  /** Ends the check of an experiment that cannot be planned without running another. */
  static final class Pending extends RuntimeException {
    Pending() {
      super(null, null, false, false);
    }
  }

  FeedResolver(FeedResultCache results, Optional<Progress> progress) {
    this(
        results,
        progress,
        new FeedChain(),
        new CopyOnWriteArraySet<>(),
        new CopyOnWriteArraySet<>());
  }

  /**
   * Plans a wrapped experiment for one point, and gives its job the warnings that only this point
   * has. Its feeders cannot be cancelled, as that would look like a fault of the point.
   */
  Job planPoint(Function<FeedResolver, Job> planner) {
    FeedResolver own =
        new FeedResolver(
            results,
            progress.map(any -> Progress.NONE),
            chain,
            new CopyOnWriteArraySet<>(),
            unreached);
    Job job = planner.apply(own);
    return job.withWarnings(
        own.warnings.stream().filter(warning -> !warnings.contains(warning)).toList());
  }

  /**
   * A feed's value; nothing if no experiment may be run.
   *
   * @param sets values from outside, which apply in a feeder that uses no model
   */
  OptionalDouble value(
      ExperimentValue feed,
      Planner planner,
      Document document,
      Sources sources,
      List<Event.Assign> sets) {
    Experiment feeder =
        document.experiments().stream()
            .filter(other -> other.name().equals(feed.experiment()))
            .findFirst()
            .orElseThrow();
    FeedChain onward = chain.through(feed);
    boolean asWritten = planner.analysis(feeder).implementation().usesModel();
    List<Event.Assign> applied = asWritten ? List.of() : sets;
    Supplier<Planner.Prepared> prepared =
        () -> {
          FeedChain.Planned planned =
              onward.plan(
                  applied,
                  () ->
                      new FeedResolver(
                              results,
                              progress,
                              onward,
                              new CopyOnWriteArraySet<>(),
                              new CopyOnWriteArraySet<>())
                          .plan(planner, document, feeder, sources, applied));
          if (!asWritten) {
            unreached.addAll(planned.unreached());
          }
          return planned.prepared().orElseThrow(Pending::new);
        };
    if (progress.isEmpty()) {
      check(feed, prepared);
      return OptionalDouble.empty();
    }
    if (asWritten) {
      unreached.add(feeder);
      return valueIn(
          feed,
          results.get(
              new FeedResultCache.Key(sources.links(), feeder.name(), Map.of()),
              () -> run(prepared.get().plan())));
    }
    Plan plan = prepared.get().plan();
    return valueIn(
        feed,
        results.get(
            new FeedResultCache.Key(sources.links(), feeder.name(), values(plan.job().model())),
            () -> run(plan)));
  }

  private FeedChain.Planned plan(
      Planner planner,
      Document document,
      Experiment feeder,
      Sources sources,
      List<Event.Assign> sets) {
    try {
      return new FeedChain.Planned(
          Optional.of(
              planner
                  .with(this)
                  .plan(document, feeder, Request.of(sources), CallerContext.forFeed(sets))),
          unreached);
    } catch (Pending needsRun) {
      return new FeedChain.Planned(Optional.empty(), unreached);
    }
  }

  /** A warning for each feeder that the user's values have not reached, and might have changed. */
  List<Problem> unreachedWarnings(Set<String> assigned) {
    List<Problem> problems = new ArrayList<>();
    for (Experiment feeder : unreached) {
      List<String> names =
          assigned.stream()
              .filter(
                  name -> feeder.variations().stream().noneMatch(vary -> vary.name().equals(name)))
              .filter(
                  name -> feeder.assignments().stream().noneMatch(set -> set.target().equals(name)))
              .toList();
      if (!names.isEmpty()) {
        problems.add(
            Problem.warning(
                feeder.location(),
                "'%s' gives its values as it is written, without the change to %s. If that should apply there too, make it in the model."
                    .formatted(feeder.name(), String.join(" and ", names))));
      }
    }
    return problems;
  }

  private static void check(ExperimentValue feed, Supplier<Planner.Prepared> planner) {
    try {
      Planner.Prepared feeder = planner.get();
      Plan plan = feeder.plan();
      if (!feeder.names().contains(feed.value())
          && !plan.analysis().implementation().gives(plan.job(), feed.value())) {
        throw absent(feed, feeder.names());
      }
    } catch (Pending needsRun) {
      // Its names are known only once its own feeders have run.
    }
  }

  private static Map<String, Double> values(Model model) {
    Evaluator evaluator = new Evaluator(model);
    return model.variables().values().stream()
        .filter(
            variable ->
                !(variable instanceof Variable.Let) || ExperimentValue.of(variable).isPresent())
        .collect(
            Collectors.toMap(Variable::name, variable -> evaluator.value(variable.definition())));
  }

  /** Its result has the warnings of those that feed it in turn. */
  private Result run(Plan plan) {
    Progress whole = progress.orElseThrow();
    Progress cancellable = fraction -> whole.proceed(0);
    Result result =
        plan.analysis().implementation().run(plan.job(), cancellable.with(whole.workers()));
    List<Problem> problems = new ArrayList<>(plan.warnings());
    for (Problem problem : result.problems()) {
      problems.add(
          new Problem(
                  problem.severity(),
                  problem.location(),
                  "In '%s': %s".formatted(plan.experiment().name(), problem.message()))
              .orAt(plan.experiment().location()));
    }
    return new Result(result.status(), result.values(), Map.of(), List.of(), List.of(), problems);
  }

  private OptionalDouble valueIn(ExperimentValue feed, Result result) {
    if (result.status() != Result.Status.DONE) {
      List<Problem> problems =
          new ArrayList<>(result.problems().stream().filter(Problem::isError).toList());
      problems.add(
          Problem.error(
              feed.location(),
              "There is no value for this, as the experiment '%s' %s."
                  .formatted(
                      feed.experiment(),
                      result.status() == Result.Status.FAILED ? "failed" : "was cancelled")));
      throw new ModelException(problems);
    }
    warnings.addAll(result.problems());
    List<String> names = result.values().stream().map(value -> value.quantity().name()).toList();
    if (!names.contains(feed.value())) {
      throw absent(feed, names);
    }
    double value = result.values().get(names.indexOf(feed.value())).number();
    if (!Double.isFinite(value)) {
      throw new ModelException(
          feed.location(),
          "The experiment '%s' gives %s for %s. Run it by itself to see why."
              .formatted(feed.experiment(), Numbers.brief(value), feed.value()));
    }
    return OptionalDouble.of(value);
  }

  private static ModelException absent(ExperimentValue feed, List<String> names) {
    return new ModelException(
        feed.location(),
        "The experiment '%s' gives no value '%s'. %s"
            .formatted(feed.experiment(), feed.value(), Spelling.offer(feed.value(), names)));
  }
}
