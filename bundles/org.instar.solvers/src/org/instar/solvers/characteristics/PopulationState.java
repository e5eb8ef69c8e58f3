package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.simulation.Snapshot;
import org.instar.solvers.population.Histogram;
import org.instar.solvers.population.OccupiedRange;

/**
 * A whole population at one moment, as polynomial pieces and point cohorts.
 *
 * @param strands for each birth state and each initial density, its pieces in the order of their
 *     labels
 */
record PopulationState(List<List<Piece>> strands, List<PointCohort> cohorts) implements Snapshot {
  /** For another solver, the pieces are sampled in about this many parts. */
  private static final int PANELS = 500;

  List<Piece> pieces() {
    return strands.stream().flatMap(List::stream).toList();
  }

  /** New strands, to each of which an action adds what becomes of each of its old pieces. */
  List<List<Piece>> mapPieces(BiConsumer<Piece, List<Piece>> action) {
    List<List<Piece>> mapped = new ArrayList<>();
    for (List<Piece> strand : strands) {
      mapped.add(new ArrayList<>());
      strand.forEach(piece -> action.accept(piece, mapped.getLast()));
    }
    return mapped;
  }

  /** Visits every member of every piece and cohort, with the number that it stands for. */
  void forEach(ObjDoubleConsumer<Individual> visitor) {
    for (List<Piece> strand : strands) {
      for (Piece piece : strand) {
        for (int j = 0; j < Piece.SIZE; j++) {
          visitor.accept(piece.member(j), piece.number(j));
        }
      }
    }
    cohorts.forEach(cohort -> visitor.accept(cohort.individual(), cohort.number()));
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    double total = pieces().stream().mapToDouble(Piece::number).sum();
    for (Piece piece : pieces()) {
      int panels = 1 + (int) (PANELS * piece.number() / total);
      for (int i = 0; i < panels * (Piece.SIZE - 2); i++) {
        int j = 1 + i % (Piece.SIZE - 2);
        double label = (i / (Piece.SIZE - 2) + Piece.LABELS.point(j)) / panels;
        visitor.accept(
            piece.stateAt(label),
            piece.width() * Piece.quadratureWeight(j) / panels * piece.weightAt(label));
      }
    }
    cohorts.forEach(cohort -> visitor.accept(cohort.state(), cohort.number()));
  }

  @Override
  public Optional<double[]> extent(int state) {
    double[] total = {0};
    forEach((individual, number) -> total[0] += number);
    OccupiedRange extent = new OccupiedRange(total[0]);
    for (Piece piece : pieces()) {
      for (int j = 0; j < Piece.SIZE; j++) {
        extent.add(piece.member(j).state()[state], piece.width() * piece.member(j).weight());
      }
    }
    cohorts.forEach(cohort -> extent.add(cohort.state()[state], cohort.number()));
    return extent.ends();
  }

  @Override
  public double[] count(int state, double low, double high, int bins) {
    Histogram histogram = new Histogram(low, high, bins);
    pieces().forEach(piece -> PieceBinning.add(piece, state, histogram));
    cohorts.forEach(cohort -> histogram.add(cohort.state()[state], cohort.number()));
    return histogram.counts();
  }
}
