package org.instar.analysis.evolution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.instar.analysis.equilibrium.AutonomyCheck;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumOutputs;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.equilibrium.Species;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.RunMonitor;
import org.instar.analysis.steady.SteadyAnalysis;
import org.instar.analysis.steady.TableColumns;
import org.instar.analysis.steady.TimeDependence;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.result.Table;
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
    return Stream.of(
            List.of(job.variations().getFirst().name()),
            job.model().recorded().stream().map(Variable::name).toList(),
            OWN)
        .flatMap(List::stream)
        .toList();
  }

  /** The name of the population whose trait it is. */
  private static String resident(Job job) {
    Variation trait = job.variations().getFirst();
    Model model = job.model();
    if (!(model.variables().get(trait.name()) instanceof Variable.Parameter)) {
      throw new ModelException(
          trait.location(),
          "A trait is a parameter, and %s is an env. Declare it with 'param'."
              .formatted(trait.name()));
    }
    Supplier<TimeDependence> reader = () -> new TimeDependence(model, Set.of(trait.name()));
    List<String> structured =
        model.populations().stream()
            .filter(each -> reader.get().add(each).read().contains(trait.name()))
            .map(Population::name)
            .toList();
    List<String> all =
        Stream.concat(
                structured.stream(),
                model.all(Variable.Env.class).stream()
                    .filter(env -> reader.get().add(env.rateOrZero()).read().contains(trait.name()))
                    .map(Variable::name))
            .toList();
    if (all.isEmpty()) {
      throw new ModelException(
          trait.location(),
          "No population's rates depend on %s, so selection cannot act on it. Vary a parameter that they use."
              .formatted(trait.name()));
    }
    String name =
        chosen(
            job,
            job.settings().has("population")
                ? all
                : structured.isEmpty() ? populations(job, all) : structured);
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
        EquilibriumEquations.of(job, job.model(), job.variations(), new RunMonitor(Progress.NONE))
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
  protected void analyse(Job job, RunMonitor monitor, CheckedResult result) {
    Variation trait = job.variations().getFirst();
    String name = resident(job);
    Variation mutantTrait =
        new Variation(
            Quantity.named(MutantModel.MUTANT + trait.name()),
            trait.low(),
            trait.high(),
            trait.location());
    EquilibriumEquations equations =
        EquilibriumEquations.of(
            job,
            MutantModel.of(job.model(), name, trait.name()),
            List.of(trait, mutantTrait),
            monitor);
    Species resident = species(equations, name);
    if (resident.block().isPresent() && MutantModel.isInATotal(job.model(), name, trait.name())) {
      result.warn(
          trait.location(),
          "%s stands inside a total that the rates of %s read, and there it is the resident's value. If you mean the mutant's, as in a competition kernel, write it outside the total, and get the resident's from: unknown resident = 0 solves resident == %1$s"
              .formatted(trait.name(), name));
    }
    InvasionFitness invasion =
        new InvasionFitness(equations, species(equations, MutantModel.MUTANT), trait);
    ResidentEquilibria residents = new ResidentEquilibria(invasion, resident, result);
    monitor.report(0.5);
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
          "There are %s singular strategies, which the table 'strategies' lists. The values are those of the first that attracts; narrow the range for another."
              .formatted(strategies.size()));
    }
    addGradient(job, residents, invasion, finer, result);
    if (result.isFull()) {
      tabulate(strategies, invasion, result);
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
    EquationSystem system =
        finer
            .equations()
            .system(state.community())
            .freed(finer.equations().coordinates().parameter(0));
    EquilibriumPoint again =
        new EquilibriumPoint(
            state.community(), strategy.segment().under(system).locate(finer::gradient).point());
    Variation trait = invasion.trait();
    result.add(
        trait.quantity(),
        ValueWithError.of(invasion.value(state.point()), invasion.value(again.point())),
        trait.low() < 0 ? NEAR_ZERO * (trait.high() - trait.low()) : 0,
        BEST);
    new EquilibriumOutputs(invasion.equations())
        .add("", state, new EquilibriumOutputs(finer.equations()).values(again), BEST, result);
    result.addExact(
        new Quantity("convergence_stable", "", "whether selection leads towards it"),
        strategy.attracts() ? 1 : 0);
    strategy
        .uninvadable()
        .ifPresentOrElse(
            holds ->
                result.addExact(
                    new Quantity("uninvadable", "", "whether nearby mutants do worse"),
                    holds ? 1 : 0),
            () ->
                result.warn(
                    "Mutants near the singular strategy do as well as it does, to second order, so 'uninvadable' is not given. See the pairwise invasibility plot."));
    if (!Double.isNaN(strategy.stable())) {
      result.addExact(
          new Quantity("stable", "", "whether the resident's equilibrium is"), strategy.stable());
    }
    if (strategy.stable() != 1) {
      result.warn(
          "The resident's equilibrium at the singular strategy is %s. If the resident cycles instead, selection differs from what is given here."
              .formatted(strategy.stable() == 0 ? "unstable" : "not known to be stable"));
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
      Job job,
      ResidentEquilibria residents,
      InvasionFitness invasion,
      InvasionFitness finer,
      CheckedResult result) {
    double own =
        new Evaluator(job.model())
            .value(job.model().variables().get(invasion.trait().name()).definition());
    double typical = residents.gradients().map(Math::abs).average().orElseThrow();
    residents
        .at(own)
        .flatMap(
            state ->
                UndefinedException.attempt(
                    () ->
                        ValueWithError.of(
                            invasion.gradient(state.point()),
                            finer.gradient(finer.equations().polished(state).point()))))
        .ifPresent(
            estimate ->
                result.add(
                    new Quantity(
                        GRADIENT.name(),
                        "",
                        "at %s = %s".formatted(invasion.trait().name(), Numbers.brief(own))),
                    estimate,
                    NEAR_ZERO * typical,
                    BEST));
  }

  private static void tabulate(
      List<SingularStrategy> strategies, InvasionFitness invasion, CheckedResult result) {
    EquilibriumOutputs outputs = new EquilibriumOutputs(invasion.equations());
    List<Table.Column> columns = new ArrayList<>();
    columns.add(
        TableColumns.of(
            invasion.trait().quantity(), strategies, each -> invasion.value(each.state().point())));
    columns.add(TableColumns.text("class", strategies, SingularStrategy::kind));
    columns.addAll(
        TableColumns.all(outputs.quantities(), strategies, each -> outputs.values(each.state())));
    columns.add(TableColumns.of("stable", strategies, SingularStrategy::stable));
    result.add(new Table("strategies", columns));
  }
}
