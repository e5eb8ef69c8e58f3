package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.numerics.roots.RootFinder;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.PathEvents;
import org.instar.solvers.stepping.TimeStep;

/**
 * A population's passage through one step, for given drivers. The present pieces move along their
 * characteristics, and each birth state adds a piece that is labelled by the time of birth.
 */
final class CharacteristicsStep {
  private final CompiledPopulation population;
  private final MomentEvaluator anatomy;
  private final PopulationScales scales;
  private final PieceErrorEstimator judge;
  private final CharacteristicIntegrator follower;
  private final PopulationState start;
  private final TimeStep step;
  private final Map<Piece, Individual[][]> paths = new HashMap<>();
  private final Polynomial[] fluxes;
  private final Polynomial[][] birthStates;

  CharacteristicsStep(
      CompiledPopulation population,
      MomentEvaluator anatomy,
      PopulationScales scales,
      PieceErrorEstimator judge,
      CharacteristicIntegrator follower,
      PopulationState start,
      TimeStep step) {
    this.population = population;
    this.anatomy = anatomy;
    this.scales = scales;
    this.judge = judge;
    this.follower = follower;
    this.start = start;
    this.step = step;
    follower.prepare(step);
    fluxes =
        population.sources().stream()
            .map(source -> step.polynomial(source.flux().value()))
            .toArray(Polynomial[]::new);
    birthStates =
        population.sources().stream()
            .map(
                source ->
                    source.state().stream()
                        .map(state -> step.polynomial(state.value()))
                        .toArray(Polynomial[]::new))
            .toArray(Polynomial[][]::new);
  }

  /** The population at each node after the first. The cohorts' watches take their values there. */
  List<PopulationState> toNodes() {
    int count = TimeStep.NODES.size() - 1;
    double[] times = IntStream.rangeClosed(1, count).mapToDouble(TimeStep.NODES::point).toArray();
    return move(
        times,
        IntStream.rangeClosed(1, count).mapToObj(step::frame).toArray(double[][]::new),
        true);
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
    for (int s = 0; s < start.strands().size() && anatomy.switches().length > 0; s++) {
      for (Piece piece : start.strands().get(s)) {
        if (scales.importance(piece.mostNumber()) > scales.tolerance()) {
          first = Math.min(first, firstCrossing(piece.member(0).state(), first));
          first = Math.min(first, firstCrossing(piece.member(Piece.LAST).state(), first));
        }
      }
      if (s < fluxes.length && step.peak(population.sources().get(s).flux().value()) > 0) {
        first = Math.min(first, firstCrossing(birthState(s, 0), first));
      }
    }
    return first;
  }

  private double firstCrossing(double[] state, double before) {
    double soon = 1e-6;
    DoubleFunction<Individual> at =
        time -> follow(0, state, 1, time, CharacteristicIntegrator.FREE, step.frameAt(time));
    Individual early = at.apply(soon);
    Individual late = at.apply(before);
    double first = 1;
    if (late.trail().events() != early.trail().events()) {
      double share =
          RootFinder.crossing(
              time -> at.apply(time).trail().events() == early.trail().events() ? 1 : -1,
              soon,
              1,
              before,
              -1,
              1e-10);
      return share < 1 - soon ? share : 1;
    }
    for (int i = 0; i < anatomy.switches().length; i++) {
      int k = i;
      ToDoubleFunction<Individual> margin =
          individual ->
              anatomy.switches()[k].margin(anatomy.mode(early, k), anatomy.argument(individual, k));
      if (margin.applyAsDouble(late) < 0) {
        double share =
            RootFinder.crossing(
                time -> margin.applyAsDouble(at.apply(time)),
                soon,
                margin.applyAsDouble(early),
                before,
                margin.applyAsDouble(late),
                1e-10);
        first = Math.min(first, share < 1 - soon ? share : 1);
      }
    }
    return first;
  }

  private List<PopulationState> move(double[] times, double[][] frames, boolean atNodes) {
    List<PopulationState> crowds = new ArrayList<>();
    List<PieceRefiner> refinements = new ArrayList<>();
    for (double[] frame : frames) {
      crowds.add(new PopulationState(new ArrayList<>(), new ArrayList<>()));
      refinements.add(new PieceRefiner(anatomy, scales, judge, frame));
    }
    for (int s = 0; s < start.strands().size(); s++) {
      crowds.forEach(crowd -> crowd.strands().add(new ArrayList<>()));
      for (Piece piece : start.strands().get(s)) {
        Individual[][] members =
            atNodes
                ? followMembers(piece, times, frames)
                : new Individual[][] {membersAt(piece, times[0], frames[0])};
        for (int i = 0; i < times.length; i++) {
          refinements
              .get(i)
              .add(
                  moved(piece, times[i], frames[i]),
                  new Piece(piece.width(), members[i]),
                  crowds.get(i).strands().get(s));
        }
      }
      for (int i = 0;
          i < times.length
              && s < fluxes.length
              && step.peak(population.sources().get(s).flux().value()) > 0;
          i++) {
        refinements
            .get(i)
            .add(
                newborn(s, times[i], frames[i]),
                times[i] * step.length(),
                crowds.get(i).strands().get(s));
      }
    }
    for (PointCohort cohort : start.cohorts()) {
      follower.start(cohort.watches(), cohort.individual().state(), times[times.length - 1]);
      for (int i = 0; i < times.length; i++) {
        crowds
            .get(i)
            .cohorts()
            .add(
                cohort.read(
                    follower.stateAt(times[i]),
                    frames[i],
                    atNodes ? OptionalInt.of(i + 1) : OptionalInt.empty(),
                    anatomy));
      }
    }
    return crowds;
  }

  /** A piece's own members at all the times, from one trajectory each. */
  private Individual[][] followMembers(Piece piece, double[] times, double[][] frames) {
    Individual[][] members = new Individual[times.length][Piece.SIZE];
    for (int j = 0; j < Piece.SIZE; j++) {
      follower.start(
          0, piece.member(j).state(), times[times.length - 1], CharacteristicIntegrator.FREE);
      for (int i = 0; i < times.length; i++) {
        double[] state = follower.stateAt(times[i]);
        members[i][j] = anatomy.read(state, piece.member(j).density(), follower.trail(), frames[i]);
      }
    }
    paths.put(piece, members);
    return members;
  }

  /**
   * A piece's own members between the nodes. Each is interpolated in time if its path is smooth
   * enough.
   */
  private Individual[] membersAt(Piece piece, double time, double[] frame) {
    Individual[][] atNodes = paths.get(piece);
    double allowed = scales.allowedError(piece.mostNumber());
    double[] path = new double[TimeStep.NODES.size()];
    Individual[] members = new Individual[Piece.SIZE];
    for (int j = 0; j < Piece.SIZE; j++) {
      Individual member = piece.member(j);
      double[] state = new double[member.state().length];
      boolean smooth = atNodes[atNodes.length - 1][j].trail().equals(PathEvents.NONE);
      for (int c = 0; c < state.length && smooth; c++) {
        for (int node = 0; node < path.length; node++) {
          path[node] = (node == 0 ? member : atNodes[node - 1][j]).state()[c];
        }
        Polynomial fitted = TimeStep.NODES.fit(path);
        state[c] = fitted.at(time);
        smooth =
            fitted.tail()
                <= allowed * (c < anatomy.dimension() ? scales.states().size(c, state[c], 0) : 1);
      }
      members[j] =
          smooth
              ? anatomy.read(state, member.density(), PathEvents.NONE, frame)
              : follow(
                  0, member.state(), member.density(), time, CharacteristicIntegrator.FREE, frame);
    }
    return members;
  }

  private LabelledCurve moved(Piece piece, double time, double[] frame) {
    return (label, allowed) ->
        follow(0, piece.stateAt(label), piece.densityAt(label), time, allowed, frame);
  }

  private LabelledCurve newborn(int source, double time, double[] frame) {
    return (label, allowed) -> {
      double born = label * time;
      return follow(
          born,
          birthState(source, born),
          Math.max(0, fluxes[source].at(born)),
          time,
          allowed,
          frame);
    };
  }

  private double[] birthState(int source, double time) {
    double[] state = new double[anatomy.dimension() + 1];
    for (int c = 0; c < anatomy.dimension(); c++) {
      state[c] = birthStates[source][c].at(time);
    }
    return state;
  }

  private Individual follow(
      double from, double[] state, double density, double to, int allowed, double[] frame) {
    follower.start(from, state, to, allowed);
    double[] reached = follower.stateAt(to);
    return anatomy.read(reached, density, follower.trail(), frame);
  }
}
