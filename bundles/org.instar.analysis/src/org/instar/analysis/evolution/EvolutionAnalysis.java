package org.instar.analysis.evolution;

import static org.instar.numerics.UndefinedException.attempt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.instar.analysis.equilibrium.AutonomyCheck;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumOutputs;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.equilibrium.Species;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.SteadyAnalysis;
import org.instar.analysis.steady.TimeDependence;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.ValueWithError;
import org.instar.numerics.nonlinear.EquationSystem;

/** The analysis {@code evolution}: where selection takes a trait, by small and rare mutations. */
public final class EvolutionAnalysis extends SteadyAnalysis {
  static final Quantity GRADIENT =
      new Quantity("gradient", "", "of a mutant's growth rate, by its trait");

  private static final List<String> OWN =
      List.of("convergence_stable", "uninvadable", "stable", "gradient");

  /** A singular strategy rests on a derivative, and cannot be asked for more than this. */
  private static final double BEST = 1e-6;

  /**
   * Near 0, an error is measured against this share of the trait's range or of a typical gradient.
   */
  private static final double NEAR_ZERO = 0.01;

  @Override
  public int fewestVariations() {
    return 1;
  }

  @Override
  public int mostVariations() {
    return 1;
  }

  @Override
  protected List<String> names(Job job) {
    AutonomyCheck.require(job);
    requireFree(job.model(), OWN);
    resident(job);
    List<String> names = new ArrayList<>(List.of(job.variations().getFirst().name()));
    job.model().recorded().forEach(let -> names.add(let.name()));
    names.addAll(OWN);
    return names;
  }

  /** The name of the population whose trait it is. */
  private static String resident(Job job) {
    Variation trait = job.variations().getFirst();
    Model model = job.model();
    if (!(model.variables().get(trait.name()) instanceof Variable.Parameter)) {
      throw Messages.error(
          trait.location(),
          "A trait is a parameter, and %s is an env. Declare it with 'param'.",
          trait.name());
    }
    Supplier<TimeDependence> reader = () -> new TimeDependence(model, Set.of(trait.name()));
    List<String> structured =
        model.populations().stream()
            .filter(each -> reader.get().add(each).read().contains(trait.name()))
            .map(Population::name)
            .toList();
    List<String> all = new ArrayList<>(structured);
    for (Variable.Env env : model.all(Variable.Env.class)) {
      if (reader.get().add(env.rateOrZero()).read().contains(trait.name())) {
        all.add(env.name());
      }
    }
    if (all.isEmpty()) {
      throw Messages.error(
          trait.location(),
          "No population's rates depend on %s, so selection cannot act on it. Vary a parameter that they use.",
          trait.name());
    }
    boolean named = job.settings().has("population");
    String name =
        chosen(job, named ? all : structured.isEmpty() ? populations(job, all) : structured);
    if (structured.contains(name) && !model.population(name).inflows().isEmpty()) {
      throw new ModelException(
          model.population(name).inflows().getFirst().location(),
          "Recruits from outside inherit no trait, so this population cannot evolve. Write its reproduction with 'birth' or 'spawn', with a stage for any eggs.");
    }
    return name;
  }

  /** Those of some envs that count as populations, or else all of them. */
  private static List<String> populations(Job job, List<String> envs) {
    List<Species> species =
        EquilibriumEquations.of(
                new ResultBuilder(job, Progress.NONE), job.model(), job.variations())
            .species();
    List<String> names = species.stream().map(Species::name).filter(envs::contains).toList();
    return names.isEmpty() ? envs : names;
  }

  private static Species species(EquilibriumEquations equations, String name) {
    return equations.species().stream()
        .filter(species -> species.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UndefinedException(
                    "%s is no population, as its rate does not vanish when it is 0. Name one that is, with a line such as: population = NAME"
                        .formatted(name)));
  }

  @Override
  protected void analyse(Job job, CheckedResult result) {
    Variation trait = job.variations().getFirst();
    String name = resident(job);
    Quantity copy = Quantity.named(MutantModel.MUTANT + trait.name());
    Variation mutantTrait = new Variation(copy, trait.low(), trait.high(), trait.location());
    Model model = MutantModel.of(job.model(), name, trait.name());
    EquilibriumEquations equations =
        EquilibriumEquations.of(result, model, List.of(trait, mutantTrait));
    Species resident = species(equations, name);
    if (resident.block().isPresent() && MutantModel.isInATotal(job.model(), name, trait.name())) {
      result.warn(
          trait.location(),
          "%s stands inside a total that the rates of %s read, and there it is the resident's value. If you mean the mutant's, as in a competition kernel, write it outside the total, and get the resident's from: unknown resident = 0 solves resident == %1$s",
          trait.name(),
          name);
    }
    InvasionFitness invasion =
        new InvasionFitness(equations, species(equations, MutantModel.MUTANT), trait);
    ResidentEquilibria residents = new ResidentEquilibria(invasion, resident, result);
    result.proceed(0.5);
    InvasionFitness finer = invasion.finer();
    List<SingularStrategy> strategies = residents.strategies();
    strategies.stream()
        .min(
            Comparator.comparing((SingularStrategy each) -> each.stable() == 0)
                .thenComparing(each -> !each.attracts()))
        .ifPresentOrElse(
            strategy -> addValues(strategy, invasion, finer, result),
            () -> warnOfNone(residents, trait, result));
    if (strategies.size() > 1) {
      result.warn(
          trait.location(),
          "There are %s singular strategies, which the table 'strategies' lists. The values are those of the first that attracts; narrow the range for another.",
          strategies.size());
    }
    addGradient(residents, invasion, finer, result);
    if (result.isFull()) {
      EquilibriumOutputs outputs = new EquilibriumOutputs(equations);
      result
          .table("strategies", strategies)
          .number(trait.quantity(), SingularStrategy::trait)
          .text("class", SingularStrategy::kind)
          .numbers(outputs.quantities(), each -> outputs.values(each.state()))
          .number("stable", SingularStrategy::stable);
      residents.report(result);
      InvasibilityPlot.add(invasion, residents::at, strategies, result);
    }
  }

  private static void addValues(
      SingularStrategy strategy,
      InvasionFitness invasion,
      InvasionFitness finer,
      CheckedResult result) {
    EquilibriumPoint state = strategy.state();
    int parameter = finer.equations().coordinates().parameter(0);
    EquationSystem system = finer.equations().system(state.community()).freed(parameter);
    double[] point = strategy.segment().under(system).locate(finer::gradient).point();
    EquilibriumPoint again = new EquilibriumPoint(state.community(), point);
    Variation trait = invasion.trait();
    result.add(
        trait.quantity(),
        ValueWithError.of(strategy.trait(), invasion.value(point)),
        trait.low() < 0 ? NEAR_ZERO * (trait.high() - trait.low()) : 0,
        BEST);
    new EquilibriumOutputs(invasion.equations())
        .add("", state, new EquilibriumOutputs(finer.equations()).values(again), BEST, result);
    result.value(
        "convergence_stable", "whether selection leads towards it", strategy.attracts() ? 1 : 0);
    if (strategy.uninvadable().isPresent()) {
      result.value(
          "uninvadable", "whether nearby mutants do worse", strategy.uninvadable().get() ? 1 : 0);
    } else {
      result.warn(
          "Mutants near the singular strategy do as well as it does, to second order, so 'uninvadable' is not given. See the pairwise invasibility plot.");
    }
    if (!Double.isNaN(strategy.stable())) {
      result.value("stable", "whether the resident's equilibrium is", strategy.stable());
    }
    if (strategy.stable() != 1) {
      result.warn(
          "The resident's equilibrium at the singular strategy is %s. If the resident cycles instead, selection differs from what is given here.",
          strategy.stable() == 0 ? "unstable" : "not known to be stable");
    }
  }

  private static void warnOfNone(
      ResidentEquilibria residents, Variation trait, CheckedResult result) {
    String direction =
        residents.gradients().allMatch(gradient -> gradient > 0)
            ? "Selection raises %s throughout; try higher values, or add the cost that limits it."
            : residents.gradients().allMatch(gradient -> gradient < 0)
                ? "Selection lowers %s throughout; try lower values, or add the cost that limits it."
                : "See the chart of the gradient on %s.";
    result.warn(
        trait.location(),
        "There is no singular strategy in this range. " + direction.formatted(trait.name()));
  }

  /** The gradient at the model's own value of the trait, if a resident has it. */
  private static void addGradient(
      ResidentEquilibria residents,
      InvasionFitness invasion,
      InvasionFitness finer,
      CheckedResult result) {
    String trait = invasion.trait().name();
    double own = result.job().modelValue(trait);
    double typical = residents.gradients().map(Math::abs).average().orElseThrow();
    Quantity gradient =
        new Quantity(GRADIENT.name(), "", Messages.format("at %s = %s", trait, own));
    Function<EquilibriumPoint, ValueWithError> estimate =
        state ->
            ValueWithError.of(
                invasion.gradient(state.point()),
                finer.gradient(finer.equations().polished(state).point()));
    residents
        .at(own)
        .flatMap(state -> attempt(() -> estimate.apply(state)))
        .ifPresent(found -> result.add(gradient, found, NEAR_ZERO * typical, BEST));
  }
}
