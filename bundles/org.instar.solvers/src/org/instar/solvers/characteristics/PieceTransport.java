package org.instar.solvers.characteristics;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.PathHistory;
import org.instar.solvers.population.InitialLine;
import org.instar.solvers.stepping.ErrorFloor;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.ThresholdDetector;
import org.instar.solvers.stepping.TimeStep;
import org.instar.solvers.stepping.Transport;

/** A population as polynomial pieces and point cohorts. */
final class PieceTransport implements Transport {
  private final CompiledPopulation population;
  private final MomentEvaluator evaluator;
  private final PopulationScales scales;
  private final CharacteristicIntegrator integrator;
  private final PopulationChecker checker;
  private final IndividualEvents events;
  private PopulationState present;
  private PieceErrorEstimator estimator;
  private CharacteristicsStep lastSweep;
  private List<PopulationState> atNodes;

  PieceTransport(
      Simulation simulation, CompiledPopulation population, double tolerance, double[] frame) {
    CompiledSystem system = simulation.system();
    this.population = population;
    evaluator = new MomentEvaluator(population);
    scales = new PopulationScales(evaluator, tolerance);
    integrator = new CharacteristicIntegrator(system, population, scales.states(), tolerance);
    checker = new PopulationChecker(system, population, tolerance);
    events = new IndividualEvents(system, population);
    InitialPieces initial = new InitialPieces(population, evaluator, scales, frame);
    present =
        simulation
            .startOf(population)
            .map(initial::adopt)
            .orElseGet(() -> initial.build(InitialLine.of(simulation, population, frame)));
  }

  private PieceRefiner refiner(double[] frame) {
    return new PieceRefiner(
        evaluator,
        scales,
        new PieceErrorEstimator(evaluator, scales, momentSizes(slot -> frame[slot])),
        frame);
  }

  /** A population read again in a frame, and cut where the frame's thresholds now lie. */
  private PopulationState reread(PopulationState snapshot, int node, double[] frame) {
    PieceRefiner refiner = refiner(frame);
    return new PopulationState(
        snapshot.mapPieces(
            (piece, strand) ->
                refiner.add(
                    LabelledCurve.through(piece, evaluator, frame), reread(piece, frame), strand)),
        snapshot.cohorts().stream()
            .map(cohort -> evaluator.read(cohort, cohort.state(), frame).detectedAt(node, frame))
            .toList());
  }

  private Piece reread(Piece piece, double[] frame) {
    Individual[] members = new Individual[Piece.SIZE];
    for (int j = 0; j < members.length; j++) {
      Individual member = piece.member(j);
      members[j] = evaluator.read(member.state(), member.density(), PathHistory.NONE, frame);
    }
    return new Piece(piece.width(), members);
  }

  private EventApplier applier(double[] frame) {
    return new EventApplier(evaluator, scales, events, refiner(frame), frame);
  }

  @Override
  public void recount(TimeStep step, int node) {
    evaluator.sum(reread(atNodes.get(node - 1), node, step.frame(node)), step.frame(node));
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    present = applier(frame).pulse(reread(present, 0, frame), effect);
  }

  @Override
  public boolean react(double[] frame) {
    Optional<PopulationState> changed = applier(frame).react(reread(present, 0, frame));
    present = changed.orElse(present);
    return changed.isPresent();
  }

  @Override
  public void census(double[] frame) {
    PopulationState counted = reread(present, 0, frame);
    evaluator.sum(counted, frame);
    scales.survey(counted);
    for (CompiledPopulation.Source source : population.sources()) {
      scales.states().include(Frames.read(source.state(), frame));
    }
  }

  @Override
  public void sweep(TimeStep step) {
    estimator = new PieceErrorEstimator(evaluator, scales, momentSizes(step::peak));
    checker.requireDefinedBirths(step, members(present));
    lastSweep =
        new CharacteristicsStep(
            population, evaluator, scales, estimator, integrator, present, step);
    atNodes = lastSweep.toNodes();
    for (int node = 1; node < TimeStep.NODES.size(); node++) {
      evaluator.sum(atNodes.get(node - 1), step.frame(node));
    }
  }

  @Override
  public List<ThresholdDetector> detectors() {
    return present.cohorts().stream().flatMap(cohort -> cohort.detectors().stream()).toList();
  }

  @Override
  public double firstKink(TimeStep step) {
    return lastSweep.firstKink();
  }

  @Override
  public void audit(TimeStep step, double share) {
    for (int node = step.start() == 0 ? 0 : 1;
        node < TimeStep.NODES.size() && TimeStep.NODES.point(node) <= share;
        node++) {
      checker.audit(step.frame(node), members(node == 0 ? present : atNodes.get(node - 1)));
    }
  }

  /** The members that are alive, those at the ends of the pieces included. */
  private static PopulationChecker.Sample members(PopulationState snapshot) {
    return visitor ->
        snapshot.forEach(
            (individual, number) -> visitor.accept(individual.state(), individual.weight()));
  }

  @Override
  public Snapshot snapshot(TimeStep step, double share) {
    return share == 0 ? present : lastSweep.to(share);
  }

  @Override
  public Snapshot snapshot() {
    return present;
  }

  @Override
  public void advance(TimeStep step, double share) {
    PopulationState moved = share == 1 ? atNodes.getLast() : lastSweep.to(share);
    PieceMerger merger = new PieceMerger(evaluator, scales, estimator, step.frameAt(share));
    present =
        new PopulationState(
            moved.strands().stream().map(merger::merge).toList(),
            moved.cohorts().stream()
                .filter(cohort -> !scales.isNegligible(cohort.number()))
                .toList());
  }

  private double[] momentSizes(IntToDoubleFunction slotValue) {
    return population.census().moments().stream()
        .mapToDouble(
            moment -> ErrorFloor.CANCELLATION * slotValue.applyAsDouble(moment.magnitude()))
        .toArray();
  }
}
