package org.instar.solvers.ebt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.PathHistory;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.MomentSums;
import org.instar.solvers.stepping.TimeStep;

/**
 * Takes the cohorts through one step. The slices' moments are parabolas through the start, the
 * middle and the end. For a slice that crosses a threshold, the middle value is the one that gives
 * the right mean, so the environment feels the crossing at its own time. Point cohorts are read at
 * every node.
 */
final class EbtStep {
  /**
   * One slice's path. Its states have the cumulative hazard since the start.
   *
   * @param plain whether a parabola through the three states describes it
   */
  private record Slice(EbtCohort cohort, double[] middle, double[] last, boolean plain) {}

  private final StepDrivers drivers;
  private final MomentSums moments;
  private final CharacteristicIntegrator integrator;
  private final List<BoundaryEquations> equations;
  private final List<Slice> slices = new ArrayList<>();
  private final List<EbtCohort> points = new ArrayList<>();
  private final List<List<EbtCohort>> pointsAtNodes = new ArrayList<>();
  private final List<BoundaryCohort> lastBoundaries = new ArrayList<>();

  /**
   * At the start, in the middle and at the end: the boundary cohorts, and the sums without the
   * point cohorts.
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
      MomentSums moments,
      CohortStepper stepper,
      CharacteristicIntegrator integrator,
      List<BoundaryEquations> equations) {
    this.drivers = drivers;
    this.moments = moments;
    this.integrator = integrator;
    this.equations = equations;
    sums = new double[][] {moments.zero(), moments.zero(), moments.zero()};
    correction = moments.zero();
    roughness = moments.zero();
    integrator.prepare(drivers.step());
    for (EbtCohort cohort : train.cohorts()) {
      if (cohort.isPoint()) {
        movePoint(cohort);
      } else {
        slices.add(move(cohort, stepper));
      }
    }
    for (int i = 0; i < equations.size(); i++) {
      List<BoundaryCohort> later = equations.get(i).to(1);
      train.boundaries().get(i).asCohort().ifPresent(open.get(0)::add);
      later.getFirst().asCohort().ifPresent(open.get(1)::add);
      later.getLast().asCohort().ifPresent(open.get(2)::add);
      lastBoundaries.add(later.getLast());
    }
    for (int k = 0; k < sums.length; k++) {
      for (EbtCohort cohort : open.get(k)) {
        cohort.addTo(sums[k], moments, 0, drivers.at(0.5 * k));
      }
    }
  }

  private void movePoint(EbtCohort cohort) {
    integrator.start(cohort.detectors(), cohort.state(), 1);
    points.add(cohort);
    pointsAtNodes.add(
        IntStream.rangeClosed(1, TimeStep.STAGES)
            .mapToObj(node -> cohort.movedTo(integrator.stateAt(TimeStep.NODES.point(node))))
            .toList());
  }

  private Slice move(EbtCohort cohort, CohortStepper stepper) {
    double[] first = drivers.at(0);
    moments.read(cohort.state(), first);
    moments.copyModes(first, drivers.at(0.5));
    moments.copyModes(first, drivers.at(1));
    Slice slice =
        new Slice(
            cohort, new double[cohort.state().length], new double[cohort.state().length], true);
    if (stepper.take(cohort.state(), drivers, slice.middle(), slice.last())
        && staysOnItsSide(slice)) {
      addRead(slice, sums);
      return slice;
    }
    integrator.start(0, cohort.state(), 1, CharacteristicIntegrator.FREE);
    slice = new Slice(cohort, integrator.stateAt(0.5), integrator.stateAt(1), false);
    boolean smooth = staysOnItsSide(slice) && integrator.history().equals(PathHistory.NONE);
    addRead(slice, sums);
    if (!smooth) {
      double[][] own = {moments.zero(), moments.zero(), moments.zero()};
      addRead(slice, own);
      double[] mean = new JumpQuadrature(integrator, moments, drivers).mean(cohort);
      for (int i = 0; i < mean.length; i++) {
        correction[i] += (6 * mean[i] - own[0][i] - own[2][i]) / 4 - own[1][i];
        roughness[i] += own[0][i] - 2 * own[1][i] + own[2][i];
      }
    }
    return slice;
  }

  /** Reads a slice in the middle and at the end, after it has been read at the start. */
  private boolean staysOnItsSide(Slice slice) {
    moments.read(slice.middle(), drivers.at(0.5));
    moments.read(slice.last(), drivers.at(1));
    long sides = moments.sides(drivers.at(0));
    return sides == moments.sides(drivers.at(0.5)) && sides == moments.sides(drivers.at(1));
  }

  private void addRead(Slice slice, double[][] target) {
    moments.add(slice.cohort().number(), drivers.at(0), target[0]);
    moments.add(survivors(slice, slice.middle()), drivers.at(0.5), target[1]);
    moments.add(survivors(slice, slice.last()), drivers.at(1), target[2]);
  }

  private static double survivors(Slice slice, double[] state) {
    return slice.cohort().number() * Math.exp(-state[state.length - 1]);
  }

  /** Writes the moments at a node. */
  void count(int node) {
    write(node, sums);
  }

  /** Writes them for the drivers that the node has now, as when an unknown has changed. */
  void recount(int node) {
    double[] frame = drivers.step().frame(node);
    double[][] again = {moments.zero(), moments.zero(), moments.zero()};
    for (Slice slice : slices) {
      slice.cohort().addTo(again[0], moments, node, frame);
      slice.cohort().movedTo(slice.middle().clone()).addTo(again[1], moments, node, frame);
      slice.cohort().movedTo(slice.last().clone()).addTo(again[2], moments, node, frame);
    }
    for (int k = 0; k < again.length; k++) {
      for (EbtCohort cohort : open.get(k)) {
        cohort.addTo(again[k], moments, node, frame);
      }
    }
    write(node, again);
  }

  private void write(int node, double[][] three) {
    double share = TimeStep.NODES.point(node);
    double[] frame = drivers.step().frame(node);
    double[] values = moments.zero();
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
    pointsAtNodes.forEach(path -> path.get(node - 1).addTo(values, moments, node, frame));
    moments.write(values, frame);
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
    List<EbtCohort> cohorts = new ArrayList<>(slices.size() + points.size());
    for (EbtCohort cohort : points) {
      integrator.start(cohort.detectors(), cohort.state(), 1);
      cohorts.add(cohort.movedTo(integrator.stateAt(share)));
    }
    for (Slice slice : slices) {
      cohorts.add(
          slice.cohort().movedTo(share == 1 ? slice.last().clone() : stateAt(slice, share)));
    }
    cohorts.removeIf(cohort -> cohort.number() <= 0);
    return new CohortTrain(
        cohorts,
        share == 1
            ? lastBoundaries
            : equations.stream().map(equation -> equation.to(share).getLast()).toList());
  }

  private double[] stateAt(Slice slice, double share) {
    if (!slice.plain()) {
      integrator.start(0, slice.cohort().state(), 1, CharacteristicIntegrator.FREE);
      return integrator.stateAt(share);
    }
    double[] state = slice.cohort().state().clone();
    for (int c = 0; c < state.length; c++) {
      state[c] = Polynomial.parabola(state[c], slice.middle()[c], slice.last()[c], share);
    }
    return state;
  }
}
