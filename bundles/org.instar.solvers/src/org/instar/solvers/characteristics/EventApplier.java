package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.PathEvents;

/** Applies an event to a whole crowd at one moment. */
final class EventApplier {
  private final MomentEvaluator anatomy;
  private final PopulationScales scales;
  private final IndividualEvents outcomes;
  private final PieceRefiner refinement;
  private final double[] frame;

  EventApplier(
      MomentEvaluator anatomy,
      PopulationScales scales,
      IndividualEvents outcomes,
      PieceRefiner refinement,
      double[] frame) {
    this.anatomy = anatomy;
    this.scales = scales;
    this.outcomes = outcomes;
    this.refinement = refinement;
    this.frame = frame;
  }

  PopulationState pulse(PopulationState crowd, Effect pulse) {
    double[] totals = pulse.totals().evaluate(frame);
    double[] outcome = pulse.outcome().evaluate(frame);
    ToLongFunction<double[]> change =
        state -> {
          if (outcomes.trigger(pulse, state, frame) != 0
              && state[anatomy.dimension()] < IndividualEvents.DEAD) {
            outcomes.apply(pulse, state, frame, IndividualEvents.NO_OFFSPRING);
          }
          return 0;
        };
    List<PointCohort> cohorts = new ArrayList<>();
    for (PointCohort cohort : crowd.cohorts()) {
      double[] state = cohort.individual().state().clone();
      change.applyAsLong(state);
      cohorts.add(cohort.read(state, frame, OptionalInt.empty(), anatomy));
    }
    List<List<Piece>> strands = strands(crowd, change);
    for (int litter = 0; litter < totals.length; litter++) {
      int first = (litter + 1) * (anatomy.dimension() + 1);
      cohorts.add(
          PointCohort.of(
              Arrays.copyOfRange(outcome, first, first + anatomy.dimension()),
              totals[litter],
              anatomy,
              scales.tolerance(),
              frame));
    }
    cohorts.removeIf(cohort -> !(cohort.individual().weight() > 0));
    return new PopulationState(strands, cohorts);
  }

  /**
   * The crowd after the {@code when} events that are due; nothing if none is. A cohort meets only
   * one, as its watches must settle again.
   */
  Optional<PopulationState> react(PopulationState crowd) {
    boolean changed = false;
    List<PointCohort> cohorts = new ArrayList<>();
    for (PointCohort cohort : crowd.cohorts()) {
      double[] state = cohort.individual().state().clone();
      cohort.lock(frame);
      outcomes
          .due(state, frame)
          .ifPresent(reflex -> outcomes.apply(reflex, state, frame, IndividualEvents.NO_OFFSPRING));
      changed |= !Arrays.equals(state, cohort.individual().state());
      cohorts.add(cohort.read(state, frame, OptionalInt.empty(), anatomy));
    }
    cohorts.removeIf(cohort -> !(cohort.individual().weight() > 0));
    List<List<Piece>> strands =
        strands(crowd, state -> outcomes.react(state, frame, 0, IndividualEvents.NO_OFFSPRING));
    return changed || !strands.equals(crowd.strands())
        ? Optional.of(new PopulationState(strands, cohorts))
        : Optional.empty();
  }

  /** The pieces after a change to each individual, which gives the checksum of its events. */
  private List<List<Piece>> strands(PopulationState crowd, ToLongFunction<double[]> change) {
    List<List<Piece>> strands = new ArrayList<>();
    for (List<Piece> strand : crowd.strands()) {
      strands.add(new ArrayList<>());
      for (Piece piece : strand) {
        if (touches(piece, change)) {
          LabelledCurve changed =
              (label, allowed) -> {
                double[] state = piece.stateAt(label);
                long events = change.applyAsLong(state);
                return anatomy.read(
                    state, piece.densityAt(label), new PathEvents(0, events), frame);
              };
          refinement.add(changed, piece.width(), strands.getLast());
        } else {
          strands.getLast().add(piece);
        }
      }
    }
    return strands;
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
