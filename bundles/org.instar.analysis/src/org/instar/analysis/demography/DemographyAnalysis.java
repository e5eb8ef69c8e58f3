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
import org.instar.analysis.steady.RunMonitor;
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

  /** A growth rate's error is measured against at least this, per generation. */
  private static final double SMALL_RATE = 0.01;

  /** The same for the mean of an i-state, and for a stage's share. */
  private static final double SMALL_MEAN = 1e-12;

  private static final double SMALL_SHARE = 1e-3;

  /** A life table spans so many mean lifetimes, or generations if that is longer. */
  private static final double LIFETIMES = 5;

  private static final double GENERATIONS = 4;

  @Override
  protected List<String> names(Job job) {
    Population population = population(job);
    TimeDependence timeDependence =
        RarePopulation.timeDependence(
            RarePopulation.adapt(job.model(), population), population, Set.of());
    List<String> names =
        new ArrayList<>(List.of("growth_rate", "R0", "generation_time", "life_expectancy"));
    if (timeDependence.period() > 0) {
      names.addAll(List.of("multiplier", "period"));
    }
    means(population).forEach(mean -> names.add(mean.name()));
    for (String name : inputs(job.model(), timeDependence)) {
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
  private static List<String> inputs(Model model, TimeDependence timeDependence) {
    return model.settable().stream()
        .filter(
            name ->
                model.variables().get(name) instanceof Variable.Parameter
                    || timeDependence.read().contains(name))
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
  protected void analyse(Job job, RunMonitor monitor, CheckedResult result) {
    Population population = population(job);
    SteadyProblem problem =
        new SteadyProblem(job, RarePopulation.adapt(job.model(), population), monitor);
    RarePopulation rare = new RarePopulation(problem, population.name());
    FixedEnvironment environment = rare.environment(Map.of());
    warnOfOmissions(rare, environment, result);
    Generation cohort = rare.solver().generation(environment, 0);
    Optional<EulerLotkaRoot> root = Optional.empty();
    if (cohort.offspring() == 0) {
      cohort.validate();
      result.warn(
          population.location(),
          "No individual of %s reproduces in this environment, so there is no growth rate or stable population."
              .formatted(population.name()));
    } else {
      if (!(cohort.offspring() > 0)) {
        cohort.validate();
      }
      root = Optional.of(EulerLotkaRoot.solve(rare.solver(), environment, 0));
      root.get().generation().validate();
    }
    monitor.report(0.2);
    GenerationSolver finer = rare.solver().finer();
    Optional<EulerLotkaRoot> again =
        root.map(found -> EulerLotkaRoot.solve(finer, environment, found.rate()));
    root.ifPresent(found -> addGrowth(found, again.orElseThrow(), environment, job, result));
    addCohort(cohort, finer.generation(environment, 0), job, result);
    DemographyReport report = new DemographyReport(rare, environment, result);
    if (root.isPresent()) {
      Generation stable = root.get().generation();
      boolean finite =
          addMeans(rare, environment, stable, again.orElseThrow().generation(), result);
      if (finite && result.isFull()) {
        report.addDistributions(stable);
      }
    }
    if (result.isFull()) {
      addLifeTable(report, cohort, root, result);
    }
    TimeDependence timeDependence =
        RarePopulation.timeDependence(problem.system().model(), population, Set.of());
    root.ifPresent(
        found ->
            new Sensitivities(
                    rare, found, again.filter(better -> !better.generation().isExact()), result)
                .add(inputs(job.model(), timeDependence), timeDependence.read()));
  }

  private static void warnOfOmissions(
      RarePopulation rare, FixedEnvironment environment, CheckedResult result) {
    Population population = rare.population();
    if (rare.feelsDensity(environment)) {
      result.warn(
          population.location(),
          "The rates of %s depend on totals over individuals. Those count as 0 here, so the values are for a population that is rare."
              .formatted(population.name()));
    }
    if (!population.inflows().isEmpty()) {
      result.warn(
          population.inflows().getFirst().location(),
          "Recruits from outside are no offspring, so this inflow is left out of the growth rate and R0. The kind equilibrium includes it.");
    }
  }

  private static void addGrowth(
      EulerLotkaRoot root,
      EulerLotkaRoot again,
      FixedEnvironment environment,
      Job job,
      CheckedResult result) {
    String unit = job.model().timeUnit();
    double age = root.generation().mothersAge();
    result.add(
        new Quantity("growth_rate", unit.isEmpty() ? "" : "1/" + unit, "of the stable population"),
        root.rate(),
        again.rate(),
        SMALL_RATE / age);
    if (!result.has("growth_rate")) {
      throw new UndefinedException(
          "The growth rate did not converge: two calculations of different fineness give %s and %s. Smooth any sharp switch in the rates, or simulate the model."
              .formatted(Numbers.brief(root.rate()), Numbers.brief(again.rate())));
    }
    if (environment.period() > 0) {
      result.add(
          new Quantity("multiplier", "", "of the population over one period"),
          Math.exp(root.rate() * environment.period()),
          Math.exp(again.rate() * environment.period()),
          0);
      result.addExact(
          new Quantity("period", unit, "of the seasons and pulses"), environment.period());
    }
    result.add(
        new Quantity("generation_time", unit, "mean age of mothers"),
        age,
        again.generation().mothersAge(),
        0);
  }

  private static void addCohort(
      Generation cohort, Generation again, Job job, CheckedResult result) {
    if (Double.isFinite(cohort.offspring())) {
      result.add(
          new Quantity("R0", "", "offspring in a lifetime"),
          cohort.offspring(),
          again.offspring(),
          0);
    } else {
      result.warn(
          "R0 is infinite, as individuals do not die out faster than they reproduce. The growth rate is not affected.");
    }
    if (Double.isFinite(cohort.moments()[0])) {
      result.add(
          new Quantity("life_expectancy", job.model().timeUnit(), "at birth"),
          cohort.moments()[0],
          again.moments()[0],
          0);
    }
  }

  /** Returns whether there is a stable distribution. */
  private static boolean addMeans(
      RarePopulation rare,
      FixedEnvironment environment,
      Generation stable,
      Generation again,
      CheckedResult result) {
    List<Quantity> quantities = means(rare.population());
    double[] means = rare.means(environment, stable);
    double[] better = rare.means(environment, again);
    if (!Double.isFinite(stable.moments()[0])) {
      result.warn(
          "The growth rate is that of the births. Individuals that no longer reproduce die more slowly than that, so they come to make up the whole population, and there is no stable distribution.");
      return false;
    }
    for (int k = 0; k < means.length; k++) {
      if (Double.isFinite(means[k])) {
        result.add(
            quantities.get(k),
            means[k],
            better[k],
            k < rare.population().states().size() ? SMALL_MEAN : SMALL_SHARE);
      } else {
        result.warn(
            "%s is infinite, as the i-state grows faster than the old become rare."
                .formatted(quantities.get(k).name()));
      }
    }
    return true;
  }

  private static void addLifeTable(
      DemographyReport report,
      Generation cohort,
      Optional<EulerLotkaRoot> root,
      CheckedResult result) {
    double lifetime = Double.isFinite(cohort.moments()[0]) ? cohort.moments()[0] : 0;
    double lastAge =
        Math.max(
            LIFETIMES * lifetime,
            root.map(found -> GENERATIONS * found.generation().mothersAge()).orElse(0.0));
    try {
      if (lastAge > 0) {
        report.addLifeTable(
            root.map(EulerLotkaRoot::generation).orElse(cohort),
            root.map(EulerLotkaRoot::rate).orElse(0.0),
            lastAge);
      }
    } catch (UndefinedException fault) {
      result.warn("There is no life table.", fault);
    }
  }
}
