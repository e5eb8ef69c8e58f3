package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StateScales;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.SecondOrderTransport;
import org.instar.solvers.stepping.TimeStep;

/**
 * A population on a grid. A step is Strang's splitting: half of the hazards and the noise, then the
 * paths, then the other half. The parcels go back onto the grid before and after they move.
 */
final class GridTransport extends SecondOrderTransport<GridPopulation> {
  /** What a step costs beside its parcels, in the units of {@link GridResolution#spend}. */
  private static final int STEP_WORK = 100;

  private final GridResolution resolution;
  private final StateScales scales;
  private final CharacteristicIntegrator integrator;
  private final ParcelCutter cutter;
  private final Remap remap;
  private final GridEvents gridEvents;
  private final List<GridDiffusion> diffusions;

  GridTransport(
      Simulation simulation,
      CompiledPopulation population,
      GridResolution resolution,
      double[] frame) {
    super(
        simulation.system(),
        population,
        resolution.tolerance(),
        new GridPopulation(List.of(), List.of()));
    this.resolution = resolution;
    scales = new StateScales(population.states().length);
    integrator = new CharacteristicIntegrator(system, population, scales, resolution.tolerance());
    cutter = new ParcelCutter(population);
    remap = new Remap(cutter, resolution);
    gridEvents = new GridEvents(new IndividualEvents(system, population), cutter);
    diffusions =
        IntStream.range(0, population.continuous())
            .filter(population.population()::isNoisy)
            .mapToObj(axis -> new GridDiffusion(population, checker, gridEvents, axis))
            .toList();
    replace(
        remap.onto(InitialParcels.of(simulation, population, resolution.cells(), frame), frame));
  }

  @Override
  protected GridPopulation move(GridPopulation from, TimeStep step, double share) {
    double half = share * step.length() / 2;
    double[] first = step.frame(0).clone();
    double[] last = step.frameAt(share);
    List<Parcel> parcels = gridEvents.expose(from.parcels(), half, first);
    for (GridDiffusion diffusion : diffusions) {
      parcels = diffusion.spread(onGrid(parcels, from.parcels(), first), half, first);
    }
    parcels =
        new Advection(
                population, integrator, cutter, resolution, step, share, last, new ArrayList<>())
            .move(onGrid(parcels, from.parcels(), first));
    for (GridDiffusion diffusion : diffusions) {
      List<Parcel> inside = new ArrayList<>();
      parcels.forEach(parcel -> diffusion.reflect(parcel, inside::add));
      parcels = inside;
    }
    for (GridDiffusion diffusion : diffusions.reversed()) {
      parcels = diffusion.spread(parcels, half, last);
    }
    return remap.onto(gridEvents.expose(parcels, half, last), last);
  }

  private List<Parcel> onGrid(List<Parcel> parcels, List<Parcel> before, double[] frame) {
    return parcels == before ? parcels : remap.onto(parcels, frame).parcels();
  }

  /** What is recorded must not count as work, which decides the refinement. */
  @Override
  public Snapshot snapshot(TimeStep step, double share) {
    long before = resolution.work();
    Snapshot snapshot = super.snapshot(step, share);
    resolution.spend(before - resolution.work());
    return snapshot;
  }

  @Override
  protected void sample(GridPopulation cells, double[] frame, ObjDoubleConsumer<double[]> visitor) {
    for (Parcel parcel : cells.parcels()) {
      cutter.separate(parcel, frame, side -> GridPopulation.visit(side, visitor));
    }
  }

  @Override
  public int enoughSweeps() {
    return 2;
  }

  @Override
  public double longestStep(double[] present) {
    double[] frame = present.clone();
    int[] rates = population.individualRates().slots();
    double number = 0;
    double turnover = 0;
    for (Parcel cell : present().contents()) {
      scales.include(cell.mean());
      Frames.place(population.states(), cell.mean(), frame);
      population.individualRates().kernel().run(frame);
      number += cell.number();
      for (int i = 0; i < rates.length; i += 2) {
        turnover += cell.number() * frame[rates[i]];
      }
    }
    resolution.spend(STEP_WORK);
    return resolution.step(frame[system.time()], turnover / number);
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    replace(remap.onto(gridEvents.pulse(present().parcels(), effect, frame), frame));
  }

  @Override
  public boolean react(double[] frame) {
    Optional<List<Parcel>> changed = gridEvents.react(present().parcels(), frame);
    changed.ifPresent(parcels -> replace(remap.onto(parcels, frame)));
    return changed.isPresent();
  }
}
