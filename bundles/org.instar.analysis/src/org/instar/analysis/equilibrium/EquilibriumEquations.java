package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.analysis.LruCache;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.ParameterisedModel;
import org.instar.analysis.steady.SteadyProblem;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.CoordinateBounds;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Newton;
import org.instar.numerics.nonlinear.Residual;

/**
 * The equations of an equilibrium. Every rate is 0, a population's moments per newborn are those of
 * the lives in that environment, and a newborn replaces itself. A species' equation is divided by
 * its abundance, so that its absence is no solution, and an invasion is a regular point.
 */
public final class EquilibriumEquations {
  /** Stands for 0 where a derivative or a ratio is taken from the positive side. */
  static final double INFINITESIMAL = 1e-150;

  /**
   * Where in the varied ranges the invariants are judged. The ends and the middle can be special.
   */
  private static final double[] SAMPLED = {0.47, 0.03, 0.97};

  /** Enough for the generations of a few populations, at a point and at its neighbours. */
  private static final int REMEMBERED = 12;

  /** A larger magnitude per unit has terms that do not vanish with the species. */
  private static final double UNDIVIDED = 1e100;

  /** A disturbance that is small, and yet grows into a cycle within a simulation. */
  private static final double DISPLACEMENT = 0.01;

  /** The evaluator stands for the parameters, as a whole model is slow to compare. */
  private record Key(int population, Evaluator values, List<Double> inputs) {}

  private final SteadyProblem problem;
  private final EquilibriumCoordinates coordinates;
  private final ModelInvariants invariants;
  private final Set<String> accumulators;
  private final LruCache<Key, Generation> recent = new LruCache<>(REMEMBERED);

  private EquilibriumEquations(
      SteadyProblem problem,
      EquilibriumCoordinates coordinates,
      ModelInvariants invariants,
      Set<String> accumulators) {
    this.problem = problem;
    this.coordinates = coordinates;
    this.invariants = invariants;
    this.accumulators = accumulators;
  }

  /** For a job's model, or an extension of it, in which these names are varied. */
  public static EquilibriumEquations of(ResultBuilder run, Model model, List<Variation> varied) {
    Job job = run.job();
    Set<String> accumulators = AutonomyCheck.accumulators(job.model(), AutonomyCheck.varied(job));
    Model compiled = AutonomyCheck.without(model, accumulators);
    for (Variation each : varied) {
      // A varied name no longer follows those that it is defined from.
      compiled = compiled.with(each.name(), new Expr.Constant(each.low()), each.location());
    }
    SteadyProblem problem = new SteadyProblem(run, compiled);
    EquilibriumCoordinates coordinates =
        EquilibriumCoordinates.of(problem.system(), varied.stream().map(Variation::name).toList());
    List<ParameterisedModel> parameterised = new ArrayList<>();
    for (double share : SAMPLED) {
      Map<String, Double> values = new HashMap<>();
      varied.forEach(
          each -> values.put(each.name(), each.low() + share * (each.high() - each.low())));
      parameterised.add(problem.parameterised(values));
    }
    ModelInvariants invariants = ModelInvariants.of(problem, coordinates, parameterised);
    return new EquilibriumEquations(problem, coordinates, invariants, accumulators);
  }

  /** The same with other polynomials. */
  public EquilibriumEquations finer() {
    return new EquilibriumEquations(problem.finer(), coordinates, invariants, accumulators);
  }

  public SteadyProblem problem() {
    return problem;
  }

  public EquilibriumCoordinates coordinates() {
    return coordinates;
  }

  public List<Species> species() {
    return invariants.species();
  }

  Set<String> accumulators() {
    return accumulators;
  }

  /** Whether a coordinate that starts at 0 or above stays so. */
  public boolean isNonNegative(int coordinate) {
    return invariants.nonNegative().get(coordinate);
  }

  /** Whether a point has a negative value for something that can never become negative. */
  public boolean isImpossible(double[] point) {
    return invariants.nonNegative().stream().anyMatch(i -> point[i] < 0);
  }

  /**
   * How many of the things that are no species, and yet are counts, are 0: stages or the infected,
   * as envs or as moments, and populations with an inflow.
   */
  public long emptyClasses(EquilibriumPoint state) {
    return IntStream.of(determinedBy(state.community()))
        .filter(
            i -> state.point()[i] == 0 && (isNonNegative(i) || i >= coordinates.scalars().size()))
        .count();
  }

  /** The bounds that keep a community's abundances at 0 or above. */
  public CoordinateBounds bounds(Collection<Species> members) {
    CoordinateBounds bounds = CoordinateBounds.none(coordinates.size());
    for (Species species : members) {
      bounds = bounds.with(species.index(), 0, Double.POSITIVE_INFINITY);
    }
    return bounds;
  }

  /**
   * The weights of the envs and unknowns in the conservation law that replaces an equation, if one
   * does.
   */
  Optional<double[]> law(ScalarCoordinate scalar, double[] point) {
    ConservedSums conservation = invariants.conservation();
    return conservation.replaces(scalar)
        ? Optional.of(conservation.weights(scalar, parameterised(point)))
        : Optional.empty();
  }

  public ParameterisedModel parameterised(double[] point) {
    Map<String, Double> values = new HashMap<>();
    for (int k = 0; k < coordinates.parameters().size(); k++) {
      values.put(coordinates.parameters().get(k), point[coordinates.parameter(k)]);
    }
    return problem.parameterised(values);
  }

  /** The initial environment without individuals, for some values of the varied names. */
  public double[] initial(double... parameters) {
    double[] point = new double[coordinates.size()];
    System.arraycopy(parameters, 0, point, coordinates.states(), parameters.length);
    double[] start = parameterised(point).start();
    coordinates.scalars().forEach(scalar -> point[scalar.index()] = start[scalar.slot()]);
    return point;
  }

  /** The frame of a point, with its environment computed. */
  public double[] frame(double[] point) {
    problem.checkCancelled();
    double[] frame = parameterised(point).start().clone();
    coordinates.scalars().forEach(scalar -> frame[scalar.slot()] = point[scalar.index()]);
    for (PopulationCoordinates block : coordinates.blocks()) {
      for (int k = 0; k < block.moments().length; k++) {
        frame[block.cycle().moments()[block.moments()[k]]] =
            point[block.index()] * point[block.index() + 1 + k];
      }
    }
    problem.computeAtRest(frame);
    return frame;
  }

  /** The coordinates that a community's equations determine. */
  private int[] determinedBy(Community community) {
    BitSet active = new BitSet();
    active.set(0, coordinates.states());
    for (Species species : species()) {
      int count = 1 + species.block().map(block -> block.moments().length).orElse(0);
      active.set(species.index(), species.index() + count, community.has(species));
    }
    return active.stream().toArray();
  }

  public EquationSystem system(Community community) {
    return released(community, Set.of());
  }

  /** The same without the equations of some coordinates. */
  public EquationSystem released(Community community, Set<Integer> leftOut) {
    int[] free = determinedBy(community);
    int[] rows = IntStream.of(free).filter(i -> !leftOut.contains(i)).toArray();
    return restricted(community, rows, free);
  }

  /** The equations of some coordinates, in some coordinates. */
  EquationSystem restricted(Community community, int[] rows, int[] free) {
    return new EquationSystem(
        point -> residual(community, point).select(rows),
        (point, by) ->
            Arrays.stream(new EquilibriumJacobian(this, point, by).columns(community))
                .map(column -> Vectors.select(column, rows))
                .toArray(double[][]::new),
        free,
        this::isNonNegative,
        EquationSystem.ROUNDING);
  }

  /** The residual of each equation, by its coordinate. Those of absent species mean nothing. */
  Residual residual(Community community, double[] point) {
    double[] frame = frame(point);
    double[] values = new double[coordinates.states()];
    double[] magnitudes = new double[values.length];
    Residual residual = new Residual(values, magnitudes);
    for (ScalarCoordinate scalar : coordinates.scalars()) {
      values[scalar.index()] = frame[scalar.equation().value()];
      magnitudes[scalar.index()] = frame[scalar.equation().magnitude()];
      law(scalar, point).ifPresent(weights -> conserve(scalar.index(), weights, point, residual));
    }
    for (Species species : community.members()) {
      int i = species.index();
      if (species.block().isPresent()) {
        renew(species.block().get(), point, frame, residual);
      } else if (point[i] == 0) {
        values[i] = fitness(species, point);
        double[] rare = frame(Vectors.with(point, i, INFINITESIMAL));
        double magnitude =
            rare[coordinates.scalars().get(i).equation().magnitude()] / INFINITESIMAL;
        magnitudes[i] = magnitude < UNDIVIDED ? magnitude : Math.abs(values[i]);
      } else {
        values[i] /= point[i];
        magnitudes[i] /= Math.abs(point[i]);
      }
    }
    return residual;
  }

  /** A conserved sum keeps its initial value. */
  private void conserve(int row, double[] weights, double[] point, Residual residual) {
    double[] start = initial(Arrays.copyOfRange(point, coordinates.states(), point.length));
    double[] own = Vectors.scaled(1 / weights[row], weights);
    residual.values()[row] = Vectors.dot(own, Vectors.plus(point, -1, start));
    residual.magnitudes()[row] =
        IntStream.range(0, own.length)
            .mapToDouble(i -> Math.abs(own[i] * point[i]) + Math.abs(own[i] * start[i]))
            .sum();
  }

  private void renew(PopulationCoordinates block, double[] point, double[] frame, Residual into) {
    double[] values = into.values();
    double[] magnitudes = into.magnitudes();
    Generation generation = generation(block, point, frame);
    double[] moments = Vectors.select(generation.moments(), block.moments());
    int i = block.index();
    for (int k = 0; k < moments.length; k++) {
      values[i + 1 + k] = point[i + 1 + k] - moments[k];
      magnitudes[i + 1 + k] = Math.abs(point[i + 1 + k]) + Math.abs(moments[k]);
    }
    double offspring = generation.offspring();
    double inflow = Vectors.sum(inflows(block, frame));
    values[i] =
        block.isOpen() ? point[i] * (offspring - 1) + inflow : Math.log(Math.max(0, offspring));
    magnitudes[i] = block.isOpen() ? Math.abs(point[i] * (offspring + 1)) + Math.abs(inflow) : 1;
  }

  static double[] inflows(PopulationCoordinates block, double[] frame) {
    return block.cycle().inflows().stream().mapToDouble(inflow -> frame[inflow.rate()]).toArray();
  }

  /** A population's lives at a point. */
  public Generation generation(PopulationCoordinates block, double[] point) {
    return generation(block, point, frame(point));
  }

  Generation generation(PopulationCoordinates block, double[] point, double[] frame) {
    double[] inflows = inflows(block, frame);
    double flux = point[block.index()] > 0 ? point[block.index()] : Vectors.sum(inflows);
    double[] recruits = Vectors.scaled(flux > 0 ? 1 / flux : 0, inflows);
    DoubleStream drivers = FixedEnvironment.inputs(block.cycle()).mapToDouble(slot -> frame[slot]);
    List<Double> inputs = DoubleStream.concat(drivers, DoubleStream.of(recruits)).boxed().toList();
    ParameterisedModel parameterised = parameterised(point);
    FixedEnvironment environment = new FixedEnvironment(parameterised.values(), frame, 0);
    return recent.get(
        new Key(block.position(), parameterised.values(), inputs),
        () -> problem.solver(block.position()).generation(environment, 0, recruits));
  }

  /**
   * Positive where an absent species can invade: the log of a newborn's offspring, or an env's rate
   * per unit.
   */
  public double fitness(Species species, double[] point) {
    if (species.block().isPresent()) {
      return Math.log(Math.max(0, generation(species.block().get(), point).offspring()));
    }
    ScalarCoordinate scalar = coordinates.scalars().get(species.index());
    double[] frame = frame(Vectors.with(point, scalar.index(), INFINITESIMAL));
    frame[SteadySystem.tangent(frame, scalar.slot())] = 1;
    problem.differentiate(frame);
    return frame[SteadySystem.tangent(frame, scalar.equation().value())];
  }

  /** The exact derivative of an absent species' fitness by a varied name; NaN if there is none. */
  public double fitnessSlope(Species species, double[] point, int parameter) {
    double[] rare =
        species.block().isPresent() ? point : Vectors.with(point, species.index(), INFINITESIMAL);
    EquilibriumJacobian jacobian = new EquilibriumJacobian(this, rare, new int[] {parameter});
    return jacobian.columns(Community.EMPTY.with(species))[0][species.index()];
  }

  /** Why a species' fitness has no value at a point, if it has none. */
  public Optional<UndefinedException> uncertainty(Species species, double[] point) {
    try {
      return Double.isNaN(fitness(species, point))
          ? Optional.of(new UndefinedException("Its rate is undefined when it is rare."))
          : Optional.empty();
    } catch (UndefinedException fault) {
      return Optional.of(fault);
    }
  }

  /**
   * Throws {@link UndefinedException} if the lives of a population that was never found have a
   * fault, which would otherwise pass for its extinction.
   */
  public void validateAbsent(Species species, double[] point) {
    species.block().ifPresent(block -> generation(block, point).validate());
  }

  /** A point with a species' moments per newborn set to those of its lives there. */
  public double[] withMoments(Species species, double[] point) {
    if (species.block().isEmpty()) {
      return point.clone();
    }
    PopulationCoordinates block = species.block().get();
    double[] moments = Vectors.select(generation(block, point).moments(), block.moments());
    double[] changed = point.clone();
    System.arraycopy(moments, 0, changed, block.index() + 1, moments.length);
    return changed;
  }

  /** A point with all the coordinates of a species at 0. */
  public double[] without(Species species, double[] point) {
    double[] changed = Vectors.with(point, species.index(), 0);
    species.block().ifPresent(block -> block.ofMoments().forEach(i -> changed[i] = 0));
    return changed;
  }

  /** An env's value a little off a point, such that every conserved sum stays as it is. */
  public double displaced(ScalarCoordinate scalar, double[] point) {
    ToDoubleFunction<ScalarCoordinate> shift =
        each ->
            point[each.index()] == 0 && !isNonNegative(each.index())
                ? DISPLACEMENT
                : 2 * DISPLACEMENT * point[each.index()] / (1 + each.index() % 3);
    Optional<double[]> law = law(scalar, point);
    if (law.isEmpty()) {
      return point[scalar.index()] + shift.applyAsDouble(scalar);
    }
    double others =
        coordinates.scalars().stream()
            .filter(each -> each != scalar)
            .mapToDouble(each -> law.get()[each.index()] * shift.applyAsDouble(each))
            .sum();
    return point[scalar.index()] - others / law.get()[scalar.index()];
  }

  /** The same equilibrium, solved again from a close approximation. */
  public EquilibriumPoint polished(EquilibriumPoint state) {
    return new EquilibriumPoint(
        state.community(),
        Newton.solve(system(state.community()), state.point())
            .orElseThrow(
                () ->
                    new UndefinedException(
                        "An equilibrium (with %s) did not converge. Smooth any sharp switch in the rates, or simulate the model."
                            .formatted(state.label()))));
  }
}
