package org.instar.solvers.characteristics;

import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.solvers.stepping.ErrorFloor;

/**
 * Estimates a piece's errors from how far its end members are from what its Gauss members predict
 * for them. Each error is given as a multiple of what is allowed.
 */
final class PieceErrorEstimator {
  /** The share of the tolerance that one piece's quadrature may use. */
  private static final double QUADRATURE_SHARE = 0.05;

  /** How much of a mismatch at an end shows in the quadrature, if from a kink or a root. */
  private static final double END_WEIGHT = 0.03;

  /** The share of the tolerance by which merging two pieces may change a moment. */
  private static final double MERGING_SHARE = 0.01;

  /** No cut can resolve arguments that are below this share of their terms. */
  private static final double ROUNDING = 1e-15;

  /** How much of a mismatch at an end is left inside, where the end members also take part. */
  private static final double INTERPOLATION_WEIGHT = 0.1;

  /** Within this share of the tolerance, a path's own error hides its side of a threshold. */
  private static final double NOISE = 0.01;

  private static final int[] ENDS = {0, Piece.LAST};

  /** A threshold between a member and the next. */
  record Straddle(int threshold, int member, boolean matters) {}

  private final MomentEvaluator evaluator;
  private final PopulationScales scales;
  private final double[] momentSizes;
  private final double[] values = new double[Piece.SIZE];
  private final double[] products = new double[Piece.SIZE];

  /** The moments' sizes are those expected at the moment of the pieces. */
  PieceErrorEstimator(MomentEvaluator evaluator, PopulationScales scales, double[] momentSizes) {
    this.evaluator = evaluator;
    this.scales = scales;
    this.momentSizes = momentSizes;
  }

  /** The error of interpolating its state, survival and density, beyond the density's noise. */
  double stateError(Piece piece, double noise) {
    int hazard = evaluator.dimension();
    double error = 0;
    for (int c = 0; c <= hazard; c++) {
      double[] states = piece.states(c);
      double nearby = Math.max(Math.abs(states[0]), Math.abs(states[Piece.LAST]));
      for (int end : ENDS) {
        double size = c == hazard ? 1 : scales.states().size(c, states[end], nearby);
        error = Math.max(error, Piece.mismatch(states, end) / size);
      }
    }
    double[] densities = piece.densities();
    double most = piece.mostNumber();
    for (int end : ENDS) {
      double mismatch = Piece.mismatch(densities, end) - noise;
      error = Math.max(error, mismatch * piece.member(end).survival() * piece.width() / most);
    }
    return INTERPOLATION_WEIGHT * error / scales.allowedError(most);
  }

  /**
   * The error of its moments. Gauss's rule has twice the order of interpolation, so the mismatch of
   * a whole integrand counts squared. That of a summand counts as it is, since it may not be
   * smooth.
   */
  double quadratureError(Piece piece) {
    for (int k = 0; k < evaluator.thresholds(); k++) {
      if (isNoise(piece, k) && hasBothSides(piece, k)) {
        return 0;
      }
    }
    boolean firstIsPast = differs(piece.member(0), piece.member(1));
    boolean lastIsPast = differs(piece.member(Piece.LAST), piece.member(Piece.LAST - 1));
    double error = 0;
    for (int k = 0; k < evaluator.moments(); k++) {
      double peak = Double.MIN_NORMAL;
      double own = 0;
      for (int j = 0; j < Piece.SIZE; j++) {
        values[j] = evaluator.summand(piece.member(j), k);
        products[j] = values[j] * piece.member(j).weight();
        peak = Math.max(peak, Math.abs(products[j]));
        double number = piece.number(j);
        own += number == 0 ? 0 : number * evaluator.summandSize(piece.member(j), k);
      }
      double absolute = 0;
      for (int end : ENDS) {
        if (!(end == 0 ? firstIsPast : lastIsPast)) {
          double whole = Piece.mismatch(products, end);
          absolute +=
              piece.member(end).weight() * Piece.mismatch(values, end) + whole * (whole / peak);
        }
      }
      double size = Math.max(ErrorFloor.NEGLIGIBLE, Math.max(momentSizes[k], own));
      double relative = END_WEIGHT * piece.width() * absolute / size;
      error = relative > error ? relative : error;
    }
    return error / (QUADRATURE_SHARE * scales.tolerance());
  }

  /**
   * A threshold that lies within the piece; one that matters to the moments if there is any. It
   * does not matter if it puts next to nobody on the wrong side, as at the end of a piece that was
   * cut there. An argument that is only noise is no threshold.
   */
  Optional<Straddle> straddle(Piece piece) {
    Optional<Straddle> found = Optional.empty();
    for (int k = 0; k < evaluator.thresholds(); k++) {
      for (int j = 0; j < Piece.LAST; j++) {
        if (differs(piece.member(j), piece.member(j + 1), k)) {
          double misplaced = scales.importance(piece.mostNumber()) * misplacedShare(piece, k, j);
          if (misplaced > QUADRATURE_SHARE * scales.tolerance() && !isNoise(piece, k)) {
            return Optional.of(new Straddle(k, j, true));
          }
          found = Optional.of(new Straddle(k, j, false));
        }
      }
    }
    return found;
  }

  /** Whether a piece is good enough, with its errors within a share of what is allowed. */
  boolean accepts(Piece piece, double share) {
    return stateError(piece, 0) <= share
        && quadratureError(piece) <= share
        && !straddle(piece).map(Straddle::matters).orElse(false);
  }

  /** Whether a piece has the moments of its two parts. */
  boolean agrees(Piece union, Piece a, Piece b) {
    for (int k = 0; k < evaluator.moments(); k++) {
      double difference = moment(union, k) - moment(a, k) - moment(b, k);
      if (Math.abs(difference) > MERGING_SHARE * scales.tolerance() * momentSizes[k]) {
        return false;
      }
    }
    return true;
  }

  private double moment(Piece piece, int moment) {
    double sum = 0;
    for (int j = 1; j < Piece.LAST; j++) {
      sum += piece.number(j) * evaluator.summand(piece.member(j), moment);
    }
    return sum;
  }

  /** The share of the labels on the far side of a threshold after a member. */
  private double misplacedShare(Piece piece, int threshold, int member) {
    if (member != 0 && member != Piece.LAST - 1) {
      return 1;
    }
    Individual end = piece.member(member == 0 ? 0 : Piece.LAST);
    Individual inner = piece.member(member == 0 ? 1 : Piece.LAST - 1);
    double beyond = -evaluator.margin(end, threshold, inner);
    if (beyond <= ROUNDING * evaluator.argumentMagnitude(end, threshold)) {
      return 0;
    }
    double within = evaluator.margin(inner, threshold, end);
    return Piece.LABELS.point(1) * beyond / (beyond - within);
  }

  private boolean hasBothSides(Piece piece, int threshold) {
    return IntStream.range(1, Piece.SIZE)
        .anyMatch(j -> differs(piece.member(0), piece.member(j), threshold));
  }

  private boolean isNoise(Piece piece, int threshold) {
    for (int j = 0; j < Piece.SIZE; j++) {
      Individual member = piece.member(j);
      if (!(Math.abs(evaluator.argument(member, threshold))
          <= NOISE * scales.tolerance() * evaluator.argumentMagnitude(member, threshold))) {
        return false;
      }
    }
    return true;
  }

  /** Whether two individuals are on different sides of any threshold. */
  boolean differs(Individual a, Individual b) {
    for (int k = 0; k < evaluator.thresholds(); k++) {
      if (differs(a, b, k)) {
        return true;
      }
    }
    return false;
  }

  private boolean differs(Individual a, Individual b, int threshold) {
    double first = evaluator.mode(a, threshold);
    double second = evaluator.mode(b, threshold);
    return first != second && !(Double.isNaN(first) && Double.isNaN(second));
  }
}
