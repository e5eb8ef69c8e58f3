package org.instar.solvers.characteristics;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.system.Switch;
import org.instar.numerics.roots.RootFinder;
import org.instar.solvers.stepping.StepFailure;

/**
 * Turns a curve into pieces that are each accurate. A piece that straddles a threshold is cut at
 * the label that is exactly on it, so every quadrature is of a smooth function. One that is too
 * rough is halved, and one that is negligible is dropped.
 */
final class PieceRefiner {
  private static final int MOST_SPLITS = 20_000;
  private static final double NARROWEST = 1e-14;

  /** A cut this near an end would gain nothing. */
  private static final double AT_END = 1e-12;

  /**
   * Slivers are not cut off twice in a row, as noise in an argument could ask for that without end.
   */
  private static final double SLIVER = 0.025;

  /** A threshold this near an end, which matters to no moment, is not why the piece is rough. */
  private static final double NEEDLESS = 1e-5;

  /** The rounding noise of an interpolated density, as a share of its greatest value. */
  private static final double NOISE = 1e-14;

  /** A density within this multiple of its noise has too few digits to refine. */
  private static final double FAINT = 1e4;

  private final MomentEvaluator anatomy;
  private final PopulationScales scales;
  private final PieceErrorEstimator judge;
  private final double[] frame;
  private int splits;
  private double noise;

  /** For curves whose individuals are read in this frame. */
  PieceRefiner(
      MomentEvaluator anatomy, PopulationScales scales, PieceErrorEstimator judge, double[] frame) {
    this.anatomy = anatomy;
    this.scales = scales;
    this.judge = judge;
    this.frame = frame;
  }

  /** Adds the pieces of a whole curve. */
  void add(LabelledCurve curve, double width, List<Piece> pieces) {
    add(curve, Piece.of(curve::at, 0, 1, width), pieces);
  }

  /** The same, given the piece that samples the whole curve. */
  void add(LabelledCurve curve, Piece whole, List<Piece> pieces) {
    noise = NOISE * whole.greatestDensity();
    refine(curve, whole, 0, 1, 1, false, pieces);
  }

  /**
   * The same for a curve whose density comes from a formula, and so has all its digits everywhere.
   */
  void addExact(LabelledCurve curve, Piece whole, List<Piece> pieces) {
    noise = 0;
    refine(curve, whole, 0, 1, 1, false, pieces);
  }

  /**
   * The piece samples the curve between two labels, and is the given share of the first piece.
   *
   * @param shaved whether it is what was left after cutting off a mere sliver
   */
  private void refine(
      LabelledCurve curve,
      Piece piece,
      double from,
      double to,
      double share,
      boolean shaved,
      List<Piece> pieces) {
    if (scales.isNegligible(piece.mostNumber())) {
      return;
    }
    if (piece.parting().isPresent() && share >= NARROWEST) {
      part(curve, piece, from, to, share, pieces);
      return;
    }
    boolean smooth = !(judge.stateError(piece, noise) > 1);
    Optional<PieceErrorEstimator.Straddle> straddle = judge.straddle(piece);
    boolean mustCut = straddle.isPresent() && straddle.get().matters();
    if (smooth && !mustCut && judge.quadratureError(piece) <= 1) {
      pieces.add(piece);
      return;
    }
    // No polynomial follows a singularity or noise, so what is left of them becomes a lump.
    if (share < NARROWEST || piece.greatestDensity() < FAINT * noise) {
      pieces.add(PieceMerger.lump(List.of(piece), anatomy, frame));
      return;
    }
    if (++splits > MOST_SPLITS) {
      throw StepFailure.unsettled();
    }
    // Where the states are smooth, their polynomials serve in place of following more individuals.
    // An end that starts on a threshold has no crossing in its trail, but the states bend there.
    boolean interpolates =
        smooth
            && piece.hasOneHistory()
            && straddle.filter(at -> anatomy.steers(at.threshold())).isEmpty();
    LabelledCurve source = interpolates ? LabelledCurve.through(piece, anatomy, frame) : curve;
    double low = interpolates ? 0 : from;
    double high = interpolates ? 1 : to;
    double part =
        worthwhile(
            straddle.isPresent() ? cut(source, piece, straddle.get(), low, high) : 0.5,
            shaved,
            mustCut);

    double middle = low + part * (high - low);
    double wholeWidth = piece.width() / (high - low);
    refine(
        source,
        Piece.of(source::at, low, middle, wholeWidth),
        low,
        middle,
        share * part,
        part > 1 - SLIVER,
        pieces);
    refine(
        source,
        Piece.of(source::at, middle, high, wholeWidth),
        middle,
        high,
        share * (1 - part),
        part < SLIVER,
        pieces);
  }

  /** The share at which to cut, or else the middle if that would gain too little. */
  private static double worthwhile(double part, boolean shaved, boolean mustCut) {
    double lesser = Math.min(part, 1 - part);
    return !(lesser > AT_END) || lesser < SLIVER && shaved || lesser < NEEDLESS && !mustCut
        ? 0.5
        : part;
  }

  /**
   * Cuts, by bisection, between those that have met an event and those that have not. The state
   * jumps there.
   */
  private void part(
      LabelledCurve curve, Piece piece, double from, double to, double share, List<Piece> pieces) {
    if (++splits > MOST_SPLITS) {
      throw StepFailure.unsettled();
    }
    int member = piece.parting().orElseThrow();
    double left = from + (to - from) * Piece.LABELS.point(member);
    double right = from + (to - from) * Piece.LABELS.point(member + 1);
    for (double gap = (right - left) / (to - from); gap > 1e-4 * scales.tolerance(); gap /= 2) {
      double middle = (left + right) / 2;
      if (curve.at(middle).trail().events() == piece.member(member).trail().events()) {
        left = middle;
      } else {
        right = middle;
      }
    }
    double last = left;
    double first = right;
    double middle = (left + right) / 2;
    double part = (middle - from) / (to - from);
    double wholeWidth = piece.width() / (to - from);
    LabelledCurve before = (label, allowed) -> curve.at(Math.min(label, last), allowed);
    LabelledCurve after = (label, allowed) -> curve.at(Math.max(label, first), allowed);
    refine(
        before,
        Piece.of(before::at, from, middle, wholeWidth),
        from,
        middle,
        share * part,
        false,
        pieces);
    refine(
        after,
        Piece.of(after::at, middle, to, wholeWidth),
        middle,
        to,
        share * (1 - part),
        false,
        pieces);
  }

  /** The share of the piece at which it meets a threshold; NaN if that cannot be found. */
  private double cut(
      LabelledCurve curve,
      Piece piece,
      PieceErrorEstimator.Straddle straddle,
      double from,
      double to) {
    int k = straddle.threshold();
    int left = straddle.member();
    int inside =
        piece.member(left).trail().crossings() <= piece.member(left + 1).trail().crossings()
            ? left
            : left + 1;
    int outside = 2 * left + 1 - inside;
    Switch threshold = anatomy.switches()[k];
    double mode = anatomy.mode(piece.member(inside), k);
    int crossings = piece.member(inside).trail().crossings();
    DoubleUnaryOperator margin =
        share ->
            threshold.margin(
                mode, anatomy.argument(curve.at(from + share * (to - from), crossings), k));
    double atOutside =
        piece.member(outside).trail().crossings() == crossings
            ? threshold.margin(mode, anatomy.argument(piece.member(outside), k))
            : margin.applyAsDouble(Piece.LABELS.point(outside));
    if (atOutside > 0) {
      return Double.NaN;
    }
    double atInside = threshold.margin(mode, anatomy.argument(piece.member(inside), k));
    return RootFinder.crossing(
        margin,
        Piece.LABELS.point(inside),
        atInside,
        Piece.LABELS.point(outside),
        atOutside,
        1e-3 * scales.tolerance());
  }
}
