package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.analysis.path.LifeIntegrator.Detail;
import org.instar.analysis.path.SegmentResponse.Endless;
import org.instar.analysis.path.SegmentResponse.Smooth;
import org.instar.core.system.LifeCycle;
import org.instar.numerics.eigen.DelayTerm;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.linear.Vectors;

/**
 * How the moments and the offspring of a population at equilibrium answer a disturbance exp(λ t) of
 * its drivers and its newborns. This is the linearised renewal equation, and has no step in time or
 * age.
 */
record LinearisedRenewal(
    RenewalResponse response,
    int[] rows,
    int[] columns,
    List<Double> poles,
    double abscissa,
    double duration)
    implements DelayTerm {
  /** Deep enough for λ well to the left, in steps over which Φ stays well conditioned. */
  private static final Detail DETAIL = new Detail(110, 4, 2.5);

  /** λ stays within this share of the pole that an i-state's relaxation has. */
  private static final double RELAXATION_MARGIN = 0.8;

  /**
   * The most that exp(−λ a) may magnify survival to, as a log, for a life that was left off and for
   * one that ended.
   */
  private static final double LEFT_OFF = -22;

  private static final double ENDED = 14;

  /** Adds its unknowns to a matrix. The fluxes are those through the entry states. */
  static LinearisedRenewal of(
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
    VariationalCoefficients coefficients =
        new VariationalCoefficients(nextGeneration, moments, drivers, OptionalDouble.empty());
    int own = nextGeneration.size() * (coefficients.states + 1);
    int first = matrix.extend(own);
    IntStream ofMoments = IntStream.of(moments).map(m -> matrix.of(cycle.moments()[m]));
    IntStream ofDrivers = cycle.drivers().stream().mapToInt(driver -> matrix.of(driver.value()));
    int[] rows = IntStream.concat(ofMoments, IntStream.range(first, first + own)).toArray();
    int[] columns = IntStream.concat(IntStream.range(first, first + own), ofDrivers).toArray();
    IntStream.of(rows).forEach(row -> matrix.add(row, row, 1, 0));
    SegmentLineariser responses =
        new SegmentLineariser(
            coefficients, new LaplaceLineariser(coefficients, nextGeneration.basis())::smooth);
    List<List<SegmentResponse>> lives = new ArrayList<>();
    List<Double> poles = new ArrayList<>();
    double abscissa = Double.NEGATIVE_INFINITY;
    double longest = 0;
    for (int entry = 0; entry < nextGeneration.size(); entry++) {
      LifeHistory life = nextGeneration.follow(entry, DETAIL, (arrival, birth, number, age) -> 0);
      lives.add(responses.of(life));
      if (!lives.getLast().isEmpty()) {
        abscissa = Math.max(abscissa, abscissa(lives.getLast().getLast(), life.faded(), poles));
      }
      longest = Math.max(longest, life.totals()[0]);
    }
    return new LinearisedRenewal(
        new RenewalResponse(coefficients, lives, fluxes), rows, columns, poles, abscissa, longest);
  }

  /**
   * How far to the left the end of a life allows λ: exp(−λ a) magnifies what was left off, and the
   * rounding in what was not. An endless life adds its pole to the list.
   */
  private static double abscissa(SegmentResponse last, boolean faded, List<Double> poles) {
    double room = faded && !(last instanceof Endless) ? LEFT_OFF : ENDED;
    double age = last.age() + (last instanceof Smooth smooth ? smooth.length() : 0);
    double abscissa = -(last.hazard() + room) / age;
    if (last instanceof Endless rest) {
      poles.add(-rest.loss());
      for (int c = 0; c + 1 < rest.rates().motion().length; c++) {
        double limit = RELAXATION_MARGIN * rest.rates().motion()[c][c];
        abscissa = limit == 0 ? abscissa : Math.max(abscissa, limit - rest.loss());
      }
    }
    return abscissa;
  }

  /** The first unknown of an entry state. They are in the order of the outputs. */
  int unknownsOf(int entry) {
    return columns[entry * (response.coefficients().states + 1)];
  }

  @Override
  public ComplexMatrix at(double real, double imaginary) {
    return response.at(real, imaginary);
  }
}
