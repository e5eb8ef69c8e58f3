package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Quantity;
import org.instar.core.experiment.Messages;
import org.instar.core.system.LifeCycle.Flow;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.ValueWithError;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Newton;

/** What a user sees of an equilibrium: its envs and outputs, and whether it can be trusted. */
public final class EquilibriumOutputs {
  /** Times, and values of the accumulators, at which an output must be the same. */
  private static final double[] LATER = {0.3719, 1e9 + 0.61};

  /** A rate that a conserved sum has replaced must still be below this share of its terms. */
  private static final double AT_REST = 1e-6;

  /** Solutions of the unknowns that agree so far are the same root. */
  private static final double SAME_ROOT = 1e-5;

  private final EquilibriumEquations equations;
  private final SteadySystem system;
  private final int[] shown;

  /**
   * The varied names are left out, and so are those that an analysis has added with a # in front.
   */
  public EquilibriumOutputs(EquilibriumEquations equations) {
    this.equations = equations;
    system = equations.problem().system();
    List<String> names = system.recorded().stream().map(Quantity::name).toList();
    shown =
        IntStream.range(0, names.size())
            .filter(
                k ->
                    !names.get(k).startsWith("#")
                        && !equations.coordinates().parameters().contains(names.get(k)))
            .toArray();
  }

  public List<Quantity> quantities() {
    return IntStream.of(shown).mapToObj(system.recorded()::get).toList();
  }

  /** The value of each quantity. It is not finite if the quantity does not settle. */
  public double[] values(EquilibriumPoint state) {
    double[] point = state.point();
    double[] frame = equations.frame(point);
    for (PopulationCoordinates block : blocks(state)) {
      double[] moments = equations.generation(block, point).moments();
      for (int m = 0; m < moments.length; m++) {
        frame[block.cycle().moments()[m]] = point[block.index()] * moments[m];
      }
    }
    equations.problem().computeAtRest(frame);
    double[] values = system.outputs().evaluate(frame);
    for (double later : LATER) {
      frame[system.time()] = later;
      equations.accumulators().forEach(name -> frame[system.slots().get(name)] = later);
      equations.problem().computeAtRest(frame);
      double[] then = system.outputs().evaluate(frame);
      Arrays.setAll(values, k -> values[k] == then[k] ? values[k] : Double.NaN);
    }
    return Vectors.select(values, shown);
  }

  /** The values of the varied names, and then those of the quantities. */
  public double[] row(EquilibriumPoint state) {
    return DoubleStream.concat(
            Arrays.stream(
                state.point(), equations.coordinates().states(), equations.coordinates().size()),
            DoubleStream.of(values(state)))
        .toArray();
  }

  /** The structured populations that are present. */
  public static List<PopulationCoordinates> blocks(EquilibriumPoint state) {
    return state.present().stream().flatMap(species -> species.block().stream()).toList();
  }

  /**
   * Adds the values of a state, with a prefix to their names.
   *
   * @param finer the same values from a finer calculation
   * @param best the least relative error that can be asked of them
   */
  public void add(
      String prefix, EquilibriumPoint state, double[] finer, double best, CheckedResult result) {
    double[] values = values(state);
    List<String> unsettled = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      Quantity quantity = quantities().get(k);
      if (Double.isFinite(values[k])) {
        result.add(
            new Quantity(prefix + quantity.name(), quantity.unit(), quantity.description()),
            ValueWithError.of(values[k], finer[k]),
            0,
            best);
      } else {
        unsettled.add(quantity.name());
      }
    }
    if (!unsettled.isEmpty() && prefix.isEmpty()) {
      result.warn(
          "No value is given for %s. At this equilibrium it is undefined (as a mean over nobody is), infinite, or goes on changing with time (as a cumulative sum does).",
          Messages.list(unsettled));
    }
  }

  /** What is wrong with the lives or the inflows of a state, if anything. */
  public Optional<UndefinedException> fault(EquilibriumPoint state) {
    try {
      validate(state);
      return Optional.empty();
    } catch (UndefinedException fault) {
      return Optional.of(fault);
    }
  }

  /**
   * Throws {@link UndefinedException} if a rate is negative or undefined there, or a range is left.
   */
  private void validate(EquilibriumPoint state) {
    double[] frame = equations.frame(state.point());
    for (PopulationCoordinates block : blocks(state)) {
      equations.generation(block, state.point()).validate();
      for (Flow inflow : block.cycle().inflows()) {
        if (frame[inflow.rate()] < 0) {
          throw new ModelFault(
              () -> system.diagnosis().blame(inflow.origin(), Optional.empty(), frame));
        }
      }
    }
  }

  /** Whether a solution is a state of rest that the model can be in. */
  public boolean isFeasible(EquilibriumPoint state) {
    double[] point = state.point();
    double[] frame = equations.frame(point);
    for (Species species : equations.species()) {
      if (species.isOpen()
          && !state.community().has(species)
          && Vectors.largest(EquilibriumEquations.inflows(species.block().orElseThrow(), frame))
              != 0) {
        return false;
      }
    }
    for (ScalarCoordinate scalar : equations.coordinates().scalars()) {
      if (equations.law(scalar, point).isPresent()
          && !(Math.abs(frame[scalar.equation().value()])
              <= AT_REST * frame[scalar.equation().magnitude()])) {
        return false;
      }
    }
    return !equations.isImpossible(point);
  }

  /** Whether the unknowns have the values that their first guesses lead to, as in a simulation. */
  boolean hasTheGuessedUnknowns(EquilibriumPoint state) {
    List<ScalarCoordinate> unknowns =
        equations.coordinates().scalars().stream().filter(scalar -> !scalar.isEnv()).toList();
    int[] rows = unknowns.stream().mapToInt(ScalarCoordinate::index).toArray();
    double[] guess = state.point().clone();
    unknowns.forEach(
        scalar -> guess[scalar.index()] = equations.parameterised(guess).start()[scalar.slot()]);
    EquationSystem forUnknowns = equations.restricted(Community.EMPTY, rows, rows);
    return rows.length == 0
        || Newton.solve(forUnknowns, guess, Newton.Effort.PERSISTENT)
            .map(found -> EquilibriumPoint.agree(found, state.point(), SAME_ROOT))
            .orElse(true);
  }
}
