package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.PathHistory;

/** Applies an event to a whole population at one moment. */
record EventApplier(
    MomentEvaluator evaluator,
    PopulationScales scales,
    IndividualEvents events,
    PieceRefiner refiner,
    double[] frame) {
  PopulationState pulse(PopulationState snapshot, Effect pulse) {
    List<PointCohort> litters = new ArrayList<>();
    events.forEachLitter(
        pulse,
        frame,
        (state, number) -> litters.add(evaluator.cohort(state, number, scales.tolerance(), frame)));
    ToLongFunction<double[]> change =
        state -> {
          events.pulse(pulse, state, frame, IndividualEvents.NO_OFFSPRING);
          return 0;
        };
    List<PointCohort> cohorts = new ArrayList<>();
    for (PointCohort cohort : snapshot.cohorts()) {
      double[] state = cohort.state().clone();
      change.applyAsLong(state);
      cohorts.add(evaluator.read(cohort, state, frame));
    }
    cohorts.addAll(litters);
    cohorts.removeIf(cohort -> !(cohort.number() > 0));
    return new PopulationState(
        snapshot.mapPieces((piece, strand) -> apply(change, piece, strand)), cohorts);
  }

  /** The population after the {@code when} events that are due; nothing if none is. */
  Optional<PopulationState> react(PopulationState snapshot) {
    boolean changed = false;
    List<PointCohort> cohorts = new ArrayList<>();
    for (PointCohort cohort : snapshot.cohorts()) {
      double[] state = cohort.state().clone();
      events.reactOnce(cohort.detectors(), state, frame);
      changed |= !Arrays.equals(state, cohort.state());
      cohorts.add(evaluator.read(cohort, state, frame));
    }
    cohorts.removeIf(cohort -> !(cohort.number() > 0));
    ToLongFunction<double[]> change =
        state -> events.react(state, frame, 0, IndividualEvents.NO_OFFSPRING);
    List<List<Piece>> strands = snapshot.mapPieces((piece, strand) -> apply(change, piece, strand));
    return changed || !strands.equals(snapshot.strands())
        ? Optional.of(new PopulationState(strands, cohorts))
        : Optional.empty();
  }

  /** Adds a piece after a change to each individual, which gives the checksum of its events. */
  private void apply(ToLongFunction<double[]> change, Piece piece, List<Piece> strand) {
    if (!touches(piece, change)) {
      strand.add(piece);
      return;
    }
    LabelledCurve changed =
        (label, allowed) -> {
          double[] state = piece.stateAt(label);
          PathHistory history = new PathHistory(0, change.applyAsLong(state));
          return evaluator.read(state, piece.densityAt(label), history, frame);
        };
    refiner.add(changed, piece.width(), strand);
  }

  /** An end member may stand right on a threshold. Its own path will take it across. */
  private static boolean touches(Piece piece, ToLongFunction<double[]> change) {
    return IntStream.range(1, Piece.LAST)
        .mapToObj(piece::member)
        .anyMatch(
            member -> {
              double[] state = member.state().clone();
              change.applyAsLong(state);
              return !Arrays.equals(state, member.state());
            });
  }
}
