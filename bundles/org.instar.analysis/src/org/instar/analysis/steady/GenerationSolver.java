package org.instar.analysis.steady;

import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.mesh.MeshGenerations;
import org.instar.analysis.path.LivesSpreadException;
import org.instar.analysis.path.PathGenerations;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;

/** The generations of one population: along paths where lives follow them, and else on a mesh. */
public final class GenerationSolver {
  private final SteadySystem system;
  private final LifeCycle cycle;
  private final double tolerance;
  private final PathGenerations paths;
  private final MeshGenerations meshes;
  private final Runnable check;

  /** The check runs before each piece of work, and may throw to stop it. */
  public GenerationSolver(SteadySystem system, LifeCycle cycle, double tolerance, Runnable check) {
    this(system, cycle, tolerance, check, false, new MeshGenerations(system, cycle, tolerance));
  }

  private GenerationSolver(
      SteadySystem system,
      LifeCycle cycle,
      double tolerance,
      Runnable check,
      boolean finer,
      MeshGenerations meshes) {
    this.system = system;
    this.cycle = cycle;
    this.tolerance = tolerance;
    this.check = check;
    this.meshes = meshes;
    paths = new PathGenerations(system, cycle, tolerance, finer);
  }

  /** The same with other polynomials. The difference between their results estimates the error. */
  public GenerationSolver finer() {
    return new GenerationSolver(system, cycle, tolerance, check, true, meshes.finer());
  }

  /** The generation in an environment. The recruits are each inflow's share of the newborns. */
  public Generation generation(FixedEnvironment environment, double discount, double[] recruits) {
    check.run();
    try {
      return paths.generation(environment, discount, recruits);
    } catch (LivesSpreadException e) {
      return meshes.generation(environment, discount, recruits);
    }
  }

  /** The same without recruits. */
  public Generation generation(FixedEnvironment environment, double discount) {
    return generation(environment, discount, new double[cycle.inflows().size()]);
  }

  /** The same on a mesh, which can follow any cohort through its hazards. */
  public Generation onMesh(FixedEnvironment environment, double discount) {
    return meshes.generation(environment, discount, new double[cycle.inflows().size()]);
  }
}
