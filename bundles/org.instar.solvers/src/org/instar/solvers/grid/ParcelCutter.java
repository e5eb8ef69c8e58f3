package org.instar.solvers.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Kernel;
import org.instar.core.system.Switch;
import org.instar.numerics.events.Crossing;
import org.instar.numerics.events.EventLocator;
import org.instar.solvers.stepping.Frames;

/** Cuts parcels at a population's thresholds, taking each argument as linear in a parcel. */
final class ParcelCutter {
  /** A smaller share of a parcel beyond a threshold is left where it is. */
  private static final double SLIVER = 1e-7;

  /** How often in a row a switch with many levels may cut one parcel. */
  private static final int DEEPEST = 5;

  /** A cut is placed to this share of the parcel's reach, far below a sliver. */
  private static final double PRECISION = 1e-12;

  /** Those that have stopped on a threshold differ by less than this share, and stay together. */
  private static final double ROUNDING = 1e-9;

  private final int[] slots;
  private final Kernel reader;
  private final List<Switch> switches;

  ParcelCutter(CompiledPopulation population) {
    slots = population.states();
    reader = population.census().free();
    switches = population.census().switches();
  }

  /** Passes on parts that each lie on one side of every threshold. */
  void separate(Parcel parcel, double[] frame, Consumer<Parcel> parts) {
    separate(parcel, frame, 0, 0, parts);
  }

  private void separate(
      Parcel parcel, double[] frame, int first, int depth, Consumer<Parcel> parts) {
    double[][] points = first == switches.size() ? new double[0][] : parcel.points();
    if (points.length > 1) {
      double[][] arguments = arguments(points, frame);
      for (int k = first; k < switches.size(); k++) {
        List<Parcel> sides = cut(parcel, points, k, arguments[k]);
        Switch.Kind kind = switches.get(k).kind();
        boolean again =
            depth < DEEPEST && kind != Switch.Basic.POSITIVE && kind != Switch.Basic.NOT_NEGATIVE;
        for (Parcel side : sides) {
          separate(side, frame, again ? k : k + 1, again ? depth + 1 : 0, parts);
        }
        if (!sides.isEmpty()) {
          return;
        }
      }
    }
    parts.accept(parcel);
  }

  /** The argument of each switch, for each state. */
  double[][] arguments(double[][] states, double[] frame) {
    double[][] arguments = new double[switches.size()][states.length];
    for (int p = 0; p < states.length; p++) {
      Frames.place(slots, states[p], frame);
      reader.run(frame);
      for (int k = 0; k < arguments.length; k++) {
        arguments[k][p] = frame[switches.get(k).argument().value()];
      }
    }
    return arguments;
  }

  /** The whole-number components of a parcel, and then its side of each threshold. */
  double[] kind(Parcel parcel, double[] frame) {
    int discrete = parcel.mean().length - 1 - parcel.dimension();
    double[] kind =
        Arrays.copyOfRange(
            parcel.mean(), parcel.dimension(), parcel.dimension() + discrete + switches.size());
    if (!switches.isEmpty()) {
      Frames.place(slots, parcel.mean(), frame);
      reader.run(frame);
    }
    for (int k = 0; k < switches.size(); k++) {
      kind[discrete + k] = frame[switches.get(k).mode()] + 0.0;
    }
    return kind;
  }

  /**
   * The two sides of a threshold whose argument has these values at the parcel's points; none if it
   * misses the parcel.
   */
  List<Parcel> cut(Parcel parcel, double[][] points, int threshold, double[] values) {
    double mean = 0;
    double variance = 0;
    for (int p = 0; p + 1 < points.length; p += 2) {
      mean += (values[p] + values[p + 1]) / points.length;
      variance += (values[p] - values[p + 1]) * (values[p] - values[p + 1]) / (2 * points.length);
    }
    Optional<Crossing> crossing =
        nearest(
            switches.get(threshold), mean, (1 - 2 * SLIVER) * Parcel.ROOT_3 * Math.sqrt(variance));
    if (crossing.isEmpty()) {
      return List.of();
    }
    double[] link = new double[parcel.dimension()];
    boolean resolved = false;
    for (int i = 0; i < link.length; i++) {
      for (int p = 0; p < points.length; p += 2) {
        link[i] +=
            (values[p] - values[p + 1]) * (points[p][i] - points[p + 1][i]) / (2 * points.length);
      }
      resolved |= Math.abs(link[i]) > ROUNDING * Math.abs(parcel.mean()[i]) * Math.sqrt(variance);
    }
    return resolved ? parcel.cut(link, variance, crossing.get().after()) : List.of();
  }

  /** How far an argument is from the nearer end of its mode, if that is within a reach. */
  private static Optional<Crossing> nearest(Switch at, double argument, double reach) {
    double mode = at.kind().level(argument);
    double end = argument - at.lowerEnd(mode) < at.upperEnd(mode) - argument ? -reach : reach;
    DoubleUnaryOperator margin = offset -> at.margin(mode, argument + offset);
    double atEnd = reach > 0 ? margin.applyAsDouble(end) : 1;
    return EventLocator.between(margin, 0, margin.applyAsDouble(0), end, atEnd, PRECISION * reach);
  }
}
