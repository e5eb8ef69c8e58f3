package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.analysis.life.BirthState;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.mesh.BackwardEquation.Exit;
import org.instar.core.system.LifeCycle;
import org.instar.numerics.events.EventLocator;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.Breakpoints;
import org.instar.numerics.mesh.MeshAxis;
import org.instar.numerics.mesh.TensorMesh;

/**
 * Lays a mesh over the states that individuals reach in one environment. It starts from their
 * states at birth and from the breaks that earlier solutions needed, and extends the axes where
 * they leave.
 */
final class StateSpaceMesher {
  /** Points in an interval, by the number of axes that vary. A cell has about 10 to 60 nodes. */
  private static final int[] POINTS = {11, 11, 7, 4};

  /** Intervals of the phase to start with, which resolve a sine. */
  private static final int FIRST_SEASONS = 4;

  /** The most that the log of the density may fall within a new interval. */
  private static final double STEEPEST = 12;

  /** The rates are sampled so often along a new interval, to find where growth stops. */
  private static final int SAMPLES = 32;

  /** An end this near to 0, as a share of a sample's step, is 0 but for rounding. */
  private static final double ROUNDING = 1e-14;

  /** A new interval below this share of its neighbour joins it, as slivers lose digits. */
  private static final double SLIVER = 0.2;

  private final IndividualRates individual;
  private final LifeCycle cycle;
  private final Breakpoints breaks;

  /** It changes the breaks. They have an axis for each i-state, and one for the phase. */
  StateSpaceMesher(IndividualRates individual, Breakpoints breaks) {
    this.individual = individual;
    this.breaks = breaks;
    cycle = individual.cycle();
  }

  /** The equation on the present breaks, with so many more points in an interval than is usual. */
  BackwardEquation equation(int extraPoints) {
    List<double[]> spans = spans();
    Anchors anchors = new Anchors(individual, spans);
    int varying = (int) spans.stream().filter(span -> span.length > 1).count();
    int points = POINTS[Math.min(varying, POINTS.length - 1)] + extraPoints;
    List<MeshAxis> axes =
        IntStream.range(0, spans.size())
            .mapToObj(a -> MeshAxis.of(Breakpoints.edges(spans.get(a), anchors.of(a)), points))
            .toList();
    int[] components = IntStream.range(0, axes.size()).map(anchors::component).toArray();
    return new BackwardEquation(anchors, new TensorMesh(axes, components), Optional.empty());
  }

  /** For each axis, its breaks and the states that lives begin in. */
  private List<double[]> spans() {
    List<BirthState> birthStates = BirthState.of(individual);
    List<double[]> spans = new ArrayList<>();
    for (int a = 0; a < cycle.continuous(); a++) {
      int axis = a;
      double[] range = individual.range(a);
      double[] starts =
          birthStates.stream().mapToDouble(birthState -> birthState.state()[axis]).toArray();
      if (DoubleStream.of(starts).anyMatch(x -> x < range[0] || x > range[1])) {
        throw individual.outOfRange(a);
      }
      spans.add(span(a, range[0], range[1], DoubleStream.of(starts)));
    }
    double period = individual.environment().period();
    if (period > 0) {
      DoubleStream seasons =
          IntStream.rangeClosed(0, FIRST_SEASONS).mapToDouble(k -> period * k / FIRST_SEASONS);
      spans.add(span(cycle.continuous(), 0, period, seasons));
    }
    return spans;
  }

  private double[] span(int axis, double low, double high, DoubleStream more) {
    DoubleStream within = breaks.of(axis).stream().mapToDouble(x -> Math.clamp(x, low, high));
    return Breakpoints.distinct(DoubleStream.concat(within, more));
  }

  /** Extends each end once, for the exit that leads furthest. False if there is no room at any. */
  boolean extend(TensorMesh mesh, List<Exit> exits) {
    Set<List<Integer>> extended = new HashSet<>();
    Comparator<Exit> furthest = Comparator.comparingDouble(e -> -e.side() * e.place()[e.axis()]);
    for (Exit exit : exits.stream().sorted(furthest).toList()) {
      List<Integer> end = List.of(exit.axis(), exit.side());
      if (!extended.contains(end) && extend(mesh.axes().get(exit.axis()), exit)) {
        extended.add(end);
      }
    }
    return !extended.isEmpty();
  }

  /** Doubles an axis past an exit, but not beyond its range or where individuals can go. */
  private boolean extend(MeshAxis line, Exit exit) {
    int side = exit.side();
    double end = line.end(side);
    double destination = exit.place()[exit.axis()];
    boolean jump =
        !line.isPoint() && Math.abs(destination - end) > 2 * MeshAxis.nudge(end, line.length());
    double start = jump ? destination : end;
    double[] range = individual.range(exit.axis());
    double target =
        Math.clamp(line.isPoint() ? destination : start + side * line.length(), range[0], range[1]);
    if (!line.isPoint() || leads(exit, end)) {
      target = Math.clamp(reachable(exit, start, target), range[0], range[1]);
    }
    if (side * (target - end) <= Breakpoints.SAME * Math.abs(end)) {
      return false;
    }
    if (Math.abs(target - end) < SLIVER * line.width(line.outermost(side))
        && noise(exit, end) == 0) {
      breaks.of(exit.axis()).remove(end);
    }
    return breaks.of(exit.axis()).add(target);
  }

  /**
   * How far an individual could get on the way from a start to a target. Noise takes it only so far
   * against its growth, as the density then falls by the exponential of ∫ 2 g / σ².
   */
  private double reachable(Exit exit, double start, double target) {
    if (!leads(exit, start)) {
      return start;
    }
    double reached = start;
    double room = STEEPEST;
    for (int k = 1; k <= SAMPLES; k++) {
      double next = start + (target - start) * k / SAMPLES;
      double noiseBefore = noise(exit, reached);
      DoublePredicate open = x -> leads(exit, x) && noise(exit, x) * noiseBefore >= 0;
      if (!open.test(next)) {
        double step = Math.abs(next - reached);
        double edge =
            EventLocator.whereStops(open, reached, next, Anchors.BISECTED * step).before();
        return Math.abs(edge) < ROUNDING * step ? 0 : edge;
      }
      double noise = noise(exit, (reached + next) / 2);
      double growth = individual.frame()[cycle.growth()[exit.axis()]];
      double fall = noise == 0 ? 0 : Math.max(0, -2 * growth * (next - reached) / (noise * noise));
      if (fall > room) {
        return reached + (next - reached) * room / fall;
      }
      room -= fall;
      reached = next;
    }
    return target;
  }

  /** Whether growth or noise takes an individual further out from a value of the exit's axis. */
  private boolean leads(Exit exit, double x) {
    double noise = noise(exit, x);
    double growth = individual.frame()[cycle.growth()[exit.axis()]];
    return Double.isFinite(noise + growth + individual.frame()[cycle.loss()])
        && (noise != 0 || exit.side() * growth > 0);
  }

  /** The noise at a value of the exit's axis. It leaves the other rates there in the frame. */
  private double noise(Exit exit, double x) {
    double[] place = Vectors.with(exit.place(), exit.axis(), x);
    individual.classify(place, place[place.length - 1]);
    return individual.frame()[cycle.noise()[exit.axis()]];
  }
}
