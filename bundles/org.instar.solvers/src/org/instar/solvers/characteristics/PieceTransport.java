package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.instar.core.Problem;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Population;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Signal;
import org.instar.solvers.stepping.Accuracy;
import org.instar.solvers.stepping.Audit;
import org.instar.solvers.stepping.Step;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.stepping.Transport;
import org.instar.solvers.stepping.Watch;

/** A population as polynomial pieces and point cohorts. */
final class PieceTransport implements Transport {
  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final Anatomy anatomy;
  private final Scales scales;
  private final Follower follower;
  private final List<Equation> individualRates;
  private final List<Optional<double[]>> ranges;
  private Crowd present;
  private Judge judge;
  private Passage passage;
  private List<Crowd> atNodes;

  PieceTransport(
      CompiledSystem system, CompiledPopulation population, double tolerance, double[] frame) {
    this.system = system;
    this.population = population;
    anatomy = new Anatomy(population);
    scales = new Scales(anatomy, tolerance);
    follower = new Follower(system, population, scales);
    individualRates = population.population().individualRates();
    Evaluator evaluator = new Evaluator(system.model());
    ranges =
        population.population().states().stream()
            .map(state -> state.range().map(evaluator::ends))
            .toList();
    present = new InitialCrowd(system, population, anatomy, scales, frame).build();
  }

  @Override
  public void census(double[] frame) {
    Refinement refinement =
        new Refinement(
            anatomy, scales, new Judge(anatomy, scales, momentSizes(slot -> frame[slot])), frame);
    List<List<Piece>> strands = new ArrayList<>();
    for (List<Piece> strand : present.strands()) {
      strands.add(new ArrayList<>());
      for (Piece piece : strand) {
        Individual[] members = new Individual[Piece.SIZE];
        Arrays.setAll(
            members,
            j -> anatomy.read(piece.member(j).state(), piece.member(j).density(), 0, frame));
        refinement.add(
            Curve.through(piece, anatomy, frame),
            new Piece(piece.width(), members),
            strands.getLast());
      }
    }
    List<Cohort> cohorts =
        present.cohorts().stream()
            .map(
                cohort ->
                    cohort.read(cohort.individual().state(), frame, OptionalInt.of(0), anatomy))
            .toList();
    Crowd counted = new Crowd(strands, cohorts);
    sum(counted, frame);
    scales.survey(counted);
    for (CompiledPopulation.Source source : population.sources()) {
      scales.see(source.state().stream().mapToDouble(state -> frame[state.value()]).toArray());
    }
  }

  @Override
  public void sweep(Step step) {
    judge = new Judge(anatomy, scales, momentSizes(step::peak));
    for (int node = 1; node < Step.NODES.count(); node++) {
      requireDefinedBirths(step.frame(node));
    }
    passage = new Passage(population, anatomy, scales, judge, follower, present, step);
    atNodes = passage.toNodes();
    for (int node = 1; node < Step.NODES.count(); node++) {
      sum(atNodes.get(node - 1), step.frame(node));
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
    Optional<Population> declared = Optional.of(population.population());
    for (int node = step.start() == 0 ? 0 : 1;
        node < Step.NODES.count() && Step.NODES.point(node) <= share;
        node++) {
      Crowd crowd = node == 0 ? present : atNodes.get(node - 1);
      double[] frame = step.frame(node);
      boolean summed =
          node == 0
              || population.census().moments().stream()
                  .allMatch(moment -> Double.isFinite(frame[moment.value()]));
      crowd.forEach(
          (individual, number) -> {
            if (individual.weight() > 0) {
              anatomy.place(individual.state(), frame);
              Audit.requireSound(
                  system,
                  population.individualRates(),
                  individualRates,
                  declared,
                  frame,
                  scales.tolerance());
              requireInRange(individual, frame[system.time()]);
            }
          });
      if (!summed) {
        throw undefinedMoment(crowd, frame);
      }
    }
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

  private void sum(Crowd crowd, double[] frame) {
    for (Signal moment : population.census().moments()) {
      frame[moment.value()] = 0;
      frame[moment.magnitude()] = 0;
    }
    crowd.forEach((individual, number) -> anatomy.add(individual, number, frame));
  }

  private void requireInRange(Individual individual, double time) {
    for (int c = 0; c < ranges.size(); c++) {
      if (ranges.get(c).isPresent()) {
        Audit.requireWithin(
            population.population(),
            c,
            ranges.get(c).get(),
            individual.state()[c],
            time,
            scales.tolerance());
      }
    }
  }

  private void requireDefinedBirths(double[] frame) {
    for (CompiledPopulation.Source source : population.sources()) {
      double flux = frame[source.flux().value()];
      if (!Double.isFinite(flux)
          || flux > 0
              && source.state().stream()
                  .anyMatch(state -> !Double.isFinite(frame[state.value()]))) {
        throw undefinedMoment(present, frame);
      }
    }
  }

  /** Looks for the equation behind a value that is not finite. */
  private StepFailure undefinedMoment(Crowd crowd, double[] frame) {
    double[] kept = frame.clone();
    return new StepFailure(
        () -> {
          List<Problem> found = new ArrayList<>();
          crowd.forEach(
              (individual, number) -> {
                if (number > 0 && found.isEmpty()) {
                  anatomy.place(individual.state(), kept);
                  system
                      .diagnosis()
                      .ofIndividual(population.population(), kept)
                      .ifPresent(found::add);
                }
              });
          return found.stream().findFirst().or(() -> system.diagnosis().ofEnvironment(kept));
        });
  }
}
