package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.analysis.life.BirthState;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.PulseEvents;
import org.instar.core.system.LifeCycle;
import org.instar.numerics.roots.RootFinder;

/**
 * Decides the edges of a mesh. They are the anchors of the habitat at hand, and the breaks that
 * earlier solutions have shown to be needed.
 */
final class StateSpaceMesher {
  private static final int FIRST_SEASONS = 4;

  /** The most that the log of the density may fall within a new interval. */
  private static final double STEEPEST = 12;

  private static final double SAME = 2e-10;

  /** A break this near an anchor, as a share of the gap to its neighbours, would make a sliver. */
  private static final double SLIVER = 0.02;

  private final List<NavigableSet<Double>> breaks = new ArrayList<>();
  private final int extraPoints;

  StateSpaceMesher(int states, int extraPoints) {
    this.extraPoints = extraPoints;
    IntStream.rangeClosed(0, states).forEach(axis -> breaks.add(new TreeSet<>()));
  }

  /** The same breaks, with this many more points in each interval than is usual. */
  StateSpaceMesher copy(int extra) {
    StateSpaceMesher copy = new StateSpaceMesher(breaks.size() - 1, extra);
    IntStream.range(0, breaks.size())
        .forEach(axis -> copy.breaks.get(axis).addAll(breaks.get(axis)));
    return copy;
  }

  TensorMesh mesh(IndividualRates individual) {
    LifeCycle cycle = individual.cycle();
    List<double[]> spans = spans(individual);
    int dimensions = (int) spans.stream().filter(span -> span.length > 1).count();
    int points = extraPoints + (dimensions <= 1 ? 11 : dimensions == 2 ? 7 : 4);
    List<MeshAxis> axes = new ArrayList<>();
    for (int a = 0; a < spans.size(); a++) {
      double[] anchors = anchors(individual, a, spans);
      axes.add(MeshAxis.of(edges(spans.get(a), anchors), anchors, points));
    }
    return new TensorMesh(axes, cycle.continuous(), cycle.states().length);
  }

  /** A mesh with its anchors where a nearly equal habitat has them. */
  static TensorMesh moved(TensorMesh mesh, IndividualRates individual) {
    List<double[]> spans = mesh.axes().stream().map(MeshAxis::edges).toList();
    return mesh.on(
        IntStream.range(0, spans.size())
            .mapToObj(a -> mesh.axes().get(a).moved(anchors(individual, a, spans)))
            .toList());
  }

  /** For each axis, its breaks and the states that lives begin in. */
  private List<double[]> spans(IndividualRates individual) {
    LifeCycle cycle = individual.cycle();
    List<BirthState> seeds = BirthState.of(individual);
    List<double[]> spans = new ArrayList<>();
    for (int a = 0; a < cycle.continuous(); a++) {
      int axis = a;
      double[] range = individual.habitat().range(cycle.population().states().get(a));
      if (seeds.stream()
          .anyMatch(seed -> seed.state()[axis] < range[0] || seed.state()[axis] > range[1])) {
        throw individual.outOfRange(a);
      }
      spans.add(
          distinct(
              DoubleStream.concat(
                  breaks.get(a).stream().mapToDouble(x -> Math.clamp(x, range[0], range[1])),
                  seeds.stream().mapToDouble(seed -> seed.state()[axis]))));
    }
    double period = individual.habitat().period();
    if (period > 0) {
      spans.add(
          distinct(
              DoubleStream.concat(
                  breaks.getLast().stream().mapToDouble(x -> Math.min(x, period)),
                  IntStream.rangeClosed(0, FIRST_SEASONS)
                      .mapToDouble(k -> period * k / FIRST_SEASONS))));
    }
    return spans;
  }

  private static double[] anchors(IndividualRates individual, int axis, List<double[]> spans) {
    LifeCycle cycle = individual.cycle();
    List<BirthState> seeds = BirthState.of(individual);
    double[] span = spans.get(axis);
    double margin = 0.02 * (span[span.length - 1] - span[0]);
    List<Double> anchors = new ArrayList<>();
    if (axis < cycle.continuous()) {
      seeds.forEach(seed -> anchors.add(seed.state()[axis]));
      Arrays.stream(individual.habitat().range(cycle.population().states().get(axis)))
          .filter(Double::isFinite)
          .forEach(anchors::add);
    } else {
      anchors.addAll(List.of(0.0, individual.habitat().period()));
      PulseEvents.of(cycle, individual.habitat()).forEach(moment -> anchors.add(moment.phase()));
      margin = 0;
    }
    double[][] places = new double[2][];
    for (int k = 0; k < 2; k++) {
      places[k] = Arrays.copyOf(seeds.getFirst().state(), cycle.states().length + 1);
      for (int a = 0; a < spans.size(); a++) {
        double[] other = spans.get(a);
        places[k][a < cycle.continuous() ? a : cycle.states().length] =
            other[0] + (0.31 + 0.46 * k) * (other[other.length - 1] - other[0]);
      }
    }
    ThresholdScan thresholds =
        new ThresholdScan(
            individual,
            axis < cycle.continuous() ? axis : cycle.states().length,
            places[0],
            places[1]);
    List<Double> found = new ArrayList<>();
    for (int i = 1; i < span.length; i++) {
      found.addAll(
          thresholds.between(
              span[i - 1] - (i == 1 ? margin : 0), span[i] + (i == span.length - 1 ? margin : 0)));
    }
    double tiny = 1e-11 * (span[span.length - 1] - span[0]);
    found.stream()
        .filter(
            x ->
                anchors.stream()
                    .noneMatch(known -> Math.abs(known - x) <= SAME * Math.abs(x) + tiny))
        .forEach(anchors::add);
    return distinct(anchors.stream().mapToDouble(x -> x));
  }

  private static double[] distinct(DoubleStream values) {
    double[] sorted = values.map(x -> x + 0.0).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > SAME * Math.abs(sorted[i]))
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  private static double[] edges(double[] span, double[] anchors) {
    NavigableSet<Double> edges = new TreeSet<>();
    int last = span.length - 1;
    for (int i = 0; i <= last; i++) {
      double x = span[i];
      double gap = i == 0 || i == last ? 0 : Math.min(x - span[i - 1], span[i + 1] - x);
      double near = SLIVER * gap + SAME * Math.abs(x);
      edges.add(
          Arrays.stream(anchors)
              .filter(anchor -> Math.abs(anchor - x) <= near)
              .findFirst()
              .orElse(x));
    }
    Arrays.stream(anchors).filter(x -> x > span[0] && x < span[last]).forEach(edges::add);
    return edges.stream().mapToDouble(x -> x).toArray();
  }

  /** Halves an interval, unless it is too short for that. */
  boolean halve(TensorMesh mesh, int axis, int interval) {
    MeshAxis line = mesh.axes().get(axis);
    double middle = line.edges()[interval] + line.width(interval) / 2;
    return line.width(interval) > 1e-7 * Math.abs(middle) + 1e-12 * (line.end(1) - line.end(-1))
        && breaks.get(axis).add(middle);
  }

  /**
   * Extends an axis past an exit: to twice its length, but not beyond its range or where
   * individuals can go.
   *
   * @return false if there is no room
   */
  boolean extend(BackwardEquation generator, BackwardEquation.Exit exit) {
    IndividualRates individual = generator.individual();
    int axis = exit.axis();
    int side = exit.side();
    MeshAxis line = generator.mesh().axes().get(axis);
    double end = line.end(side);
    double length = line.end(1) - line.end(-1);
    boolean jump =
        !line.isPoint() && Math.abs(exit.place()[axis] - end) > 2 * MeshAxis.nudge(end, length);
    double start = jump ? exit.place()[axis] : end;
    double target = line.isPoint() ? exit.place()[axis] : start + side * length;
    double[] range = individual.habitat().range(individual.cycle().population().states().get(axis));
    target = Math.clamp(target, range[0], range[1]);
    if (!line.isPoint() || leads(individual, exit, end)) {
      target = reachable(individual, exit, start, target);
    }
    target = Math.clamp(target, range[0], range[1]);
    if (side * (target - end) <= SAME * Math.abs(end)) {
      return false;
    }
    if (!line.isPoint()
        && noise(individual, exit, end) == 0
        && Math.abs(target - end) < 0.2 * line.width(side < 0 ? 0 : line.intervals() - 1)) {
      breaks.get(axis).remove(end);
    }
    return breaks.get(axis).add(target);
  }

  /**
   * How far an individual could get on the way from a start to a target. Noise takes it only so far
   * against its growth, as the density then falls by the exponential of ∫ 2 g / σ².
   */
  private static double reachable(
      IndividualRates individual, BackwardEquation.Exit exit, double start, double target) {
    int samples = 32;
    double reached = start;
    double room = STEEPEST;
    if (!leads(individual, exit, start)) {
      return start;
    }
    for (int k = 1; k <= samples; k++) {
      double next = start + (target - start) * k / samples;
      double from = reached;
      DoublePredicate open =
          x ->
              leads(individual, exit, x)
                  && noise(individual, exit, x) * noise(individual, exit, from) >= 0;
      if (!open.test(next)) {
        double edge = RootFinder.lastHolding(open, reached, next);
        return Math.abs(edge) < 1e-14 * Math.abs(next - reached) ? 0 : edge;
      }
      double noise = noise(individual, exit, (reached + next) / 2);
      double growth = individual.frame()[individual.cycle().growth()[exit.axis()]];
      double fall = Math.max(0, -2 * growth * (next - reached) / (noise * noise));
      if (fall > room && noise != 0) {
        return reached + (next - reached) * room / fall;
      }
      room -= noise == 0 ? 0 : fall;
      reached = next;
    }
    return target;
  }

  /** Whether growth or noise takes an individual further out from a value of the exit's axis. */
  private static boolean leads(IndividualRates individual, BackwardEquation.Exit exit, double x) {
    LifeCycle cycle = individual.cycle();
    double noise = noise(individual, exit, x);
    double growth = individual.frame()[cycle.growth()[exit.axis()]];
    return Double.isFinite(noise + growth + individual.frame()[cycle.loss()])
        && (noise != 0 || exit.side() * growth > 0);
  }

  private static double noise(IndividualRates individual, BackwardEquation.Exit exit, double x) {
    double[] place = exit.place().clone();
    place[exit.axis()] = x;
    individual.classify(place, place[place.length - 1]);
    return individual.frame()[individual.cycle().noise()[exit.axis()]];
  }
}
