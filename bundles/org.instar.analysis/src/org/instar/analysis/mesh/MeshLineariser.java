package org.instar.analysis.mesh;

import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;

/**
 * Adds a population on a mesh to the linearisation of an equilibrium, with an unknown for the
 * disturbance of each node's weight.
 *
 * @param weights those of its {@link MeshGeneration}, per newborn
 * @param recruits each inflow's share of the newborns
 */
record MeshLineariser(BackwardEquation equation, double[] weights, double[] recruits) {
  /** The flux is that of all newborns at the equilibrium. */
  void addTo(CharacteristicMatrix matrix, double flux) {
    LifeCycle cycle = equation.individual.cycle();
    double[] mass = equation.operator.mass();
    int first = matrix.extend(mass.length);
    SparseMatrix.Visitor transposed =
        (row, column, value) -> matrix.add(first + column, first + row, -value, 0);
    equation.operator.matrix().forEach(transposed);
    equation.births.forEach(transposed);
    equation.birthStates.forEach(
        (birthState, node, share) -> {
          if (birthState < recruits.length) {
            matrix.add(first + node, matrix.of(cycle.inflows().get(birthState).rate()), -share, 0);
          }
        });
    for (int node = 0; node < mass.length; node++) {
      matrix.add(first + node, first + node, 0, mass[node]);
    }
    for (int m = 0; m < cycle.moments().length; m++) {
      if (matrix.has(cycle.moments()[m])) {
        int row = matrix.of(cycle.moments()[m]);
        double[] summand = equation.summand(m);
        matrix.add(row, row, 1, 0);
        for (int node = 0; node < mass.length; node++) {
          matrix.add(row, first + node, -summand[node], 0);
        }
      }
    }
    FixedEnvironment.inputs(cycle)
        .filter(slot -> flux != 0 && matrix.varies(slot))
        .forEach(slot -> addColumn(matrix, first, slot, flux));
  }

  /** Adds the column of an input. The first unknown is that of the first node. */
  private void addColumn(CharacteristicMatrix matrix, int first, int slot, double flux) {
    LifeCycle cycle = equation.individual.cycle();
    double[] frame = equation.individual.frame().clone();
    SteadySystem.clearTangents(frame);
    frame[SteadySystem.tangent(frame, slot)] = 1;
    Direction direction = new Direction(frame, recruits.length);
    EquationDerivative by = new EquationDerivative(equation, direction, weights, recruits);
    for (int c = 0; c < cycle.continuous(); c++) {
      // Those who are alive keep their value, which a mesh with a single one cannot follow.
      if (equation.mesh.axes().get(c).isPoint() && by.motion.speeds()[c][0] != 0) {
        throw new UndefinedException(
            "All individuals have one value of %s, and a disturbance would give the newborns another. Simulate the model instead."
                .formatted(cycle.population().states().get(c).quantity().name()));
      }
    }
    double[] drift = by.motion.drift(Vectors.product(equation.operator.mass(), weights));
    int column = matrix.of(slot);
    for (int node = 0; node < weights.length; node++) {
      matrix.add(
          first + node, column, -flux * (by.moves[node] + by.births[node]), flux * drift[node]);
    }
    for (int m = 0; m < by.moments.length; m++) {
      if (matrix.has(cycle.moments()[m])) {
        matrix.add(matrix.of(cycle.moments()[m]), column, -flux * by.moments[m], 0);
      }
    }
  }
}
