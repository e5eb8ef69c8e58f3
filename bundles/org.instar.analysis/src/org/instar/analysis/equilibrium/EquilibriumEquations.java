package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.ParameterisedModel;
import org.instar.analysis.steady.SteadyProblem;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Variation;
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
  static final double TRACE = 1e-150;

  private static final int REMEMBERED = 12;

  private record Key(int population, ParameterisedModel conditions, List<Double> inputs) {}

  private final SteadyProblem study;
  private final EquilibriumCoordinates layout;
  private final ModelInvariants anatomy;
  private final Set<String> accumulators;
  private final SequencedMap<Key, Generation> recent = new LinkedHashMap<>(16, 0.75f, true);

  private EquilibriumEquations(
      SteadyProblem study,
      EquilibriumCoordinates layout,
      ModelInvariants anatomy,
      Set<String> accumulators) {
    this.study = study;
    this.layout = layout;
    this.anatomy = anatomy;
    this.accumulators = accumulators;
  }

  /** For a job's model, or an extension of it, in which these names are varied. */
  public static EquilibriumEquations of(
      Job job, Model model, List<Variation> varied, SteadyProblem.Watch watch) {
    Set<String> accumulators = AutonomyCheck.accumulators(job.model(), AutonomyCheck.varied(job));
    Model compiled = AutonomyCheck.without(model, accumulators);
    for (Variation each : varied) {
      // A varied name no longer follows those that it is defined from.
      compiled = compiled.with(each.name(), new Expr.Constant(each.low()), each.location());
    }
    SteadyProblem study = new SteadyProblem(job, compiled, watch);
    EquilibriumCoordinates layout =
        EquilibriumCoordinates.of(study.system(), varied.stream().map(Variation::name).toList());
    List<ParameterisedModel> conditions = new ArrayList<>();
    for (double share : new double[] {0.47, 0.03, 0.97}) {
      conditions.add(
          study.conditions(
              varied.stream()
                  .collect(
                      Collectors.toMap(
                          Variation::name,
                          each -> each.low() + share * (each.high() - each.low())))));
    }
    return new EquilibriumEquations(
        study, layout, ModelInvariants.of(study, layout, conditions), accumulators);
  }

  /** The same with other polynomials. */
  public EquilibriumEquations finer() {
    return new EquilibriumEquations(study.finer(), layout, anatomy, accumulators);
  }

  public SteadyProblem study() {
    return study;
  }

  public EquilibriumCoordinates layout() {
    return layout;
  }

  public List<Species> species() {
    return anatomy.species();
  }

  Set<String> accumulators() {
    return accumulators;
  }

  /** Whether a coordinate that starts at 0 or above stays so. */
  public boolean isNonNegative(int coordinate) {
    return anatomy.nonNegative().get(coordinate);
  }

  /** Whether a point has a negative value for something that can never become negative. */
  public boolean isImpossible(double[] point) {
    return anatomy.nonNegative().stream().anyMatch(i -> point[i] < 0);
  }

  /**
   * How many of the things that are no species, and yet are counts, are 0: stages or the infected,
   * as envs or as moments, and populations with an inflow.
   */
  public long emptyClasses(EquilibriumPoint state) {
    return IntStream.of(coordinates(state.community()))
        .filter(i -> state.point()[i] == 0 && (isNonNegative(i) || i >= layout.levels().size()))
        .count();
  }

  /** The bounds that keep a community's abundances at 0 or above. */
  public CoordinateBounds bounds(Collection<Species> members) {
    CoordinateBounds bounds = CoordinateBounds.none(layout.size());
    for (Species species : members) {
      bounds = bounds.with(species.index(), 0, Double.POSITIVE_INFINITY);
    }
    return bounds;
  }

  /** The weights of the levels in the conservation law that replaces an equation, if one does. */
  Optional<double[]> law(EquilibriumCoordinates.Level level, double[] point) {
    ConservedSums conservation = anatomy.conservation();
    return conservation.replaces(level)
        ? Optional.of(conservation.weights(level, conditions(point)))
        : Optional.empty();
  }

  public ParameterisedModel conditions(double[] point) {
    Map<String, Double> values = new HashMap<>();
    for (int k = 0; k < layout.parameters().size(); k++) {
      values.put(layout.parameters().get(k), point[layout.parameter(k)]);
    }
    return study.conditions(values);
  }

  /** The initial environment without individuals, for some values of the varied names. */
  public double[] initial(double... parameters) {
    double[] point = new double[layout.size()];
    System.arraycopy(parameters, 0, point, layout.states(), parameters.length);
    double[] start = conditions(point).start();
    layout.levels().forEach(level -> point[level.index()] = start[level.slot()]);
    return point;
  }

  /** The frame of a point, with its surroundings computed. */
  public double[] frame(double[] point) {
    study.watch().check();
    double[] frame = conditions(point).start().clone();
    layout.levels().forEach(level -> frame[level.slot()] = point[level.index()]);
    for (EquilibriumCoordinates.Stock stock : layout.stocks()) {
      for (int k = 0; k < stock.moments().length; k++) {
        frame[stock.cycle().moments()[stock.moments()[k]]] =
            point[stock.index()] * point[stock.index() + 1 + k];
      }
    }
    study.settle(frame);
    return frame;
  }

  /** The coordinates that a community's equations determine. */
  private int[] coordinates(Community community) {
    BitSet active = new BitSet();
    active.set(0, layout.states());
    for (Species species : species()) {
      int count = 1 + species.stock().map(stock -> stock.moments().length).orElse(0);
      active.set(species.index(), species.index() + count, community.has(species));
    }
    return active.stream().toArray();
  }

  public EquationSystem equations(Community community) {
    return released(community, Set.of());
  }

  /** The same without the equations of some coordinates. */
  public EquationSystem released(Community community, Set<Integer> leftOut) {
    int[] free = coordinates(community);
    int[] rows = IntStream.of(free).filter(i -> !leftOut.contains(i)).toArray();
    return restricted(community, rows, free);
  }

  /** The equations of some coordinates, in some coordinates. */
  EquationSystem restricted(Community community, int[] rows, int[] free) {
    return new EquationSystem(
        point -> residual(community, point).select(rows),
        (point, coordinates) ->
            Arrays.stream(new EquilibriumJacobian(this, point, coordinates).columns(community))
                .map(column -> Vectors.select(column, rows))
                .toArray(double[][]::new),
        free,
        this::isNonNegative,
        EquationSystem.ROUNDING);
  }

  /** The residual of each equation, by its coordinate. Those of absent species mean nothing. */
  Residual residual(Community community, double[] point) {
    double[] frame = frame(point);
    double[] values = new double[layout.states()];
    double[] magnitudes = new double[values.length];
    for (EquilibriumCoordinates.Level level : layout.levels()) {
      values[level.index()] = frame[level.equation().value()];
      magnitudes[level.index()] = frame[level.equation().magnitude()];
      law(level, point).ifPresent(weights -> conserve(level, weights, point, values, magnitudes));
    }
    for (Species species : community.members()) {
      int i = species.index();
      if (species.stock().isPresent()) {
        renew(species.stock().get(), point, frame, values, magnitudes);
      } else if (point[i] == 0) {
        values[i] = fitness(species, point);
        double[] rare = frame(Vectors.with(point, i, TRACE));
        double magnitude = rare[layout.levels().get(i).equation().magnitude()] / TRACE;
        magnitudes[i] = magnitude < 1e100 ? magnitude : Math.abs(values[i]);
      } else {
        values[i] /= point[i];
        magnitudes[i] /= Math.abs(point[i]);
      }
    }
    return new Residual(values, magnitudes);
  }

  private void conserve(
      EquilibriumCoordinates.Level level,
      double[] weights,
      double[] point,
      double[] values,
      double[] magnitudes) {
    double[] start = conditions(point).start();
    values[level.index()] = 0;
    magnitudes[level.index()] = 0;
    for (EquilibriumCoordinates.Level each : layout.levels()) {
      double weight = weights[each.index()] / weights[level.index()];
      values[level.index()] += weight * (point[each.index()] - start[each.slot()]);
      magnitudes[level.index()] +=
          Math.abs(weight * point[each.index()]) + Math.abs(weight * start[each.slot()]);
    }
  }

  private void renew(
      EquilibriumCoordinates.Stock stock,
      double[] point,
      double[] frame,
      double[] values,
      double[] magnitudes) {
    Generation generation = generation(stock, point, frame);
    double[] moments = Vectors.select(generation.moments(), stock.moments());
    int i = stock.index();
    for (int k = 0; k < moments.length; k++) {
      values[i + 1 + k] = point[i + 1 + k] - moments[k];
      magnitudes[i + 1 + k] = Math.abs(point[i + 1 + k]) + Math.abs(moments[k]);
    }
    double offspring = generation.offspring();
    double inflow = Vectors.sum(inflows(stock, frame));
    values[i] =
        stock.isOpen() ? point[i] * (offspring - 1) + inflow : Math.log(Math.max(0, offspring));
    magnitudes[i] = stock.isOpen() ? Math.abs(point[i] * (offspring + 1)) + Math.abs(inflow) : 1;
  }

  static double[] inflows(EquilibriumCoordinates.Stock stock, double[] frame) {
    return stock.cycle().inflows().stream().mapToDouble(inflow -> frame[inflow.rate()]).toArray();
  }

  /** A population's lives at a point. */
  public Generation generation(EquilibriumCoordinates.Stock stock, double[] point) {
    return generation(stock, point, frame(point));
  }

  Generation generation(EquilibriumCoordinates.Stock stock, double[] point, double[] frame) {
    double[] inflows = inflows(stock, frame);
    double flux = point[stock.index()] > 0 ? point[stock.index()] : Vectors.sum(inflows);
    double[] recruits = Vectors.scaled(flux > 0 ? 1 / flux : 0, inflows);
    List<Double> inputs =
        DoubleStream.concat(
                FixedEnvironment.inputs(stock.cycle()).mapToDouble(slot -> frame[slot]),
                DoubleStream.of(recruits))
            .boxed()
            .toList();
    ParameterisedModel conditions = conditions(point);
    Generation generation =
        recent.computeIfAbsent(
            new Key(stock.population(), conditions, inputs),
            key ->
                study
                    .renewal(stock.population())
                    .generation(new FixedEnvironment(conditions.values(), frame, 0), 0, recruits));
    if (recent.size() > REMEMBERED) {
      recent.pollFirstEntry();
    }
    return generation;
  }

  /**
   * Positive where an absent species can invade: the log of a newborn's offspring, or an env's rate
   * per unit.
   */
  public double fitness(Species species, double[] point) {
    if (species.stock().isPresent()) {
      return Math.log(Math.max(0, generation(species.stock().get(), point).offspring()));
    }
    EquilibriumCoordinates.Level level = layout.levels().get(species.index());
    double[] frame = frame(Vectors.with(point, level.index(), TRACE));
    frame[SteadySystem.tangent(frame, level.slot())] = 1;
    study.differentiate(frame);
    return frame[SteadySystem.tangent(frame, level.equation().value())];
  }

  /** The exact derivative of an absent species' fitness by a varied name; NaN if there is none. */
  public double fitnessSlope(Species species, double[] point, int parameter) {
    if (species.stock().isPresent()) {
      EquilibriumCoordinates.Stock stock = species.stock().get();
      return new EquilibriumJacobian(this, point, new int[] {parameter})
              .lives(stock)
              .getFirst()
              .offspring()
          / generation(stock, point).offspring();
    }
    return new EquilibriumJacobian(
            this, Vectors.with(point, species.index(), TRACE), new int[] {parameter})
        .columns(Community.EMPTY.with(species))[0][species.index()];
  }

  /** Why a species' fitness has no value at a point, if it has none. */
  public Optional<UndefinedException> doubt(Species species, double[] point) {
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
  public void auditAbsent(Species species, double[] point) {
    species.stock().ifPresent(stock -> generation(stock, point).audit());
  }

  /** A point with a species' moments per newborn set to those of its lives there. */
  public double[] withMoments(Species species, double[] point) {
    double[] changed = point.clone();
    species
        .stock()
        .ifPresent(
            stock -> {
              double[] moments =
                  Vectors.select(generation(stock, point).moments(), stock.moments());
              System.arraycopy(moments, 0, changed, stock.index() + 1, moments.length);
            });
    return changed;
  }

  /** A point with all the coordinates of a species at 0. */
  public double[] without(Species species, double[] point) {
    double[] changed = Vectors.with(point, species.index(), 0);
    species.stock().ifPresent(stock -> stock.coordinates().forEach(i -> changed[i] = 0));
    return changed;
  }

  /** An env's value a little off a point, such that every conserved sum stays as it is. */
  public double displaced(EquilibriumCoordinates.Level level, double[] point) {
    ToDoubleFunction<EquilibriumCoordinates.Level> shift =
        each ->
            point[each.index()] == 0 && !isNonNegative(each.index())
                ? 0.01
                : 0.02 * point[each.index()] / (1 + each.index() % 3);
    Optional<double[]> law = law(level, point);
    if (law.isEmpty()) {
      return point[level.index()] + shift.applyAsDouble(level);
    }
    double others =
        layout.levels().stream()
            .filter(each -> each != level)
            .mapToDouble(each -> law.get()[each.index()] * shift.applyAsDouble(each))
            .sum();
    return point[level.index()] - others / law.get()[level.index()];
  }

  /** The same equilibrium, solved again from a close approximation. */
  public EquilibriumPoint polished(EquilibriumPoint state) {
    return new EquilibriumPoint(
        state.community(),
        Newton.solve(equations(state.community()), state.point())
            .orElseThrow(
                () ->
                    new UndefinedException(
                        "An equilibrium (with %s) did not converge. Smooth any sharp switch in the rates, or simulate the model."
                            .formatted(state.label()))));
  }
}
