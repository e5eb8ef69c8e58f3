package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.Generation.Derivative;
import org.instar.core.model.Variable;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/**
 * The exact derivatives of the {@link EquilibriumEquations} at a point, by the chain rule: from a
 * coordinate to the environment's rates and the drivers, and from those to the lives. An entry is
 * NaN where there is no exact derivative, and Newton's method then takes a difference.
 */
final class EquilibriumJacobian {
  private final EquilibriumEquations equations;
  private final EquilibriumCoordinates coordinates;
  private final SteadySystem system;
  private final double[] point;
  private final double[] frame;
  private final int[] by;
  private final boolean[] exact;

  /** For each coordinate, the frame with the derivatives by it. */
  private final List<double[]> tangents;

  EquilibriumJacobian(EquilibriumEquations equations, double[] point, int[] by) {
    this.equations = equations;
    this.point = point;
    this.by = by;
    coordinates = equations.coordinates();
    system = equations.problem().system();
    frame = equations.frame(point);
    exact = new boolean[by.length];
    IntStream.range(0, exact.length).forEach(j -> exact[j] = isExact(by[j]));
    tangents = IntStream.of(by).mapToObj(this::differentiate).toList();
  }

  private double[] differentiate(int coordinate) {
    double[] tangent = frame.clone();
    if (coordinate < coordinates.scalars().size()) {
      tangent[SteadySystem.tangent(frame, coordinates.scalars().get(coordinate).slot())] = 1;
    } else if (coordinate >= coordinates.states()) {
      String name = coordinates.parameters().get(coordinate - coordinates.states());
      tangent[SteadySystem.tangent(frame, system.slots().get(name))] = 1;
    }
    for (PopulationCoordinates block : coordinates.blocks()) {
      int flux = block.index();
      for (int k = 0; k < block.moments().length; k++) {
        tangent[SteadySystem.tangent(frame, block.cycle().moments()[block.moments()[k]])] =
            coordinate == flux ? point[flux + 1 + k] : coordinate == flux + 1 + k ? point[flux] : 0;
      }
    }
    equations.problem().differentiate(tangent);
    return tangent;
  }

  /**
   * At 0, a coordinate can lead to states that nobody is in. Of a varied name, the kernels know
   * neither the effect as an initial value, nor that on a conserved sum.
   */
  private boolean isExact(int coordinate) {
    if (point[coordinate] == 0 || coordinate < coordinates.states()) {
      return point[coordinate] != 0;
    }
    String name = coordinates.parameters().get(coordinate - coordinates.states());
    return !(system.model().variables().get(name) instanceof Variable.Env env
            && env.rate().isPresent())
        && coordinates.scalars().stream()
            .allMatch(scalar -> equations.law(scalar, point).isEmpty());
  }

  private double slope(int column, int slot) {
    return tangents.get(column)[SteadySystem.tangent(frame, slot)];
  }

  /** For each coordinate, the derivatives of a community's residuals. */
  double[][] columns(Community community) {
    double[][] columns = new double[by.length][coordinates.states()];
    for (ScalarCoordinate scalar : coordinates.scalars()) {
      int row = scalar.index();
      Optional<double[]> law = equations.law(scalar, point);
      boolean perCapita = community.members().stream().anyMatch(each -> each.index() == row);
      for (int j = 0; j < columns.length; j++) {
        double slope = slope(j, scalar.equation().value());
        if (law.isPresent()) {
          slope = by[j] < law.get().length ? law.get()[by[j]] / law.get()[row] : 0;
        } else if (perCapita) {
          slope -= by[j] == row ? frame[scalar.equation().value()] / point[row] : 0;
          slope /= point[row];
        }
        columns[j][row] = exact[j] ? slope : Double.NaN;
      }
    }
    community.members().forEach(each -> each.block().ifPresent(block -> renew(block, columns)));
    return columns;
  }

  private void renew(PopulationCoordinates block, double[][] columns) {
    int row = block.index();
    double offspring = equations.generation(block, point, frame).offspring();
    List<Derivative> derivatives = lives(block);
    for (int j = 0; j < columns.length; j++) {
      Derivative derivative = derivatives.get(j);
      for (int k = 0; k < block.moments().length; k++) {
        columns[j][row + 1 + k] =
            (by[j] == row + 1 + k ? 1 : 0) - derivative.moments()[block.moments()[k]];
      }
      columns[j][row] =
          block.isOpen()
              ? (by[j] == row ? offspring - 1 : 0)
                  + point[row] * derivative.offspring()
                  + Vectors.sum(inflowSlopes(block, j))
              : derivative.offspring() / offspring;
    }
  }

  private double[] inflowSlopes(PopulationCoordinates block, int column) {
    return block.cycle().inflows().stream()
        .mapToDouble(each -> slope(column, each.rate()))
        .toArray();
  }

  /** For each coordinate, the derivative of a population's lives. */
  private List<Derivative> lives(PopulationCoordinates block) {
    int moments = block.cycle().moments().length;
    Derivative unknown = new Derivative(Double.NaN, Vectors.filled(moments, Double.NaN));
    List<Derivative> derivatives = new ArrayList<>();
    List<Direction> directions = new ArrayList<>();
    List<Integer> columns = new ArrayList<>();
    for (int j = 0; j < by.length; j++) {
      int column = j;
      double[] recruits = recruitSlopes(block, j);
      double[] inputs =
          FixedEnvironment.inputs(block.cycle()).mapToDouble(slot -> slope(column, slot)).toArray();
      double change = Vectors.largest(inputs) + Vectors.largest(recruits);
      boolean changesLives = Vectors.largest(inputs) != 0 || by[j] >= coordinates.states();
      boolean moves = changesLives || change != 0;
      derivatives.add(moves ? unknown : new Derivative(0, new double[moments]));

      if (moves && Double.isFinite(change) && exact[j]) {
        directions.add(new Direction(tangents.get(j), recruits, changesLives));
        columns.add(j);
      }
    }
    if (!directions.isEmpty()) {
      Generation generation = equations.generation(block, point, frame);
      List<Derivative> found =
          UndefinedException.attempt(() -> generation.derivatives(directions)).orElse(List.of());
      IntStream.range(0, found.size()).forEach(k -> derivatives.set(columns.get(k), found.get(k)));
    }
    return derivatives;
  }

  /** The derivatives of the inflows' shares of the newborns. */
  private double[] recruitSlopes(PopulationCoordinates block, int column) {
    double[] inflows = EquilibriumEquations.inflows(block, frame);
    double flux = point[block.index()];
    double own = by[column] == block.index() ? 1 : 0;
    return Vectors.scaled(
        flux > 0 ? 1 / flux : Double.NaN,
        Vectors.plus(inflowSlopes(block, column), -own / flux, inflows));
  }
}
