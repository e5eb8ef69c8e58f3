package org.instar.analysis.steady;

import org.instar.analysis.life.Generation;
import org.instar.analysis.life.Habitat;
import org.instar.analysis.mesh.Meshes;
import org.instar.analysis.path.Paths;
import org.instar.analysis.path.Spreading;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;

/** The generations of one population: along paths where lives follow them, and else on a mesh. */
public final class Renewal {
  private final SteadySystem system;
  private final LifeCycle cycle;
  private final double tolerance;
  private final Paths paths;
  private final Meshes meshes;
  private final Runnable check;

  /** The check runs before each piece of work, and may throw to stop it. */
  public Renewal(SteadySystem system, LifeCycle cycle, double tolerance, Runnable check) {
    this(system, cycle, tolerance, check, false, new Meshes(system, cycle, tolerance));
  }

  private Renewal(
      SteadySystem system,
      LifeCycle cycle,
      double tolerance,
      Runnable check,
      boolean finer,
      Meshes meshes) {
    this.system = system;
    this.cycle = cycle;
    this.tolerance = tolerance;
    this.check = check;
    this.meshes = meshes;
    paths = new Paths(system, cycle, tolerance, finer);
  }

  /** The same with other polynomials. The difference between their results estimates the error. */
  public Renewal finer() {
    return new Renewal(system, cycle, tolerance, check, true, meshes.finer());
  }

  /** The generation in a habitat. The recruits are each inflow's share of the newborns. */
  public Generation generation(Habitat habitat, double discount, double[] recruits) {
    check.run();
    try {
      return paths.generation(habitat, discount, recruits);
    } catch (Spreading e) {
      return meshes.generation(habitat, discount, recruits);
    }
  }

  /** The same without recruits. */
  public Generation generation(Habitat habitat, double discount) {
    return generation(habitat, discount, new double[cycle.inflows().size()]);
  }

  /** The same on a mesh, which can follow any cohort through its hazards. */
  public Generation onMesh(Habitat habitat, double discount) {
    return meshes.generation(habitat, discount, new double[cycle.inflows().size()]);
  }
}
