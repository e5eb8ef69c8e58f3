package org.instar.solvers.grid;

import org.instar.core.experiment.Catalog;
import org.instar.core.model.Model;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.experiment.Settings;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Solver;
/** Grid. */
public final class GridSolver implements Solver {
  @Override public Optional<Problem> objection(Model model) { return Optional.of(Problem.error("No grid.")); }
  @Override public void solve(Simulation simulation) {}
  @Override public void refine(Settings settings, Catalog catalog) {}
}
