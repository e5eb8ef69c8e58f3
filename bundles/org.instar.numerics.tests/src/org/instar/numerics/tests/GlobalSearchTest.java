package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.BranchAndBound;
import org.instar.numerics.optimize.DifferentialEvolution;
import org.instar.numerics.optimize.TiedMinima;
import org.junit.jupiter.api.Test;

/** Branch and bound, differential evolution, and the ties that they keep. */
class GlobalSearchTest {
  private static final Box SQUARE = new Box(new double[2], new double[] {1, 1});
  private static final Box NEEDLE =
      new Box(new double[] {0.7, 0.2}, new double[] {0.700001, 0.200001});
  private static final Box PLATEAU = new Box(new double[] {0.3, 0.55}, new double[] {0.45, 0.9});

  /** A function that is -1 in a box and 0 elsewhere, with its exact bounds. */
  private record Well(Box floor) implements BranchAndBound.Bounds {
    TiedMinima minima() {
      return new TiedMinima(point -> lowerBound(new Box(point, point)), 1e-9);
    }

    @Override
    public double lowerBound(Box box) {
      return IntStream.range(0, 2)
              .allMatch(j -> box.low()[j] <= floor.high()[j] && box.high()[j] >= floor.low()[j])
          ? -1
          : 0;
    }

    @Override
    public OptionalInt axisToHalve(Box box, boolean mayImprove) {
      int axis = box.width(0) >= box.width(1) ? 0 : 1;
      return box.width(axis) > (mayImprove ? 1e-9 : 1e-4)
          ? OptionalInt.of(axis)
          : OptionalInt.empty();
    }

    @Override
    public double margin(int axis, double value) {
      return 1e-3;
    }
  }

  private static boolean search(Well well, TiedMinima minima, long boxes) {
    return BranchAndBound.search(minima, well, List.of(SQUARE), boxes, done -> {});
  }

  @Test
  void branchAndBoundFindsANeedleInFewBoxes() {
    Well well = new Well(NEEDLE);
    TiedMinima minima = well.minima();
    assertTrue(search(well, minima, 100_000), "where a grid needs 1e12 points");
    assertEquals(-1, minima.lowest());
    assertArrayEquals(NEEDLE.middle(), minima.central(), 1e-6);
  }

  @Test
  void branchAndBoundFindsTheWholePlateau() {
    Well well = new Well(PLATEAU);
    TiedMinima minima = well.minima();
    assertTrue(search(well, minima, 100_000));
    assertArrayEquals(PLATEAU.low(), minima.extent().low(), 1e-3);
    assertArrayEquals(PLATEAU.high(), minima.extent().high(), 1e-3);
  }

  @Test
  void branchAndBoundSaysWhenItsBoxesRunOut() {
    Well well = new Well(NEEDLE);
    assertFalse(search(well, well.minima(), 40));
  }

  private static DifferentialEvolution evolved(TiedMinima minima, IntPredicate periodic) {
    DifferentialEvolution evolution =
        new DifferentialEvolution(minima, SQUARE, periodic, new Random(1));
    evolution.search(2, done -> {});
    return evolution;
  }

  @Test
  void evolutionFindsTheLowestOfRastriginsHundredHollows() {
    DoubleUnaryOperator term = x -> 100 * x * x - 10 * Math.cos(20 * Math.PI * x);
    TiedMinima minima =
        new TiedMinima(p -> term.applyAsDouble(p[0] - 0.3) + term.applyAsDouble(p[1] - 0.6), 1e-12);
    evolved(minima, axis -> false);
    assertArrayEquals(new double[] {0.3, 0.6}, minima.central(), 1e-7);
  }

  @Test
  void evolutionStaysInItsBoxAndWrapsAPeriodicAxis() {
    TiedMinima minima = new TiedMinima(p -> p[0] - Math.cos(2 * Math.PI * p[1]), 1e-6);
    evolved(minima, axis -> axis == 1);
    assertEquals(-1, minima.lowest(), 2e-6);
    assertArrayEquals(SQUARE.clamp(minima.extent().low()), minima.extent().low());
    assertArrayEquals(SQUARE.clamp(minima.extent().high()), minima.extent().high());
    assertEquals(1, minima.extent().width(1), 1e-3);
  }

  @Test
  void evolutionSpreadsOverAPlateauButMissesANeedle() {
    TiedMinima plateau = new Well(PLATEAU).minima();
    DifferentialEvolution evolution = evolved(plateau, axis -> false);
    IntStream.range(0, 3000).forEach(step -> evolution.walk());
    assertArrayEquals(PLATEAU.low(), plateau.extent().low(), 1e-3);
    assertArrayEquals(PLATEAU.high(), plateau.extent().high(), 1e-3);
    TiedMinima needle = new Well(NEEDLE).minima();
    evolved(needle, axis -> false);
    assertEquals(0, needle.lowest());
  }
}
