package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.instar.solvers.paths.PathHistory;

/** Merges neighbouring pieces that one polynomial describes, to bound the cost of a step. */
record PieceMerger(
    MomentEvaluator evaluator,
    PopulationScales scales,
    PieceErrorEstimator estimator,
    double[] frame) {
  /** A merged piece has errors within this share of what is allowed, so that it lasts a while. */
  private static final double MARGIN = 0.3;

  /**
   * No merged piece spans more of an i-state's size than this, lest a narrow feature fall between
   * its members.
   */
  private static final double WIDEST = 0.25;

  /** States that differ by less than this share of what is allowed count as one. */
  private static final double ALIKE = 0.1;

  List<Piece> merge(List<Piece> strand) {
    List<Piece> merged = new ArrayList<>();
    for (Piece piece : strand) {
      Optional<Piece> union = merged.isEmpty() ? Optional.empty() : union(merged.getLast(), piece);
      union.ifPresent(both -> merged.removeLast());
      merged.add(union.orElse(piece));
    }
    return merged;
  }

  /** A piece with as many individuals as these have, all in their mean state. */
  static Piece lump(List<Piece> parts, MomentEvaluator evaluator, double[] frame) {
    double number = parts.stream().mapToDouble(Piece::number).sum();
    double[] base = parts.getFirst().member(Piece.SIZE / 2).state();
    double[] state = Arrays.copyOf(base, base.length);
    state[evaluator.dimension()] = 0;
    for (Piece part : parts) {
      for (int j = 1; j < Piece.LAST && number > 0; j++) {
        for (int c = 0; c < evaluator.continuous(); c++) {
          state[c] += part.number(j) / number * (part.member(j).state()[c] - base[c]);
        }
      }
    }
    double width = parts.stream().mapToDouble(Piece::width).sum();
    Individual typical = evaluator.read(state, number / width, PathHistory.NONE, frame);
    return Piece.of(label -> typical, 0, 1, width);
  }

  /** Whether two pieces have come to one state, as individuals do near an asymptotic size. */
  private boolean areAlike(Piece a, Piece b) {
    double allowed = ALIKE * scales.allowedError(a.mostNumber() + b.mostNumber());
    Individual first = a.member(0);
    for (Piece part : List.of(b, a)) {
      for (int j = Piece.LAST; j >= 0; j--) {
        for (int c = 0; c < evaluator.dimension(); c++) {
          if (!(Math.abs(part.member(j).state()[c] - first.state()[c])
              <= allowed * Math.abs(first.state()[c]))) {
            return false;
          }
        }
        if (estimator.differs(first, part.member(j))) {
          return false;
        }
      }
    }
    return true;
  }

  private Optional<Piece> union(Piece a, Piece b) {
    Optional<Piece> union = polynomialUnion(a, b);
    return union.isEmpty() && areAlike(a, b)
        ? Optional.of(lump(List.of(a, b), evaluator, frame))
        : union;
  }

  private Optional<Piece> polynomialUnion(Piece a, Piece b) {
    for (int c = 0; c < evaluator.dimension(); c++) {
      if (Math.abs(a.member(0).state()[c] - b.member(Piece.LAST).state()[c])
          > WIDEST * scales.states().largest(c)) {
        return Optional.empty();
      }
    }
    double width = a.width() + b.width();
    double seam = a.width() / width;
    LabelledCurve first = LabelledCurve.through(a, evaluator, frame);
    LabelledCurve second = LabelledCurve.through(b, evaluator, frame);
    DoubleFunction<Individual> both =
        label -> label < seam ? first.at(label / seam) : second.at((label - seam) / (1 - seam));
    Piece union = Piece.of(both, 0, 1, width);
    boolean good =
        estimator.accepts(union, MARGIN)
            && describes(union, a, 0, seam)
            && describes(union, b, seam, 1)
            && estimator.agrees(union, a, b);
    return good ? Optional.of(union) : Optional.empty();
  }

  /** Whether the union, between two of its labels, has the members of a part. */
  private boolean describes(Piece union, Piece part, double from, double to) {
    int hazard = evaluator.dimension();
    double most = part.mostNumber();
    double allowed = MARGIN * scales.allowedError(most);
    for (int j = 0; j < Piece.SIZE; j++) {
      Individual member = part.member(j);
      double label = from + (to - from) * Piece.LABELS.point(j);
      if (!(Math.abs(union.weightAt(label) - member.weight()) * part.width() <= allowed * most)) {
        return false;
      }
      for (int c = 0; c < hazard; c++) {
        double value = member.state()[c];
        if (!(Math.abs(union.curve(c).at(label) - value)
            <= allowed * scales.states().size(c, value, 0))) {
          return false;
        }
      }
    }
    return true;
  }
}
