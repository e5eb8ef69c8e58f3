package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.PathEvents;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.StepErrorEstimator;
import org.instar.solvers.stepping.ThresholdDetector;
import org.instar.solvers.stepping.TimeStep;
import org.instar.solvers.stepping.Transport;

/** A population as polynomial pieces and point cohorts. */
final class PieceTransport implements Transport {

  private final CompiledPopulation population;
  private final MomentEvaluator anatomy;
  private final PopulationScales scales;
  private final CharacteristicIntegrator follower;
  private final PopulationChecker inspector;
  private final IndividualEvents outcomes;
  private PopulationState present;
  private PieceErrorEstimator judge;
  private CharacteristicsStep passage;
  private List<PopulationState> atNodes;

  PieceTransport(
      Simulation simulation, CompiledPopulation population, double tolerance, double[] frame) {
    CompiledSystem system = simulation.system();
    this.population = population;
    anatomy = new MomentEvaluator(population);
    scales = new PopulationScales(anatomy, tolerance);
    follower = new CharacteristicIntegrator(system, population, scales.states(), tolerance);
    inspector = new PopulationChecker(system, population, tolerance);
    outcomes = new IndividualEvents(system, population);
    InitialPieces initial = new InitialPieces(system, population, anatomy, scales, frame);
    present = simulation.startOf(population).map(initial::adopt).orElseGet(initial::build);
  }

  private PieceRefiner refinement(double[] frame) {
    return new PieceRefiner(
        anatomy,
        scales,
        new PieceErrorEstimator(anatomy, scales, momentSizes(slot -> frame[slot])),
        frame);
  }

  /** A crowd read again in a frame, and cut where the frame's thresholds now lie. */
  private PopulationState reread(PopulationState crowd, int node, double[] frame) {

    PieceRefiner refinement = refinement(frame);
    List<List<Piece>> strands = new ArrayList<>();
    for (List<Piece> strand : crowd.strands()) {
      strands.add(new ArrayList<>());
      for (Piece piece : strand) {
        Individual[] members = new Individual[Piece.SIZE];
        Arrays.setAll(
            members,
            j ->
                anatomy.read(
                    piece.member(j).state(), piece.member(j).density(), PathEvents.NONE, frame));
        refinement.add(
            LabelledCurve.through(piece, anatomy, frame),
            new Piece(piece.width(), members),
            strands.getLast());
      }
    }
    return new PopulationState(
        strands,
        crowd.cohorts().stream()
            .map(
                cohort ->
                    cohort.read(cohort.individual().state(), frame, OptionalInt.of(node), anatomy))
            .toList());
  }

  @Override
  public void recount(TimeStep step, int node) {
    anatomy.sum(reread(atNodes.get(node - 1), node, step.frame(node)), step.frame(node));
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    present =
        new EventApplier(anatomy, scales, outcomes, refinement(frame), frame)
            .pulse(reread(present, 0, frame), effect);
  }

  @Override
  public boolean react(double[] frame) {
    Optional<PopulationState> changed =
        new EventApplier(anatomy, scales, outcomes, refinement(frame), frame)
            .react(reread(present, 0, frame));
    present = changed.orElse(present);
    return changed.isPresent();
  }

  @Override
  public void census(double[] frame) {
    PopulationState counted = reread(present, 0, frame);
    anatomy.sum(counted, frame);
    scales.survey(counted);
    for (CompiledPopulation.Source source : population.sources()) {
      scales
          .states()
          .see(source.state().stream().mapToDouble(state -> frame[state.value()]).toArray());
    }
  }

  @Override
  public void sweep(TimeStep step) {
    judge = new PieceErrorEstimator(anatomy, scales, momentSizes(step::peak));
    inspector.requireDefinedBirths(step, members(present));
    passage = new CharacteristicsStep(population, anatomy, scales, judge, follower, present, step);
    atNodes = passage.toNodes();
    for (int node = 1; node < TimeStep.NODES.size(); node++) {
      anatomy.sum(atNodes.get(node - 1), step.frame(node));
    }
  }

  @Override
  public List<ThresholdDetector> watches() {
    return present.cohorts().stream().flatMap(cohort -> cohort.watches().stream()).toList();
  }

  @Override
  public double firstKink(TimeStep step) {
    return passage.firstKink();
  }

  @Override
  public void audit(TimeStep step, double share) {
    for (int node = step.start() == 0 ? 0 : 1;
        node < TimeStep.NODES.size() && TimeStep.NODES.point(node) <= share;
        node++) {
      inspector.audit(step.frame(node), members(node == 0 ? present : atNodes.get(node - 1)));
    }
  }

  /** The members that are alive, those at the ends of the pieces included. */
  private static PopulationChecker.Sample members(PopulationState crowd) {
    return visitor ->
        crowd.forEach(
            (individual, number) -> visitor.accept(individual.state(), individual.weight()));
  }

  @Override
  public Snapshot snapshot(TimeStep step, double share) {
    return share == 0 ? present : passage.to(share);
  }

  @Override
  public Snapshot snapshot() {
    return present;
  }

  @Override
  public void advance(TimeStep step, double share) {
    PopulationState moved = share == 1 ? atNodes.getLast() : passage.to(share);
    PieceMerger joining = new PieceMerger(anatomy, scales, judge, step.frameAt(share));
    present =
        new PopulationState(
            moved.strands().stream().map(joining::join).toList(),
            moved.cohorts().stream()
                .filter(cohort -> !scales.isNegligible(cohort.individual().weight()))
                .toList());
  }

  private double[] momentSizes(IntToDoubleFunction slotValue) {
    return population.census().moments().stream()
        .mapToDouble(
            moment -> StepErrorEstimator.CANCELLATION * slotValue.applyAsDouble(moment.magnitude()))
        .toArray();
  }
}
