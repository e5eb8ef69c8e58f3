package org.instar.analysis.equilibrium;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.instar.analysis.steady.TimeDependence;
import org.instar.core.ModelException;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;

/** Checks that a model can rest, and takes out the envs that only add something up. */
public final class AutonomyCheck {
  private AutonomyCheck() {}

  /**
   * The envs that change but that nothing else depends on, such as a cumulative catch. They need
   * not rest.
   */
  static Set<String> accumulators(Model model, Set<String> varied) {
    Set<String> found = new LinkedHashSet<>();
    List<String> assigned =
        model.events().stream()
            .flatMap(event -> event.assignments().stream())
            .map(Event.Assign::target)
            .toList();
    while (true) {
      Set<String> read = timeDependence(model, varied, found).read();
      List<String> unread =
          model.all(Variable.Env.class).stream()
              .filter(
                  env ->
                      (env.rate().isPresent() || assigned.contains(env.name()))
                          && !read.contains(env.name()))
              .map(Variable::name)
              .toList();
      if (!found.addAll(unread)) {
        return found;
      }
    }
  }

  private static TimeDependence timeDependence(
      Model model, Set<String> varied, Set<String> leftOut) {
    TimeDependence timeDependence = new TimeDependence(model, varied);
    model.all(Variable.Env.class).stream()
        .filter(env -> !leftOut.contains(env.name()))
        .forEach(env -> env.rate().ifPresent(timeDependence::add));
    model.all(Variable.Unknown.class).forEach(unknown -> timeDependence.add(unknown.residual()));
    model.populations().forEach(timeDependence::add);
    return timeDependence;
  }

  /** Throws {@link ModelException} unless a job's model can have an equilibrium. */
  public static void require(Job job) {
    Model model = job.model();
    Set<String> accumulators = accumulators(model, varied(job));
    TimeDependence timeDependence = timeDependence(model, varied(job), accumulators);
    Optional<Equation> forced = timeDependence.firstForced();
    if (forced.isPresent()) {
      throw new ModelException(
          forced.get().location(),
          "This makes the model depend on time, so it has no equilibrium. Set the season's amplitude to 0, or replace a pulse by a rate. Or keep it, and use simulate, or demography for the yearly multiplier.");
    }
    for (Event event : model.events()) {
      if (event.assignments().stream()
          .anyMatch(assign -> timeDependence.read().contains(assign.target()))) {
        throw new ModelException(
            event.trigger().location(),
            "An event in the environment makes the outcome depend on the past, which an equilibrium cannot show. Write its effect as a rate or with 'if', or simulate the model.");
      }
    }
    if (model.populations().isEmpty()
        && model.all(Variable.Unknown.class).isEmpty()
        && model.all(Variable.Env.class).stream()
            .allMatch(env -> env.rate().isEmpty() || accumulators.contains(env.name()))) {
      throw new ModelException(
          "Nothing in this model can settle: it has no population, and no env whose rate depends on the state. Add such a rate, as in x' = 1 - x.");
    }
  }

  static Set<String> varied(Job job) {
    return job.variations().stream().map(Variation::name).collect(Collectors.toSet());
  }

  /** The model in which some envs have no rate. */
  static Model without(Model model, Set<String> rates) {
    Map<String, Variable> variables = new LinkedHashMap<>(model.variables());
    for (String name : rates) {
      Variable env = variables.get(name);
      variables.put(name, new Variable.Env(env.quantity(), env.definition(), Optional.empty()));
    }
    return new Model(
        model.title(),
        model.timeUnit(),
        variables,
        model.functions(),
        model.populations(),
        List.of());
  }
}
