package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.linear.Vectors;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.PopulationChecker;

/**
 * Lets noise act alone on one i-state for a time. It is Platen's weak scheme of second order, with
 * the normal deviate replaced by three even spreads side by side that have its first five moments.
 * What passes an end of the range is mirrored back.
 */
final class GridDiffusion {
  /** The outer two have the share q and the spacing s: q − 3q² = 1/120, s² (q + 1/12) = 1. */
  private static final double OUTER = (1 + Math.sqrt(0.9)) / 6;

  private static final double SPACING = 1 / Math.sqrt(OUTER + 1.0 / 12);
  private static final double BLUR = SPACING * SPACING / 12;
  private static final double[] DEVIATES = {-SPACING, 0, SPACING};
  private static final double[] SHARES = {OUTER / 2, 1 - OUTER, OUTER / 2};

  /**
   * Paths that touch a threshold and come back within a step are not seen. Broadie, Glasserman and
   * Kou (1997) make up for them by moving it nearer, by −ζ(1/2) / √(2π) standard deviations.
   */
  private static final double CONTINUITY_CORRECTION = 0.5826;

  /** A parcel that passes a wall by less than this share of its reach is not cut. */
  private static final double AT_WALL = 1e-6;

  /** Nor is one whose reach is below this share of the wall's value. */
  private static final double ROUNDING = 1e-12;

  private final CompiledPopulation population;
  private final PopulationChecker checker;
  private final GridEvents gridEvents;
  private final int axis;
  private final double[] walls;

  GridDiffusion(
      CompiledPopulation population, PopulationChecker checker, GridEvents gridEvents, int axis) {
    this.gridEvents = gridEvents;
    this.population = population;
    this.checker = checker;
    this.axis = axis;
    walls = checker.range(axis);
  }

  List<Parcel> spread(List<Parcel> parcels, double time, double[] frame) {
    List<Parcel> after = new ArrayList<>();
    parcels.forEach(
        parcel -> spread(parcel, Math.sqrt(time), frame, part -> reflect(part, after::add)));
    if (population.motion().reflexes().isEmpty()) {
      return after;
    }
    List<Parcel> touched = new ArrayList<>();
    for (Parcel parcel : after) {
      double shift = CONTINUITY_CORRECTION * Math.sqrt(time) * sigma(parcel.mean(), 0, frame);
      Consumer<Parcel> below =
          part -> gridEvents.reactNearby(part, axis, -shift, frame, touched::add);
      gridEvents.reactNearby(parcel, axis, shift, frame, below);
    }
    return touched;
  }

  private void spread(Parcel parcel, double root, double[] frame, Consumer<Parcel> parts) {
    double[][] points = parcel.points();
    double[][][] images = new double[DEVIATES.length][points.length][];
    double[] blurs = new double[DEVIATES.length];
    boolean still = true;
    for (int p = 0; p < points.length; p++) {
      double[] point = points[p];
      double sigma = sigma(point, 0, frame);
      if (!Double.isFinite(sigma)) {
        throw checker.undefined(frame, point);
      }
      double above = sigma(point, sigma * root, frame);
      double below = sigma(point, -sigma * root, frame);
      boolean defined = Double.isFinite(above + below);
      double linear = root * (defined ? (above + below + 2 * sigma) / 4 : sigma);
      double quadratic = defined ? root * (above - below) / 4 : 0;
      for (int way = 0; way < DEVIATES.length; way++) {
        double z = DEVIATES[way];
        images[way][p] = point.clone();
        images[way][p][axis] += linear * z + quadratic * (z * z + BLUR - 1);
        double slope = linear + 2 * quadratic * z;
        blurs[way] += BLUR * (slope * slope + 0.8 * BLUR * quadratic * quadratic) / points.length;
      }
      still &= sigma == 0;
    }
    if (still) {
      parts.accept(parcel);
      return;
    }
    for (int way = 0; way < DEVIATES.length; way++) {
      double[] numbers = Vectors.scaled(SHARES[way], parcel.numbers(points.length));
      double blur = blurs[way];
      ParcelSum.gather(
          images[way],
          numbers,
          parcel.dimension(),
          image -> parts.accept(image.blurred(axis, blur)));
    }
  }

  private double sigma(double[] state, double shift, double[] frame) {
    Frames.place(population.states(), state, frame);
    frame[population.states()[axis]] = Math.max(walls[0], Math.min(walls[1], state[axis] + shift));
    population.noise().kernel().run(frame);
    return frame[population.noise().slots()[axis]];
  }

  /** Passes on parts that lie within the range. */
  void reflect(Parcel parcel, Consumer<Parcel> parts) {
    double mean = parcel.mean()[axis];
    double reach = Parcel.ROOT_3 * Math.sqrt(parcel.variance(axis));
    double wall = mean - walls[0] < walls[1] - mean ? walls[0] : walls[1];
    if (Math.abs(wall - mean) < (1 - AT_WALL) * reach && reach > ROUNDING * Math.abs(wall)) {
      parcel
          .cut(parcel.column(axis), parcel.variance(axis), wall - mean)
          .forEach(side -> reflect(side, parts));
    } else if (mean < walls[0] || mean > walls[1]) {
      reflect(parcel.mirrored(axis, wall), parts);
    } else {
      double[] low = parcel.low().clone();
      double[] high = parcel.high().clone();
      low[axis] = Math.max(low[axis], walls[0]);
      high[axis] = Math.min(high[axis], walls[1]);
      parts.accept(new Parcel(parcel.number(), parcel.mean(), parcel.covariance(), low, high));
    }
  }
}
