package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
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
  private final EquilibriumEquations balance;
  private final EquilibriumCoordinates layout;
  private final SteadySystem system;
  private final double[] point;
  private final double[] frame;
  private final int[] coordinates;
  private final boolean[] exact;

  /** For each coordinate, the frame with the derivatives by it. */
  private final List<double[]> tangents;

  EquilibriumJacobian(EquilibriumEquations balance, double[] point, int[] coordinates) {
    this.balance = balance;
    this.point = point;
    this.coordinates = coordinates;
    layout = balance.layout();
    system = balance.study().system();
    frame = balance.frame(point);
    exact = new boolean[coordinates.length];
    IntStream.range(0, exact.length).forEach(j -> exact[j] = isExact(coordinates[j]));
    tangents = IntStream.of(coordinates).mapToObj(this::differentiate).toList();
  }

  private double[] differentiate(int coordinate) {
    double[] tangent = frame.clone();
    if (coordinate < layout.levels().size()) {
      tangent[SteadySystem.tangent(frame, layout.levels().get(coordinate).slot())] = 1;
    } else if (coordinate >= layout.states()) {
      String name = layout.parameters().get(coordinate - layout.states());
      tangent[SteadySystem.tangent(frame, system.slots().get(name))] = 1;
    }
    for (EquilibriumCoordinates.Stock stock : layout.stocks()) {
      int flux = stock.index();
      for (int k = 0; k < stock.moments().length; k++) {
        tangent[SteadySystem.tangent(frame, stock.cycle().moments()[stock.moments()[k]])] =
            coordinate == flux ? point[flux + 1 + k] : coordinate == flux + 1 + k ? point[flux] : 0;
      }
    }
    balance.study().differentiate(tangent);
    return tangent;
  }

  /**
   * At 0, a coordinate can lead to states that nobody is in. Of a varied name, the kernels know
   * neither the effect as an initial value, nor that on a conserved sum.
   */
  private boolean isExact(int coordinate) {
    if (point[coordinate] == 0 || coordinate < layout.states()) {
      return point[coordinate] != 0;
    }
    Variable varied =
        system.model().variables().get(layout.parameters().get(coordinate - layout.states()));
    return !(varied instanceof Variable.Env env && env.rate().isPresent())
        && layout.levels().stream().allMatch(level -> balance.law(level, point).isEmpty());
  }

  private double slope(int column, int slot) {
    return tangents.get(column)[SteadySystem.tangent(frame, slot)];
  }

  /** For each coordinate, the derivatives of a community's residuals. */
  double[][] columns(Community community) {
    double[][] columns = new double[coordinates.length][layout.states()];
    for (EquilibriumCoordinates.Level level : layout.levels()) {
      int row = level.index();
      Optional<double[]> law = balance.law(level, point);
      boolean perCapita = community.members().stream().anyMatch(each -> each.index() == row);
      for (int j = 0; j < columns.length; j++) {
        double slope = slope(j, level.equation().value());
        if (law.isPresent()) {
          slope =
              coordinates[j] < law.get().length ? law.get()[coordinates[j]] / law.get()[row] : 0;
        } else if (perCapita) {
          slope -= coordinates[j] == row ? frame[level.equation().value()] / point[row] : 0;
          slope /= point[row];
        }
        columns[j][row] = exact[j] ? slope : Double.NaN;
      }
    }
    community.members().forEach(each -> each.stock().ifPresent(stock -> renew(stock, columns)));
    return columns;
  }

  private void renew(EquilibriumCoordinates.Stock stock, double[][] columns) {
    int row = stock.index();
    double offspring = balance.generation(stock, point, frame).offspring();
    List<Generation.Derivative> derivatives = lives(stock);
    for (int j = 0; j < columns.length; j++) {
      Generation.Derivative derivative = derivatives.get(j);
      for (int k = 0; k < stock.moments().length; k++) {
        columns[j][row + 1 + k] =
            (coordinates[j] == row + 1 + k ? 1 : 0) - derivative.moments()[stock.moments()[k]];
      }
      columns[j][row] =
          stock.isOpen()
              ? (coordinates[j] == row ? offspring - 1 : 0)
                  + point[row] * derivative.offspring()
                  + Vectors.sum(inflowSlopes(stock, j))
              : derivative.offspring() / offspring;
    }
  }

  private double[] inflowSlopes(EquilibriumCoordinates.Stock stock, int column) {
    return stock.cycle().inflows().stream()
        .mapToDouble(each -> slope(column, each.rate()))
        .toArray();
  }

  /** For each coordinate, the derivative of a population's lives. */
  List<Generation.Derivative> lives(EquilibriumCoordinates.Stock stock) {
    int moments = stock.cycle().moments().length;
    Generation.Derivative unknown =
        new Generation.Derivative(Double.NaN, Vectors.filled(moments, Double.NaN));
    List<Generation.Derivative> derivatives = new ArrayList<>();
    List<Direction> directions = new ArrayList<>();
    List<Integer> columns = new ArrayList<>();
    for (int j = 0; j < coordinates.length; j++) {
      int column = j;
      double[] recruits = recruitSlopes(stock, j);
      double[] inputs =
          FixedEnvironment.inputs(stock.cycle()).mapToDouble(slot -> slope(column, slot)).toArray();
      double change = Vectors.largest(inputs) + Vectors.largest(recruits);
      boolean moves = change != 0 || coordinates[j] >= layout.states();
      derivatives.add(moves ? unknown : new Generation.Derivative(0, new double[moments]));

      if (moves && Double.isFinite(change) && exact[j]) {
        directions.add(new Direction(tangents.get(j), recruits));
        columns.add(j);
      }
    }
    List<Generation.Derivative> found =
        directions.isEmpty()
            ? List.of()
            : UndefinedException.attempt(
                    () -> balance.generation(stock, point, frame).derivatives(directions))
                .orElse(List.of());
    IntStream.range(0, found.size()).forEach(k -> derivatives.set(columns.get(k), found.get(k)));
    return derivatives;
  }

  /** The derivatives of the inflows' shares of the newborns. */
  private double[] recruitSlopes(EquilibriumCoordinates.Stock stock, int column) {
    double[] inflows = EquilibriumEquations.inflows(stock, frame);
    double flux = point[stock.index()];
    double own = coordinates[column] == stock.index() ? 1 : 0;
    return Vectors.scaled(
        flux > 0 ? 1 / flux : Double.NaN,
        Vectors.plus(inflowSlopes(stock, column), -own / flux, inflows));
  }
}
