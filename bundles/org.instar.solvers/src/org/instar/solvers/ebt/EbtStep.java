package org.instar.solvers.ebt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.PathEvents;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.TimeStep;

/**
 * A train on one step. The slices' moments are parabolas through the start, the middle and the end.
 * For a slice that crosses a threshold, the middle value is the one that gives the right mean, so
 * the environment feels the crossing at its own time. Watched cohorts are read at every node.
 */
final class EbtStep {
  /**
   * One cohort's way. Its states have the cumulative hazard since the start.
   *
   * @param plain whether a parabola through the three states describes it
   */
  private record Leg(EbtCohort cohort, double[] middle, double[] last, boolean plain) {}

  private final StepDrivers drivers;
  private final Tally tally;
  private final CharacteristicIntegrator follower;
  private final List<BoundaryEquations> flows;
  private final List<Leg> legs = new ArrayList<>();
  private final List<EbtCohort> watched = new ArrayList<>();
  private final List<List<EbtCohort>> watchedAtNodes = new ArrayList<>();
  private final List<BoundaryCohort> lastBoundaries = new ArrayList<>();

  /**
   * At the start, in the middle and at the end: the boundary cohorts, and the sums without the
   * watched cohorts.
   */
  private final List<List<EbtCohort>> open =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  private final double[][] sums;

  /** What the crossings add to the middle sums, and to the sums' second differences. */
  private final double[] correction;

  private final double[] roughness;

  EbtStep(
      CohortTrain train,
      StepDrivers drivers,
      Tally tally,
      CohortStepper stride,
      CharacteristicIntegrator follower,
      List<BoundaryEquations> flows) {
    this.drivers = drivers;
    this.tally = tally;
    this.follower = follower;
    this.flows = flows;
    sums = new double[][] {tally.zero(), tally.zero(), tally.zero()};
    correction = tally.zero();
    roughness = tally.zero();
    follower.prepare(drivers.step());
    for (EbtCohort cohort : train.cohorts()) {
      if (cohort.isWatched()) {
        watch(cohort);
      } else {
        legs.add(move(cohort, stride));
      }
    }
    for (int i = 0; i < flows.size(); i++) {
      List<BoundaryCohort> later = flows.get(i).to(1);
      train.boundaries().get(i).asCohort().ifPresent(open.get(0)::add);
      later.getFirst().asCohort().ifPresent(open.get(1)::add);
      later.getLast().asCohort().ifPresent(open.get(2)::add);
      lastBoundaries.add(later.getLast());
    }
    for (int k = 0; k < sums.length; k++) {
      for (EbtCohort cohort : open.get(k)) {
        tally.add(cohort, 0, drivers.at(0.5 * k), sums[k]);
      }
    }
  }

  private void watch(EbtCohort cohort) {
    follower.start(cohort.watches(), cohort.state(), 1);
    watched.add(cohort);
    watchedAtNodes.add(
        IntStream.rangeClosed(1, TimeStep.STAGES)
            .mapToObj(node -> cohort.movedTo(follower.stateAt(TimeStep.NODES.point(node))))
            .toList());
  }

  private Leg move(EbtCohort cohort, CohortStepper stride) {
    double[] first = drivers.at(0);
    tally.read(cohort.state(), first);
    tally.copyModes(first, drivers.at(0.5));
    tally.copyModes(first, drivers.at(1));
    Leg leg =
        new Leg(cohort, new double[cohort.state().length], new double[cohort.state().length], true);
    if (stride.take(cohort.state(), drivers, leg.middle(), leg.last()) && staysOnItsSide(leg)) {
      addRead(leg, sums);
      return leg;
    }
    follower.start(0, cohort.state(), 1, CharacteristicIntegrator.FREE);
    leg = new Leg(cohort, follower.stateAt(0.5), follower.stateAt(1), false);
    boolean smooth = staysOnItsSide(leg) && follower.trail().equals(PathEvents.NONE);
    addRead(leg, sums);
    if (!smooth) {
      double[][] own = {tally.zero(), tally.zero(), tally.zero()};
      addRead(leg, own);
      double[] mean = new JumpQuadrature(follower, tally, drivers).mean(cohort);
      for (int i = 0; i < mean.length; i++) {
        correction[i] += (6 * mean[i] - own[0][i] - own[2][i]) / 4 - own[1][i];
        roughness[i] += own[0][i] - 2 * own[1][i] + own[2][i];
      }
    }
    return leg;
  }

  /** Reads a leg in the middle and at the end, after it has been read at the start. */
  private boolean staysOnItsSide(Leg leg) {
    tally.read(leg.middle(), drivers.at(0.5));
    tally.read(leg.last(), drivers.at(1));
    long sides = tally.sides(drivers.at(0));
    return sides == tally.sides(drivers.at(0.5)) && sides == tally.sides(drivers.at(1));
  }

  private void addRead(Leg leg, double[][] target) {
    tally.add(leg.cohort().number(), drivers.at(0), target[0]);
    tally.add(survivors(leg, leg.middle()), drivers.at(0.5), target[1]);
    tally.add(survivors(leg, leg.last()), drivers.at(1), target[2]);
  }

  private static double survivors(Leg leg, double[] state) {
    return leg.cohort().number() * Math.exp(-state[state.length - 1]);
  }

  /** Writes the moments at a node. */
  void count(int node) {
    write(node, sums);
  }

  /** Writes them for the drivers that the node has now, as when an unknown has changed. */
  void recount(int node) {
    double[] frame = drivers.step().frame(node);
    double[][] again = {tally.zero(), tally.zero(), tally.zero()};
    for (Leg leg : legs) {
      tally.add(leg.cohort(), node, frame, again[0]);
      tally.add(leg.cohort().movedTo(leg.middle().clone()), node, frame, again[1]);
      tally.add(leg.cohort().movedTo(leg.last().clone()), node, frame, again[2]);
    }
    for (int k = 0; k < again.length; k++) {
      for (EbtCohort cohort : open.get(k)) {
        tally.add(cohort, node, frame, again[k]);
      }
    }
    write(node, again);
  }

  private void write(int node, double[][] three) {
    double share = TimeStep.NODES.point(node);
    double[] frame = drivers.step().frame(node);
    double[] values = tally.zero();
    for (int i = 0; i < values.length; i++) {
      double first = three[0][i];
      double last = three[2][i];
      double control = 2 * (three[1][i] + correction[i]) - 0.5 * (first + last);
      // A sum of terms of one sign keeps that sign, even on the step where the first of them
      // appears.
      int magnitude = i | 1;
      if (first == three[0][magnitude]
          && three[1][i] == three[1][magnitude]
          && last == three[2][magnitude]) {
        control = Math.max(control, -Math.sqrt(first) * Math.sqrt(last));
      }
      values[i] = (1 - share) * ((1 - share) * first + 2 * share * control) + share * share * last;
    }
    watchedAtNodes.forEach(way -> tally.add(way.get(node - 1), node, frame, values));
    tally.write(values, frame);
  }

  /** The largest second difference of a moment, against its magnitude, without the jumps. */
  double curvature() {
    double curvature = 0;
    for (int i = 0; i < roughness.length; i += 2) {
      double size = Math.max(sums[0][i + 1], sums[2][i + 1]);
      double relative = Math.abs(sums[0][i] - 2 * sums[1][i] + sums[2][i] - roughness[i]) / size;
      curvature = relative > curvature ? relative : curvature;
    }
    return curvature;
  }

  /** The train at a share of the step. */
  CohortTrain to(double share) {
    List<EbtCohort> cohorts = new ArrayList<>(legs.size() + watched.size());
    for (EbtCohort cohort : watched) {
      follower.start(cohort.watches(), cohort.state(), 1);
      cohorts.add(cohort.movedTo(follower.stateAt(share)));
    }
    for (Leg leg : legs) {
      cohorts.add(leg.cohort().movedTo(share == 1 ? leg.last().clone() : stateAt(leg, share)));
    }
    cohorts.removeIf(cohort -> cohort.number() <= 0);
    return new CohortTrain(
        cohorts,
        share == 1
            ? lastBoundaries
            : flows.stream().map(flow -> flow.to(share).getLast()).toList());
  }

  private double[] stateAt(Leg leg, double share) {
    if (!leg.plain()) {
      follower.start(0, leg.cohort().state(), 1, CharacteristicIntegrator.FREE);
      return follower.stateAt(share);
    }
    double[] state = leg.cohort().state().clone();
    for (int c = 0; c < state.length; c++) {
      state[c] +=
          share
              * (4 * (1 - share) * (leg.middle()[c] - state[c])
                  + (2 * share - 1) * (leg.last()[c] - state[c]));
    }
    return state;
  }
}
