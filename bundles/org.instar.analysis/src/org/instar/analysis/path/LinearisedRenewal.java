package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.core.system.LifeCycle;
import org.instar.numerics.eigen.DelayTerm;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LegendreLaplaceTransform;

/**
 * How the moments and the offspring of a population at equilibrium answer a disturbance exp(λ t) of
 * its drivers and its newborns. This is the linearised renewal equation, and has no step in time or
 * age.
 */
final class LinearisedRenewal implements DelayTerm {
  /** Deep enough for λ well to the left, in steps that are short enough for Picard's iteration. */
  private static final LifeIntegrator.Detail DETAIL = new LifeIntegrator.Detail(110, 4, 2.5);

  /** λ stays within this share of the pole that an i-state's relaxation has. */
  private static final double RELAXATION_MARGIN = 0.8;

  /**
   * The most that exp(−λ a) may magnify survival to, as a log, for a life that was left off and for
   * one that ended.
   */
  private static final double LEFT_OFF = -22;

  private static final double ENDED = 14;

  private final VariationalCoefficients coefficients;

  private final RenewalResponse response;
  private final int firstUnknown;
  private final int[] rows;
  private final int[] columns;
  private final List<Double> poles = new ArrayList<>();
  private final double duration;
  private double abscissa = Double.NEGATIVE_INFINITY;

  /** The fluxes are those through the entry states. */
  LinearisedRenewal(
      NextGenerationMatrix nextGeneration, CharacteristicMatrix matrix, double[] fluxes) {

    LifeCycle cycle = nextGeneration.individual().cycle();
    int[] moments =
        IntStream.range(0, cycle.moments().length)
            .filter(m -> matrix.has(cycle.moments()[m]))
            .toArray();
    int length = nextGeneration.individual().frame().length;
    List<double[]> drivers =
        cycle.drivers().stream()
            .map(driver -> Vectors.unit(length, length / 2 + driver.value()))
            .toList();
    coefficients =
        new VariationalCoefficients(nextGeneration, moments, drivers, OptionalDouble.empty());
    int own = nextGeneration.size() * (coefficients.states + 1);
    firstUnknown = matrix.extend(own);
    int[] unknowns = IntStream.range(firstUnknown, firstUnknown + own).toArray();
    rows =
        IntStream.concat(
                IntStream.of(moments).map(m -> matrix.of(cycle.moments()[m])),
                IntStream.of(unknowns))
            .toArray();
    columns =
        IntStream.concat(
                IntStream.of(unknowns),
                cycle.drivers().stream().mapToInt(driver -> matrix.of(driver.value())))
            .toArray();
    IntStream.of(rows).forEach(row -> matrix.add(row, row, 1, 0));
    SegmentLineariser responses =
        new SegmentLineariser(
            coefficients, new LaplaceLineariser(coefficients, nextGeneration.basis())::smooth);
    List<List<SegmentResponse>> lives = new ArrayList<>();
    double longest = 0;
    for (int entry = 0; entry < nextGeneration.size(); entry++) {
      LifeHistory life = nextGeneration.follow(entry, DETAIL, (arrival, birth, number, age) -> 0);
      lives.add(responses.of(life));
      limit(lives.getLast(), life.faded());
      longest = Math.max(longest, life.totals()[0]);
    }
    duration = longest;
    response =
        new RenewalResponse(
            coefficients,
            lives,
            fluxes,
            new LegendreLaplaceTransform(nextGeneration.basis().size()));
  }

  /** The first unknown of an entry state. They are in the order of the outputs. */
  int unknownsOf(int entry) {
    return firstUnknown + entry * (coefficients.states + 1);
  }

  /** To the left, exp(−λ a) magnifies what was left off, and the rounding in what was not. */
  private void limit(List<SegmentResponse> life, boolean faded) {
    if (life.isEmpty()) {
      return;
    }
    SegmentResponse last = life.getLast();
    if (last instanceof SegmentResponse.Endless rest) {
      poles.add(-rest.loss());
      for (int c = 0; c < coefficients.states; c++) {
        double relaxation = rest.rates().motion()[c][c];
        abscissa =
            relaxation == 0
                ? abscissa
                : Math.max(abscissa, RELAXATION_MARGIN * relaxation - rest.loss());
      }
    }
    double room = faded && !(last instanceof SegmentResponse.Endless) ? LEFT_OFF : ENDED;
    double age = last.age() + (last instanceof SegmentResponse.Smooth smooth ? smooth.length() : 0);
    abscissa = Math.max(abscissa, -(last.hazard() + room) / age);
  }

  @Override
  public ComplexMatrix at(double real, double imaginary) {
    return response.at(real, imaginary);
  }

  @Override
  public int[] rows() {
    return rows;
  }

  @Override
  public int[] columns() {
    return columns;
  }

  @Override
  public double abscissa() {
    return abscissa;
  }

  @Override
  public List<Double> poles() {
    return poles;
  }

  @Override
  public double duration() {
    return duration;
  }
}
