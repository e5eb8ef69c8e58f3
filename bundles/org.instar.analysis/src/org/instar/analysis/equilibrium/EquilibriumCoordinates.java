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
    List<Level> levels, List<Stock> stocks, List<String> parameters) {
  /** An env with its rate, or an unknown with its residual. */
  public record Level(int index, Variable variable, int slot, Signal equation) {
    public boolean isEnv() {
      return variable instanceof Variable.Env;
    }
  }

  /**
   * A structured population.
   *
   * @param index the coordinate of its flux. Those of its moments follow
   * @param moments the positions of the moments that the surroundings read
   */
  public record Stock(int index, int population, LifeCycle cycle, int[] moments) {
    /** The coordinates of the moments. */
    public IntStream coordinates() {
      return IntStream.rangeClosed(index + 1, index + moments.length);
    }

    /** Whether it can have recruits from outside. */
    public boolean isOpen() {
      return !cycle.inflows().isEmpty();
    }
  }

  static EquilibriumCoordinates of(SteadySystem system, List<String> parameters) {
    List<Level> levels = new ArrayList<>();
    List<Variable.Env> envs = system.model().all(Variable.Env.class);
    List<Variable.Unknown> unknowns = system.model().all(Variable.Unknown.class);
    for (int k = 0; k < envs.size() + unknowns.size(); k++) {
      boolean env = k < envs.size();
      Variable variable = env ? envs.get(k) : unknowns.get(k - envs.size());
      if (!env || envs.get(k).rate().isPresent()) {
        Signal equation = env ? system.rates().get(k) : system.residuals().get(k - envs.size());
        levels.add(
            new Level(levels.size(), variable, system.slots().get(variable.name()), equation));
      }
    }
    List<Stock> stocks = new ArrayList<>();
    int next = levels.size();
    for (LifeCycle cycle : system.populations()) {
      int[] read =
          IntStream.range(0, cycle.moments().length)
              .filter(m -> system.read().contains(cycle.moments()[m]))
              .toArray();
      stocks.add(new Stock(next, stocks.size(), cycle, read));
      next += 1 + read.length;
    }
    return new EquilibriumCoordinates(List.copyOf(levels), List.copyOf(stocks), parameters);
  }

  /** The number of equations. */
  public int states() {
    return levels.size() + stocks.stream().mapToInt(stock -> 1 + stock.moments().length).sum();
  }

  public int size() {
    return states() + parameters.size();
  }

  /** The coordinate of one of the varied names. */
  public int parameter(int position) {
    return states() + position;
  }
}
