package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Population;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * Cuts a population's initial densities into small boxes, each integrated by Gauss's rule of two
 * points a side.
 */
final class InitialParcels {
  private static final LagrangeBasis GAUSS = LagrangeBasis.gauss(2);

  /**
   * A density is cut into at least this many boxes for each cell along one i-state, so that a
   * narrow peak is seen.
   */
  private static final int BOXES = 64;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final double[] frame;
  private final List<Parcel> parcels = new ArrayList<>();

  private InitialParcels(CompiledSystem system, CompiledPopulation population, double[] frame) {
    this.system = system;
    this.population = population;
    this.frame = frame;
  }

  static List<Parcel> of(
      Simulation simulation, CompiledPopulation population, int cells, double[] frame) {
    InitialParcels initial = new InitialParcels(simulation.system(), population, frame);
    Optional<Snapshot> earlier = simulation.startOf(population);
    if (earlier.orElse(null) instanceof GridPopulation grid) {
      return grid.parcels();
    }
    earlier.ifPresentOrElse(
        points ->
            points.forEachPoint(
                (state, number) ->
                    initial.parcels.add(
                        Parcel.point(
                            number,
                            Arrays.copyOf(state, population.states().length + 1),
                            population.continuous()))),
        () ->
            IntStream.range(0, population.initials().size())
                .forEach(clause -> initial.add(clause, cells)));
    return initial.parcels;
  }

  private void add(int clause, int cells) {
    Population.Initial initial = population.population().initials().get(clause);
    Evaluator evaluator = new Evaluator(system.model());
    List<double[]> ends =
        initial.spans().stream().map(span -> evaluator.ends(span.range())).toList();
    int spans = ends.size();
    int side = (int) Math.max(cells, Math.pow(BOXES * cells, 1.0 / Math.max(1, spans)));
    for (long box = 0; box < Math.pow(side, spans); box++) {
      double[][] states = new double[1 << spans][];
      double[] numbers = new double[states.length];
      for (int corner = 0; corner < states.length; corner++) {
        double volume = 1;
        long rest = box;
        for (int s = 0; s < spans; s++, rest /= side) {
          double width = (ends.get(s)[1] - ends.get(s)[0]) / side;
          frame[population.states()[initial.spans().get(s).state()]] =
              ends.get(s)[0] + (rest % side + GAUSS.point(corner >> s & 1)) * width;
          volume *= width / 2;
        }
        double[] values = checked(initial, population.initials().get(clause).evaluate(frame));
        numbers[corner] = volume * values[0];
        states[corner] = Arrays.copyOfRange(values, 1, values.length + 1);
      }
      ParcelSum.gather(states, numbers, population.continuous(), parcels::add);
    }
  }

  private double[] checked(Population.Initial initial, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i]) || i == 0 && values[i] < 0) {
        throw new ModelException(
            system
                .diagnosis()
                .blame(
                    i == 0 ? initial.amount() : initial.state().get(i - 1),
                    Optional.of(population.population()),
                    frame));
      }
    }
    return values;
  }
}
