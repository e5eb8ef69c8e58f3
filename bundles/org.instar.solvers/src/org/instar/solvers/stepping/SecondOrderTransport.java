package org.instar.solvers.stepping;

import java.util.function.ObjDoubleConsumer;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Signal;

/**
 * A method of second order, which knows its population only at the ends of a step. The moments are
 * linear in between.
 *
 * @param <S> the whole population at one moment; it never changes
 */
public abstract class SecondOrderTransport<S extends Snapshot> implements Transport {
  protected final CompiledSystem system;
  protected final CompiledPopulation population;
  protected final PopulationChecker checker;
  private final MomentSums sums;
  private S present;
  private S moved;

  protected SecondOrderTransport(
      CompiledSystem system, CompiledPopulation population, double tolerance, S initial) {
    this.system = system;
    this.population = population;
    checker = new PopulationChecker(system, population, tolerance);
    sums = new MomentSums(population);
    present = initial;
  }

  /** The population after a share of a step. */
  protected abstract S move(S from, TimeStep step, double share);

  /**
   * Visits individuals whose sums are the moments, with their numbers. It may use the frame's
   * individual.
   */
  protected abstract void sample(S snapshot, double[] frame, ObjDoubleConsumer<double[]> visitor);

  protected final S present() {
    return present;
  }

  /** Changes the population at present, as an event does. */
  protected final void replace(S changed) {
    present = changed;
  }

  @Override
  public final void census(double[] frame) {
    count(present, frame);
  }

  @Override
  public final void sweep(TimeStep step) {
    checker.requireDefinedBirths(step, visitor -> sample(present, step.frame(0), visitor));
    moved = move(present, step, 1);
    recount(step, TimeStep.STAGES);
  }

  @Override
  public final void recount(TimeStep step, int node) {
    if (node < TimeStep.STAGES) {
      return;
    }
    double[] first = step.frame(0);
    double[] last = step.frame(TimeStep.STAGES);
    count(moved, last);
    for (int inner = 1; inner < TimeStep.STAGES; inner++) {
      double share = TimeStep.NODES.point(inner);
      for (Signal moment : population.census().moments()) {
        step.frame(inner)[moment.value()] =
            first[moment.value()] + share * (last[moment.value()] - first[moment.value()]);
        step.frame(inner)[moment.magnitude()] =
            Math.max(first[moment.magnitude()], last[moment.magnitude()]);
      }
    }
  }

  /** Writes the moments of a population to a complete frame. */
  public final void count(S snapshot, double[] frame) {
    double[] totals = sums.zero();
    sample(
        snapshot,
        frame,
        (state, number) -> {
          if (number > 0) {
            sums.read(state, frame);
            sums.add(number, frame, totals);
          }
        });
    sums.write(totals, frame);
  }

  @Override
  public final void audit(TimeStep step, double share) {
    if (step.start() == 0) {
      checker.audit(step.frame(0), visitor -> sample(present, step.frame(0), visitor));
    }
    if (share == 1) {
      double[] last = step.frame(TimeStep.STAGES);
      checker.audit(last, visitor -> sample(moved, last, visitor));
    }
  }

  @Override
  public Snapshot snapshot(TimeStep step, double share) {
    return share == 0 ? present : move(present, step, share);
  }

  @Override
  public final Snapshot snapshot() {
    return present;
  }

  @Override
  public final void advance(TimeStep step, double share) {
    present = share == 1 ? moved : move(present, step, share);
  }
}
