package org.instar.runner.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.language.api.Experiment;

/**
 * What an experiment inherits from those that call it, by wrapping it, naming it in a setting or
 * reading its values.
 *
 * @param path their names, the outermost first
 * @param sets the values that they set, of which the last wins
 * @param varied the experiment that varies each name
 * @param times the times at which the outermost wants values, if this one is wrapped
 */
record CallerContext(
    List<String> path,
    List<Event.Assign> sets,
    Map<String, String> varied,
    Optional<List<Double>> times) {
  /** The most experiments in a chain, each of which names or reads the next. */
  static final int LONGEST_PATH = 25;

  /** For an experiment that runs as it is written. */
  static CallerContext asWritten(List<String> path) {
    return new CallerContext(path, List.of(), Map.of(), Optional.empty());
  }

  /** For an experiment whose values another reads. Its own {@code expect} lines do not apply. */
  static CallerContext forFeed(List<Event.Assign> sets) {
    return new CallerContext(List.of(), sets, Map.of(), Optional.of(List.of()));
  }

  /** For a link that would make a chain too long. */
  static ModelException tooLong(Location link) {
    return new ModelException(
        link,
        "More than %s experiments lead from one to the next here. Shorten the chain."
            .formatted(LONGEST_PATH));
  }

  /** The path that goes on through an experiment. */
  List<String> through(Experiment experiment) {
    return Stream.concat(path.stream(), Stream.of(experiment.name())).toList();
  }

  /** For the experiment that this one wraps. */
  CallerContext forWrapped(Experiment outer, List<Double> outerTimes) {
    Map<String, String> all = new HashMap<>(varied);
    outer.variations().forEach(vary -> all.put(vary.name(), outer.name()));
    return new CallerContext(
        through(outer),
        Stream.concat(outer.assignments().stream(), sets.stream()).toList(),
        all,
        Optional.of(outerTimes));
  }

  /**
   * For an experiment that a setting names and that takes the values set so far, but is not
   * wrapped.
   */
  CallerContext forFollower() {
    return new CallerContext(path, sets, Map.of(), Optional.of(List.of()));
  }

  /** With more values of parameters and envs, which win over the earlier ones. */
  CallerContext withValues(Map<String, Double> values, Model model) {
    List<Event.Assign> all = new ArrayList<>(sets);
    all.addAll(ModelAssignments.constants(model, values));
    return new CallerContext(path, all, varied, times);
  }
}
