package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.events.Crossing;
import org.instar.numerics.events.EventLocator;
import org.instar.numerics.events.SwitchingFunctions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for locating events, on functions whose zeros are known. */
class EventLocatorTest {
  private static final double PRECISION = 1e-12;
  private static final double[] POSITIONS = {0, 0.2, 0.5, 0.6, 1};

  /** Margins that share a noise, and whose inner samples are wrong by a bias. */
  private record Margins(double noise, double bias, DoubleUnaryOperator... margins)
      implements SwitchingFunctions {
    @Override
    public int count() {
      return margins.length;
    }

    @Override
    public double margin(int function, double position) {
      return margins[function].applyAsDouble(position);
    }

    @Override
    public void sample(int function, double[] positions, double[] samples) {
      SwitchingFunctions.super.sample(function, positions, samples);
      for (int i = 1; i < samples.length - 1; i++) {
        samples[i] += bias;
      }
    }

    @Override
    public double noise(int function) {
      return noise;
    }

    Optional<Crossing> first() {
      return new EventLocator(PRECISION, POSITIONS).first(this);
    }
  }

  private static Optional<Crossing> first(DoubleUnaryOperator... margins) {
    return new Margins(0, 0, margins).first();
  }

  private static void assertBrackets(double zero, Crossing crossing) {
    assertEquals(zero, crossing.before(), 2 * PRECISION);
    assertEquals(crossing.before(), crossing.after(), PRECISION);
  }

  @Test
  void bracketHasAnEndOnEachSide() {
    DoubleUnaryOperator margin = s -> 2 - Math.exp(s);
    Crossing crossing = first(margin).orElseThrow();
    assertBrackets(Math.log(2), crossing);
    assertTrue(margin.applyAsDouble(crossing.before()) >= 0);
    assertTrue(margin.applyAsDouble(crossing.after()) < 0);
  }

  @Test
  void smoothCrossingTakesFewValues() {
    int[] calls = {0};
    first(
        s -> {
          calls[0]++;
          return 2 - Math.exp(s);
        });
    assertTrue(calls[0] <= POSITIONS.length + 9, calls[0] + " values");
  }

  @Test
  void firstOfSeveralZerosAndFunctionsIsReported() {
    Crossing crossing =
        first(s -> 0.9 - s, s -> Math.cos(5 * s), s -> Math.cos(5 * s), s -> 0.4 - s).orElseThrow();
    assertEquals(1, crossing.function());
    assertBrackets(Math.PI / 10, crossing);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.15, 0.33, 0.55, 0.75, 0.97})
  void dipBetweenSamplesIsFoundButANearMissIsNot(double centre) {
    assertBrackets(
        centre - 1e-3, first(s -> Math.cosh(s - centre) - Math.cosh(1e-3)).orElseThrow());
    assertEquals(Optional.empty(), first(s -> Math.cosh(s - centre) - 1 + 1e-9));
  }

  @Test
  void dipPrecedesAPlainCrossingOfAnotherFunction() {
    assertBrackets(0.29, first(s -> 0.45 - s, s -> (s - 0.29) * (s - 0.31)).orElseThrow());
  }

  @Test
  void lopsidedDipIsFoundWhereTheParabolaMissesIt() {
    DoubleUnaryOperator margin = s -> (s - 0.4) * (s - 0.401) * (1 + s);
    assertBrackets(0.4, first(margin).orElseThrow());
  }

  @Test
  void jumpIsLocated() {
    assertBrackets(0.7, first(s -> s < 0.7 ? 1e-9 : -1).orElseThrow());
  }

  @Test
  void noiseIsNoEventAndDoesNotShiftOne() {
    assertEquals(Optional.empty(), new Margins(1e-3, 0, s -> Math.exp(-20 * s) - 5e-4).first());
    assertBrackets(0.7, new Margins(1e-3, 0, s -> 0.7 - s).first().orElseThrow());
  }

  @Test
  void startOnTheThresholdCountsOnlyIfThePathGoesBeyond() {
    assertEquals(Optional.empty(), first(s -> s - 1e-15));
    assertEquals(Optional.of(new Crossing(0, 0, 0)), first(s -> -s));
    assertBrackets(0.8, first(s -> s * (0.8 - s)).orElseThrow());
  }

  @Test
  void wrongInnerSamplesAreNotBelieved() {
    assertEquals(Optional.empty(), new Margins(0, -1, s -> 0.5).first());
    assertBrackets(0.45, new Margins(0, 1, s -> 0.45 - s).first().orElseThrow());
  }

  @Test
  void undefinedMarginIsNoEvent() {
    assertEquals(Optional.empty(), first(s -> Math.sqrt(0.4 - s)));
  }

  @Test
  void knownBracketMayRunBackwards() {
    Crossing crossing = EventLocator.between(s -> s * s - 2, 2, 2, 1, -1, PRECISION).orElseThrow();
    assertBrackets(Math.sqrt(2), crossing);
    assertTrue(crossing.after() < crossing.before());
    assertEquals(Optional.empty(), EventLocator.between(s -> s, 2, 2, 1, 1, PRECISION));
  }

  @Test
  void conditionIsLocatedBetweenNeighbouringDoubles() {
    assertEquals(
        new Crossing(0, 0.3, Math.nextUp(0.3)), EventLocator.whereStops(s -> s <= 0.3, 0, 1, 0));
  }
}
