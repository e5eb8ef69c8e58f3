package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.model.Variable;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.Signal;
import org.instar.core.system.SteadySystem;

/**
 * The coordinates of an equilibrium: the envs with a rate, the unknowns, each population's flux of
 * newborns and its moments per newborn, and then the varied names. All but the last have an
 * equation of the same number.
 */
public record EquilibriumCoordinates(
    List<ScalarCoordinate> scalars, List<PopulationCoordinates> blocks, List<String> parameters) {

  static EquilibriumCoordinates of(SteadySystem system, List<String> parameters) {
    List<ScalarCoordinate> scalars = new ArrayList<>();
    List<Variable.Env> envs = system.model().all(Variable.Env.class);
    List<Variable.Unknown> unknowns = system.model().all(Variable.Unknown.class);
    for (int k = 0; k < envs.size() + unknowns.size(); k++) {
      boolean env = k < envs.size();
      Variable variable = env ? envs.get(k) : unknowns.get(k - envs.size());
      if (!env || envs.get(k).rate().isPresent()) {
        Signal equation = env ? system.rates().get(k) : system.residuals().get(k - envs.size());
        scalars.add(
            new ScalarCoordinate(
                scalars.size(), variable, system.slots().get(variable.name()), equation));
      }
    }
    List<PopulationCoordinates> blocks = new ArrayList<>();
    int next = scalars.size();
    for (LifeCycle cycle : system.populations()) {
      int[] read =
          IntStream.range(0, cycle.moments().length)
              .filter(m -> system.read().contains(cycle.moments()[m]))
              .toArray();
      blocks.add(new PopulationCoordinates(next, blocks.size(), cycle, read));
      next += 1 + read.length;
    }
    return new EquilibriumCoordinates(List.copyOf(scalars), List.copyOf(blocks), parameters);
  }

  /** The number of equations. */
  public int states() {
    return scalars.size() + blocks.stream().mapToInt(block -> 1 + block.moments().length).sum();
  }

  public int size() {
    return states() + parameters.size();
  }

  /** The coordinate of one of the varied names. */
  public int parameter(int position) {
    return states() + position;
  }
}
