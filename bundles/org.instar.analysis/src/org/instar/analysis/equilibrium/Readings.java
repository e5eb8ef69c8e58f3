package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.analysis.numerics.Equations;
import org.instar.analysis.numerics.Linear;
import org.instar.analysis.numerics.Newton;
import org.instar.analysis.numerics.Undefined;
import org.instar.analysis.steady.Outcome;
import org.instar.core.Quantity;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;

/** What a user sees of an equilibrium: its envs and outputs, and whether it can be trusted. */
public final class Readings {
  /** Times, and values of the accumulators, at which an output must be the same. */
  private static final double[] LATER = {0.3719, 1e9 + 0.61};

  private final Balance balance;
  private final SteadySystem system;

  public Readings(Balance balance) {
    this.balance = balance;
    system = balance.study().system();
  }

  public List<Quantity> quantities() {
    return system.recorded();
  }

  /** The value of each quantity. It is not finite if the quantity does not settle. */
  public double[] values(State state) {
    double[] point = state.point();
    double[] frame = balance.frame(point);
    for (Layout.Stock stock : stocks(state)) {
      double[] moments = balance.generation(stock, point).moments();
      for (int m = 0; m < moments.length; m++) {
        frame[stock.cycle().moments()[m]] = point[stock.index()] * moments[m];
      }
    }
    balance.study().settle(frame);
    double[] values = system.outputs().evaluate(frame);
    for (double later : LATER) {
      frame[system.time()] = later;
      balance.accumulators().forEach(name -> frame[system.slots().get(name)] = later);
      balance.study().settle(frame);
      double[] then = system.outputs().evaluate(frame);
      Arrays.setAll(values, k -> values[k] == then[k] ? values[k] : Double.NaN);
    }
    return values;
  }

  /** The structured populations that are present. */
  public static List<Layout.Stock> stocks(State state) {
    return state.present().stream().flatMap(species -> species.stock().stream()).toList();
  }

  /** Adds the values of a state, with a prefix to their names. The other is its finer version. */
  public void add(String prefix, State state, double[] finer, Outcome outcome) {
    double[] values = values(state);
    List<String> unsettled = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      Quantity quantity = quantities().get(k);
      if (Double.isFinite(values[k])) {
        outcome.add(new Quantity(prefix + quantity.name(), quantity.unit(), quantity.description()), values[k], finer[k], 0);
      } else if (!quantity.name().startsWith("#")) {
        unsettled.add(quantity.name());
      }
    }
    if (!unsettled.isEmpty() && prefix.isEmpty()) {
      outcome.warn(
          "No value is given for %s. At this equilibrium it is undefined (as a mean over nobody is), infinite, or goes on changing with time (as a cumulative sum does)."
              .formatted(Outcome.list(unsettled)));
    }
  }

  /** Throws {@link Undefined} if a rate is negative or undefined there, or a range is left. */
  public void audit(State state) {
    double[] frame = balance.frame(state.point());
    for (Layout.Stock stock : stocks(state)) {
      balance.generation(stock, state.point()).audit();
      for (LifeCycle.Flow inflow : stock.cycle().inflows()) {
        if (frame[inflow.rate()] < 0) {
          throw new Undefined(() -> system.diagnosis().blame(inflow.origin(), Optional.empty(), frame));
        }
      }
    }
  }

  /** Whether a solution is a state of rest that the model can be in. */
  public boolean isFeasible(State state) {
    double[] point = state.point();
    double[] frame = balance.frame(point);
    for (Species species : balance.species()) {
      if (species.isOpen() && !state.community().has(species) && Linear.largest(Balance.inflows(species.stock().orElseThrow(), frame)) != 0) {
        return false;
      }
    }
    for (Layout.Level level : balance.layout().levels()) {
      if (balance.law(level, point).isPresent() && !(Math.abs(frame[level.equation().value()]) <= 1e-6 * frame[level.equation().magnitude()])) {
        return false;
      }
    }
    return IntStream.range(0, point.length).noneMatch(i -> point[i] < 0 && balance.isNonNegative(i));
  }

  /** Whether the unknowns have the values that their first guesses lead to, as in a simulation. */
  boolean hasTheGuessedUnknowns(State state) {
    List<Layout.Level> unknowns = balance.layout().levels().stream().filter(level -> !level.isEnv()).toList();
    int[] rows = unknowns.stream().mapToInt(Layout.Level::index).toArray();
    double[] guess = state.point().clone();
    unknowns.forEach(level -> guess[level.index()] = balance.conditions(guess).start()[level.slot()]);
    Equations equations = new Equations(point -> balance.residual(Community.EMPTY, point).select(rows), rows, i -> false, 1e-14);
    return rows.length == 0 || Newton.solve(equations, guess).map(found -> State.agree(found, state.point(), 1e-5)).orElse(true);
  }
}
