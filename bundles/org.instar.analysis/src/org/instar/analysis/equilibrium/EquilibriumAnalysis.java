package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.RunMonitor;
import org.instar.analysis.steady.StableDistribution;
import org.instar.analysis.steady.SteadyAnalysis;
import org.instar.analysis.steady.TableColumns;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.ValueWithError;
import org.instar.numerics.eigen.Spectrum;
import org.instar.numerics.linear.Vectors;

/** The analysis {@code equilibrium}: the states of rest, with their stability. */
public final class EquilibriumAnalysis extends SteadyAnalysis {
  private static final List<String> OWN = List.of("stable", "leading.real", "leading.imaginary");

  /** A root comes from a linearisation, which cannot be asked for more than this. */
  private static final double BEST = 1e-7;

  /** The roots further left say nothing of the dynamics. */
  private static final int ROOTS_SHOWN = 12;

  /** A neutral root below this is 0, and its error is absolute. */
  private static final double ZERO_ROOT = 1e-12;

  /** The chart's axes pass the roots by this factor, and reach at least that share of its width. */
  private static final double CHART_MARGIN = 1.1;

  private static final double CHART_SHARE = 0.2;

  @Override
  protected List<String> names(Job job) {
    AutonomyCheck.require(job);
    requireFree(job.model(), OWN);
    return Stream.concat(job.model().recorded().stream().map(Variable::name), OWN.stream())
        .toList();
  }

  @Override
  protected void analyse(Job job, RunMonitor monitor, CheckedResult result) {
    EquilibriumEquations equations = EquilibriumEquations.of(job, job.model(), List.of(), monitor);
    EquilibriumChoice choice =
        new EquilibriumChoice(
            equations, new EquilibriumSearch(equations, equations.species()), result);
    monitor.report(0.6);
    EquilibriumPoint state = choice.states().getFirst();
    EquilibriumEquations finer = equations.finer();
    EquilibriumPoint again = finer.polished(state);
    new EquilibriumOutputs(equations)
        .add("", state, new EquilibriumOutputs(finer).values(again), 0, result);
    if (OWN.stream().anyMatch(job::wants)) {
      addStability(choice.stability(state), finer, again, result);
    }
    monitor.report(0.8);
    if (result.isFull()) {
      tabulate(equations, choice, result);
      addDistributions(equations, state, result);
      addRoots(choice.stability(state).roots(), rate(job), result);
    }
  }

  private static String rate(Job job) {
    return job.model().timeUnit().isEmpty() ? "" : "1/" + job.model().timeUnit();
  }

  private static void addStability(
      Stability stability,
      EquilibriumEquations finer,
      EquilibriumPoint again,
      CheckedResult result) {
    Optional<Complex> leading = stability.roots().leading();
    Optional<Complex> better =
        leading.flatMap(
            root ->
                UndefinedException.attempt(
                    () -> Stability.spectrum(finer, again, true).near(root)));
    if (stability.verdict() == Stability.Verdict.UNKNOWN) {
      result.warn("The stability is not known.", stability.uncertainty().orElseThrow());
      return;
    }
    boolean neutral = stability.verdict() == Stability.Verdict.NEUTRAL;
    boolean doubted =
        better
                .filter(
                    root ->
                        !(root.subtract(leading.orElseThrow()).norm()
                            < 0.5 * Math.abs(leading.orElseThrow().getReal())))
                .isPresent()
            && (better.get().getReal() > 0 || leading.orElseThrow().getReal() > 0);
    if (!neutral && doubted && !Stability.isInvaded(finer, finer.species(), again)) {
      result.warn(
          "The stability is not known, as a finer calculation does not confirm the leading eigenvalue. Simulate the model to see.");
      return;
    }
    result.addExact(
        new Quantity("stable", "", "whether small disturbances die out"),
        stability.verdict().number());
    if (neutral) {
      result.warn(
          "The equilibrium is neutral: to first order, a disturbance neither grows nor dies out. That counts as not stable.");
    }
    String unit = rate(finer.problem().job());
    if (leading.isPresent()) {
      Complex root = leading.get();
      Complex other = better.orElse(Complex.NaN);
      double scale = neutral && root.norm() < ZERO_ROOT ? 1 : root.norm();
      result.add(
          new Quantity("leading.real", unit, "of the rightmost eigenvalue"),
          ValueWithError.of(root.getReal(), other.getReal()),
          scale,
          BEST);
      result.add(
          new Quantity("leading.imaginary", unit, "2π over the period of its oscillation"),
          ValueWithError.of(root.getImaginary(), other.getImaginary()),
          scale,
          BEST);
    } else if (stability.uncertainty().isPresent()) {
      result.warn("There is no leading eigenvalue.", stability.uncertainty().get());
    } else if (stability.roots().completeAbove() > Double.NEGATIVE_INFINITY) {
      result.warn(
          stability.verdict() == Stability.Verdict.STABLE
              ? "No eigenvalue was found with a real part above %s, so none is given as leading. Disturbances die out at least that fast, or as fast as the old individuals do."
                  .formatted(Numbers.rounded(stability.roots().completeAbove(), 3))
              : "There are too many growing oscillations to tell which is leading.");
    }
  }

  private static void tabulate(
      EquilibriumEquations equations, EquilibriumChoice choice, CheckedResult result) {
    EquilibriumOutputs outputs = new EquilibriumOutputs(equations);
    List<EquilibriumPoint> states = choice.states();
    Map<EquilibriumPoint, double[]> values = new HashMap<>();
    states.forEach(state -> values.put(state, outputs.values(state)));
    Function<EquilibriumPoint, Complex> leading =
        state -> choice.stability(state).roots().leading().orElse(Complex.NaN);
    List<Table.Column> columns =
        new ArrayList<>(List.of(TableColumns.text("populations", states, EquilibriumPoint::label)));
    columns.addAll(TableColumns.all(outputs.quantities(), states, values::get));
    columns.add(
        TableColumns.of("stable", states, state -> choice.stability(state).verdict().number()));
    columns.add(TableColumns.of("leading.real", states, state -> leading.apply(state).getReal()));
    columns.add(
        TableColumns.of("leading.imaginary", states, state -> leading.apply(state).getImaginary()));
    result.add(new Table("equilibria", columns));
    long rivals =
        states.stream()
            .filter(state -> state.present().size() == states.getFirst().present().size())
            .count();
    if (states.stream()
        .skip(1)
        .limit(rivals - 1)
        .anyMatch(state -> choice.stability(state).verdict() == Stability.Verdict.STABLE)) {
      result.warn(
          "The table 'equilibria' has another equilibrium with as many populations, which is stable. The values are those of the one nearest the initial environment; set the envs near the other, or read its row.");
    }
  }

  private static void addDistributions(
      EquilibriumEquations equations, EquilibriumPoint state, CheckedResult result) {
    for (PopulationCoordinates block : EquilibriumOutputs.blocks(state)) {
      Generation generation = equations.generation(block, state.point());
      Population population = block.cycle().population();
      double flux = state.point()[block.index()];
      for (int c = 0;
          c < population.states().size() && Double.isFinite(generation.moments()[0]);
          c++) {
        StableDistribution histogram = StableDistribution.of(generation, population, c);
        result.add(
            histogram.table(
                new Table.Column(Quantity.named("count"), histogram.numbers(flux)),
                new Table.Column(
                    Quantity.named("density"),
                    histogram.numbers(flux / histogram.bins().width()))));
        result.add(histogram.chart("Stationary distribution", "individuals", flux));
      }
    }
  }

  private static void addRoots(Spectrum.Roots roots, String unit, CheckedResult result) {
    List<Complex> shown = roots.found().stream().limit(ROOTS_SHOWN).toList();
    if (shown.isEmpty()) {
      return;
    }
    Table.Column real = TableColumns.of(new Quantity("real", unit, ""), shown, Complex::getReal);
    Table.Column imaginary =
        TableColumns.of(new Quantity("imaginary", unit, ""), shown, Complex::getImaginary);
    result.add(new Table("eigenvalues", List.of(real, imaginary)));
    List<Complex> both = shown.stream().flatMap(root -> Stream.of(root, root.conjugate())).toList();
    double width = Vectors.largest(real.values());
    double height =
        CHART_MARGIN * Math.max(Vectors.largest(imaginary.values()), CHART_SHARE * width);
    result.add(
        new Chart.Plot(
            "Eigenvalues",
            real.quantity(),
            imaginary.quantity(),
            List.of(
                new Chart.Trace(
                    "",
                    Chart.Style.POINTS,
                    TableColumns.of("", both, Complex::getReal).values(),
                    TableColumns.of("", both, Complex::getImaginary).values()),
                new Chart.Trace(
                    "", Chart.Style.DOTTED, new double[2], new double[] {-height, height}),
                new Chart.Trace(
                    "",
                    Chart.Style.DOTTED,
                    new double[] {-CHART_MARGIN * width, CHART_SHARE * width},
                    new double[2])),
            roots.leading().stream()
                .map(root -> new Chart.Mark("leading", root.getReal(), root.getImaginary()))
                .toList()));
  }
}
