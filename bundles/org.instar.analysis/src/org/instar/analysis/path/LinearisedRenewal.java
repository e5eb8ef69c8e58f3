package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.core.system.LifeCycle;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.polynomial.LegendreLaplaceTransform;

/**
 * How the moments and the offspring of a population at equilibrium answer a disturbance exp(λ t) of
 * its drivers and its newborns. This is the linearised renewal equation, and has no step in time or
 * age.
 */
final class LinearisedRenewal implements CharacteristicMatrix.Memory {
  private static final LifeIntegrator.Detail DETAIL = new LifeIntegrator.Detail(110, 4, 2.5);

  /** Legs are left out once their weight is below exp(−this). */
  private static final double NEGLIGIBLE = 45;

  private final VariationalCoefficients variations;
  private final List<List<SegmentResponse>> lives = new ArrayList<>();
  private final double[] entries;
  private final LegendreLaplaceTransform laplace;
  private final int firstUnknown;
  private final int[] rows;
  private final int[] columns;
  private final List<Double> poles = new ArrayList<>();
  private final double duration;
  private double abscissa = Double.NEGATIVE_INFINITY;

  /** The entries are the flux through each launch. */
  LinearisedRenewal(
      NextGenerationMatrix kinship, CharacteristicMatrix equations, double[] entries) {
    this.entries = entries;
    LifeCycle cycle = kinship.individual().cycle();
    int[] moments =
        IntStream.range(0, cycle.moments().length)
            .filter(m -> equations.has(cycle.moments()[m]))
            .toArray();
    variations = new VariationalCoefficients(kinship, moments);
    laplace = new LegendreLaplaceTransform(kinship.basis().size());
    int own = kinship.size() * (variations.states + 1);
    firstUnknown = equations.extend(own);
    int[] unknowns = IntStream.range(firstUnknown, firstUnknown + own).toArray();
    rows =
        IntStream.concat(
                IntStream.of(moments).map(m -> equations.of(cycle.moments()[m])),
                IntStream.of(unknowns))
            .toArray();
    columns =
        IntStream.concat(
                IntStream.of(unknowns),
                cycle.drivers().stream().mapToInt(driver -> equations.of(driver.value())))
            .toArray();
    IntStream.of(rows).forEach(row -> equations.add(row, row, 1, 0));
    SegmentLineariser passages = new SegmentLineariser(variations, kinship.basis());
    double longest = 0;
    for (int launch = 0; launch < kinship.size(); launch++) {
      LifeHistory life = kinship.follow(launch, DETAIL, (arrival, birth, number, age) -> 0);
      lives.add(passages.of(life));
      limit(lives.getLast(), life.faded());
      longest = Math.max(longest, life.totals()[0]);
    }
    duration = longest;
  }

  /** The first unknown of a launch. They are in the order of the outputs. */
  int unknownsOf(int launch) {
    return firstUnknown + launch * (variations.states + 1);
  }

  /** To the left, exp(−λ a) magnifies what was left off, and the rounding in what was not. */
  private void limit(List<SegmentResponse> life, boolean faded) {
    if (life.isEmpty()) {
      return;
    }
    SegmentResponse last = life.getLast();
    if (last instanceof SegmentResponse.Endless rest) {
      poles.add(-rest.loss());
      for (int c = 0; c < variations.states; c++) {
        double relaxation = rest.rates().motion()[c][c];
        abscissa = relaxation == 0 ? abscissa : Math.max(abscissa, 0.8 * relaxation - rest.loss());
      }
    }
    double room = faded && !(last instanceof SegmentResponse.Endless) ? -22 : 14;
    double age = last.age() + (last instanceof SegmentResponse.Smooth smooth ? smooth.length() : 0);
    abscissa = Math.max(abscissa, -(last.hazard() + room) / age);
  }

  @Override
  public ComplexMatrix at(double real, double imaginary) {
    int size = variations.states + 1;
    int own = entries.length * size;
    ComplexMatrix result = new ComplexMatrix(rows.length, columns.length);
    for (int launch = 0; launch < entries.length; launch++) {
      int inputs = size + (entries[launch] == 0 ? 0 : variations.drivers);
      ComplexMatrix w = new ComplexMatrix(variations.columns, inputs);
      for (int k = 0; k < inputs; k++) {
        w.add(k < size ? k : k + 1, k, k < size ? 1 : entries[launch], 0);
      }
      ComplexMatrix outputs = new ComplexMatrix(rows.length, inputs);
      for (SegmentResponse passage : lives.get(launch)) {
        if (passage instanceof SegmentResponse.Smooth
            && passage.hazard() + Math.min(0, real) * passage.age() > NEGLIGIBLE) {
          break;
        }
        w = passage.carry(real, imaginary, w, outputs, laplace);
      }
      for (int row = 0; row < rows.length; row++) {
        for (int k = 0; k < inputs; k++) {
          result.add(
              row,
              k < size ? launch * size + k : own + k - size,
              outputs.re()[row][k],
              outputs.im()[row][k]);
        }
      }
    }
    return result;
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
