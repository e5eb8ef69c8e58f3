package org.instar.analysis.life;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.IndividualRates.Litter;
import org.instar.core.model.Population;
import org.instar.core.system.Formulas;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Flow;
import org.instar.core.system.LifeCycle.Transition;
import org.instar.numerics.linear.Vectors;

/**
 * A state in which lives begin, whatever the mother's.
 *
 * @param pulse the {@code every} event that spawns into it, if one does
 * @param source what computes the state, which gives its derivatives too
 */
public record BirthState(double[] state, Optional<Transition> pulse, Formulas source) {
  /**
   * The states of the inflows, in their order, and then the fixed states at birth. If there are
   * none, each state depends on the mother's, and the first mothers come from the initial clauses.
   */
  public static List<BirthState> of(IndividualRates individual) {
    LifeCycle cycle = individual.cycle();
    List<BirthState> birthStates = new ArrayList<>();
    individual.classify(Vectors.filled(cycle.states().length, Double.NaN), 0);
    Stream.concat(cycle.inflows().stream(), cycle.flows().stream())
        .filter(Flow::birth)
        .forEach(
            flow ->
                birthStates.add(
                    new BirthState(
                        individual.read(flow.state()),
                        Optional.empty(),
                        new Formulas(cycle.rates().values(), flow.state()))));
    for (Transition event :
        Stream.concat(cycle.reflexes().stream(), cycle.pulses().stream()).toList()) {
      Formulas outcome = event.outcome();
      for (Litter litter : individual.litters(outcome.evaluate(individual.frame()))) {
        int first = (litter.index() + 1) * (litter.state().length + 1);
        int[] slots = Arrays.copyOfRange(outcome.slots(), first, first + litter.state().length);
        birthStates.add(
            new BirthState(
                litter.state(),
                Optional.of(event).filter(cycle.pulses()::contains),
                new Formulas(outcome.kernel(), slots)));
      }
    }
    birthStates.removeIf(birthState -> !Double.isFinite(Vectors.sum(birthState.state())));
    return birthStates.isEmpty() ? founders(individual) : birthStates;
  }

  private static List<BirthState> founders(IndividualRates individual) {
    LifeCycle cycle = individual.cycle();
    List<BirthState> birthStates = new ArrayList<>();
    for (int k = 0; k < cycle.founders().size(); k++) {
      double[] middle = new double[cycle.states().length];
      for (Population.Span span : cycle.population().initials().get(k).spans()) {
        middle[span.state()] =
            Vectors.sum(individual.environment().values().ends(span.range())) / 2;
      }
      individual.place(middle, 0);
      birthStates.add(
          new BirthState(
              cycle.founders().get(k).evaluate(individual.frame()),
              Optional.empty(),
              cycle.founders().get(k)));
    }
    if (birthStates.isEmpty()) {
      throw new ModelFault(
          cycle.population().location(),
          "No life of %s has a known first state. Add an 'initial' line with a typical individual.",
          cycle.population().name());
    }
    return birthStates;
  }
}
