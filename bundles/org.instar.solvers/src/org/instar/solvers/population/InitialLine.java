package org.instar.solvers.population;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Population;
import org.instar.core.simulation.Simulation;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;
import org.instar.numerics.linear.Vectors;

/**
 * Reads one {@code initial} line, for any solver. Its spans are cut into a lattice of equal cells,
 * with {@code side} cells along each span, among which the first span's position changes fastest. A
 * cohort has no spans, and so one cell. A wrong value throws {@link ModelException}.
 */
public final class InitialLine {
  /** So many cells resolve a density well enough for the midpoint rule. */
  private static final int FINE_CELLS = 1 << 16;

  /** Where a density ends, rounding may take it below 0 by this share of its greatest value. */
  private static final double ROUNDING = 1e-12;

  /** The middle of a cell. */
  public static final IntToDoubleFunction MIDDLE = span -> 0.5;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final Population.Initial initial;
  private final Formulas formulas;
  private final double[] frame;
  private final List<double[]> ends;
  private double greatest = Double.NaN;

  private InitialLine(
      CompiledSystem system, CompiledPopulation population, int line, double[] start) {
    this.system = system;
    this.population = population;
    initial = population.population().initials().get(line);
    formulas = population.initials().get(line);
    frame = start.clone();
    Evaluator evaluator = new Evaluator(system.model());
    ends = initial.spans().stream().map(span -> evaluator.ends(span.range())).toList();
  }

  /** A population's lines, in the initial frame; none if it starts where another run ended. */
  public static List<InitialLine> of(
      Simulation simulation, CompiledPopulation population, double[] frame) {
    return IntStream.range(0, simulation.start().isPresent() ? 0 : population.initials().size())
        .mapToObj(line -> new InitialLine(simulation.system(), population, line, frame))
        .toList();
  }

  public Location location() {
    return initial.amount().location();
  }

  public int spans() {
    return ends.size();
  }

  /** The side of a lattice that resolves the density. */
  public int fineSide() {
    return spans() == 0 ? 1 : (int) Math.ceil(Math.pow(FINE_CELLS, 1.0 / spans()));
  }

  public int cells(int side) {
    return (int) Math.pow(side, spans());
  }

  public double cellVolume(int side) {
    return ends.stream().mapToDouble(span -> (span[1] - span[0]) / side).reduce(1, (a, b) -> a * b);
  }

  /** The number of individuals in each cell, by the midpoint rule. */
  public double[] numbers(int side) {
    double volume = cellVolume(side);
    return Vectors.of(cells(side), cell -> volume * density(side, cell, MIDDLE));
  }

  /**
   * The density at a point of a cell, or the number in a cohort.
   *
   * @param offset gives the point's share of the cell along each span
   */
  public double density(int side, int cell, IntToDoubleFunction offset) {
    double density = evaluate(side, cell, offset)[0];
    if (!Double.isFinite(density) || density < 0 && density < -ROUNDING * greatest()) {
      evaluate(side, cell, offset);
      throw blame(initial.amount());
    }
    return Math.max(0, density);
  }

  /** The whole state at such a point, and then a cumulative hazard of 0. */
  public double[] state(int side, int cell, IntToDoubleFunction offset) {
    double[] values = evaluate(side, cell, offset);
    for (int c = 0; c < population.continuous(); c++) {
      if (!Double.isFinite(values[c + 1])) {
        throw blame(initial.state().get(c));
      }
    }
    return Arrays.copyOfRange(values, 1, values.length + 1);
  }

  private double greatest() {
    if (Double.isNaN(greatest)) {
      int side = fineSide();
      greatest =
          IntStream.range(0, cells(side))
              .mapToDouble(cell -> evaluate(side, cell, MIDDLE)[0])
              .filter(Double::isFinite)
              .reduce(0, Math::max);
    }
    return greatest;
  }

  /** The amount and then the state. The frame is left with that individual. */
  private double[] evaluate(int side, int cell, IntToDoubleFunction offset) {
    for (int axis = 0, rest = cell; axis < spans(); axis++, rest /= side) {
      double[] span = ends.get(axis);
      double value =
          span[0] + (rest % side + offset.applyAsDouble(axis)) * (span[1] - span[0]) / side;
      // A density may be singular at an end, so rounding must not land there.
      frame[population.states()[initial.spans().get(axis).state()]] =
          Math.max(Math.nextUp(span[0]), Math.min(Math.nextDown(span[1]), value));
    }
    double[] values = formulas.evaluate(frame);
    for (int c = 0; c < population.states().length; c++) {
      frame[population.states()[c]] = values[c + 1];
    }
    return values;
  }

  private ModelException blame(Equation equation) {
    return new ModelException(
        system.diagnosis().blame(equation, Optional.of(population.population()), frame));
  }
}
