package org.instar.language.lowering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.model.Equation;
import org.instar.language.Report;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.Binding;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.Place;

/** Collects values for the i-states of one population. */
final class StateLowering {
  private final String population;
  private final List<String> states;
  private final ExpressionLowering expressions;
  private final Report report;

  StateLowering(
      String population, List<String> states, ExpressionLowering expressions, Report report) {
    this.population = population;
    this.states = states;
    this.expressions = expressions;
    this.report = report;
  }

  /** A value for every i-state, from those given already and a clause's {@code at}. */
  List<Equation> place(EObject clause, Place place, Map<String, Equation> given, String moment) {
    boolean understood = true;
    for (Binding binding : place == null ? List.<Binding>of() : place.getValues()) {
      understood &=
          give(
              given,
              binding,
              expressions.equation(
                  binding.getValue(), "the state " + Names.written(binding) + " " + moment));
    }
    List<String> missing = states.stream().filter(state -> !given.containsKey(state)).toList();
    if (!missing.isEmpty() && understood) {
      report.error(
          report.at(place == null ? clause : place),
          "The state %s is missing '%s'. Every i-state needs a value: add '%s%s'.",
          moment,
          String.join("' and '", missing),
          place == null ? "at " : ", ",
          missing.stream().map(state -> state + " = ...").collect(Collectors.joining(", ")));
    }
    return states.stream().filter(given::containsKey).map(given::get).toList();
  }

  /** Gives a value to the i-state that an element names, and says whether it names one. */
  boolean give(Map<String, Equation> given, EObject element, Equation value) {
    Optional<String> state =
        expressions.target(
            element,
            "This must be an i-state of %s, declared there with 'istate'.".formatted(population),
            IStateDecl.class);
    state.ifPresent(
        target -> expressions.once(given, target, value, expressions.targetPlace(element)));
    return state.isPresent();
  }
}
