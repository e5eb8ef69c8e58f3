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
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.DiscreteDelay;

/** Writes the linear equations of small disturbances of an equilibrium. */
final class EquilibriumLineariser {
  /**
   * A derivative that only {@link EquilibriumEquations#TRACE} keeps from 0, or from infinity, is
   * beyond these.
   */
  private static final double LEAST = 1e-80;

  private static final double MOST = 1e30;

  private final EquilibriumEquations balance;
  private final EquilibriumPoint state;
  private final SteadySystem system;
  private final CharacteristicMatrix equations = new CharacteristicMatrix();
  private final double[] frame;
  private final List<Integer> inputs = new ArrayList<>();

  /** For each slot whose derivative an equation has, the slot of that equation. */
  private final Map<Integer, Integer> outputs = new LinkedHashMap<>();

  private EquilibriumLineariser(EquilibriumEquations balance, EquilibriumPoint state) {
    this.balance = balance;
    this.state = state;
    system = balance.study().system();
    frame = balance.frame(state.point());
  }

  /** The equations for the whole model, or with the absent species kept out. */
  static CharacteristicMatrix of(
      EquilibriumEquations balance, EquilibriumPoint state, boolean withAbsent) {
    Predicate<Species> left =
        species -> !withAbsent && !species.isOpen() && !state.community().has(species);
    return new EquilibriumLineariser(balance, state)
        .write(
            balance.species().stream()
                .filter(left)
                .map(Species::index)
                .collect(Collectors.toSet()));
  }

  private CharacteristicMatrix write(Set<Integer> left) {
    balance.layout().levels().stream()
        .filter(level -> !left.contains(level.index()))
        .forEach(this::declare);
    List<EquilibriumCoordinates.Stock> stocks =
        balance.layout().stocks().stream().filter(stock -> !left.contains(stock.index())).toList();
    stocks.forEach(this::declare);
    for (EquilibriumCoordinates.Level level : balance.layout().levels()) {
      if (equations.has(level.slot())) {
        balance.law(level, state.point()).ifPresent(weights -> conserve(level, weights));
      }
    }
    balance.study().settle(frame);
    system.delays().forEach(this::declare);
    inputs.forEach(this::differentiate);
    for (EquilibriumCoordinates.Stock stock : stocks) {
      // With a trace of what is 0, the lives include the states that only a disturbance leads to.
      balance
          .generation(stock, state.point(), frame)
          .linearise(equations, state.point()[stock.index()]);
    }
    return equations;
  }

  private void declare(EquilibriumCoordinates.Level level) {
    int row = input(level.slot(), balance.isNonNegative(level.index()));
    if (balance.law(level, state.point()).isEmpty()) {
      outputs.put(level.equation().value(), level.slot());
      equations.add(row, row, 0, level.isEnv() ? 1 : 0);
    }
  }

  private void conserve(EquilibriumCoordinates.Level level, double[] weights) {
    balance.layout().levels().stream()
        .filter(each -> equations.has(each.slot()))
        .forEach(
            each ->
                equations.add(
                    equations.of(level.slot()),
                    equations.of(each.slot()),
                    weights[each.index()],
                    0));
  }

  private void declare(EquilibriumCoordinates.Stock stock) {
    IntStream.of(stock.moments()).forEach(m -> input(stock.cycle().moments()[m], true));
    stock.cycle().drivers().forEach(driver -> output(driver.value()));
    for (LifeCycle.Flow inflow : stock.cycle().inflows()) {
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
    equations.add(row, row, 1, 0);
    if (lag == 0) {
      equations.add(row, column, -1, 0);
    } else {
      equations.add(new DiscreteDelay(row, column, lag));
    }
  }

  /** What cannot be negative is disturbed from the positive side of 0. */
  private int input(int slot, boolean nonNegative) {
    inputs.add(slot);
    frame[slot] = frame[slot] == 0 && nonNegative ? EquilibriumEquations.TRACE : frame[slot];
    return equations.declare(slot);
  }

  private int output(int slot) {
    int row = equations.declare(slot);
    if (outputs.put(slot, slot) == null) {
      equations.add(row, row, 1, 0);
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
          equations.add(
              equations.of(row), equations.of(input), Math.abs(slope) < LEAST ? 0 : -slope, 0);
        });
  }
}
