package org.instar.solvers.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.instar.core.Problem;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;

/** Sums and checks a population's individuals, whatever method holds them. */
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
  private final List<Optional<double[]>> ranges;

  /** A rate or a state is wrong only by more than the tolerance explains. */
  public PopulationChecker(CompiledSystem system, CompiledPopulation population, double tolerance) {
    this.system = system;
    this.population = population;
    this.tolerance = tolerance;
    rates = population.population().individualRates();
    Evaluator evaluator = new Evaluator(system.model());
    ranges =
        population.population().states().stream()
            .map(state -> state.range().map(evaluator::ends))
            .toList();
  }

  /** The declared ends of an i-state. */
  public Optional<double[]> range(int state) {
    return ranges.get(state);
  }

  /** Puts an individual into a frame. */
  public void place(double[] state, double[] frame) {
    int[] slots = population.states();
    for (int c = 0; c < slots.length; c++) {
      frame[slots[c]] = state[c];
    }
  }

  /** Writes the moments of a sample, with their magnitudes, to a complete frame. */
  public void sum(double[] frame, Sample sample) {
    CompiledPopulation.Census census = population.census();
    int[] slots =
        census.summands().stream()
            .flatMapToInt(summand -> IntStream.of(summand.value(), summand.magnitude()))
            .toArray();
    double[] sums = new double[slots.length];
    sample.forEach(
        (state, number) -> {
          if (number > 0) {
            place(state, frame);
            census.free().run(frame);
            for (int i = 0; i < slots.length; i++) {
              sums[i] += number * frame[slots[i]];
            }
          }
        });
    for (int k = 0; k < census.moments().size(); k++) {
      frame[census.moments().get(k).value()] = sums[2 * k];
      frame[census.moments().get(k).magnitude()] = sums[2 * k + 1];
    }
  }

  /**
   * Throws {@link StepFailure} on a wrong rate, a state outside its range, or a moment that is not
   * finite.
   */
  public void audit(double[] frame, Sample sample) {
    Optional<Population> declared = Optional.of(population.population());
    sample.forEach(
        (state, number) -> {
          if (number > 0) {
            place(state, frame);
            SimulationFaults.requireSound(
                system, population.individualRates(), rates, declared, frame, tolerance);
            for (int c = 0; c < ranges.size(); c++) {
              if (ranges.get(c).isPresent()) {
                SimulationFaults.requireWithin(
                    population.population(),
                    c,
                    ranges.get(c).get(),
                    state[c],
                    frame[system.time()],
                    tolerance);
              }
            }
          }
        });
    if (!population.census().moments().stream()
        .allMatch(moment -> Double.isFinite(frame[moment.value()]))) {
      throw undefined(frame, sample);
    }
  }

  /**
   * Throws {@link StepFailure} unless each flux of newborns on a step, and their state, is finite.
   */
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
                  place(state, kept);
                  system
                      .diagnosis()
                      .ofIndividual(population.population(), kept)
                      .ifPresent(found::add);
                }
              });
          return found.stream().findFirst().or(() -> system.diagnosis().ofEnvironment(kept));
        });
  }
}
