package org.instar.analysis.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.IndividualRates;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/**
 * Finds the generations of a population that noise, hazards or inheritance spread out. The mesh is
 * extended until hardly anybody leaves it, and refined where its errors matter most. It is kept for
 * the next habitat.
 */
public final class MeshGenerations {
  private static final int MOST_ROUNDS = 120;
  private static final int MOST_EXTENSIONS = 45;
  private static final int MOST_SHARPENINGS = 9;
  private static final double ROUGH = 1e-5;

  /** No refinement starts above the first, and the second is the most that can be solved at all. */
  private static final int ENOUGH_NODES = 2500;

  private static final int MOST_NODES = 15_000;

  private final SteadySystem system;
  private final LifeCycle cycle;
  private final double tolerance;
  private final int extraPoints;
  private StateSpaceMesher partition;

  public MeshGenerations(SteadySystem system, LifeCycle cycle, double tolerance) {
    this(system, cycle, tolerance, new StateSpaceMesher(cycle.continuous(), 0), 0);
  }

  private MeshGenerations(
      SteadySystem system,
      LifeCycle cycle,
      double tolerance,
      StateSpaceMesher partition,
      int extraPoints) {
    this.system = system;
    this.cycle = cycle;
    this.tolerance = tolerance;
    this.partition = partition;
    this.extraPoints = extraPoints;
  }

  /**
   * One that reaches further, with polynomials of a higher degree. It serves to estimate errors.
   */
  public MeshGenerations finer() {
    return new MeshGenerations(
        system, cycle, tolerance, partition.copy(extraPoints + 1), extraPoints + 1);
  }

  /** The generation in a habitat. The recruits are each inflow's share of the newborns. */
  public Generation generation(FixedEnvironment habitat, double discount, double[] recruits) {
    IndividualRates individual = new IndividualRates(system, cycle, habitat);
    StateSpaceMesher trial = partition.copy(extraPoints);
    int extensions = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      BackwardEquation generator =
          new BackwardEquation(individual, trial.mesh(individual), List.of(), MOST_NODES);
      if (openPoints(generator, trial)) {
        continue;
      }
      MeshGeneration spread = new MeshGeneration(system, generator, discount, recruits);
      List<BackwardEquation.Exit> exits =
          spread.exitsAbove((extraPoints > 0 ? 1e-13 : 1e-7) * tolerance);
      if (!exits.isEmpty() && (extensions > MOST_EXTENSIONS || spread.lostThrough(exits) > 1e12)) {
        return spread.unbounded();
      }
      if (extend(generator, exits, trial)) {
        extensions++;
      } else if (!refine(spread, generator.mesh(), trial)) {
        partition = spread.isBounded() ? trial : partition;
        return spread.sharpenedBy(
            () ->
                sharpen(
                    spread,
                    generator,
                    trial.copy(extraPoints),
                    next -> new MeshGeneration(system, next, discount, recruits)));
      }
    }
    throw new ModelFault(
        cycle.population().location(),
        "The distribution of %s could not be resolved. Ask for a larger tolerance, or simulate the model."
            .formatted(cycle.population().name()));
  }

  /** Halves the intervals in which the density is rough, which the sums do not mind. */
  private MeshGeneration sharpen(
      MeshGeneration coarse,
      BackwardEquation first,
      StateSpaceMesher trial,
      Function<BackwardEquation, MeshGeneration> solve) {
    MeshGeneration spread = coarse;
    BackwardEquation generator = first;
    for (int round = 0;
        round < MOST_SHARPENINGS && generator.mesh().nodes() <= ENOUGH_NODES;
        round++) {
      boolean halved = false;
      for (int state = 0; state < cycle.continuous(); state++) {
        for (int interval : spread.density(state).rough(ROUGH).toArray()) {
          halved |= trial.halve(generator.mesh(), state, interval);
        }
      }
      IndividualRates individual = generator.individual();
      Optional<BackwardEquation> next =
          halved
              ? UndefinedException.attempt(
                  () ->
                      new BackwardEquation(
                          individual, trial.mesh(individual), List.of(), MOST_NODES))
              : Optional.empty();
      if (next.isEmpty()) {
        break;
      }
      generator = next.get();
      spread = solve.apply(generator);
    }
    return spread;
  }

  private static boolean openPoints(BackwardEquation generator, StateSpaceMesher trial) {
    return extend(
        generator,
        generator.exits.stream()
            .filter(exit -> generator.mesh().axes().get(exit.axis()).isPoint())
            .toList(),
        trial);
  }

  /** Extends each end once, for the exit that leads furthest. */
  private static boolean extend(
      BackwardEquation generator, List<BackwardEquation.Exit> exits, StateSpaceMesher trial) {
    Set<Integer> extended = new HashSet<>();
    exits.stream()
        .sorted(Comparator.comparingDouble(exit -> -exit.side() * exit.place()[exit.axis()]))
        .filter(exit -> !extended.contains(exit.side() * (exit.axis() + 1)))
        .forEachOrdered(
            exit -> {
              if (trial.extend(generator, exit)) {
                extended.add(exit.side() * (exit.axis() + 1));
              }
            });
    return !extended.isEmpty();
  }

  private boolean refine(MeshGeneration spread, TensorMesh mesh, StateSpaceMesher trial) {
    if (mesh.nodes() > ENOUGH_NODES) {
      return false;
    }
    double[][] errors = spread.errors();
    double worst = Arrays.stream(errors).mapToDouble(Vectors::largest).max().orElse(0);
    boolean refined = false;
    for (int axis = 0; axis < errors.length; axis++) {
      for (int interval = 0; interval < errors[axis].length; interval++) {
        if (errors[axis][interval] > Math.max(tolerance, 0.05 * worst)) {
          refined |= trial.halve(mesh, axis, interval);
        }
      }
    }
    return refined;
  }
}
