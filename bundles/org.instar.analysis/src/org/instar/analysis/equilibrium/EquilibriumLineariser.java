package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.core.system.Implicit;
import org.instar.core.system.LifeCycle.Flow;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.DiscreteDelay;

/** Writes the linear equations of small disturbances of an equilibrium. */
final class EquilibriumLineariser {
  /**
   * A derivative that only {@link EquilibriumEquations#INFINITESIMAL} keeps from 0, or from
   * infinity, is beyond these.
   */
  private static final double LEAST = 1e-80;

  private static final double MOST = 1e30;

  private final EquilibriumEquations equations;
  private final EquilibriumPoint state;
  private final SteadySystem system;
  private final CharacteristicMatrix matrix = new CharacteristicMatrix();
  private final double[] frame;
  private final List<Integer> inputs = new ArrayList<>();

  /** For each slot whose derivative an equation has, the slot of that equation. */
  private final Map<Integer, Integer> outputs = new LinkedHashMap<>();

  private EquilibriumLineariser(EquilibriumEquations equations, EquilibriumPoint state) {
    this.equations = equations;
    this.state = state;
    system = equations.problem().system();
    frame = equations.frame(state.point());
  }

  /** The equations for the whole model, or with the absent species kept out. */
  static CharacteristicMatrix of(
      EquilibriumEquations equations, EquilibriumPoint state, boolean withAbsent) {
    Predicate<Species> left =
        species -> !withAbsent && !species.isOpen() && !state.community().has(species);
    return new EquilibriumLineariser(equations, state)
        .write(
            equations.species().stream()
                .filter(left)
                .map(Species::index)
                .collect(Collectors.toSet()));
  }

  private CharacteristicMatrix write(Set<Integer> left) {
    equations.coordinates().scalars().stream()
        .filter(scalar -> !left.contains(scalar.index()))
        .forEach(this::declare);
    List<PopulationCoordinates> blocks =
        equations.coordinates().blocks().stream()
            .filter(block -> !left.contains(block.index()))
            .toList();
    blocks.forEach(this::declare);
    for (ScalarCoordinate scalar : equations.coordinates().scalars()) {
      if (matrix.has(scalar.slot())) {
        equations.law(scalar, state.point()).ifPresent(weights -> conserve(scalar, weights));
      }
    }
    equations.problem().computeAtRest(frame);
    system.delays().forEach(this::declare);
    inputs.forEach(this::differentiate);
    for (PopulationCoordinates block : blocks) {
      // With an infinitesimal for what is 0, the lives include the states that only a disturbance
      // leads to.
      equations
          .generation(block, state.point(), frame)
          .linearise(matrix, state.point()[block.index()]);
    }
    return matrix;
  }

  private void declare(ScalarCoordinate scalar) {
    int row = input(scalar.slot(), equations.isNonNegative(scalar.index()));
    if (equations.law(scalar, state.point()).isEmpty()) {
      outputs.put(scalar.equation().value(), scalar.slot());
      matrix.add(row, row, 0, scalar.isEnv() ? 1 : 0);
    }
  }

  private void conserve(ScalarCoordinate scalar, double[] weights) {
    equations.coordinates().scalars().stream()
        .filter(each -> matrix.has(each.slot()))
        .forEach(
            each ->
                matrix.add(
                    matrix.of(scalar.slot()), matrix.of(each.slot()), weights[each.index()], 0));
  }

  private void declare(PopulationCoordinates block) {
    IntStream.of(block.moments()).forEach(m -> input(block.cycle().moments()[m], true));
    block.cycle().drivers().forEach(driver -> output(driver.value()));
    for (Flow inflow : block.cycle().inflows()) {
      output(inflow.rate());
      IntStream.of(inflow.state()).forEach(this::output);
    }
  }

  private void declare(Implicit.Delay delay) {
    double lag = frame[delay.lag().value()];
    if (!(lag >= 0)) {
      throw new ModelFault(
          () -> system.diagnosis().blame(delay.lag().origin(), Optional.empty(), frame));
    }
    int row = input(delay.slot(), false);
    int column = output(delay.source().value());
    matrix.add(row, row, 1, 0);
    if (lag == 0) {
      matrix.add(row, column, -1, 0);
    } else {
      matrix.add(new DiscreteDelay(row, column, lag));
    }
  }

  /** What cannot be negative is disturbed from the positive side of 0. */
  private int input(int slot, boolean nonNegative) {
    inputs.add(slot);
    frame[slot] =
        frame[slot] == 0 && nonNegative ? EquilibriumEquations.INFINITESIMAL : frame[slot];
    return matrix.declare(slot);
  }

  private int output(int slot) {
    int row = matrix.declare(slot);
    if (outputs.put(slot, slot) == null) {
      matrix.add(row, row, 1, 0);
    }
    return row;
  }

  private void differentiate(int input) {
    SteadySystem.clearTangents(frame);
    frame[SteadySystem.tangent(frame, input)] = 1;
    system.surroundings().tangent().run(frame);
    outputs.forEach(
        (slot, row) -> {
          double slope = frame[SteadySystem.tangent(frame, slot)];
          if (!(Math.abs(slope) < MOST)) {
            throw new UndefinedException(
                "A rate has no finite slope there, as a root or a ratio has none at 0.");
          }
          matrix.add(matrix.of(row), matrix.of(input), Math.abs(slope) < LEAST ? 0 : -slope, 0);
        });
  }
}
