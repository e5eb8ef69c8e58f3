package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.instar.analysis.life.BirthState;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.PulseEvents;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.Switch;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.events.EventLocator;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.Breakpoints;
import org.instar.numerics.mesh.MeshAxis;
import org.instar.numerics.mesh.MeshMotion;
import org.instar.numerics.mesh.TensorMesh;

/**
 * The coordinates that must be edges of a mesh, because a rate or the density may jump there:
 * states at birth, ends of ranges, times of pulses, and thresholds that depend on one axis alone.
 */
final class Anchors {
  /** A threshold, by places just before and just after it. */
  private record Threshold(double[] before, double[] after) {}

  private record Moving(double position, double speed) {}

  /** Samples in each interval. Two crossings between neighbours can cancel, and be missed. */
  private static final int SAMPLES = 24;

  /** More thresholds in one interval are a staircase that no mesh could follow. */
  private static final int MOST_THRESHOLDS = 400;

  /** The scan goes this share beyond each end, to find a threshold that is on the end. */
  private static final double MARGIN = 0.02;

  /** Two arbitrary shares of the other axes. A threshold of one axis is the same at both. */
  private static final double[] PROBES = {0.31, 0.77};

  /** Near 0, coordinates within this share of the axis are one. */
  private static final double SAME_NEAR_ZERO = 1e-11;

  /** A bisection ends at neighbouring numbers or, near 0, at this share of its bracket. */
  static final double BISECTED = 1e-18;

  private final IndividualRates individual;
  private final LifeCycle cycle;
  private final List<double[]> spans;
  private final List<List<Threshold>> thresholds = new ArrayList<>();
  private final List<double[]> positions = new ArrayList<>();

  /** Each axis is searched between the coordinates of its span. */
  Anchors(IndividualRates individual, List<double[]> spans) {
    this.individual = individual;
    this.spans = spans;
    cycle = individual.cycle();
    List<BirthState> birthStates = BirthState.of(individual);
    for (int axis = 0; axis < spans.size(); axis++) {
      List<Double> known = new ArrayList<>(fixed(axis));
      for (int k = 0; k < birthStates.size() && axis < cycle.continuous(); k++) {
        known.add(birthStates.get(k).state()[axis]);
      }
      thresholds.add(scan(axis, birthStates.getFirst().state()));
      for (Threshold threshold : thresholds.getLast()) {
        if (indexOf(axis, known, threshold.before[component(axis)]) < 0) {
          known.add(threshold.before[component(axis)]);
        }
      }
      positions.add(Breakpoints.distinct(known.stream().mapToDouble(x -> x)));
    }
  }

  IndividualRates individual() {
    return individual;
  }

  /** The anchors of an axis, in order. */
  double[] of(int axis) {
    return positions.get(axis);
  }

  /** Where an axis's coordinate is in a place: a whole state, and then the phase. */
  int component(int axis) {
    return axis < cycle.continuous() ? axis : cycle.states().length;
  }

  /** The anchors that no kernel computes, and so no driver moves. */
  private List<Double> fixed(int axis) {
    if (axis < cycle.continuous()) {
      return Arrays.stream(individual.range(axis)).filter(Double::isFinite).boxed().toList();
    }
    List<Double> phases = new ArrayList<>(List.of(0.0, individual.environment().period()));
    PulseEvents.of(cycle, individual.environment()).forEach(pulse -> phases.add(pulse.phase()));
    return phases;
  }

  private double length(int axis) {
    return spans.get(axis)[spans.get(axis).length - 1] - spans.get(axis)[0];
  }

  /** The position of the first coordinate that is the same as x, or −1. */
  private int indexOf(int axis, List<Double> coordinates, double x) {
    double near = Breakpoints.SAME * Math.abs(x) + SAME_NEAR_ZERO * length(axis);
    return IntStream.range(0, coordinates.size())
        .filter(k -> Math.abs(coordinates.get(k) - x) <= near)
        .findFirst()
        .orElse(-1);
  }

  /** Finds where the modes change along an axis, for the stage and memories of a state. */
  private List<Threshold> scan(int axis, double[] state) {
    double[][] probes = {Vectors.append(state, 0), Vectors.append(state, 0)};
    for (int a = 0; a < spans.size(); a++) {
      probes[0][component(a)] = spans.get(a)[0] + PROBES[0] * length(a);
      probes[1][component(a)] = spans.get(a)[0] + PROBES[1] * length(a);
    }
    double[] span = spans.get(axis).clone();
    double margin = axis < cycle.continuous() ? MARGIN * length(axis) : 0;
    span[0] -= margin;
    span[span.length - 1] += margin;
    List<Threshold> found = new ArrayList<>();
    for (int i = 1; i < span.length; i++) {
      found.addAll(between(probes, component(axis), span[i - 1], span[i]));
    }
    return found;
  }

  private List<Threshold> between(double[][] probes, int component, double low, double high) {
    List<Threshold> found = new ArrayList<>();
    double x = low;
    for (int k = 1; k <= SAMPLES && found.size() < MOST_THRESHOLDS; ) {
      double next = low + (high - low) * k / SAMPLES;
      DoublePredicate same = hasModesOf(probes[0], component, x);
      if (x >= next || same.test(next)) {
        x = Math.max(x, next);
        k++;
        continue;
      }
      double edge = EventLocator.whereStops(same, x, next, BISECTED * (next - x)).before();
      double nudge = MeshAxis.nudge(edge, high - low);
      x = edge + nudge;
      if (!hasModesOf(probes[1], component, edge - nudge).test(x)) {
        found.add(
            new Threshold(
                Vectors.with(probes[0], component, edge), Vectors.with(probes[0], component, x)));
      }
    }
    return found;
  }

  private DoublePredicate hasModesOf(double[] probe, int component, double x) {
    double[] modes = modes(Vectors.with(probe, component, x));
    return other -> Arrays.equals(modes, modes(Vectors.with(probe, component, other)));
  }

  private double[] modes(double[] place) {
    individual.place(place, place[place.length - 1]);
    cycle.rates().classify().run(individual.frame());
    return individual.modes();
  }

  /** How the edges of a mesh without seasons move. Anchors on one edge must move together. */
  MeshMotion motion(TensorMesh mesh, RateDerivatives derivatives) {
    double[][] speeds = new double[spans.size()][];
    for (int axis = 0; axis < speeds.length; axis++) {
      MeshAxis line = mesh.axes().get(axis);
      List<Double> edges = Arrays.stream(line.edges()).boxed().toList();
      speeds[axis] = new double[edges.size()];
      boolean[] known = new boolean[edges.size()];
      for (Moving anchor : moving(axis, derivatives)) {
        int edge = indexOf(axis, edges, anchor.position);
        if (edge >= 0 && !known[edge]) {
          known[edge] = true;
          speeds[axis][edge] = anchor.speed;
        } else if (edge >= 0 && derivatives.part(line, speeds[axis][edge], anchor.speed)) {
          throw parted();
        }
      }
    }
    return new MeshMotion(mesh, speeds);
  }

  /** A threshold's speed is that which keeps the argument of its switch constant. */
  private List<Moving> moving(int axis, RateDerivatives derivatives) {
    List<Moving> anchors = new ArrayList<>();
    fixed(axis).forEach(x -> anchors.add(new Moving(x, 0)));
    double[] atRest = new double[cycle.states().length];
    for (BirthState birthState : BirthState.of(individual)) {
      derivatives.run(birthState.source().kernel().tangent(), atRest);
      anchors.add(
          new Moving(birthState.state()[axis], derivatives.of(birthState.source().slots()[axis])));
    }
    double[] frame = individual.frame();
    RateDerivatives slopes = new RateDerivatives(individual, new double[frame.length]);
    for (Threshold threshold : thresholds.get(axis)) {
      modes(threshold.before);
      individual.evaluate(threshold.after, 0);
      for (Switch each : cycle.rates().switches()) {
        int argument = each.argument().value();
        if (each.isCrossed(frame) && !Double.isNaN(frame[each.mode()] + frame[argument])) {
          derivatives.run(cycle.rates().tangent(), atRest);
          double push = derivatives.of(argument);
          slopes.run(cycle.rates().tangent(), Vectors.unit(atRest.length, axis));
          anchors.add(
              new Moving(threshold.before[axis], push == 0 ? 0 : -push / slopes.of(argument)));
        }
      }
    }
    return anchors;
  }

  /** The mesh with each edge that is an anchor moved to where a nearly equal environment has it. */
  TensorMesh moved(TensorMesh mesh, Anchors nearby) {
    List<MeshAxis> axes = new ArrayList<>();
    for (int axis = 0; axis < spans.size(); axis++) {
      if (nearby.of(axis).length != of(axis).length) {
        throw parted();
      }
      MeshAxis line = mesh.axes().get(axis);
      double[] edges = line.edges().clone();
      for (int e = 0; e < edges.length; e++) {
        int anchor = Arrays.binarySearch(of(axis), edges[e]);
        edges[e] = anchor < 0 ? edges[e] : nearby.of(axis)[anchor];
        if (e > 0 && edges[e] <= edges[e - 1]) {
          throw new UndefinedException("A threshold has moved too far.");
        }
      }
      axes.add(new MeshAxis(edges, line.basis(), line.slopes(), line.bends()));
    }
    return mesh.frozenOn(axes);
  }

  private static UndefinedException parted() {
    return new UndefinedException("Two thresholds coincide, and a small change parts them.");
  }
}
