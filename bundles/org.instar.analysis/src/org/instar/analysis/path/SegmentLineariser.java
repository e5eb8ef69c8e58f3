package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.instar.analysis.path.LifeSegment.Crossing;
import org.instar.analysis.path.LifeSegment.Jump;
import org.instar.analysis.path.LifeSegment.Stretch;
import org.instar.analysis.path.SegmentResponse.Endless;
import org.instar.analysis.path.SegmentResponse.Instant;
import org.instar.analysis.path.VariationalCoefficients.Point;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/** Linearises a life, segment by segment: its thresholds, its events and the stretches between. */
final class SegmentLineariser {

  private final VariationalCoefficients coefficients;

  private final int size;
  private final int delay;

  private final BiFunction<Stretch, List<Point>, SegmentResponse> stretches;

  /** The function gives the response of a finite stretch, from the coefficients along it. */
  SegmentLineariser(
      VariationalCoefficients coefficients,
      BiFunction<Stretch, List<Point>, SegmentResponse> stretches) {
    this.coefficients = coefficients;
    this.stretches = stretches;
    size = coefficients.states + 1;
    delay = size;
  }

  /** A life that fades with constant rates ends in an endless response from where they begin. */
  List<SegmentResponse> of(LifeHistory life) {
    List<SegmentResponse> responses = new ArrayList<>();
    boolean late = false;
    int steadyFrom = 0;
    Endless steady = null;
    for (LifeSegment segment : life.segments()) {
      switch (segment) {
        case Crossing crossing -> {
          responses.add(arrival(crossing));
          late = true;
          steady = null;
        }
        case Jump jump -> {
          responses.add(jump(jump));
          steady = null;
        }
        case Stretch stretch -> {
          if (late) {
            responses.add(departure(stretch));
            late = false;
          }
          List<Point> points = coefficients.along(stretch);
          if (steady == null || !areAlike(steady.rates(), points)) {
            steadyFrom = responses.size();
            steady =
                new Endless(stretch.age(), coefficients.discounted(stretch), points.getFirst());
          }
          steady = areAlike(steady.rates(), points) ? steady : null;
          responses.add(stretch.isEndless() ? steady : stretches.apply(stretch, points));
        }
      }
    }
    if (steady != null && (life.faded() || responses.getLast() == steady)) {
      responses.subList(steadyFrom, responses.size()).clear();
      responses.add(steady);
    }
    return responses;
  }

  private boolean areAlike(Point first, List<Point> points) {
    return points.stream()
        .allMatch(
            point ->
                Arrays.deepEquals(first.motion(), point.motion())
                    && Arrays.deepEquals(first.outputs(), point.outputs())
                    && first.velocity()[size - 1] == point.velocity()[size - 1]);
  }

  private double[][] identity() {
    return Matrices.ofRows(size + 1, i -> Vectors.unit(coefficients.columns, i));
  }

  /** A disturbed cohort reaches the threshold later by δa, and lives that long by the old rates. */
  private SegmentResponse arrival(Crossing crossing) {
    Point rates = coefficients.at(crossing.modes(), crossing.state());
    double[] gradient = coefficients.gradient(crossing.threshold());
    double speed = Vectors.dot(rates.velocity(), gradient);
    double[] lateness = Vectors.scaled(speed == 0 ? 0 : -1 / speed, gradient);
    return delayed(crossing, rates, lateness, lateness);
  }

  /** That time is then taken from the new rates. */
  private SegmentResponse departure(Stretch stretch) {
    return delayed(
        stretch,
        coefficients.at(stretch.modes(), stretch.start()),
        Vectors.scaled(-1, Vectors.unit(coefficients.columns, delay)),
        new double[coefficients.columns]);
  }

  private SegmentResponse delayed(
      LifeSegment segment, Point rates, double[] time, double[] newDelay) {
    double[][] next = identity();
    for (int i = 0; i < size; i++) {
      next[i] = Vectors.plus(next[i], rates.velocity()[i], time);
    }
    next[delay] = newDelay;
    double[][] added =
        Matrices.ofRows(
            coefficients.outputs, o -> Vectors.scaled(rates.outputs()[o][size - 1], time));
    return new Instant(
        segment.age(), coefficients.discounted(segment), next, added, new double[0][]);
  }

  private SegmentResponse jump(Jump jump) {
    Point outcome = coefficients.at(jump);
    double[][] next = identity();
    System.arraycopy(outcome.motion(), 0, next, 0, size - 1);
    double[][] delayed = new double[coefficients.outputs][coefficients.columns];
    for (int o = 0; o < delayed.length; o++) {
      delayed[o][delay] = -outcome.outputs()[o][size - 1];
    }
    return new Instant(jump.age(), coefficients.discounted(jump), next, outcome.outputs(), delayed);
  }
}
