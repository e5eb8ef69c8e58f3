package org.instar.solvers.individuals;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Formulas;
import org.instar.numerics.linear.Vectors;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.PopulationChecker;

/**
 * The noise on one individual at a time. A substep is split after Strang, into half the noise, the
 * drift, and the other half. Each half is Platen's explicit scheme of weak order 2, and the ends of
 * a range reflect by the extreme of the Brownian bridge, after Lépingle.
 */
final class IndividualNoise {
  /** A substep keeps so many standard deviations clear of a threshold that may fire an event. */
  private static final double CLEARANCE = 3;

  /** Within one standard deviation, σ may change by this share. */
  private static final double MOST_CHANGE = 0.25;

  /** One standard deviation spans at most this share of a range, so only one end reflects. */
  private static final double WIDEST_SHARE = 1.0 / 6;

  private final int[] slots;
  private final int[] noisy;
  private final Formulas noise;
  private final double[] low;
  private final double[] high;
  private final int thresholds;
  private final RateSample probe;
  private final SplitMix64 random = new SplitMix64(0);
  private final double[] shifted;

  /**
   * For each i-state: the Wiener path's rise on the rest of the step, that on this substep, and ∫
   * σ² dt on it.
   */
  private final double[] ahead;

  private final double[] taken;
  private final double[] variance;
  private double remaining;
  private double spent;
  private long[] normals;
  private double[] weights;
  private long salt;

  IndividualNoise(CompiledPopulation population, PopulationChecker checker) {
    int continuous = population.continuous();
    slots = population.states();
    noisy = IntStream.range(0, continuous).filter(population.population()::isNoisy).toArray();
    noise = population.noise();
    low = Vectors.of(continuous, c -> checker.range(c)[0]);
    high = Vectors.of(continuous, c -> checker.range(c)[1]);
    thresholds =
        population.motion().reflexes().isEmpty() ? 0 : population.motion().switches().size();
    probe = new RateSample(population);
    shifted = new double[slots.length];
    ahead = new double[continuous];
    taken = new double[continuous];
    variance = new double[continuous];
  }

  boolean isPresent() {
    return noisy.length > 0;
  }

  /** Takes the paths up to one of their knots. */
  void prepare(WienerPaths wiener, double time) {
    Map<Long, Double> rise = wiener.knots().get(time);
    normals = rise.keySet().stream().mapToLong(Long::longValue).toArray();
    weights = rise.values().stream().mapToDouble(Double::doubleValue).toArray();
    salt = -wiener.drawn() - 1;
  }

  /** Starts an individual that is there for a share of the time up to the knot. */
  void start(long key, double duration, double share) {
    remaining = duration;
    Arrays.fill(ahead, 0);
    for (int j = 0; j < normals.length; j++) {
      random.restart(SplitMix64.mix(key, normals[j]));
      for (int c : noisy) {
        ahead[c] += Math.sqrt(share) * weights[j] * random.nextGaussian();
      }
    }
    random.restart(SplitMix64.mix(key, salt));
  }

  /**
   * The longest duration, up to a given one, for which a state's noise is tame and reaches no
   * {@code when} unseen.
   */
  double longest(double[] state, RateSample rates, double[] frame, double duration) {
    double share = 1;
    for (int c : noisy) {
      double sigma = sigma(state, c, 0, frame);
      double deviation = Math.abs(sigma) * Math.sqrt(duration);
      if (deviation > 0) {
        double shift = state[c] + deviation < high[c] ? deviation : -deviation;
        double tame = MOST_CHANGE * Math.abs(sigma / (sigma(state, c, shift, frame) - sigma));
        share =
            Math.min(tame < share ? tame : share, WIDEST_SHARE * (high[c] - low[c]) / deviation);
        if (thresholds > 0) {
          probe.read(shifted, frame);
          double clearance = rates.clearance(probe, thresholds);
          share = Math.min(share, clearance / (CLEARANCE * Math.sqrt(noisy.length)));
        }
      }
    }
    return share * share;
  }

  /** Applies the noise of some time. A substep's second half takes the i-states in reverse. */
  void perturb(double[] state, double[] frame, double duration, boolean first) {
    double share = duration < remaining ? duration / remaining : 1;
    double root = Math.sqrt(duration);
    for (int i = 0; i < noisy.length; i++) {
      int c = noisy[first ? i : noisy.length - 1 - i];
      double rise = share * ahead[c] + root * Math.sqrt(1 - share) * random.nextGaussian();
      double sigma = sigma(state, c, 0, frame);
      double above = sigma(state, c, sigma * root, frame);
      double below = sigma(state, c, -sigma * root, frame);
      double correction =
          0.25
              * ((above + below - 2 * sigma) * rise
                  + (above - below) * (rise * rise - duration) / root);
      state[c] += sigma * rise + (Double.isFinite(correction) ? correction : 0);
      ahead[c] -= rise;
      taken[c] = (first ? 0 : taken[c]) + rise;
      variance[c] = (first ? 0 : variance[c]) + sigma * sigma * duration;
    }
    remaining -= duration;
    spent = (first ? 0 : spent) + duration;
  }

  /**
   * Keeps only a share of the substep just taken. The state has that share of the noise's rise, and
   * gets the bridge's part.
   */
  void cut(double[] state, double share) {
    for (int c : noisy) {
      double bridge = Math.sqrt(share * (1 - share)) * random.nextGaussian();
      double rise = share * taken[c] + Math.sqrt(spent) * bridge;
      state[c] += Math.sqrt(variance[c]) * bridge;
      ahead[c] += taken[c] - rise;
      variance[c] *= share;
    }
    remaining += (1 - share) * spent;
  }

  /** Pushes a substep's end back by as much as its path passed the nearer end of a range. */
  void reflect(double[] before, double[] state) {
    for (int c : noisy) {
      if (high[c] < Double.POSITIVE_INFINITY) {
        double rise = state[c] - before[c];
        double centre = before[c] + rise / 2;
        double reach = 0.5 * Math.sqrt(rise * rise + 2 * variance[c] * random.nextExponential());
        state[c] +=
            centre - low[c] < high[c] - centre
                ? Math.max(0, low[c] - centre + reach)
                : Math.min(0, high[c] - centre - reach);
        state[c] = Math.clamp(state[c], low[c], high[c]);
      }
    }
  }

  /** Mirrors a state into its ranges, where alone the rates need be defined. */
  double[] confine(double[] state) {
    for (int c : noisy) {
      if (state[c] < low[c] || state[c] > high[c]) {
        state[c] =
            Math.clamp(2 * (state[c] < low[c] ? low[c] : high[c]) - state[c], low[c], high[c]);
      }
    }
    return state;
  }

  /** σ of an i-state, with that i-state shifted. */
  double sigma(double[] state, int component, double shift, double[] frame) {
    System.arraycopy(state, 0, shifted, 0, shifted.length);
    shifted[component] += shift;
    confine(shifted);
    Frames.place(slots, shifted, frame);
    noise.kernel().run(frame);
    return frame[noise.slots()[component]];
  }
}
