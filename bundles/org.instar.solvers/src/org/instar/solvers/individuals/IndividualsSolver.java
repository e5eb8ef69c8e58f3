package org.instar.solvers.individuals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Solver;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.solvers.shared.SolverSettings;
import org.instar.solvers.stepping.TimeIntegrator;

/**
 * A stochastic simulation of individuals. Each follows its own path, and meets its deaths, births
 * and hazards at their own times; only the environment that they share is predicted over a step.
 */
public final class IndividualsSolver implements Solver {
  /** The environment's tolerance, which is far below any sampling noise. */
  static final double TOLERANCE = 1e-6;

  /** By default about so many individuals are simulated, for a noise of 1%. */
  private static final double WANTED = 10_000;

  /** Keeps these random numbers apart from the environment's. */
  private static final long STREAM = 0x1d1_71d0_a15L;

  @Override
  public Optional<Problem> objection(Model model) {
    return Optional.empty();
  }

  /** Litters stay litters, and each birth becomes a hazard of its mother. */
  @Override
  public Model adapt(Model model) {
    return new Model(
        model.title(),
        model.timeUnit(),
        model.variables(),
        model.functions(),
        model.populations().stream().map(IndividualsSolver::withMothers).toList(),
        model.events());
  }

  private static Population withMothers(Population population) {
    Stream<Event> births =
        population.births().stream()
            .filter(birth -> !birth.inflow())
            .map(Population.Birth::asHazard);
    return new Population(
        population.quantity(),
        population.location(),
        population.states(),
        population.stages(),
        population.lets(),
        population.growth(),
        population.noise(),
        population.mortalities(),
        population.births().stream().filter(Population.Birth::inflow).toList(),
        population.initials(),
        Stream.concat(population.events().stream(), births).toList());
  }

  @Override
  public boolean isStochastic() {
    return true;
  }

  @Override
  public void solve(Simulation simulation) {
    Settings settings = simulation.settings();
    CompiledSystem system = simulation.system();
    if (system.populations().isEmpty()) {
      new TimeIntegrator(simulation, settings.number("tolerance"))
          .run(
              (population, frame) -> {
                throw new IllegalStateException("No population");
              });
      return;
    }
    if (settings.number("tolerance")
        != Double.parseDouble(
            settings.find("tolerance").flatMap(Setting::defaultValue).orElseThrow())) {
      simulation.warn(
          "The solver 'individuals' does not meet a 'tolerance'. Its error is sampling noise, which four times the 'size' halves.");
    }
    List<IndividualsTransport> transports = new ArrayList<>();
    new TimeIntegrator(
            simulation.recordedBy(new CountingRecorder(simulation, transports)), TOLERANCE)
        .run(
            (population, frame) -> {
              // The size is common to all populations, so they are made together.
              if (transports.isEmpty()) {
                transports.addAll(start(simulation, frame));
              }
              return transports.get(system.model().populations().indexOf(population.population()));
            });
    if (!settings.has("size")) {
      simulation.recorder().warn(noise(system, transports));
    }
  }

  private static List<IndividualsTransport> start(Simulation simulation, double[] frame) {
    Settings settings = simulation.settings();
    List<CompiledPopulation> populations = simulation.system().populations();
    List<InitialIndividuals> initial =
        populations.stream()
            .map(population -> new InitialIndividuals(simulation, population, frame))
            .toList();
    double refinement = settings.number("refinement");
    double end = simulation.recorder().end();
    double unrefined =
        settings.has("size")
            ? settings.number("size")
            : roundSize(initial.stream().mapToDouble(each -> each.typicalNumber(end)).sum());
    DoubleUnaryOperator stepRule =
        suggested -> (settings.has("step") ? settings.number("step") : suggested) / refinement;
    List<IndividualsTransport> transports = new ArrayList<>();
    for (int i = 0; i < populations.size(); i++) {
      SplitMix64 random = new SplitMix64(SplitMix64.mix(simulation.seed(), STREAM + i));
      IndividualPopulation sample =
          initial.get(i).sample(refinement * refinement * unrefined, random);
      transports.add(new IndividualsTransport(simulation, populations.get(i), sample, stepRule));
    }
    return transports;
  }

  private static double roundSize(double number) {
    return Double.isFinite(WANTED / number)
        ? Double.parseDouble(Numbers.rounded(WANTED / number, 1))
        : WANTED;
  }

  private static Problem noise(CompiledSystem system, List<IndividualsTransport> transports) {
    IndividualsTransport smallest =
        Collections.min(transports, Comparator.comparingInt(IndividualsTransport::fewest));
    String name = system.populations().get(transports.indexOf(smallest)).population().name();
    int count = smallest.fewest();
    String effect =
        count == 0
            ? "At the end none is left of %s, which may be chance".formatted(name)
            : "The values of %s rest on %s individuals, so they carry sampling noise of about %s%%, and more for a part of them or after many generations"
                .formatted(name, count, Numbers.rounded(100 / Math.sqrt(count), 1));
    return Problem.warning(
        Messages.format(
            "This is a random simulation of individuals, with size = %s of them for each unit. %s. A larger 'size' lessens the noise, and 'replicates' shows it.",
            smallest.size(), effect));
  }

  @Override
  public void refine(Settings settings, Catalog catalog) {
    new SolverSettings(settings, catalog).multiply("refinement", 2);
  }
}
