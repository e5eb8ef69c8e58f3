package org.instar.analysis.bifurcation;

import static org.instar.numerics.UndefinedException.attempt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.hipparchus.complex.Complex;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumOutputs;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.equilibrium.PopulationCoordinates;
import org.instar.analysis.equilibrium.ScalarCoordinate;
import org.instar.analysis.equilibrium.Stability;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Interval;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.Settings;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;
import org.instar.core.simulation.Solver;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/**
 * The minima and maxima of what a simulation settles into, when it starts beside an equilibrium
 * with a growing oscillation.
 */
final class CycleExtremes {
  /** For one value of the varied name, the extremes of each quantity. */
  record Cycle(EquilibriumPoint around, double[] lowest, double[] highest) {}

  /** Two windows must agree to this share of the amplitude. */
  private static final double SETTLED = 1e-3;

  /** A parabola through three of so many finds a peak to about six digits. */
  private static final int SAMPLES_PER_PERIOD = 100;

  /** A window has room for a cycle that is much slower than the oscillation that it grew from. */
  private static final int PERIODS_PER_WINDOW = 12;

  /** The limits of a simulation: transients must pass, and a diagram must not take minutes. */
  private static final int FEWEST_PERIODS = 60;

  private static final int MOST_PERIODS = 1500;

  /** So many stand for a distribution, as the start need not be exact. */
  private static final int COHORTS = 30;

  /** The disturbance gets the time to grow by so many factors of e. */
  private static final double GROWTH = 15;

  /** Extremes that agree so far are those of another equilibrium. */
  private static final double AT_REST = 1e-4;

  /** The earlier window ends at this share of the simulation. */
  private static final double EARLY = 0.6;

  /** Extremes may also differ by this share of their size. */
  private static final double SIMULATION_ERROR = 1e-5;

  /** A smaller share of the population needs no cohort. */
  private static final double NOBODY = 1e-9;

  /** The population starts at this multiple of its equilibrium. */
  private static final double EXCESS = 1.05;

  private final EquilibriumEquations equations;
  private final CheckedResult report;
  private final Job job;
  private final List<Quantity> quantities;
  private final List<Cycle> found = new ArrayList<>();

  /** The values of the varied name at which the extremes did not settle. */
  private final List<String> unsettled = new ArrayList<>();

  CycleExtremes(EquilibriumEquations equations, CheckedResult report) {
    this.report = report;
    this.equations = equations;
    job = report.job();
    quantities = new EquilibriumOutputs(equations).quantities();
  }

  /** The cycles around some branches, at evenly spaced values of the first varied name. */
  List<Cycle> along(List<Branch> branches) {
    Variation range = job.variations().getFirst();
    double[] values =
        new Interval(range.low(), range.high()).evenly(job.settings().whole("points"));
    for (int k = 0; k < values.length; k++) {
      report.proceed(0.6 + 0.3 * k / values.length);
      for (Branch branch : branches) {
        branch.at(equations.coordinates().parameter(0), values[k]).forEach(this::add);
      }
    }
    if (!unsettled.isEmpty()) {
      report.warnAt(
          "cycles",
          "The extremes did not settle at %s = %s, and are left out. The cycle may be near its Hopf point, or irregular; simulate the model there.",
          range.name(),
          Messages.list(unsettled));
    }
    return found;
  }

  /**
   * The growing oscillation, if there is one. Two real roots stand for one too, as a relaxation
   * cycle goes round such a point.
   */
  private static Optional<Complex> oscillation(List<Complex> growing) {
    Optional<Complex> pair = growing.stream().filter(root -> root.getImaginary() > 0).findFirst();
    if (pair.isPresent() || growing.size() < 2) {
      return pair;
    }
    double first = growing.get(0).getReal();
    return Optional.of(new Complex(first, Math.sqrt(first * growing.get(1).getReal())));
  }

  /** Simulates from an equilibrium, if an oscillation grows there. */
  private void add(EquilibriumPoint state) {
    Optional<Complex> root =
        attempt(() -> Stability.spectrum(equations, state, false).unstableRoots())
            .flatMap(CycleExtremes::oscillation);
    if (root.isEmpty() || HopfDetector.isCorner(state) || equations.isImpossible(state.point())) {
      return;
    }
    double period = 2 * Math.PI / root.get().getImaginary();
    Model model = startingAt(state);
    double periods =
        Math.clamp(GROWTH / (root.get().getReal() * period), FEWEST_PERIODS, MOST_PERIODS);
    for (int round = 1; round <= 2; round++) {
      int effort = round * round;
      double length = Math.min(MOST_PERIODS, periods * effort);
      Optional<Cycle> cycle = simulate(state, model, period, length, effort);
      if (cycle.isPresent()) {
        boolean moves =
            !EquilibriumPoint.agree(cycle.get().lowest(), cycle.get().highest(), AT_REST);
        cycle.filter(each -> moves).ifPresent(found::add);
        return;
      }
    }
    unsettled.add(Numbers.rounded(state.point()[equations.coordinates().parameter(0)], 4));
  }

  private Optional<Cycle> simulate(
      EquilibriumPoint state, Model model, double period, double periods, int effort) {
    int samples = SAMPLES_PER_PERIOD * PERIODS_PER_WINDOW * effort;
    List<Double> times = new ArrayList<>();
    for (double end : new double[] {EARLY * periods * period, periods * period}) {
      IntStream.range(0, samples)
          .forEach(k -> times.add(end - (samples - k) * period / SAMPLES_PER_PERIOD));
    }
    Result result = run(model, times, periods * period);
    if (result.status() != Status.DONE) {
      return Optional.empty();
    }
    double[][] extremes = new double[2][quantities.size()];
    double[] atRest = new EquilibriumOutputs(equations).values(state);
    for (int k = 0; k < quantities.size(); k++) {
      int column =
          result.values().stream().map(Value::quantity).toList().indexOf(quantities.get(k));
      double[] series =
          times.stream()
              .mapToDouble(time -> result.valuesAt().get(time).get(column).number())
              .toArray();
      double[] early = extremes(Arrays.copyOf(series, samples));
      double[] late = extremes(Arrays.copyOfRange(series, samples, 2 * samples));
      boolean rests = Double.isFinite(atRest[k]);
      if (rests
          && !(Vectors.largest(Vectors.plus(late, -1, early))
              <= SETTLED * (late[1] - late[0])
                  + SIMULATION_ERROR * Math.max(Vectors.largest(late), Math.abs(atRest[k])))) {
        return Optional.empty();
      }
      extremes[0][k] = rests ? late[0] : Double.NaN;
      extremes[1][k] = rests ? late[1] : Double.NaN;
    }
    return Optional.of(new Cycle(state, extremes[0], extremes[1]));
  }

  /** The lowest and the highest value, each at the top of the parabola through its neighbours. */
  private static double[] extremes(double[] series) {
    double[] extremes = {series[0], series[0]};
    for (int k = 1; k + 1 < series.length; k++) {
      double rise = (series[k + 1] - series[k - 1]) / 2;
      double bend = series[k + 1] - 2 * series[k] + series[k - 1];
      boolean turns = (series[k + 1] - series[k]) * (series[k] - series[k - 1]) < 0;
      double value = turns ? series[k] - rise * rise / (2 * bend) : series[k];
      value = value * series[k] < 0 ? series[k] : value;
      extremes[0] = Math.min(extremes[0], value);
      extremes[1] = Math.max(extremes[1], value);
    }
    return extremes;
  }

  private Result run(Model model, List<Double> times, double until) {
    Catalog catalog = job.catalog();
    Catalog.Entry<Analysis> simulate = catalog.analysis("simulate").orElseThrow();
    Settings settings = new Settings(EcoreUtil.create(simulate.settings()));
    Optional<Catalog.Entry<Solver>> solver =
        catalog.solvers().stream()
            .filter(entry -> entry.implementation().objection(model).isEmpty())
            .findFirst();
    if (solver.isEmpty()) {
      throw new UndefinedException(
          "No solver can simulate this model, so its cycles cannot be found. Remove 'cycles'.");
    }
    settings.choose(settings.find("solver").orElseThrow(), solver.get().name(), catalog);
    settings.set(settings.find("until").orElseThrow(), until, catalog);
    settings.set(settings.find("every").orElseThrow(), until, catalog);
    Job simulation =
        new Job(
            model,
            job.assigned(),
            settings,
            List.of(),
            times,
            List.of(),
            Optional.empty(),
            Map.of(),
            Optional.empty(),
            job.data(),
            job.places(),
            job.compiler(),
            catalog,
            List.of());
    simulate.implementation().prepare(simulation);
    Result result = simulate.implementation().run(simulation, report.inner());
    equations.problem().checkCancelled();
    return result;
  }

  /**
   * The model that starts a little off an equilibrium, with a few cohorts for each distribution.
   */
  private Model startingAt(EquilibriumPoint state) {
    Model model = equations.parameterised(state.point()).model();
    for (ScalarCoordinate scalar : equations.coordinates().scalars()) {
      if (scalar.isEnv()) {
        Expr start = new Expr.Constant(equations.displaced(scalar, state.point()));
        model =
            model.with(scalar.variable().name(), start, scalar.variable().definition().location());
      }
    }
    List<Population> populations =
        equations.coordinates().blocks().stream()
            .map(block -> block.cycle().population().startingWith(cohorts(block, state)))
            .toList();
    return new Model(
        model.title(),
        model.timeUnit(),
        model.variables(),
        model.functions(),
        populations,
        model.events());
  }

  private List<Population.Initial> cohorts(PopulationCoordinates block, EquilibriumPoint state) {
    double flux = state.point()[block.index()];
    if (!(flux > 0)) {
      return List.of();
    }
    Generation generation = equations.generation(block, state.point());
    double least = NOBODY * generation.moments()[0];
    List<double[]> points = new ArrayList<>();
    generation.forEachPoint((whole, number) -> points.add(Vectors.append(whole, number)));
    points.removeIf(point -> point[point.length - 1] < least);
    Population population = block.cycle().population();
    DoubleFunction<Equation> constant =
        value -> new Equation(new Expr.Constant(value), "a cohort", population.location());
    List<Population.Initial> cohorts = new ArrayList<>();
    int group = Math.ceilDiv(points.size(), COHORTS);
    for (int first = 0; first < points.size(); first += group) {
      List<double[]> members = points.subList(first, Math.min(points.size(), first + group));
      double[] middle = members.get(members.size() / 2);
      int states = population.states().size();
      double number = members.stream().mapToDouble(point -> point[point.length - 1]).sum();
      List<Equation> at = Arrays.stream(middle, 0, states).mapToObj(constant).toList();
      int stage = population.stages().isEmpty() ? 0 : (int) middle[states];
      cohorts.add(
          new Population.Initial(constant.apply(EXCESS * flux * number), List.of(), at, stage));
    }
    return cohorts;
  }
}
