package org.instar.solvers.paths;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Effect;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.SimulationFaults;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.stepping.ThresholdDetector;

/**
 * Applies events to individuals. A state here is the whole state and then the cumulative hazard,
 * which is −log of the individual's survival.
 */
public record IndividualEvents(CompiledSystem system, CompiledPopulation population) {
  /** Changes a state in place, and passes on each litter's state with its count. */
  @FunctionalInterface
  public interface Change {
    void apply(double[] state, ObjDoubleConsumer<double[]> offspring);
  }

  /** A cumulative hazard that leaves nobody alive, even in a double. */
  public static final double DEAD = 1000;

  /** For solvers whose offspring all have one state, and are counted as a moment. */
  public static final ObjDoubleConsumer<double[]> NO_OFFSPRING = (state, count) -> {};

  /** So many {@code when} events of one individual at one moment set each other off. */
  private static final int MOST_AT_ONCE = 100;

  /** Whether the population has {@code when} events. */
  public boolean hasReflexes() {
    return !population.motion().reflexes().isEmpty();
  }

  /** A hazard's rate for an individual, or whether a pulse reaches it. */
  private double trigger(Effect effect, double[] state, double[] frame) {
    Frames.place(population.states(), state, frame);
    effect.trigger().kernel().run(frame);
    return frame[effect.trigger().slots()[0]];
  }

  /** A hazard's rate for an individual. Throws {@link StepFailure} unless it is finite. */
  public double rate(Effect hazard, double[] state, double[] frame) {
    double rate = trigger(hazard, state, frame);
    if (!Double.isFinite(rate)) {
      throw blame(((Event.Hazard) hazard.event().trigger()).rate(), frame);
    }
    return rate;
  }

  /** Applies an {@code every} event, if it reaches the individual. True if it does. */
  public boolean pulse(
      Effect pulse, double[] state, double[] frame, ObjDoubleConsumer<double[]> offspring) {
    boolean reached = trigger(pulse, state, frame) != 0 && state[hazard()] < DEAD;
    if (reached) {
      apply(pulse, state, frame, offspring);
    }
    return reached;
  }

  /**
   * Passes on each litter that an {@code every} event draws from the whole population, if its state
   * does not depend on the mother's.
   */
  public void forEachLitter(Effect pulse, double[] frame, ObjDoubleConsumer<double[]> litters) {
    double[] totals = pulse.totals().evaluate(frame);
    double[] outcome = pulse.outcome().evaluate(frame);
    for (int litter = 0; litter < totals.length; litter++) {
      int first = (litter + 1) * (hazard() + 1);
      litters.accept(
          Frames.freshState(Arrays.copyOfRange(outcome, first, first + hazard()), hazard()),
          totals[litter]);
    }
  }

  /**
   * Changes a state by an event.
   *
   * @param offspring takes each litter's state, which has the mother's cumulative hazard, and its
   *     count
   */
  public void apply(
      Effect effect, double[] state, double[] frame, ObjDoubleConsumer<double[]> offspring) {
    Frames.place(population.states(), state, frame);
    double[] values = effect.outcome().evaluate(frame);
    for (int at = hazard(); at < values.length; at += hazard() + 1) {
      double[] litter = Arrays.copyOfRange(values, at + 1, at + hazard() + 2);
      litter[hazard()] = state[hazard()];
      if (!(values[at] >= 0 && values[at] <= Double.MAX_VALUE)
          || values[at] > 0 && firstUndefined(litter) < hazard()) {
        Event.Spawn spawn = effect.event().all(Event.Spawn.class).get(at / (hazard() + 1));
        throw blame(
            values[at] > 0 && values[at] <= Double.MAX_VALUE
                ? spawn.state().get(firstUndefined(litter))
                : spawn.count(),
            frame);
      }
      if (values[at] > 0) {
        offspring.accept(litter, values[at]);
      }
    }
    if (effect.event().kills()) {
      state[hazard()] = DEAD;
      return;
    }
    int faulty = firstUndefined(values);
    if (faulty < hazard()) {
      throw blame(
          effect.event().assignments().stream()
              .filter(assign -> population.population().stateIndex(assign.target()) == faulty)
              .findFirst()
              .orElseThrow()
              .value(),
          frame);
    }
    System.arraycopy(values, 0, state, 0, hazard());
  }

  /**
   * Applies all the {@code when} events that are due, and leaves the frame's modes to suit the new
   * state.
   *
   * @param events the checksum of the events so far
   * @return that checksum with these events
   */
  public long react(
      double[] state, double[] frame, long events, ObjDoubleConsumer<double[]> offspring) {
    long checksum = events;
    for (int count = 0; state[hazard()] < DEAD; count++) {
      Optional<Effect> due = dueAt(state, frame);
      if (due.isEmpty()) {
        break;
      }
      if (count == MOST_AT_ONCE) {
        throw new ModelException(SimulationFaults.endless(due.get().event(), frame[system.time()]));
      }
      apply(due.get(), state, frame, offspring);
      checksum = 1_000_003 * checksum + due.get().event().rank() + 1;
    }
    return checksum;
  }

  /**
   * Applies the first {@code when} event that is due to a cohort under its detectors' modes. It
   * meets only one, as the detectors must settle again.
   */
  public void reactOnce(List<ThresholdDetector> detectors, double[] state, double[] frame) {
    detectors.forEach(detector -> detector.lock(frame));
    due(state, frame).ifPresent(reflex -> apply(reflex, state, frame, NO_OFFSPRING));
  }

  /**
   * The first {@code when} event that is due under the frame's modes. The state forgets those whose
   * condition is false.
   */
  private Optional<Effect> due(double[] state, double[] frame) {
    Effect first = null;
    for (Effect reflex : population.motion().reflexes()) {
      // A condition that has fired on a tie goes on holding through it.
      double turn = frame[system.turn()];
      frame[system.turn()] =
          reflex.memory() >= 0 && state[reflex.memory()] != 0 ? reflex.event().rank() + 1 : turn;
      double condition = trigger(reflex, state, frame);
      frame[system.turn()] = turn;
      if (Double.isNaN(condition)) {
        throw blame(((Event.When) reflex.event().trigger()).condition(), frame);
      }
      if (condition == 0 && reflex.memory() >= 0) {
        state[reflex.memory()] = 0;
      } else if (condition != 0
          && first == null
          && (reflex.memory() < 0 || state[reflex.memory()] == 0)) {
        first = reflex;
      }
    }
    return Optional.ofNullable(first);
  }

  /** The same, under the modes that suit the state. */
  public Optional<Effect> dueAt(double[] state, double[] frame) {
    Frames.place(population.states(), state, frame);
    population.motion().classify().run(frame);
    return due(state, frame);
  }

  /** The index of the cumulative hazard in a state. */
  private int hazard() {
    return population.states().length;
  }

  private int firstUndefined(double[] state) {
    int c = 0;
    while (c < hazard() && Double.isFinite(state[c])) {
      c++;
    }
    return c;
  }

  private StepFailure blame(Equation equation, double[] frame) {
    double[] kept = frame.clone();
    return new StepFailure(
        () ->
            Optional.of(
                system.diagnosis().blame(equation, Optional.of(population.population()), kept)));
  }
}
