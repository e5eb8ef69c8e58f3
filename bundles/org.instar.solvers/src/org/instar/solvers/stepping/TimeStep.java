package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.polynomial.Polynomial;

/**
 * One step in time. It has a frame at its start and at each Radau point, and every number in the
 * frames is the polynomial through those. A position in the step is a share from 0 to 1.
 */
public final class TimeStep {
  /** The number of Radau points, which is also the index of the last node. */
  public static final int STAGES = 7;

  static final LagrangeBasis RADAU = LagrangeBasis.radau(STAGES);

  /** Beyond so many of its lengths, a step's polynomials may extrapolate only their noise. */
  private static final double FARTHEST = 10;

  /** The start, and then the Radau points. */
  public static final LagrangeBasis NODES = RADAU.with(0);

  private final FrameEvaluator evaluator;
  private final double start;
  private final double length;
  private final double[][] frames = new double[STAGES + 1][];

  /** A step on which everything stays as it is now. */
  TimeStep(FrameEvaluator evaluator, double[] now, double length) {
    this.evaluator = evaluator;
    this.length = length;
    start = now[evaluator.system().time()];
    evaluator.history().attempt(this);
    for (int node = 0; node <= STAGES; node++) {
      frames[node] = now.clone();
      frames[node][evaluator.system().time()] = time(NODES.point(node));
    }
  }

  public double start() {
    return start;
  }

  public double length() {
    return length;
  }

  public double time(double share) {
    return start + share * length;
  }

  public double[] frame(int node) {
    return frames[node];
  }

  /** A new, complete frame at any position. */
  public double[] frameAt(double share) {
    double[] frame = frames[share >= 1 ? STAGES : 0].clone();
    if (share > 0 && share < 1) {
      frame[evaluator.system().time()] = time(share);
      for (int slot : evaluator.state()) {
        frame[slot] = polynomial(slot).at(share);
      }
      evaluator.complete(frame, false);
    }
    return frame;
  }

  /**
   * The polynomial of one slot. A value that is undefined only at the start, like the mean of a
   * population that starts empty, is taken from the rest of the step.
   */
  public Polynomial polynomial(int slot) {
    double[] values = values(slot);
    if (!Double.isFinite(values[0])) {
      values[0] = RADAU.fit(stageValues(slot)).at(0);
    }
    return NODES.fit(values);
  }

  double[] values(int slot) {
    double[] values = new double[frames.length];
    for (int node = 0; node < values.length; node++) {
      values[node] = frames[node][slot];
    }
    return values;
  }

  /** A slot's values at the Radau points alone. */
  double[] stageValues(int slot) {
    return Arrays.copyOfRange(values(slot), 1, frames.length);
  }

  /** The largest finite absolute value of a slot at the nodes. */
  public double peak(int slot) {
    double peak = 0;
    for (double[] frame : frames) {
      double size = Math.abs(frame[slot]);
      if (size > peak && size <= Double.MAX_VALUE) {
        peak = size;
      }
    }
    return peak;
  }

  /**
   * Guesses the environment and the moments from another step's polynomials. One that strays from
   * its chord by more than its own size, far from that step, gives way to the chord.
   */
  void guessFrom(TimeStep other) {
    for (int slot : evaluator.state()) {
      Polynomial whole = other.polynomial(slot);
      DoubleUnaryOperator chord = share -> whole.at(0) + share * (whole.at(1) - whole.at(0));
      double reach = (time(1) - other.start) / other.length;
      boolean wild =
          reach > FARTHEST
              && Math.abs(whole.at(reach) - chord.applyAsDouble(reach)) > other.peak(slot);
      DoubleUnaryOperator guess = wild ? chord : whole::at;
      double offset = frames[0][slot] - guess.applyAsDouble((start - other.start) / other.length);
      for (int node = 1; node <= STAGES; node++) {
        double value =
            guess.applyAsDouble((time(NODES.point(node)) - other.start) / other.length) + offset;
        frames[node][slot] = Double.isFinite(value) ? value : frames[0][slot];
      }
    }
  }
}
