package org.instar.fisheries.tests;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Length frequencies from a stock that spawns once a year. Each fish has its own Linf and birthday.
 * It dies at the rate M, and at F times the selection of its length.
 */
record SimulatedCatch(
    double linf, double k, double amplitude, double m, double f, double l50, double l75) {
  static final double ANCHOR = 0.3;
  static final double SUMMER = 0.5;

  /** The stock of the library's example. */
  static final SimulatedCatch EXAMPLE = new SimulatedCatch(30, 0.8, 0, 1.5, 1.2, 11, 12);

  private static final int YEARS = 6;
  private static final int STEPS = 40;

  /** A table with classes of width 1, and a sample in the middle of each month of a year. */
  String table(int recruits, long seed) {
    Random random = new Random(seed);
    List<LocalDate> dates =
        IntStream.rangeClosed(1, 12).mapToObj(month -> LocalDate.of(2021, month, 15)).toList();
    int[][] counts = new int[(int) (1.3 * linf)][dates.size()];
    for (int sample = 0; sample < dates.size(); sample++) {
      double now = (dates.get(sample).getDayOfYear() - 1) / 365.0;
      for (int fish = 0; fish < recruits * YEARS; fish++) {
        double birth = ANCHOR - fish % YEARS + 0.03 * random.nextGaussian();
        double own = linf * (1 + 0.04 * random.nextGaussian());
        if (random.nextDouble() < chanceOfCapture(own, birth, now)) {
          counts[(int) length(own, birth, now)][sample]++;
        }
      }
    }
    StringBuilder text = new StringBuilder("length");
    dates.forEach(date -> text.append(",").append(date));
    for (int row = 0; row < counts.length; row++) {
      if (Arrays.stream(counts, row, counts.length).flatMapToInt(Arrays::stream).sum() > 0) {
        text.append("\n").append(row + 0.5);
        Arrays.stream(counts[row]).forEach(count -> text.append(",").append(count));
      }
    }
    return text + "\n";
  }

  private double chanceOfCapture(double own, double birth, double now) {
    if (birth >= now) {
      return 0;
    }
    double exposure = 0;
    for (int step = 0; step < STEPS; step++) {
      exposure +=
          selection(length(own, birth, birth + (now - birth) * (step + 0.5) / STEPS)) / STEPS;
    }
    return StrictMath.exp(-(m + f * exposure) * (now - birth)) * selection(length(own, birth, now));
  }

  private double selection(double length) {
    return 1 / (1 + StrictMath.pow(3, (l50 - length) / (l75 - l50)));
  }

  private double length(double own, double birth, double now) {
    double seasons =
        StrictMath.sin(2 * Math.PI * (now - SUMMER))
            - StrictMath.sin(2 * Math.PI * (birth - SUMMER));
    return own * (1 - StrictMath.exp(-k * (now - birth + amplitude * seasons / (2 * Math.PI))));
  }
}
