package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.Arrays;
import org.instar.core.system.CompiledPopulation;
import java.util.function.Consumer;
import org.instar.solvers.stepping.Inspector;
import java.util.List;
/**
 * Lets noise act alone on one i-state for a time. Each parcel goes three ways, as in the
 * Gauss-Hermite rule, by Platen's weak scheme of second order. What passes an end of the range is mirrored back.
 */
final class Diffusion {
  private static final double[] DEVIATES = {-Parcel.ROOT_3, 0, Parcel.ROOT_3};
  private static final double[] SHARES = {1.0 / 6, 2.0 / 3, 1.0 / 6};

  private final CompiledPopulation population;
  private final Inspector inspector;
  private final int axis;
  private final double[] walls;

  Diffusion(CompiledPopulation population, Inspector inspector, int axis) {
    this.population = population;
    this.inspector = inspector;
    this.axis = axis;
    walls = inspector.range(axis).orElse(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
  }

  List<Parcel> spread(List<Parcel> parcels, double time, double[] frame) {
    List<Parcel> after = new ArrayList<>();
    parcels.forEach(parcel -> spread(parcel, Math.sqrt(time), frame, part -> reflect(part, after::add)));
    return after;
  }

  private void spread(Parcel parcel, double root, double[] frame, Consumer<Parcel> parts) {
    double[][] points = parcel.points();
    double[][][] images = new double[DEVIATES.length][points.length][];
    boolean still = true;
    for (int p = 0; p < points.length; p++) {
      double[] point = points[p];
      double sigma = sigma(point, 0, frame);
      if (!Double.isFinite(sigma)) {
        throw inspector.undefined(frame, visitor -> visitor.accept(point, 1));
      }
      double above = sigma(point, sigma * root, frame);
      double below = sigma(point, -sigma * root, frame);
      boolean defined = Double.isFinite(above + below);
      for (int way = 0; way < DEVIATES.length; way++) {
        double z = DEVIATES[way];
        images[way][p] = point.clone();
        images[way][p][axis] += root * (defined ? (above + below + 2 * sigma) * z + (above - below) * (z * z - 1) : 4 * sigma * z) / 4;
      }
      still &= sigma == 0;
    }
    if (still) {
      parts.accept(parcel);
      return;
    }
    for (int way = 0; way < DEVIATES.length; way++) {
      double[] numbers = new double[points.length];
      Arrays.fill(numbers, SHARES[way] * parcel.number() / points.length);
      Union.gather(images[way], numbers, parcel.dimension(), parts);
    }
  }

  private double sigma(double[] state, double shift, double[] frame) {
    inspector.place(state, frame);
    frame[population.states()[axis]] = Math.max(walls[0], Math.min(walls[1], state[axis] + shift));
    population.noise().kernel().run(frame);
    return frame[population.noise().slots()[axis]];
  }

  /** Passes on parts that lie within the range. */
  void reflect(Parcel parcel, Consumer<Parcel> parts) {
    double mean = parcel.mean()[axis];
    double reach = Parcel.ROOT_3 * Math.sqrt(parcel.variance(axis));
    double wall = mean - walls[0] < walls[1] - mean ? walls[0] : walls[1];
    if (Math.abs(wall - mean) < (1 - 1e-6) * reach && reach > 1e-12 * Math.abs(wall)) {
      parcel.cut(parcel.column(axis), parcel.variance(axis), wall - mean).forEach(side -> reflect(side, parts));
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
