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
import org.instar.solvers.paths.Follower;
import org.instar.solvers.paths.Outcomes;
import org.instar.solvers.paths.Trail;
import org.instar.solvers.stepping.Accuracy;
import org.instar.solvers.stepping.Inspector;
import org.instar.solvers.stepping.Step;
import org.instar.solvers.stepping.Transport;
import org.instar.solvers.stepping.Watch;

/** A population as polynomial pieces and point cohorts. */
final class PieceTransport implements Transport {

  private final CompiledPopulation population;
  private final Anatomy anatomy;
  private final Scales scales;
  private final Follower follower;
  private final Inspector inspector;
  private final Outcomes outcomes;
  private Crowd present;
  private Judge judge;
  private Passage passage;
  private List<Crowd> atNodes;

  PieceTransport(
      Simulation simulation, CompiledPopulation population, double tolerance, double[] frame) {
    CompiledSystem system = simulation.system();
    this.population = population;
    anatomy = new Anatomy(population);
    scales = new Scales(anatomy, tolerance);
    follower = new Follower(system, population, scales.states(), tolerance);
    inspector = new Inspector(system, population, tolerance);
    outcomes = new Outcomes(system, population);
    InitialCrowd initial = new InitialCrowd(system, population, anatomy, scales, frame);
    present = simulation.startOf(population).map(initial::adopt).orElseGet(initial::build);
  }

  private Refinement refinement(double[] frame) {
    return new Refinement(
        anatomy, scales, new Judge(anatomy, scales, momentSizes(slot -> frame[slot])), frame);
  }

  /** A crowd read again in a frame, and cut where the frame's thresholds now lie. */
  private Crowd reread(Crowd crowd, int node, double[] frame) {

    Refinement refinement = refinement(frame);
    List<List<Piece>> strands = new ArrayList<>();
    for (List<Piece> strand : crowd.strands()) {
      strands.add(new ArrayList<>());
      for (Piece piece : strand) {
        Individual[] members = new Individual[Piece.SIZE];
        Arrays.setAll(
            members,
            j ->
                anatomy.read(
                    piece.member(j).state(), piece.member(j).density(), Trail.NONE, frame));
        refinement.add(
            Curve.through(piece, anatomy, frame),
            new Piece(piece.width(), members),
            strands.getLast());
      }
    }
    return new Crowd(
        strands,
        crowd.cohorts().stream()
            .map(
                cohort ->
                    cohort.read(cohort.individual().state(), frame, OptionalInt.of(node), anatomy))
            .toList());
  }

  @Override
  public void recount(Step step, int node) {
    anatomy.sum(reread(atNodes.get(node - 1), node, step.frame(node)), step.frame(node));
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    present =
        new Upheaval(anatomy, scales, outcomes, refinement(frame), frame)
            .pulse(reread(present, 0, frame), effect);
  }

  @Override
  public boolean react(double[] frame) {
    Optional<Crowd> changed =
        new Upheaval(anatomy, scales, outcomes, refinement(frame), frame)
            .react(reread(present, 0, frame));
    present = changed.orElse(present);
    return changed.isPresent();
  }

  @Override
  public void census(double[] frame) {
    Crowd counted = reread(present, 0, frame);
    anatomy.sum(counted, frame);
    scales.survey(counted);
    for (CompiledPopulation.Source source : population.sources()) {
      scales
          .states()
          .see(source.state().stream().mapToDouble(state -> frame[state.value()]).toArray());
    }
  }

  @Override
  public void sweep(Step step) {
    judge = new Judge(anatomy, scales, momentSizes(step::peak));
    inspector.requireDefinedBirths(step, members(present));
    passage = new Passage(population, anatomy, scales, judge, follower, present, step);
    atNodes = passage.toNodes();
    for (int node = 1; node < Step.NODES.size(); node++) {
      anatomy.sum(atNodes.get(node - 1), step.frame(node));
    }
  }

  @Override
  public List<Watch> watches() {
    return present.cohorts().stream().flatMap(cohort -> cohort.watches().stream()).toList();
  }

  @Override
  public double firstKink(Step step) {
    return passage.firstKink();
  }

  @Override
  public void audit(Step step, double share) {
    for (int node = step.start() == 0 ? 0 : 1;
        node < Step.NODES.size() && Step.NODES.point(node) <= share;
        node++) {
      inspector.audit(step.frame(node), members(node == 0 ? present : atNodes.get(node - 1)));
    }
  }

  /** The members that are alive, those at the ends of the pieces included. */
  private static Inspector.Sample members(Crowd crowd) {
    return visitor ->
        crowd.forEach(
            (individual, number) -> visitor.accept(individual.state(), individual.weight()));
  }

  @Override
  public Snapshot snapshot(Step step, double share) {
    return share == 0 ? present : passage.to(share);
  }

  @Override
  public Snapshot snapshot() {
    return present;
  }

  @Override
  public void advance(Step step, double share) {
    Crowd moved = share == 1 ? atNodes.getLast() : passage.to(share);
    Joining joining = new Joining(anatomy, scales, judge, step.frameAt(share));
    present =
        new Crowd(
            moved.strands().stream().map(joining::join).toList(),
            moved.cohorts().stream()
                .filter(cohort -> !scales.isNegligible(cohort.individual().weight()))
                .toList());
  }

  private double[] momentSizes(IntToDoubleFunction slotValue) {
    return population.census().moments().stream()
        .mapToDouble(moment -> Accuracy.CANCELLATION * slotValue.applyAsDouble(moment.magnitude()))
        .toArray();
  }
}
