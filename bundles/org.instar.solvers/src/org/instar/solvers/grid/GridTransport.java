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
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.SecondOrderTransport;
import org.instar.solvers.stepping.TimeStep;

/**
 * A population on a grid. A step is Strang's splitting: half of the hazards and the noise, then the
 * paths, then the other half. The parcels go back onto the grid before and after they move.
 */
final class GridTransport extends SecondOrderTransport<GridPopulation> {
  /** What a step costs beside its parcels, in the units of {@link GridResolution#spend}. */
  private static final int STEP_WORK = 100;

  private final CompiledPopulation population;
  private final PopulationChecker inspector;
  private final GridResolution level;
  private final int time;
  private final StateScales scales;
  private final CharacteristicIntegrator follower;

  private final ParcelCutter thresholds;
  private final Remap remap;
  private final GridEvents jumps;
  private final List<GridDiffusion> diffusions;

  GridTransport(
      Simulation simulation, CompiledPopulation population, GridResolution level, double[] frame) {
    super(population, new GridPopulation(List.of(), List.of()));
    this.population = population;
    this.level = level;
    time = simulation.system().time();
    inspector = new PopulationChecker(simulation.system(), population, level.tolerance());
    scales = new StateScales(population.states().length);
    follower =
        new CharacteristicIntegrator(simulation.system(), population, scales, level.tolerance());

    thresholds = new ParcelCutter(population, inspector);
    remap = new Remap(thresholds, level);
    jumps =
        new GridEvents(
            population, new IndividualEvents(simulation.system(), population), thresholds);
    diffusions =
        IntStream.range(0, population.continuous())
            .filter(population.population()::isNoisy)
            .mapToObj(axis -> new GridDiffusion(population, inspector, jumps, axis))
            .toList();
    replace(remap.onto(InitialParcels.of(simulation, population, level.cells(), frame), frame));
  }

  @Override
  protected GridPopulation move(GridPopulation from, TimeStep step, double share) {
    double half = share * step.length() / 2;
    double[] first = step.frame(0).clone();
    double[] last = step.frameAt(share);
    List<Parcel> parcels = jumps.expose(from.parcels(), half, first);
    for (GridDiffusion diffusion : diffusions) {
      parcels = diffusion.spread(tidy(parcels, from.parcels(), first), half, first);
    }
    parcels =
        new Advection(population, follower, thresholds, level, step, share, last)
            .move(tidy(parcels, from.parcels(), first));
    for (GridDiffusion diffusion : diffusions) {
      List<Parcel> inside = new ArrayList<>();
      parcels.forEach(parcel -> diffusion.reflect(parcel, inside::add));
      parcels = inside;
    }
    for (GridDiffusion diffusion : diffusions.reversed()) {
      parcels = diffusion.spread(parcels, half, last);
    }
    return remap.onto(jumps.expose(parcels, half, last), last);
  }

  private List<Parcel> tidy(List<Parcel> parcels, List<Parcel> onGrid, double[] frame) {
    return parcels == onGrid ? parcels : remap.onto(parcels, frame).parcels();
  }

  /** What is recorded must not count as work, which decides the refinement. */
  @Override
  public Snapshot snapshot(TimeStep step, double share) {
    long before = level.work();
    Snapshot snapshot = super.snapshot(step, share);
    level.spend(before - level.work());
    return snapshot;
  }

  @Override
  protected void sample(GridPopulation cells, double[] frame, ObjDoubleConsumer<double[]> visitor) {
    for (Parcel parcel : cells.parcels()) {
      thresholds.separate(parcel, frame, side -> GridPopulation.visit(side, visitor));
    }
  }

  @Override
  protected PopulationChecker inspector() {
    return inspector;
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
    double events = 0;
    for (Parcel cell : present().contents()) {
      scales.see(cell.mean());
      inspector.place(cell.mean(), frame);
      population.individualRates().kernel().run(frame);
      number += cell.number();
      for (int i = 0; i < rates.length; i += 2) {
        events += cell.number() * frame[rates[i]];
      }
    }
    level.spend(STEP_WORK);
    return level.step(frame[time], events / number);
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    replace(remap.onto(jumps.pulse(present().parcels(), effect, frame), frame));
  }

  @Override
  public boolean react(double[] frame) {
    Optional<List<Parcel>> changed = jumps.react(present().parcels(), frame);
    changed.ifPresent(parcels -> replace(remap.onto(parcels, frame)));
    return changed.isPresent();
  }
}
