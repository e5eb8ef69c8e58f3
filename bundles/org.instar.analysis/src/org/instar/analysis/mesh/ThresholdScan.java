package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.instar.analysis.life.IndividualRates;
import org.instar.numerics.roots.RootFinder;

/**
 * Finds the values of one axis at which a rate switches or an event happens, whatever the others.
 */
final class ThresholdScan {
  private static final int SAMPLES = 24;
  private static final int MOST = 400;

  private final IndividualRates individual;
  private final int component;
  private final double[] first;
  private final double[] second;

  /** The two places differ in the other axes. The component is the axis's position in a place. */
  ThresholdScan(IndividualRates individual, int component, double[] first, double[] second) {
    this.individual = individual;
    this.component = component;
    this.first = first.clone();
    this.second = second.clone();
  }

  List<Double> between(double low, double high) {
    List<Double> found = new ArrayList<>();
    double x = low;
    for (int k = 1; k <= SAMPLES; k++) {
      double next = low + (high - low) * k / SAMPLES;
      while (x < next
          && found.size() < MOST
          && !Arrays.equals(modes(first, x), modes(first, next))) {
        double[] before = modes(first, x);
        double edge = RootFinder.lastHolding(y -> Arrays.equals(modes(first, y), before), x, next);
        double nudge = MeshAxis.nudge(edge, high - low);
        if (!Arrays.equals(modes(second, edge - nudge), modes(second, edge + nudge))) {
          found.add(edge);
        }
        x = edge + nudge;
      }
      x = Math.max(x, next);
    }
    return found;
  }

  private double[] modes(double[] place, double x) {
    place[component] = x;
    individual.place(place, place[place.length - 1]);
    individual.cycle().rates().classify().run(individual.frame());
    return individual.modes();
  }
}
