package org.instar.analysis.demography;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.GenerationSolver;
import org.instar.analysis.steady.SteadyAnalysis;
import org.instar.analysis.steady.SteadyProblem;
import org.instar.analysis.steady.TimeDependence;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.numerics.UndefinedException;

/** The analysis {@code demography}: how a population grows in a fixed environment. */
public final class DemographyAnalysis extends SteadyAnalysis {
  @Override
  protected List<String> names(Job job) {
    Population population = population(job);
    TimeDependence forcing =
        RarePopulation.forcing(RarePopulation.adapt(job.model(), population), population, Set.of());
    List<String> names =
        new ArrayList<>(List.of("growth_rate", "R0", "generation_time", "life_expectancy"));
    if (forcing.period() > 0) {
      names.addAll(List.of("multiplier", "period"));
    }
    means(population).forEach(mean -> names.add(mean.name()));
    for (String name : inputs(job.model(), forcing)) {
      names.addAll(List.of("sensitivity." + name, "elasticity." + name));
    }
    return names;
  }

  private static Population population(Job job) {
    List<String> names = job.model().populations().stream().map(Population::name).toList();
    if (names.isEmpty()) {
      throw new ModelException(
          "A demography follows the individuals of a population, and this model declares none. For the growth rate of an env near 0, try the kind equilibrium, which gives the eigenvalues.");
    }
    return job.model().population(chosen(job, names));
  }

  /** Every parameter, and the envs that the population reads. */
  private static List<String> inputs(Model model, TimeDependence forcing) {
    return model.settable().stream()
        .filter(
            name ->
                model.variables().get(name) instanceof Variable.Parameter
                    || forcing.read().contains(name))
        .toList();
  }

  private static List<Quantity> means(Population population) {
    return Stream.concat(
            population.states().stream()
                .map(Population.IState::quantity)
                .map(
                    state ->
                        new Quantity(
                            "mean." + state.name(), state.unit(), "in the stable population")),
            population.stages().stream()
                .map(
                    stage -> new Quantity("share." + stage.name(), "", "of the stable population")))
        .toList();
  }

  @Override
  protected void analyse(Job job, SteadyProblem.Watch watch, CheckedResult outcome) {
    Population population = population(job);
    SteadyProblem study =
        new SteadyProblem(job, RarePopulation.adapt(job.model(), population), watch);
    RarePopulation rarity = new RarePopulation(study, population.name());
    FixedEnvironment habitat = rarity.habitat(Map.of());
    warnOfOmissions(rarity, habitat, outcome);
    Generation cohort = rarity.renewal().generation(habitat, 0);
    Optional<EulerLotkaRoot> lotka = Optional.empty();
    if (cohort.offspring() == 0) {
      cohort.audit();
      outcome.warn(
          population.location(),
          "No individual of %s reproduces in this environment, so there is no growth rate or stable population."
              .formatted(population.name()));
    } else {
      if (!(cohort.offspring() > 0)) {
        cohort.audit();
      }
      lotka = Optional.of(EulerLotkaRoot.solve(rarity.renewal(), habitat, 0));
      lotka.get().generation().audit();
    }
    watch.report(0.2);
    GenerationSolver finer = rarity.renewal().finer();
    Optional<EulerLotkaRoot> again =
        lotka.map(found -> EulerLotkaRoot.solve(finer, habitat, found.rate()));
    lotka.ifPresent(found -> addGrowth(found, again.orElseThrow(), habitat, job, outcome));
    addCohort(cohort, finer.generation(habitat, 0), job, outcome);
    DemographyReport portrait = new DemographyReport(rarity, habitat, outcome);
    if (lotka.isPresent()) {
      Generation stable = lotka.get().generation();
      boolean finite = addMeans(rarity, habitat, stable, again.orElseThrow().generation(), outcome);
      if (finite && outcome.isFull()) {
        portrait.addDistributions(stable);
      }
    }
    if (outcome.isFull()) {
      addLifeTable(portrait, cohort, lotka, outcome);
    }
    TimeDependence forcing = RarePopulation.forcing(study.system().model(), population, Set.of());
    lotka.ifPresent(
        found ->
            new Sensitivities(
                    rarity, found, again.filter(better -> !better.generation().isExact()), outcome)
                .add(inputs(job.model(), forcing), forcing.read()));
  }

  private static void warnOfOmissions(
      RarePopulation rarity, FixedEnvironment habitat, CheckedResult outcome) {
    Population population = rarity.population();
    if (rarity.feelsDensity(habitat)) {
      outcome.warn(
          population.location(),
          "The rates of %s depend on totals over individuals. Those count as 0 here, so the values are for a population that is rare."
              .formatted(population.name()));
    }
    if (!population.inflows().isEmpty()) {
      outcome.warn(
          population.inflows().getFirst().location(),
          "Recruits from outside are no offspring, so this inflow is left out of the growth rate and R0. The kind equilibrium includes it.");
    }
  }

  private static void addGrowth(
      EulerLotkaRoot lotka,
      EulerLotkaRoot again,
      FixedEnvironment habitat,
      Job job,
      CheckedResult outcome) {
    String unit = job.model().timeUnit();
    double age = lotka.generation().mothersAge();
    outcome.add(
        new Quantity("growth_rate", unit.isEmpty() ? "" : "1/" + unit, "of the stable population"),
        lotka.rate(),
        again.rate(),
        0.01 / age);
    if (!outcome.has("growth_rate")) {
      throw new UndefinedException(
          "The growth rate did not converge: two calculations of different fineness give %s and %s. Smooth any sharp switch in the rates, or simulate the model."
              .formatted(Numbers.brief(lotka.rate()), Numbers.brief(again.rate())));
    }
    if (habitat.period() > 0) {
      outcome.add(
          new Quantity("multiplier", "", "of the population over one period"),
          Math.exp(lotka.rate() * habitat.period()),
          Math.exp(again.rate() * habitat.period()),
          0);
      outcome.addExact(new Quantity("period", unit, "of the seasons and pulses"), habitat.period());
    }
    outcome.add(
        new Quantity("generation_time", unit, "mean age of mothers"),
        age,
        again.generation().mothersAge(),
        0);
  }

  private static void addCohort(
      Generation cohort, Generation again, Job job, CheckedResult outcome) {
    if (Double.isFinite(cohort.offspring())) {
      outcome.add(
          new Quantity("R0", "", "offspring in a lifetime"),
          cohort.offspring(),
          again.offspring(),
          0);
    } else {
      outcome.warn(
          "R0 is infinite, as individuals do not die out faster than they reproduce. The growth rate is not affected.");
    }
    if (Double.isFinite(cohort.moments()[0])) {
      outcome.add(
          new Quantity("life_expectancy", job.model().timeUnit(), "at birth"),
          cohort.moments()[0],
          again.moments()[0],
          0);
    }
  }

  /** Returns whether there is a stable distribution. */
  private static boolean addMeans(
      RarePopulation rarity,
      FixedEnvironment habitat,
      Generation stable,
      Generation again,
      CheckedResult outcome) {
    List<Quantity> quantities = means(rarity.population());
    double[] means = rarity.means(habitat, stable);
    double[] better = rarity.means(habitat, again);
    if (!Double.isFinite(stable.moments()[0])) {
      outcome.warn(
          "The growth rate is that of the births. Individuals that no longer reproduce die more slowly than that, so they come to make up the whole population, and there is no stable distribution.");
      return false;
    }
    for (int k = 0; k < means.length; k++) {
      if (Double.isFinite(means[k])) {
        outcome.add(
            quantities.get(k),
            means[k],
            better[k],
            k < rarity.population().states().size() ? 1e-12 : 1e-3);
      } else {
        outcome.warn(
            "%s is infinite, as the i-state grows faster than the old become rare."
                .formatted(quantities.get(k).name()));
      }
    }
    return true;
  }

  private static void addLifeTable(
      DemographyReport portrait,
      Generation cohort,
      Optional<EulerLotkaRoot> lotka,
      CheckedResult outcome) {
    double lifetime = Double.isFinite(cohort.moments()[0]) ? cohort.moments()[0] : 0;
    double lastAge =
        Math.max(5 * lifetime, lotka.map(found -> 4 * found.generation().mothersAge()).orElse(0.0));
    try {
      if (lastAge > 0) {
        portrait.addLifeTable(
            lotka.map(EulerLotkaRoot::generation).orElse(cohort),
            lotka.map(EulerLotkaRoot::rate).orElse(0.0),
            lastAge);
      }
    } catch (UndefinedException fault) {
      outcome.warn("There is no life table.", fault);
    }
  }
}
