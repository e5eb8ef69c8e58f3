package org.instar.analysis.demography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.GenerationSolver;
import org.instar.analysis.steady.ParameterisedModel;
import org.instar.analysis.steady.SteadyProblem;
import org.instar.analysis.steady.TimeDependence;
import org.instar.core.Quantity;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Newton;
import org.instar.numerics.nonlinear.Residual;

/**
 * A population that is too rare to affect its environment: the envs have their initial values, and
 * every total is 0.
 */
final class RarePopulation {

  /** A total that is far from 0. Its slot is added, so that no two cancel. */
  private static final double MANY = 1e3;

  private final SteadyProblem problem;
  private final Population population;
  private final int index;
  private final boolean timed;

  /** The positions of the unknowns that the population reads. */
  private final int[] unknowns;

  RarePopulation(SteadyProblem problem, String name) {
    this.problem = problem;
    Model model = problem.system().model();
    population = model.population(name);
    index = model.populations().indexOf(population);
    timed =
        timeDependence(model, population, Set.copyOf(model.settable())).firstForced().isPresent();
    List<Variable.Unknown> all = model.all(Variable.Unknown.class);
    Set<String> read =
        all.isEmpty() ? Set.of() : timeDependence(model, population, Set.of()).read();
    unknowns =
        IntStream.range(0, all.size()).filter(k -> read.contains(all.get(k).name())).toArray();
  }

  /**
   * The model with a fixed environment. Its outputs become the population's number, the sum of each
   * i-state, and the number in each stage.
   */
  static Model adapt(Model model, Population population) {
    Map<String, Variable> variables = new LinkedHashMap<>(model.variables());
    variables.replaceAll(
        (name, variable) ->
            switch (variable) {
              case Variable.Env env ->
                  new Variable.Env(env.quantity(), env.definition(), Optional.empty());
              case Variable.Let let -> new Variable.Let(let.quantity(), let.definition(), false);
              default -> variable;
            });
    List<Expr> summands = new ArrayList<>(List.of(Expr.ONE));
    population.states().forEach(state -> summands.add(new Expr.Local(state.quantity().name())));
    IntStream.range(0, population.stages().size())
        .forEach(stage -> summands.add(new Expr.InStage(stage)));
    for (Expr summand : summands) {
      String name = "#" + variables.size();
      Equation total =
          new Equation(new Expr.Total(population.name(), summand), "a mean", population.location());
      variables.put(name, new Variable.Let(Quantity.named(name), total, true));
    }
    return new Model(
        model.title(),
        model.timeUnit(),
        variables,
        model.functions(),
        model.populations(),
        List.of());
  }

  /** How the population's own clauses depend on time. Its inflows play no part. */
  static TimeDependence timeDependence(Model model, Population population, Set<String> varied) {
    List<Equation> inflows = population.inflows();
    Population closed = population.map(own -> inflows.contains(own) ? own.with(Expr.ZERO) : own);
    return new TimeDependence(model, varied).add(closed);
  }

  SteadyProblem problem() {
    return problem;
  }

  Population population() {
    return population;
  }

  GenerationSolver solver() {
    return problem.solver(index);
  }

  /** The environment, with other values for some names. */
  FixedEnvironment environment(Map<String, Double> changed) {
    ParameterisedModel parameterised = problem.parameterised(changed);
    double[] frame = parameterised.start().clone();
    problem.computeAtRest(frame);
    double period =
        timed ? timeDependence(parameterised.model(), population, Set.of()).period() : 0;
    return new FixedEnvironment(parameterised.values(), withUnknowns(frame), period);
  }

  /** The model's own value of a name. */
  double value(String name) {
    return problem.parameterised(Map.of()).start()[problem.system().slots().get(name)];
  }

  private double[] withUnknowns(double[] frame) {
    if (unknowns.length == 0) {
      return frame;
    }
    Optional<double[]> solved = Newton.solve(unknownsEquations(), frame, Newton.Effort.PERSISTENT);
    if (solved.isEmpty()) {
      Variable.Unknown first =
          problem.system().model().all(Variable.Unknown.class).get(unknowns[0]);
      throw new ModelFault(
          first.residual().location(),
          "No solution of this equation was found for an empty population. Give the unknown a better first guess, or write with 'if' what a ratio such as 0/0 should be.");
    }
    return settled(solved.get());
  }

  /** The equations of the unknowns, with the slots of a frame for coordinates. */
  private EquationSystem unknownsEquations() {
    SteadySystem system = problem.system();
    List<Variable.Unknown> all = system.model().all(Variable.Unknown.class);
    int[] values = IntStream.of(unknowns).map(k -> system.residuals().get(k).value()).toArray();
    int[] magnitudes =
        IntStream.of(unknowns).map(k -> system.residuals().get(k).magnitude()).toArray();
    return new EquationSystem(
        point -> {
          double[] frame = settled(point);
          return new Residual(Vectors.select(frame, values), Vectors.select(frame, magnitudes));
        },
        (point, slots) ->
            IntStream.of(slots)
                .mapToObj(slot -> differentiated(settled(point), slot))
                .map(frame -> SteadyProblem.tangents(frame, values))
                .toArray(double[][]::new),
        IntStream.of(unknowns).map(k -> system.slots().get(all.get(k).name())).toArray());
  }

  private double[] settled(double[] point) {
    double[] frame = point.clone();
    problem.computeAtRest(frame);
    return frame;
  }

  private double[] differentiated(double[] settled, int slot) {
    double[] frame = Vectors.with(settled, SteadySystem.tangent(settled, slot), 1);
    problem.differentiate(frame);
    return frame;
  }

  /**
   * The direction in which each name moves the environment. Unknowns follow, as implicit functions.
   */
  List<Direction> directions(List<String> names) {
    double[] settled = environment(Map.of()).frame();
    EquationSystem implicit = unknownsEquations();
    int[] free = implicit.free();
    int[] slots = names.stream().mapToInt(problem.system().slots()::get).toArray();
    double[][] frames = Matrices.ofRows(slots.length, j -> settled.clone());
    if (free.length > 0) {
      UnaryOperator<double[]> solver =
          Matrices.solver(Matrices.transposed(implicit.derivatives().columns(settled, free)));
      double[][] pushes = implicit.derivatives().columns(settled, slots);
      for (int j = 0; j < slots.length; j++) {
        double[] shifts = solver.apply(pushes[j]);
        for (int k = 0; k < free.length; k++) {
          frames[j][SteadySystem.tangent(settled, free[k])] = -shifts[k];
        }
      }
    }
    return IntStream.range(0, slots.length)
        .mapToObj(
            j -> new Direction(differentiated(frames[j], slots[j]), population.inflows().size()))
        .toList();
  }

  /** Whether a driver changes with the totals, so that density would matter. */
  boolean feelsDensity(FixedEnvironment environment) {
    double[] frame = environment.frame().clone();
    problem.system().populations().stream()
        .flatMapToInt(cycle -> IntStream.of(cycle.moments()))
        .forEach(slot -> frame[slot] = MANY + slot);
    problem.computeAtRest(frame);
    return problem.system().populations().get(index).drivers().stream()
        .anyMatch(driver -> frame[driver.value()] != environment.frame()[driver.value()]);
  }

  /** The mean of each i-state in a generation, and then the share of each stage. */
  double[] means(FixedEnvironment environment, Generation generation) {
    double[] frame = environment.frame().clone();
    int[] slots = problem.system().populations().get(index).moments();
    double[] moments = generation.moments();
    IntStream.range(0, slots.length).forEach(m -> frame[slots[m]] = moments[m]);
    double[] totals = problem.system().outputs().evaluate(frame);
    int first = totals.length - population.states().size() - population.stages().size();
    double number = Double.isFinite(totals[first - 1]) ? totals[first - 1] : Double.NaN;
    return Vectors.scaled(1 / number, Arrays.copyOfRange(totals, first, totals.length));
  }
}
