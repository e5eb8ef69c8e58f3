package org.instar.solvers.characteristics;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.events.Crossing;
import org.instar.numerics.events.EventLocator;
import org.instar.solvers.characteristics.PieceErrorEstimator.Straddle;
import org.instar.solvers.stepping.StepFailure;

/**
 * Turns a curve into pieces that are each accurate. A piece that straddles a threshold is cut at
 * the label that is exactly on it, so every quadrature is of a smooth function. One that is too
 * rough is halved, and one that is negligible is dropped.
 */
final class PieceRefiner {
  /** A population that needs more asks for a shorter step. */
  private static final int MOST_SPLITS = 20_000;

  /** A smaller share of a piece has labels that differ by rounding alone. */
  private static final double NARROWEST = 1e-14;

  /** A cut this near an end would gain nothing. */
  private static final double AT_END = 1e-12;

  /** No two slivers are cut off in a row, as a noisy argument could ask for that without end. */
  private static final double SLIVER = 0.025;

  /** A threshold this near an end, which matters to no moment, is not why the piece is rough. */
  private static final double NEEDLESS = 1e-5;

  /** The rounding noise of an interpolated density, as a share of its greatest value. */
  private static final double NOISE = 1e-14;

  /** A density within this multiple of its noise has too few digits to refine. */
  private static final double FAINT = 1e4;

  /** The precision of a cut at a threshold, as a share of the tolerance. */
  private static final double CUT_SHARE = 1e-3;

  /** That of a cut at an event, which is finer because the state jumps there. */
  private static final double PARTING_SHARE = 1e-4;

  private final MomentEvaluator evaluator;
  private final PopulationScales scales;
  private final PieceErrorEstimator estimator;
  private final double[] frame;
  private int splits;
  private double noise;
  private List<Piece> pieces;

  /** For curves whose individuals are read in this frame. */
  PieceRefiner(
      MomentEvaluator evaluator,
      PopulationScales scales,
      PieceErrorEstimator estimator,
      double[] frame) {
    this.evaluator = evaluator;
    this.scales = scales;
    this.estimator = estimator;
    this.frame = frame;
  }

  /** Adds the pieces of a whole curve. */
  void add(LabelledCurve curve, double width, List<Piece> strand) {
    add(curve, Piece.of(curve::at, 0, 1, width), strand);
  }

  /** The same, given the piece that samples the whole curve. */
  void add(LabelledCurve curve, Piece whole, List<Piece> strand) {
    pieces = strand;
    noise = NOISE * whole.greatestDensity();
    refine(curve, whole, 0, 1, 1, false);
  }

  /** The same for a curve whose density comes from a formula, and so has no noise. */
  void addExact(LabelledCurve curve, Piece whole, List<Piece> strand) {
    pieces = strand;
    noise = 0;
    refine(curve, whole, 0, 1, 1, false);
  }

  /**
   * The piece samples the curve between two labels, and is the given share of the first piece.
   *
   * @param shaved whether it is what was left after cutting off a mere sliver
   */
  private void refine(
      LabelledCurve curve, Piece piece, double from, double to, double share, boolean shaved) {
    if (scales.isNegligible(piece.mostNumber())) {
      return;
    }
    if (piece.firstParting().isPresent() && share >= NARROWEST) {
      splitAtEvent(curve, piece, from, to, share);
      return;
    }
    boolean smooth = !(estimator.stateError(piece, noise) > 1);
    Optional<Straddle> straddle = estimator.straddle(piece);
    boolean mustCut = straddle.isPresent() && straddle.get().matters();
    if (smooth && !mustCut && estimator.quadratureError(piece) <= 1) {
      pieces.add(piece);
      return;
    }
    // No polynomial follows a singularity or noise, so what is left of them becomes a lump.
    if (share < NARROWEST || piece.greatestDensity() < FAINT * noise) {
      pieces.add(PieceMerger.lump(List.of(piece), evaluator, frame));
      return;
    }
    countSplit();
    // Where the states are smooth, their polynomials serve in place of following more individuals.
    // An end that starts on a threshold has no crossing in its history, but the states bend there.
    boolean interpolates =
        smooth
            && piece.hasOneHistory()
            && straddle.filter(at -> evaluator.steers(at.threshold())).isEmpty();
    LabelledCurve source = interpolates ? LabelledCurve.through(piece, evaluator, frame) : curve;
    double low = interpolates ? 0 : from;
    double high = interpolates ? 1 : to;
    double wanted = straddle.isPresent() ? cut(source, piece, straddle.get(), low, high) : 0.5;
    double part = worthwhile(wanted, shaved, mustCut);
    double middle = low + part * (high - low);
    double wholeWidth = piece.width() / (high - low);
    resample(source, low, middle, wholeWidth, share * part, part > 1 - SLIVER);
    resample(source, middle, high, wholeWidth, share * (1 - part), part < SLIVER);
  }

  private void resample(
      LabelledCurve curve, double from, double to, double width, double share, boolean shaved) {
    refine(curve, Piece.of(curve::at, from, to, width), from, to, share, shaved);
  }

  private void countSplit() {
    if (++splits > MOST_SPLITS) {
      throw StepFailure.unsettled();
    }
  }

  /** The share at which to cut, or else the middle if that would gain too little. */
  private static double worthwhile(double part, boolean shaved, boolean mustCut) {
    double lesser = Math.min(part, 1 - part);
    return !(lesser > AT_END) || lesser < SLIVER && shaved || lesser < NEEDLESS && !mustCut
        ? 0.5
        : part;
  }

  /** Cuts between those that have met an event and those that have not, where the state jumps. */
  private void splitAtEvent(
      LabelledCurve curve, Piece piece, double from, double to, double share) {
    countSplit();
    int member = piece.firstParting().orElseThrow();
    Crossing jump =
        EventLocator.whereStops(
            label -> curve.at(label).metSameEvents(piece.member(member)),
            from + (to - from) * Piece.LABELS.point(member),
            from + (to - from) * Piece.LABELS.point(member + 1),
            PARTING_SHARE * scales.tolerance() * (to - from));
    double middle = (jump.before() + jump.after()) / 2;
    double part = (middle - from) / (to - from);
    double wholeWidth = piece.width() / (to - from);
    LabelledCurve before = (label, allowed) -> curve.at(Math.min(label, jump.before()), allowed);
    LabelledCurve after = (label, allowed) -> curve.at(Math.max(label, jump.after()), allowed);
    resample(before, from, middle, wholeWidth, share * part, false);
    resample(after, middle, to, wholeWidth, share * (1 - part), false);
  }

  /** The share of the piece at which it meets a threshold; NaN if that cannot be found. */
  private double cut(LabelledCurve curve, Piece piece, Straddle straddle, double from, double to) {
    int k = straddle.threshold();
    int left = straddle.member();
    // The search starts from the member that has crossed less, and holds the others back as well.
    boolean leftIsBehind =
        piece.member(left).history().crossings() <= piece.member(left + 1).history().crossings();
    Individual behind = piece.member(leftIsBehind ? left : left + 1);
    Individual ahead = piece.member(leftIsBehind ? left + 1 : left);
    double inside = Piece.LABELS.point(leftIsBehind ? left : left + 1);
    double outside = Piece.LABELS.point(leftIsBehind ? left + 1 : left);
    int crossings = behind.history().crossings();
    DoubleUnaryOperator margin =
        share -> evaluator.margin(curve.at(from + share * (to - from), crossings), k, behind);
    double atInside = evaluator.margin(behind, k, behind);
    double atOutside =
        ahead.history().crossings() == crossings
            ? evaluator.margin(ahead, k, behind)
            : margin.applyAsDouble(outside);
    double precision = CUT_SHARE * scales.tolerance();
    return EventLocator.between(margin, inside, atInside, outside, atOutside, precision)
        .map(Crossing::after)
        .orElse(Double.NaN);
  }
}
