package org.instar.analysis.mesh;

import org.instar.analysis.life.LifeTable;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;

/**
 * Follows newborns through their life on a mesh. A step multiplies by a polynomial in one
 * resolvent, which is an L-stable approximation of the exponential of third order.
 */
final class MeshLifeTable {
  private static final double GAMMA = 0.435866521508459;
  private static final int STEPS_PER_ROW = 4;

  private final BackwardEquation generator;
  private final double[] values;
  private final double[] mass;
  private final double[] fecundity;
  private final double[] coefficients;

  MeshLifeTable(BackwardEquation generator, double[] values) {
    this.generator = generator;
    this.values = values;
    mass = generator.mass();
    fecundity = generator.births.times(Vectors.filled(mass.length, 1));
    coefficients =
        Matrices.solver(new double[][] {{1, 1, 1}, {1, 2, 3}, {1, 3, 6}})
            .apply(new double[] {1, 1 / GAMMA, 0.5 / (GAMMA * GAMMA)});
  }

  LifeTable follow(double[] newborns, double step, int rows) {
    LifeTable table = new LifeTable(generator.individual().cycle().continuous(), rows);
    double rate = STEPS_PER_ROW / (GAMMA * step);
    SparseMatrix.Factors factors = generator.moves.subtractedFrom(Vectors.scaled(rate, mass));
    double[] numbers = newborns;
    double offspring = 0;
    for (int row = 0; row < rows; row++) {
      record(table, row, numbers);
      table.offspring()[row] = offspring;
      for (int k = 0; k < STEPS_PER_ROW; k++) {
        double[] power = numbers;
        double remaining = 1;
        numbers = new double[mass.length];
        for (double coefficient : coefficients) {
          double[] lived = factors.solveTransposed(power);
          offspring += remaining * Vectors.dot(fecundity, lived);
          power = Vectors.scaled(rate, Vectors.product(mass, lived));
          numbers = Vectors.plus(numbers, coefficient, power);
          remaining -= coefficient;
        }
      }
    }
    return table;
  }

  private void record(LifeTable table, int row, double[] numbers) {
    table.survival()[row] = Vectors.sum(numbers);
    table.fecundity()[row] = Vectors.dot(numbers, Vectors.product(mass, fecundity));
    table.value()[row] = Vectors.dot(numbers, values);
    for (int node = 0; node < numbers.length; node++) {
      double[] place = generator.mesh().place(node);
      for (int c = 0; c < table.states().length; c++) {
        table.states()[c][row] += numbers[node] * place[c];
      }
    }
  }
}
