package org.instar.analysis.equilibrium;

import static org.instar.core.result.Chart.Style.DOTTED;
import static org.instar.core.result.Chart.Style.POINTS;
import static org.instar.numerics.UndefinedException.attempt;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.StableDistribution;
import org.instar.analysis.steady.SteadyAnalysis;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.result.PlotBuilder;
import org.instar.core.result.Table.Column;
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
  protected void analyse(Job job, CheckedResult result) {
    EquilibriumEquations equations = EquilibriumEquations.of(result, job.model(), List.of());
    EquilibriumSearch search = new EquilibriumSearch(equations, equations.species());
    EquilibriumChoice choice = new EquilibriumChoice(equations, search, result);
    result.proceed(0.6);
    EquilibriumPoint state = choice.states().getFirst();
    EquilibriumEquations finer = equations.finer();
    EquilibriumPoint again = finer.polished(state);
    new EquilibriumOutputs(equations)
        .add("", state, new EquilibriumOutputs(finer).values(again), 0, result);
    if (OWN.stream().anyMatch(job::wants)) {
      addStability(choice.stability(state), finer, again, result);
    }
    result.proceed(0.8);
    if (result.isFull()) {
      tabulate(equations, choice, result);
      addDistributions(equations, state, result);
      addRoots(choice.stability(state).roots(), result);
    }
  }

  private static void addStability(
      Stability stability,
      EquilibriumEquations finer,
      EquilibriumPoint again,
      CheckedResult result) {
    Optional<Complex> leading = stability.roots().leading();
    Optional<Complex> better =
        leading.flatMap(root -> attempt(() -> Stability.spectrum(finer, again, true).near(root)));
    if (stability.verdict() == Stability.Verdict.UNKNOWN) {
      result.warn("The stability is not known.", stability.uncertainty().orElseThrow());
      return;
    }
    boolean neutral = stability.verdict() == Stability.Verdict.NEUTRAL;
    boolean doubted = better.isPresent() && isInDoubt(leading.orElseThrow(), better.get());
    if (!neutral && doubted && !Stability.isInvaded(finer, finer.species(), again)) {
      result.warn(
          "The stability is not known, as a finer calculation does not confirm the leading eigenvalue. Simulate the model to see.");
      return;
    }
    result.value("stable", "whether small disturbances die out", stability.verdict().number());
    if (neutral) {
      result.warn(
          "The equilibrium is neutral: to first order, a disturbance neither grows nor dies out. That counts as not stable.");
    }
    String unit = result.rateUnit();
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

  /** Whether one of two estimates of a root grows, and they are too far apart to agree on that. */
  private static boolean isInDoubt(Complex root, Complex better) {
    return (root.getReal() > 0 || better.getReal() > 0)
        && !(better.subtract(root).norm() < 0.5 * Math.abs(root.getReal()));
  }

  private static void tabulate(
      EquilibriumEquations equations, EquilibriumChoice choice, CheckedResult result) {
    EquilibriumOutputs outputs = new EquilibriumOutputs(equations);
    List<EquilibriumPoint> states = choice.states();

    Function<EquilibriumPoint, Complex> leading =
        state -> choice.stability(state).roots().leading().orElse(Complex.NaN);
    result
        .table("equilibria", states)
        .text("populations", EquilibriumPoint::label)
        .numbers(outputs.quantities(), outputs::values)
        .number("stable", state -> choice.stability(state).verdict().number())
        .number("leading.real", state -> leading.apply(state).getReal())
        .number("leading.imaginary", state -> leading.apply(state).getImaginary());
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
      int states = Double.isFinite(generation.moments()[0]) ? population.states().size() : 0;
      for (int c = 0; c < states; c++) {
        StableDistribution histogram = StableDistribution.of(generation, population, c);
        double[] density = histogram.numbers(flux / histogram.bins().width());
        histogram
            .addTable(result)
            .add(new Column(Quantity.named("count"), histogram.numbers(flux)))
            .add(new Column(Quantity.named("density"), density));
        result.add(histogram.chart("Stationary distribution", "individuals", flux));
      }
    }
  }

  private static void addRoots(Spectrum.Roots roots, CheckedResult result) {
    List<Complex> shown = roots.found().stream().limit(ROOTS_SHOWN).toList();
    if (shown.isEmpty()) {
      return;
    }
    Quantity real = new Quantity("real", result.rateUnit(), "");
    Quantity imaginary = new Quantity("imaginary", result.rateUnit(), "");
    List<Column> parts =
        result
            .table("eigenvalues", shown)
            .number(real, Complex::getReal)
            .number(imaginary, Complex::getImaginary)
            .build()
            .columns();
    List<Complex> both = shown.stream().flatMap(root -> Stream.of(root, root.conjugate())).toList();
    double width = Vectors.largest(parts.getFirst().values());
    double height =
        CHART_MARGIN * Math.max(Vectors.largest(parts.getLast().values()), CHART_SHARE * width);
    PlotBuilder plot = result.plot("Eigenvalues", real, imaginary);
    plot.trace("", POINTS, both, Complex::getReal, Complex::getImaginary)
        .trace("", DOTTED, new double[2], new double[] {-height, height})
        .level("", DOTTED, 0, -CHART_MARGIN * width, CHART_SHARE * width);
    roots.leading().ifPresent(root -> plot.mark("leading", root.getReal(), root.getImaginary()));
  }
}
