package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.events.Crossing;
import org.instar.numerics.events.EventLocator;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.paths.BirthFlux;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.PathHistory;
import org.instar.solvers.stepping.TimeStep;

/**
 * Takes a population through one step, for given drivers. The present pieces move along their
 * characteristics, and each birth state adds a piece that is labelled by the time of birth.
 */
final class CharacteristicsStep {
  /** A kink within this share of an end of the step is at that end, and not inside. */
  private static final double INSET = 1e-6;

  /** A step that ends this near a kink has no error from it, at the finest tolerance. */
  private static final double KINK_PRECISION = 1e-10;

  private final MomentEvaluator evaluator;
  private final PopulationScales scales;
  private final PieceErrorEstimator estimator;
  private final CharacteristicIntegrator integrator;
  private final PopulationState start;
  private final TimeStep step;
  private final Map<Piece, Individual[][]> paths = new HashMap<>();
  private final List<BirthFlux> births;

  CharacteristicsStep(
      CompiledPopulation population,
      MomentEvaluator evaluator,
      PopulationScales scales,
      PieceErrorEstimator estimator,
      CharacteristicIntegrator integrator,
      PopulationState start,
      TimeStep step) {
    this.evaluator = evaluator;
    this.scales = scales;
    this.estimator = estimator;
    this.integrator = integrator;
    this.start = start;
    this.step = step;
    integrator.prepare(step);
    births = BirthFlux.of(population, step);
  }

  /** The population at each node after the first, where the cohorts' detectors are read. */
  List<PopulationState> toNodes() {
    double[] times = TimeStep.NODES.points().skip(1).toArray();
    double[][] frames = Matrices.ofRows(times.length, i -> step.frame(i + 1));
    return move(times, frames, true);
  }

  /** The population at any position in the step, once it is known at the nodes. */
  PopulationState to(double share) {
    return move(new double[] {share}, new double[][] {step.frameAt(share)}, false).getFirst();
  }

  /**
   * Where in the step the end of a piece first crosses a threshold; 1 if none does. The density may
   * jump or bend at such an end, and the moments then bend when it crosses.
   */
  double firstKink() {
    double first = 1;
    for (int s = 0; s < start.strands().size() && evaluator.thresholds() > 0; s++) {
      for (Piece piece : start.strands().get(s)) {
        if (scales.importance(piece.mostNumber()) > scales.tolerance()) {
          first = Math.min(first, firstCrossing(piece.member(0).state(), first));
          first = Math.min(first, firstCrossing(piece.member(Piece.LAST).state(), first));
        }
      }
      if (hasBirths(s)) {
        first = Math.min(first, firstCrossing(births.get(s).stateAt(0), first));
      }
    }
    return first;
  }

  /** Where an individual first meets an event, or else crosses a threshold, before some share. */
  private double firstCrossing(double[] state, double before) {
    DoubleFunction<Individual> at =
        time -> follow(0, state, 1, time, CharacteristicIntegrator.FREE, step.frameAt(time));
    Individual early = at.apply(INSET);
    Individual late = at.apply(before);
    double first = 1;
    if (!late.metSameEvents(early)) {
      first =
          EventLocator.whereStops(
                  time -> at.apply(time).metSameEvents(early), INSET, before, KINK_PRECISION)
              .after();
    }
    for (int i = 0; i < evaluator.thresholds() && late.metSameEvents(early); i++) {
      int k = i;
      DoubleUnaryOperator margin = time -> evaluator.margin(at.apply(time), k, early);
      double atEarly = evaluator.margin(early, k, early);
      double atLate = evaluator.margin(late, k, early);
      Optional<Crossing> crossing =
          EventLocator.between(margin, INSET, atEarly, before, atLate, KINK_PRECISION);
      first = Math.min(first, crossing.map(Crossing::after).orElse(1.0));
    }
    return first < 1 - INSET ? first : 1;
  }

  private boolean hasBirths(int strand) {
    return strand < births.size() && !births.get(strand).idle();
  }

  private List<PopulationState> move(double[] times, double[][] frames, boolean atNodes) {
    List<PopulationState> snapshots = new ArrayList<>();
    List<PieceRefiner> refiners = new ArrayList<>();
    for (double[] frame : frames) {
      snapshots.add(new PopulationState(new ArrayList<>(), new ArrayList<>()));
      refiners.add(new PieceRefiner(evaluator, scales, estimator, frame));
    }
    for (int s = 0; s < start.strands().size(); s++) {
      List<List<Piece>> strands = new ArrayList<>();
      for (PopulationState snapshot : snapshots) {
        strands.add(new ArrayList<>());
        snapshot.strands().add(strands.getLast());
      }
      for (Piece piece : start.strands().get(s)) {
        Individual[][] members =
            atNodes
                ? followMembers(piece, times, frames)
                : new Individual[][] {membersAt(piece, times[0], frames[0])};
        for (int i = 0; i < times.length; i++) {
          Piece whole = new Piece(piece.width(), members[i]);
          refiners.get(i).add(moved(piece, times[i], frames[i]), whole, strands.get(i));
        }
      }
      for (int i = 0; i < times.length && hasBirths(s); i++) {
        LabelledCurve newborns = newborns(births.get(s), times[i], frames[i]);
        refiners.get(i).add(newborns, times[i] * step.length(), strands.get(i));
      }
    }
    for (PointCohort cohort : start.cohorts()) {
      integrator.start(cohort.detectors(), cohort.state(), times[times.length - 1]);
      for (int i = 0; i < times.length; i++) {
        PointCohort moved = evaluator.read(cohort, integrator.stateAt(times[i]), frames[i]);
        snapshots.get(i).cohorts().add(atNodes ? moved.detectedAt(i + 1, frames[i]) : moved);
      }
    }
    return snapshots;
  }

  /** A piece's own members at all the times, from one trajectory each. */
  private Individual[][] followMembers(Piece piece, double[] times, double[][] frames) {
    Individual[][] members = new Individual[times.length][Piece.SIZE];
    for (int j = 0; j < Piece.SIZE; j++) {
      integrator.start(
          0, piece.member(j).state(), times[times.length - 1], CharacteristicIntegrator.FREE);
      for (int i = 0; i < times.length; i++) {
        double[] state = integrator.stateAt(times[i]);
        members[i][j] =
            evaluator.read(state, piece.member(j).density(), integrator.history(), frames[i]);
      }
    }
    paths.put(piece, members);
    return members;
  }

  /** A piece's own members between the nodes, interpolated in time where that is accurate. */
  private Individual[] membersAt(Piece piece, double time, double[] frame) {
    Individual[][] atNodes = paths.get(piece);
    double allowed = scales.allowedError(piece.mostNumber());
    double[] path = new double[TimeStep.NODES.size()];
    Individual[] members = new Individual[Piece.SIZE];
    for (int j = 0; j < Piece.SIZE; j++) {
      Individual member = piece.member(j);
      double[] state = new double[member.state().length];
      boolean smooth = atNodes[atNodes.length - 1][j].history().equals(PathHistory.NONE);
      for (int c = 0; c < state.length && smooth; c++) {
        for (int node = 0; node < path.length; node++) {
          path[node] = (node == 0 ? member : atNodes[node - 1][j]).state()[c];
        }
        Polynomial fitted = TimeStep.NODES.fit(path);
        state[c] = fitted.at(time);
        double size = c < evaluator.dimension() ? scales.states().size(c, state[c], 0) : 1;
        smooth = fitted.tail() <= allowed * size;
      }
      members[j] =
          smooth
              ? evaluator.read(state, member.density(), PathHistory.NONE, frame)
              : follow(
                  0, member.state(), member.density(), time, CharacteristicIntegrator.FREE, frame);
    }
    return members;
  }

  private LabelledCurve moved(Piece piece, double time, double[] frame) {
    return (label, allowed) ->
        follow(0, piece.stateAt(label), piece.densityAt(label), time, allowed, frame);
  }

  private LabelledCurve newborns(BirthFlux flux, double time, double[] frame) {
    return (label, allowed) -> {
      double born = label * time;
      double density = Math.max(0, flux.rate().at(born));
      return follow(born, flux.stateAt(born), density, time, allowed, frame);
    };
  }

  private Individual follow(
      double from, double[] state, double density, double to, int allowed, double[] frame) {
    integrator.start(from, state, to, allowed);
    double[] reached = integrator.stateAt(to);
    return evaluator.read(reached, density, integrator.history(), frame);
  }
}
