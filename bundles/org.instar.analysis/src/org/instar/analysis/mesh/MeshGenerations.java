package org.instar.analysis.mesh;

import java.util.List;
import java.util.Optional;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.mesh.BackwardEquation.Exit;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.mesh.Breakpoints;
import org.instar.numerics.mesh.Marginal;
import org.instar.numerics.mesh.TensorMesh;

/**
 * Finds the generations of a population that noise, hazards or inheritance spread out. The mesh is
 * extended until hardly anybody leaves it, and refined where its errors matter most. Its breaks are
 * kept for the next environment.
 */
public final class MeshGenerations {
  /** An axis doubles or an interval halves in each round, so more would pass all precision. */
  private static final int MOST_ROUNDS = 120;

  // Individuals run off for ever if they still leave after so many doublings, or in such numbers.
  private static final int MOST_EXTENSIONS = 45;
  private static final double MOST_LOST = 1e12;

  // The share of the tolerance that may leave the mesh. A loss can grow on its way, by
  // reproduction; the finer mesh loses far less, so that comparing the two reveals it.
  private static final double LEAK = 1e-7;
  private static final double FINER_LEAK = 1e-13;

  /** No refinement starts from more nodes, as each solution would take seconds. */
  private static final int ENOUGH_NODES = 2500;

  // A density is fit to draw if its series' tails hold this share, or after so many halvings.
  private static final double ROUGH = 1e-5;
  private static final int MOST_SHARPENINGS = 9;

  private final SteadySystem system;
  private final LifeCycle cycle;
  private final double tolerance;
  private int extraPoints;
  private Breakpoints breaks;

  public MeshGenerations(SteadySystem system, LifeCycle cycle, double tolerance) {
    this.system = system;
    this.cycle = cycle;
    this.tolerance = tolerance;
    breaks = new Breakpoints(cycle.continuous() + 1);
  }

  /** One that reaches further, with polynomials of a higher degree, to estimate errors. */
  public MeshGenerations finer() {
    MeshGenerations finer = new MeshGenerations(system, cycle, tolerance);
    finer.extraPoints = extraPoints + 1;
    finer.breaks = breaks;
    return finer;
  }

  /** The generation in an environment. The recruits are each inflow's share of the newborns. */
  public Generation generation(FixedEnvironment environment, double discount, double[] recruits) {
    Breakpoints trial = new Breakpoints(breaks);
    IndividualRates individual = new IndividualRates(system, cycle, environment);
    StateSpaceMesher mesher = new StateSpaceMesher(individual, trial);
    int extensions = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      BackwardEquation equation = mesher.equation(extraPoints);
      TensorMesh mesh = equation.mesh;
      List<Exit> fromPoints =
          equation.exits.stream().filter(exit -> mesh.axes().get(exit.axis()).isPoint()).toList();
      if (mesher.extend(mesh, fromPoints)) {
        continue;
      }
      MeshGeneration generation = new MeshGeneration(system, equation, discount, recruits);
      List<Exit> exits = generation.exitsAbove((extraPoints > 0 ? FINER_LEAK : LEAK) * tolerance);
      double lost = exits.stream().mapToDouble(generation::flux).sum();
      if (!exits.isEmpty() && (extensions > MOST_EXTENSIONS || lost > MOST_LOST)) {
        return generation.unbounded();
      }
      if (mesher.extend(mesh, exits)) {
        extensions++;
      } else if (mesh.nodes() > ENOUGH_NODES
          || !trial.refine(mesh, generation.expectations(), generation.visits(), tolerance)) {
        breaks = generation.isBounded() ? trial : breaks;
        return generation.sharpenedBy(() -> sharpen(generation, new Breakpoints(trial)));
      }
    }
    throw new ModelFault(
        cycle.population().location(),
        "The distribution of %s could not be resolved. Ask for a larger tolerance, or simulate the model.",
        cycle.population().name());
  }

  /** Halves the intervals in which the density is rough, which the sums do not mind. */
  private MeshGeneration sharpen(MeshGeneration coarse, Breakpoints trial) {
    StateSpaceMesher mesher = new StateSpaceMesher(coarse.equation.individual, trial);
    MeshGeneration sharp = coarse;
    for (int round = 0; round < MOST_SHARPENINGS && halveRough(sharp, trial); round++) {
      Optional<BackwardEquation> next =
          UndefinedException.attempt(() -> mesher.equation(extraPoints));
      if (next.isEmpty()) {
        break;
      }
      sharp = sharp.on(next.get());
    }
    return sharp;
  }

  private boolean halveRough(MeshGeneration generation, Breakpoints trial) {
    TensorMesh mesh = generation.equation.mesh;
    boolean halved = false;
    for (int state = 0; state < cycle.continuous() && mesh.nodes() <= ENOUGH_NODES; state++) {
      for (int interval : new Marginal(mesh, state, generation.numbers).rough(ROUGH).toArray()) {
        halved |= trial.halve(mesh, state, interval);
      }
    }
    return halved;
  }
}
