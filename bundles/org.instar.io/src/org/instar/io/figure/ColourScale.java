package org.instar.io.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.core.Numbers;

/** Maps the values of a heat map to positions from 0 to 1 on a colour bar, and those to colours. */
public sealed interface ColourScale {
  /** A label of the colour bar. */
  record Tick(double position, String label) {}

  /** The position of a value, or NaN if its cell is blank. */
  double position(double value);

  /** The colour of a position, as 0xRRGGBB. */
  int colour(double position);

  List<Tick> ticks();

  /**
   * The scale that suits some values. Values of both signs have no logarithm, and always diverge.
   */
  static ColourScale of(double[][] values, boolean logarithmic) {
    DoubleSummaryStatistics all =
        cells(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
    if (all.getMin() < 0 && all.getMax() > 0) {
      return new Diverging(
          Logarithmic.of(cells(values).map(value -> -value)), Logarithmic.of(cells(values)));
    }
    if (logarithmic && all.getMax() > 0) {
      return Logarithmic.of(cells(values));
    }
    DoubleSummaryStatistics finite = cells(values).filter(Double::isFinite).summaryStatistics();
    return finite.getCount() == 0 ? new Linear(0, 1) : new Linear(finite.getMin(), finite.getMax());
  }

  private static DoubleStream cells(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream);
  }

  /** Runs from dark violet to yellow, and grows lighter all the way. */
  private static int sequential(double position) {
    int[] stops = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};
    double along = position * (stops.length - 1);
    int stop = Math.min((int) along, stops.length - 2);
    return Palette.mix(stops[stop], stops[stop + 1], along - stop);
  }

  /** Colour is in proportion to the value. */
  record Linear(double low, double high) implements ColourScale {
    @Override
    public double position(double value) {
      return value == low && value == high ? 0.5 : Math.clamp((value - low) / (high - low), 0, 1);
    }

    @Override
    public int colour(double position) {
      return sequential(position);
    }

    @Override
    public List<Tick> ticks() {
      double spread = (high - low) / Math.max(Math.abs(low), Math.abs(high));
      int digits = spread > 0 ? 3 + (int) Math.max(0, -Math.log10(spread)) : 3;
      return DoubleStream.of(low, low / 2 + high / 2, high)
          .distinct()
          .mapToObj(value -> new Tick(position(value), Numbers.rounded(value, digits)))
          .toList();
    }
  }

  /**
   * Colour follows the logarithm between two powers of ten. Smaller values have the first colour,
   * and 0 is blank.
   */
  record Logarithmic(int lowest, int highest) implements ColourScale {
    /** More decades would leave too little contrast for the values that matter. */
    private static final int MOST_DECADES = 6;

    private static Logarithmic of(DoubleStream values) {
      DoubleSummaryStatistics powers =
          values.map(Math::log10).filter(Double::isFinite).summaryStatistics();
      if (powers.getCount() == 0) {
        return new Logarithmic(0, 1);
      }
      int highest = (int) Math.ceil(powers.getMax());
      return new Logarithmic(
          Math.clamp((long) Math.floor(powers.getMin()), highest - MOST_DECADES, highest - 1),
          highest);
    }

    @Override
    public double position(double value) {
      return value > 0
          ? Math.clamp((Math.log10(value) - lowest) / (highest - lowest), 0, 1)
          : Double.NaN;
    }

    @Override
    public int colour(double position) {
      return sequential(position);
    }

    @Override
    public List<Tick> ticks() {
      return IntStream.rangeClosed(lowest, highest)
          .mapToObj(
              power ->
                  new Tick(
                      (power - lowest) / (double) (highest - lowest),
                      Numbers.brief(Math.pow(10, power))))
          .toList();
    }
  }

  /**
   * Blue below 0 and orange above it. Each sign has its own logarithmic scale, which starts at a
   * clear tint, so the sign of the smallest value shows beside the largest.
   */
  record Diverging(Logarithmic negative, Logarithmic positive) implements ColourScale {
    /** Half the width of the part of the bar that stands for 0. */
    private static final double GAP = 0.01;

    /** Keeps rounding from giving the weakest tint the colour of 0. */
    private static final double ROUNDING = 1e-9;

    @Override
    public double position(double value) {
      if (value == 0) {
        return 0.5;
      }
      return 0.5
          + Math.copySign(
              offset((value < 0 ? negative : positive).position(Math.abs(value))), value);
    }

    private static double offset(double strength) {
      return GAP + (0.5 - GAP) * strength;
    }

    @Override
    public int colour(double position) {
      double strength = (Math.abs(position - 0.5) - GAP) / (0.5 - GAP);
      if (strength < -ROUNDING) {
        return 0xF2F2F2;
      }
      return position < 0.5
          ? Palette.mix(0x9CCBEE, 0x0B4A8B, strength)
          : Palette.mix(0xFDC57E, 0xB34700, strength);
    }

    @Override
    public List<Tick> ticks() {
      List<Tick> ticks = new ArrayList<>(List.of(new Tick(0.5, "0")));
      negative.ticks().stream()
          .skip(1)
          .forEach(
              tick -> ticks.addFirst(new Tick(0.5 - offset(tick.position()), "-" + tick.label())));
      positive.ticks().stream()
          .skip(1)
          .forEach(tick -> ticks.add(new Tick(0.5 + offset(tick.position()), tick.label())));
      return ticks;
    }
  }
}
