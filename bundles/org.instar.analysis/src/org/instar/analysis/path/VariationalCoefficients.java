package org.instar.analysis.path;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.IndividualRates.Litter;
import org.instar.analysis.path.LifeSegment.Jump;
import org.instar.analysis.path.LifeSegment.Stretch;
import org.instar.core.system.Formulas;
import org.instar.core.system.Kernel;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Flow;
import org.instar.core.system.SteadySystem;
import org.instar.core.system.Switch;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/**
 * The coefficients of the variational equation of a life: the derivatives of one individual's
 * rates, laid out for a disturbance w = (ξ, η, δa) of its cohort. Those are the shift of each
 * i-state, the relative change in number, and the delay of an arrival at a threshold. A row of
 * coefficients has a column for each of these, and then one for each input, which is a direction in
 * which drivers and parameters change. The discount counts as a mortality.
 *
 * <p>The outputs are some moments, then for each entry state the flux times the shift of each
 * i-state and the flux itself, and at last all births if they are wanted.
 */
final class VariationalCoefficients {
  /**
   * At one point of a life.
   *
   * @param motion the rows for ξ' and η'
   * @param outputs the rows for the outputs' rates. The column of η holds the rates themselves
   * @param velocity the growth of each i-state, and then minus the loss
   */
  record Point(double[][] motion, double[][] outputs, double[] velocity) {
    static double[][][] motions(List<Point> points) {
      return points.stream().map(Point::motion).toArray(double[][][]::new);
    }
  }

  private final NextGenerationMatrix nextGeneration;
  private final IndividualRates individual;
  private final LifeCycle cycle;
  private final int[] moments;
  private final double[] frame;
  private final List<double[]> inputs;
  private final OptionalDouble birthUnit;
  private final double[] inputSizes;

  /** The number of i-states, which is also the index of η. The next is that of δa. */
  final int states;

  final int drivers;
  final int columns;
  final int outputs;

  /**
   * @param moments the positions of the wanted ones among the population's
   * @param inputs frames whose second halves have the directions
   * @param birthUnit the number of births that count as 1, if all births are wanted as an output
   */
  VariationalCoefficients(
      NextGenerationMatrix nextGeneration,
      int[] moments,
      List<double[]> inputs,
      OptionalDouble birthUnit) {
    this.inputs = inputs;
    this.birthUnit = birthUnit;
    this.nextGeneration = nextGeneration;
    this.moments = moments;
    individual = nextGeneration.individual();
    cycle = individual.cycle();
    frame = individual.frame();
    states = cycle.continuous();
    drivers = inputs.size();
    columns = states + 2 + drivers;
    inputSizes = new double[columns];
    IntStream.range(0, drivers)
        .forEach(k -> inputSizes[states + 2 + k] = inverseSize(inputs.get(k)));
    outputs =
        moments.length + nextGeneration.size() * (states + 1) + (birthUnit.isPresent() ? 1 : 0);
  }

  double discount() {
    return nextGeneration.discount();
  }

  /** −log of the discounted survival to a segment. */
  double discounted(LifeSegment segment) {
    return segment.hazard() + discount() * segment.age();
  }

  /** For each column, the relative change that a unit of it makes in a value that is not 0. */
  double[] inverseSizes(double[] state) {
    double[] inverse = inputSizes.clone();
    for (int c = 0; c < states; c++) {
      inverse[c] = state[c] == 0 ? 0 : 1 / state[c];
    }
    return inverse;
  }

  private static double inverseSize(double[] input) {
    double largest = 0;
    for (int slot = 0; slot < input.length / 2; slot++) {
      double change = Math.abs(input[SteadySystem.tangent(input, slot)] / input[slot]);
      largest = Double.isFinite(change) ? Math.max(largest, change) : largest;
    }
    return largest;
  }

  /** At each Gauss point of a stretch, or once for an endless one. */
  List<Point> along(Stretch stretch) {
    return IntStream.range(0, stretch.isEndless() ? 1 : nextGeneration.basis().size())
        .mapToObj(i -> at(stretch.modes(), stretch.state(i)))
        .toList();
  }

  Point at(double[] modes, double[] state) {
    individual.lock(modes);
    individual.evaluate(state, 0);
    double[][] motion = new double[states + 1][columns];
    double[][] rows = new double[outputs][columns];
    int[] targets =
        cycle.flows().stream()
            .mapToInt(
                flow ->
                    frame[flow.rate()] == 0 && !isDefined(flow)
                        ? -1
                        : firstOutput(individual.read(flow.state())))
            .toArray();
    for (int column = 0; column < columns; column++) {
      if (column == states + 1) {
        continue;
      }
      if (column != states) {
        differentiate(cycle.rates().tangent(), column);
        for (int c = 0; c < states; c++) {
          motion[c][column] = tangent(cycle.growth()[c]);
        }
        motion[states][column] = -tangent(cycle.loss());
      }
      for (int m = 0; m < moments.length; m++) {
        rows[m][column] = coefficient(cycle.summands().get(moments[m]).value(), column);
      }
      for (int f = 0; f < targets.length; f++) {
        Flow flow = cycle.flows().get(f);
        addArrivals(rows, targets[f], flow.rate(), flow.state(), flow.birth(), column);
      }
    }
    double[] velocity = Arrays.copyOf(individual.read(cycle.growth()), states + 1);
    velocity[states] = -frame[cycle.loss()] - discount();
    return new Point(motion, rows, velocity);
  }

  private boolean isDefined(Flow flow) {
    return Double.isFinite(Vectors.sum(individual.read(flow.state())));
  }

  private int firstOutput(double[] destination) {
    int entry = nextGeneration.entryStates().stateIndex(destination);
    return entry < 0 ? -1 : moments.length + entry * (states + 1);
  }

  private void addArrivals(
      double[][] rows, int first, int number, int[] destination, boolean birth, int column) {
    if (first < 0 && frame[number] == 0 && column > states && Math.abs(tangent(number)) > 0) {
      throw new UndefinedException(
          "A disturbance would take individuals to states that none are in.");
    }
    if (first < 0) {
      return;
    }
    double weight = birth ? 1 / birthUnit.orElse(1) : 1;
    if (birth && birthUnit.isPresent()) {
      rows[outputs - 1][column] += weight * coefficient(number, column);
    }
    rows[first + states][column] += weight * coefficient(number, column);
    for (int c = 0; c < states && column != states && frame[number] != 0; c++) {
      rows[first + c][column] += weight * frame[number] * tangent(destination[c]);
    }
  }

  private double coefficient(int slot, int column) {
    return column == states ? frame[slot] : tangent(slot);
  }

  /** The derivatives of a threshold's argument, in the frame that {@link #at} has left. */
  double[] gradient(Switch threshold) {
    double[] row = new double[columns];
    for (int column : varying()) {
      differentiate(cycle.rates().tangent(), column);
      row[column] = tangent(threshold.argument().value());
    }
    return row;
  }

  /** For an event, the rows of the new ξ and the rows of the outputs. */
  Point at(Jump jump) {
    individual.place(jump.state(), 0);
    Formulas outcome = jump.transition().outcome();
    outcome.kernel().run(frame);
    int size = cycle.states().length;
    double[][] motion = new double[states][columns];
    double[][] rows = new double[outputs][columns];
    for (int column : IntStream.concat(IntStream.of(states), IntStream.of(varying())).toArray()) {
      if (column != states) {
        differentiate(jump.transition().tangent(), column);
        for (int c = 0; c < states; c++) {
          motion[c][column] = tangent(outcome.slots()[c]);
        }
      }
      for (Litter litter : jump.litters()) {
        int at = size + litter.index() * (size + 1);
        int[] destination = Arrays.copyOfRange(outcome.slots(), at + 1, at + 1 + size);
        addArrivals(
            rows, firstOutput(litter.state()), outcome.slots()[at], destination, true, column);
      }
    }
    return new Point(motion, rows, new double[states + 1]);
  }

  private int[] varying() {
    return IntStream.range(0, columns).filter(j -> j < states || j > states + 1).toArray();
  }

  private void differentiate(Kernel tangent, int column) {
    if (column < states) {
      SteadySystem.clearTangents(frame);
      frame[SteadySystem.tangent(frame, cycle.states()[column])] = 1;
    } else {
      int half = frame.length / 2;
      System.arraycopy(inputs.get(column - states - 2), half, frame, half, half);
    }
    tangent.run(frame);
  }

  private double tangent(int slot) {
    return frame[SteadySystem.tangent(frame, slot)];
  }
}
