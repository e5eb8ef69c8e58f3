package org.instar.analysis.demography;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    List<Quantity> means = new ArrayList<>();
    for (Population.IState state : population.states()) {
      Quantity own = state.quantity();
      means.add(new Quantity("mean." + own.name(), own.unit(), "in the stable population"));
    }
    for (Quantity stage : population.stages()) {
      means.add(new Quantity("share." + stage.name(), "", "of the stable population"));
    }
    return means;
  }

  @Override
  protected void analyse(Job job, CheckedResult result) {
    Population population = population(job);
    SteadyProblem problem =
        new SteadyProblem(result, RarePopulation.adapt(job.model(), population));
    RarePopulation rare = new RarePopulation(problem, population.name());
    FixedEnvironment environment = rare.environment(Map.of());
    warnOfOmissions(rare, environment, result);
    Generation cohort = rare.solver().generation(environment, 0);
    if (!(cohort.offspring() > 0)) {
      cohort.validate();
    }

    DemographyReport report = new DemographyReport(rare, environment, result);
    if (cohort.offspring() == 0) {
      result.warn(
          population.location(),
          "No individual of %s reproduces in this environment, so there is no growth rate or stable population.",
          population.name());
      addCohort(cohort, rare.solver().finer().generation(environment, 0), result);
      report.addLifeTable(cohort, 0, LIFETIMES * lifetime(cohort));
      return;
    }
    EulerLotkaRoot root = EulerLotkaRoot.solve(rare.solver(), environment, 0);
    Generation stable = root.generation();
    stable.validate();
    result.proceed(0.2);
    // The finer mesh takes over the breaks that the search for the root has found.
    GenerationSolver finer = rare.solver().finer();
    EulerLotkaRoot again = EulerLotkaRoot.solve(finer, environment, root.rate());
    addGrowth(root, again, environment, result);
    addCohort(cohort, finer.generation(environment, 0), result);
    if (addMeans(rare, environment, stable, again.generation(), result) && result.isFull()) {
      report.addDistributions(stable);
    }
    double lastAge = Math.max(LIFETIMES * lifetime(cohort), GENERATIONS * stable.mothersAge());
    report.addLifeTable(stable, root.rate(), lastAge);
    TimeDependence timeDependence =
        RarePopulation.timeDependence(problem.system().model(), population, Set.of());
    Optional<EulerLotkaRoot> better = Optional.of(again).filter(it -> !it.generation().isExact());
    new Sensitivities(rare, root, better, result)
        .add(inputs(job.model(), timeDependence), timeDependence.read());
  }

  private static void warnOfOmissions(
      RarePopulation rare, FixedEnvironment environment, CheckedResult result) {
    Population population = rare.population();
    if (rare.feelsDensity(environment)) {
      result.warn(
          population.location(),
          "The rates of %s depend on totals over individuals. Those count as 0 here, so the values are for a population that is rare.",
          population.name());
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
      CheckedResult result) {
    String unit = result.job().model().timeUnit();
    double age = root.generation().mothersAge();
    Quantity rate = new Quantity("growth_rate", result.rateUnit(), "of the stable population");
    result.add(rate, root.rate(), again.rate(), SMALL_RATE / age);
    if (!result.has("growth_rate")) {
      throw new UndefinedException(
          "The growth rate did not converge: two calculations of different fineness give %s and %s. Smooth any sharp switch in the rates, or simulate the model."
              .formatted(Numbers.brief(root.rate()), Numbers.brief(again.rate())));
    }
    double period = environment.period();
    if (period > 0) {
      Quantity multiplier = new Quantity("multiplier", "", "of the population over one period");
      result.add(multiplier, Math.exp(root.rate() * period), Math.exp(again.rate() * period), 0);
      result.value(new Quantity("period", unit, "of the seasons and pulses"), period);
    }
    Quantity time = new Quantity("generation_time", unit, "mean age of mothers");
    result.add(time, age, again.generation().mothersAge(), 0);
  }

  private static void addCohort(Generation cohort, Generation again, CheckedResult result) {
    if (Double.isFinite(cohort.offspring())) {
      Quantity r0 = new Quantity("R0", "", "offspring in a lifetime");
      result.add(r0, cohort.offspring(), again.offspring(), 0);
    } else {
      result.warn(
          "R0 is infinite, as individuals do not die out faster than they reproduce. The growth rate is not affected.");
    }
    if (Double.isFinite(cohort.moments()[0])) {
      Quantity life = new Quantity("life_expectancy", result.job().model().timeUnit(), "at birth");
      result.add(life, cohort.moments()[0], again.moments()[0], 0);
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
        double scale = k < rare.population().states().size() ? SMALL_MEAN : SMALL_SHARE;
        result.add(quantities.get(k), means[k], better[k], scale);
      } else {
        result.warn(
            "%s is infinite, as the i-state grows faster than the old become rare.",
            quantities.get(k).name());
      }
    }
    return true;
  }

  /** The life expectancy, or 0 if that is infinite. */
  private static double lifetime(Generation cohort) {
    return Double.isFinite(cohort.moments()[0]) ? cohort.moments()[0] : 0;
  }
}
