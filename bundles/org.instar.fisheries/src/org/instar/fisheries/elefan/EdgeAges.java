package org.instar.fisheries.elefan;

import org.instar.fisheries.LengthClasses;
import org.instar.numerics.linear.Vectors;

/**
 * When a cohort passes each class edge, for one curve or for all the curves in a box. Ages are on
 * the clock of the seasons.
 *
 * @param seasons the curve whose clock dates the samples
 * @param soonest the least age at each edge, or the life span if it is not reached
 * @param latest the greatest age at each edge
 * @param slack for each sample, how far the clock of another curve in the box can be from that one
 * @param unreached the first edge that no curve reaches in its life span
 */
record EdgeAges(
    SeasonalGrowth seasons, double[] soonest, double[] latest, double[] slack, int unreached) {
  private static final double TURN = 2 * Math.PI;

  static EdgeAges of(SeasonalGrowth growth, int lifeSpan, LengthFrequencies data) {
    double[] ages = ages(growth, lifeSpan, data.classes());
    return new EdgeAges(growth, ages, ages, new double[data.samples().size()], ages.length);
  }

  /** For the box between two curves, of which the first has the lower value of each parameter. */
  static EdgeAges between(
      SeasonalGrowth low, SeasonalGrowth high, int lifeSpan, LengthFrequencies data) {
    SeasonalGrowth middle =
        new SeasonalGrowth(
            low.linf(),
            low.k(),
            (low.amplitude() + high.amplitude()) / 2,
            (low.summer() + high.summer()) / 2);
    double turn = TURN * (high.summer() - middle.summer());
    double[] slack = new double[data.samples().size()];
    for (int sample = 0; sample < slack.length && high.amplitude() > 0; sample++) {
      double phase = TURN * (data.samples().get(sample).time() - middle.summer());
      double sine = Math.abs(Math.sin(phase));
      // |sin(p + d) - sin p| is at most |cos p| d + |sin p| d² / 2.
      double change = Math.min(2, Math.abs(Math.cos(phase)) * turn + sine * turn * turn / 2);
      slack[sample] =
          (high.amplitude() * change + (high.amplitude() - middle.amplitude()) * sine) / TURN;
    }
    double[] soonest = ages(high, lifeSpan, data.classes());
    int unreached = 0;
    while (unreached < soonest.length && soonest[unreached] < lifeSpan) {
      unreached++;
    }
    return new EdgeAges(middle, soonest, ages(low, lifeSpan, data.classes()), slack, unreached);
  }

  private static double[] ages(SeasonalGrowth growth, int lifeSpan, LengthClasses classes) {
    return Vectors.of(classes.count() + 1, edge -> growth.age(classes.edge(edge), lifeSpan));
  }

  /** The age at an edge in a sample, at its earliest or its latest. */
  double age(int sample, int edge, boolean early) {
    return early ? soonest[edge] - slack[sample] : latest[edge] + slack[sample];
  }
}
