package org.instar.solvers.population;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;

/** One initial clause on a lattice of equal cells over its spans. A cohort has a single cell. */
public final class InitialLine {
  /** So many cells resolve a density well enough for the midpoint rule. */
  private static final int FINE = 1 << 16;

  /**
   * A density may fall below 0 by this share of its greatest value, as rounding does where it ends.
   */
  private static final double ROUNDING = 1e-12;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final Population.Initial initial;
  private final Formulas formulas;
  private final double[] frame;
  private final List<double[]> ends;
  private final int side;
  private final double[] numbers;

  /**
   * Cuts the clause at a position into {@code side} cells along each span. Throws {@link
   * ModelException} on a wrong value.
   */
  public InitialLine(
      CompiledSystem system, CompiledPopulation population, int clause, int side, double[] start) {
    this.system = system;
    this.population = population;
    this.side = side;
    initial = population.population().initials().get(clause);
    formulas = population.initials().get(clause);
    frame = start.clone();
    Evaluator evaluator = new Evaluator(system.model());
    ends = initial.spans().stream().map(span -> evaluator.ends(span.range())).toList();
    double volume =
        ends.stream().mapToDouble(span -> (span[1] - span[0]) / side).reduce(1, (a, b) -> a * b);
    numbers = new double[(int) Math.pow(side, ends.size())];
    Arrays.setAll(numbers, cell -> volume * evaluate(cell, () -> 0.5)[0]);
    double least = -ROUNDING * Arrays.stream(numbers).filter(Double::isFinite).max().orElse(0);
    for (int cell = 0; cell < numbers.length; cell++) {
      if (!Double.isFinite(numbers[cell]) || numbers[cell] < Math.min(0, least)) {
        evaluate(cell, () -> 0.5);
        throw blame(initial.amount());
      }
      numbers[cell] = Math.max(0, numbers[cell]);
    }
  }

  /** The cells along each of so many spans that resolve a density. */
  public static int fineSide(int spans) {
    return spans == 0 ? 1 : (int) Math.ceil(Math.pow(FINE, 1.0 / spans));
  }

  /** The number of cells. The first span's position changes fastest among them. */
  public int cells() {
    return numbers.length;
  }

  /** The number of individuals in a cell. */
  public double number(int cell) {
    return numbers[cell];
  }

  /**
   * The whole state at a point of a cell, and then a cumulative hazard of 0.
   *
   * @param offset gives the point's share of the cell along each span
   */
  public double[] state(int cell, DoubleSupplier offset) {
    double[] values = evaluate(cell, offset);
    for (int c = 0; c < population.continuous(); c++) {
      if (!Double.isFinite(values[c + 1])) {
        throw blame(initial.state().get(c));
      }
    }
    return Arrays.copyOfRange(values, 1, values.length + 1);
  }

  private double[] evaluate(int cell, DoubleSupplier offset) {
    int rest = cell;
    for (int axis = 0; axis < ends.size(); axis++) {
      double[] span = ends.get(axis);
      frame[population.states()[initial.spans().get(axis).state()]] =
          span[0] + (rest % side + offset.getAsDouble()) * (span[1] - span[0]) / side;
      rest /= side;
    }
    double[] values = formulas.evaluate(frame);
    for (int c = 0; c < population.continuous(); c++) {
      frame[population.states()[c]] = values[c + 1];
    }
    return values;
  }

  private ModelException blame(Equation equation) {
    return new ModelException(
        system.diagnosis().blame(equation, Optional.of(population.population()), frame));
  }
}
