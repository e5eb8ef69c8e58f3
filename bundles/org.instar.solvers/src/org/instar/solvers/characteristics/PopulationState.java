package org.instar.solvers.characteristics;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.simulation.Snapshot;
import org.instar.solvers.population.Histogram;
import org.instar.solvers.population.OccupiedRange;

/**
 * A whole population at one moment.
 *
 * @param strands for each birth state and each initial density, its pieces in the order of their
 *     labels
 */
record PopulationState(List<List<Piece>> strands, List<PointCohort> cohorts) implements Snapshot {
  /** For another solver, the pieces are sampled in about this many parts. */
  private static final int PANELS = 500;

  /** Visits every member of every piece and cohort, with the number that it stands for. */
  void forEach(ObjDoubleConsumer<Individual> visitor) {
    for (List<Piece> strand : strands) {
      for (Piece piece : strand) {
        for (int j = 0; j < Piece.SIZE; j++) {
          visitor.accept(piece.member(j), piece.number(j));
        }
      }
    }
    cohorts.forEach(cohort -> visitor.accept(cohort.individual(), cohort.individual().weight()));
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    double total = strands.stream().flatMap(List::stream).mapToDouble(Piece::number).sum();
    for (Piece piece : strands.stream().flatMap(List::stream).toList()) {
      int panels = 1 + (int) (PANELS * piece.number() / total);
      for (int i = 0; i < panels * (Piece.SIZE - 2); i++) {
        int j = 1 + i % (Piece.SIZE - 2);
        double label = (i / (Piece.SIZE - 2) + Piece.LABELS.point(j)) / panels;
        visitor.accept(
            piece.stateAt(label),
            piece.width() * Piece.quadratureWeight(j) / panels * piece.weightAt(label));
      }
    }
    cohorts.forEach(
        cohort -> visitor.accept(cohort.individual().state(), cohort.individual().weight()));
  }

  @Override
  public Optional<double[]> extent(int state) {
    double[] total = {0};
    forEach((individual, number) -> total[0] += number);
    OccupiedRange extent = new OccupiedRange(total[0]);
    for (List<Piece> strand : strands) {
      for (Piece piece : strand) {
        for (int j = 0; j < Piece.SIZE; j++) {
          extent.add(piece.member(j).state()[state], piece.width() * piece.member(j).weight());
        }
      }
    }
    cohorts.forEach(
        cohort -> extent.add(cohort.individual().state()[state], cohort.individual().weight()));
    return extent.ends();
  }

  @Override
  public double[] count(int state, double low, double high, int bins) {
    Histogram histogram = new Histogram(low, high, bins);
    strands.forEach(strand -> strand.forEach(piece -> PieceBinning.add(piece, state, histogram)));
    cohorts.forEach(
        cohort -> histogram.add(cohort.individual().state()[state], cohort.individual().weight()));
    return histogram.counts();
  }
}
