package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.solvers.population.InitialLine;
import org.instar.solvers.stepping.Frames;

/** Cuts initial densities into small boxes, each integrated by Gauss's rule of two points. */
final class InitialParcels {
  private static final LagrangeBasis GAUSS = LagrangeBasis.gauss(2);

  /** A density has at least so many boxes for each cell along an axis, to show a narrow peak. */
  private static final int BOXES = 64;

  private InitialParcels() {}

  static List<Parcel> of(
      Simulation simulation, CompiledPopulation population, int cells, double[] frame) {
    Optional<Snapshot> earlier = simulation.startOf(population);
    if (earlier.orElse(null) instanceof GridPopulation grid) {
      return grid.parcels();
    }
    List<Parcel> parcels = new ArrayList<>();
    int dimension = population.continuous();
    ObjDoubleConsumer<double[]> asPoint =
        (state, number) ->
            parcels.add(
                Parcel.point(
                    number, Frames.freshState(state, population.states().length), dimension));
    earlier.ifPresent(points -> points.forEachPoint(asPoint));
    for (InitialLine line : InitialLine.of(simulation, population, frame)) {
      int side = (int) Math.max(cells, Math.pow(BOXES * cells, 1.0 / Math.max(1, line.spans())));
      for (int box = 0; box < line.cells(side); box++) {
        add(line, side, box, dimension, parcels);
      }
    }
    return parcels;
  }

  private static void add(
      InitialLine line, int side, int box, int dimension, List<Parcel> parcels) {
    double[][] states = new double[1 << line.spans()][];
    double[] numbers = new double[states.length];
    for (int p = 0; p < states.length; p++) {
      int corner = p;
      IntToDoubleFunction offset = span -> GAUSS.point(corner >> span & 1);
      numbers[p] = line.cellVolume(side) / states.length * line.density(side, box, offset);
      states[p] = line.state(side, box, offset);
    }
    ParcelSum.gather(states, numbers, dimension, parcels::add);
  }
}
