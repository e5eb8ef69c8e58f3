package org.instar.solvers.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;

/** Checks a population's individuals for wrong rates and states, whatever method holds them. */
public final class PopulationChecker {
  /** Some individuals, each as its state and the number that it stands for. */
  @FunctionalInterface
  public interface Sample {
    void forEach(ObjDoubleConsumer<double[]> visitor);
  }

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final double tolerance;
  private final List<Equation> rates;
  private final List<double[]> ranges;

  /** A rate or a state is wrong only by more than the tolerance explains. */
  public PopulationChecker(CompiledSystem system, CompiledPopulation population, double tolerance) {
    this.system = system;
    this.population = population;
    this.tolerance = tolerance;
    rates = population.population().individualRates();
    Evaluator evaluator = new Evaluator(system.model());
    double[] unbounded = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    ranges =
        population.population().states().stream()
            .map(state -> state.range().map(evaluator::ends).orElse(unbounded))
            .toList();
  }

  /** The declared ends of an i-state; infinite if it has none. */
  public double[] range(int state) {
    return ranges.get(state);
  }

  /** Throws {@link StepFailure} on a wrong rate, a state out of range or an undefined moment. */
  public void audit(double[] frame, Sample sample) {
    Optional<Population> declared = Optional.of(population.population());
    sample.forEach(
        (state, number) -> {
          if (number > 0) {
            Frames.place(population.states(), state, frame);
            SimulationFaults.requireSound(
                system, population.individualRates(), rates, declared, frame, tolerance);
            for (int c = 0; c < ranges.size(); c++) {
              requireWithin(c, ranges.get(c), state[c], frame[system.time()]);
            }
          }
        });
    if (!population.census().moments().stream()
        .allMatch(moment -> Double.isFinite(frame[moment.value()]))) {
      throw undefined(frame, sample);
    }
  }

  private void requireWithin(int state, double[] range, double value, double time) {
    double slack = SimulationFaults.SLACK * tolerance * (range[1] - range[0]);
    if (value < range[0] - slack || value > range[1] + slack) {
      Population.IState declared = population.population().states().get(state);
      String message =
          Messages.format(
              "At t = %s, an individual of %s has %s = %s, which is %s its range %s..%s. Widen or remove the range, or keep individuals inside it.",
              time,
              population.population().name(),
              declared.quantity().name(),
              value,
              value < range[0] ? "below" : "above",
              range[0],
              range[1]);
      throw new StepFailure(() -> Optional.of(Problem.error(declared.location(), message)));
    }
  }

  /** Throws {@link StepFailure} unless each flux of newborns, and their state, is finite. */
  public void requireDefinedBirths(TimeStep step, Sample mothers) {
    for (int node = 1; node <= TimeStep.STAGES; node++) {
      double[] frame = step.frame(node);
      for (CompiledPopulation.Source source : population.sources()) {
        double flux = frame[source.flux().value()];
        if (!Double.isFinite(flux)
            || flux > 0
                && source.state().stream()
                    .anyMatch(state -> !Double.isFinite(frame[state.value()]))) {
          throw undefined(frame, mothers);
        }
      }
    }
  }

  /** The failure that looks for the equation behind a value that is not finite. */
  public StepFailure undefined(double[] frame, Sample sample) {
    double[] kept = frame.clone();
    return new StepFailure(
        () -> {
          List<Problem> found = new ArrayList<>();
          sample.forEach(
              (state, number) -> {
                if (number > 0 && found.isEmpty()) {
                  Frames.place(population.states(), state, kept);
                  system
                      .diagnosis()
                      .ofIndividual(population.population(), kept)
                      .ifPresent(found::add);
                }
              });
          return found.stream().findFirst().or(() -> system.diagnosis().ofEnvironment(kept));
        });
  }

  /** The same for one individual. */
  public StepFailure undefined(double[] frame, double[] state) {
    return undefined(frame, visitor -> visitor.accept(state, 1));
  }
}
