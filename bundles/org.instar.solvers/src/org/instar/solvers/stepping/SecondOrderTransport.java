package org.instar.solvers.stepping;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Signal;

/**
 * A method of second order, which knows its population only at the ends of a step. The moments are
 * linear in between.
 *
 * @param <S> the whole population at one moment; it never changes
 */
public abstract class SecondOrderTransport<S extends Snapshot> implements Transport {
  private final List<Signal> moments;
  private S present;
  private S moved;

  protected SecondOrderTransport(CompiledPopulation population, S initial) {
    moments = population.census().moments();
    present = initial;
  }

  /** The population after a share of a step. */
  protected abstract S move(S from, TimeStep step, double share);

  /**
   * Visits individuals whose sums are the moments, with their numbers. It may use the frame's
   * individual.
   */
  protected abstract void sample(S population, double[] frame, ObjDoubleConsumer<double[]> visitor);

  /** The reader of this population's individuals. */
  protected abstract PopulationChecker inspector();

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
    inspector().requireDefinedBirths(step, visitor -> sample(present, step.frame(0), visitor));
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
      for (Signal moment : moments) {
        step.frame(inner)[moment.value()] =
            first[moment.value()] + share * (last[moment.value()] - first[moment.value()]);
        step.frame(inner)[moment.magnitude()] =
            Math.max(first[moment.magnitude()], last[moment.magnitude()]);
      }
    }
  }

  private void count(S population, double[] frame) {
    inspector().sum(frame, visitor -> sample(population, frame, visitor));
  }

  @Override
  public final void audit(TimeStep step, double share) {
    if (step.start() == 0) {
      inspector().audit(step.frame(0), visitor -> sample(present, step.frame(0), visitor));
    }
    if (share == 1) {
      double[] last = step.frame(TimeStep.STAGES);
      inspector().audit(last, visitor -> sample(moved, last, visitor));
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
