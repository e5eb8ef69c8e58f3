package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.ToDoubleFunction;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.ode.ClassicalRungeKutta;
import org.instar.numerics.ode.DormandPrince853;
import org.instar.numerics.ode.Kutta3;
import org.instar.numerics.ode.OdeStep;
import org.instar.numerics.ode.OdeSystem;
import org.instar.numerics.ode.StepSize;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The explicit methods, on y′ = −2 t y², whose solution is 1 / (1 + t²), and on its integral. */
class OdeStepTest {
  private static final double START = 1;

  private static final OdeSystem RICCATI =
      (t, y, slopes, stage) -> {
        slopes[0][stage] = -2 * t * y[0] * y[0];
        slopes[1][stage] = y[0];
      };

  /** A method with its published orders, and a step at which they show above rounding. */
  enum Method {
    KUTTA(3, 2, 0.01),
    CLASSICAL(4, 3, 0.01),
    DOP853(8, 7, 0.2);

    private final int order;
    private final int denseOrder;
    private final double length;

    Method(int order, int denseOrder, double length) {
      this.order = order;
      this.denseOrder = denseOrder;
      this.length = length;
    }

    OdeStep attempt(OdeSystem system, double stepLength) {
      OdeStep step =
          switch (this) {
            case KUTTA -> new Kutta3(system, 2, 1);
            case CLASSICAL -> new ClassicalRungeKutta(system, 2, 1);
            case DOP853 -> new DormandPrince853(system, 2, 1);
          };
      step.begin(START, exact(START));
      step.attempt(stepLength);
      return step;
    }
  }

  private static double[] exact(double t) {
    return new double[] {1 / (1 + t * t), Math.atan(t)};
  }

  private static double error(OdeStep step, double share) {
    double[] state = new double[2];
    step.interpolate(share, state);
    return Vectors.norm(Vectors.plus(state, -1, exact(step.timeAt(share))));
  }

  /** The power of the length with which a measure of a step falls. */
  private static double power(Method method, ToDoubleFunction<OdeStep> measure) {
    double coarse = measure.applyAsDouble(method.attempt(RICCATI, method.length));
    double fine = measure.applyAsDouble(method.attempt(RICCATI, method.length / 2));
    return Math.log(coarse / fine) / Math.log(2);
  }

  @ParameterizedTest
  @EnumSource
  void stepHasItsOrder(Method method) {
    assertEquals(method.order + 1, power(method, step -> error(step, 1)), 0.5);
  }

  @ParameterizedTest
  @EnumSource
  void denseOutputHasItsOrder(Method method) {
    assertEquals(method.denseOrder + 1, power(method, step -> error(step, 0.4)), 0.5);
  }

  @ParameterizedTest
  @EnumSource
  void denseOutputJoinsBothEnds(Method method) {
    OdeStep step = method.attempt(RICCATI, 0.2);
    assertEquals(0, step.change(0, 0), 1e-16);
    assertEquals(step.to(0) - step.from(0), step.change(0, 1), 1e-15);
  }

  @ParameterizedTest
  @EnumSource
  void estimateExceedsTheErrorAndFallsWithTheLength(Method method) {
    OdeStep step = method.attempt(RICCATI, method.length);
    assertTrue(Math.hypot(step.error(0), step.error(1)) > error(step, 1));
    assertEquals(
        method.order, power(method, each -> Math.hypot(each.error(0), each.error(1))), 0.7);
  }

  @ParameterizedTest
  @EnumSource
  void controlledStepsMeetATolerance(Method method) {
    double tolerance = 1e-8;
    double length = 1;
    OdeStep step = method.attempt(RICCATI, length);
    int steps = 0;
    while (step.timeAt(0) < 5) {
      double ratio = Math.max(step.error(0), step.error(1)) / tolerance;
      if (ratio <= 1) {
        step.proceed();
        steps++;
      }
      length *= Math.clamp(StepSize.factor(ratio, method.order), 0.1, 3);
      step.attempt(length);
    }
    assertTrue(error(step, 0) < steps * tolerance, steps + " steps");
  }

  @ParameterizedTest
  @EnumSource
  void undefinedRateShowsInTheError(Method method) {
    OdeSystem endsEarly = (t, y, slopes, stage) -> slopes[0][stage] = Math.sqrt(START + 0.99 - t);
    assertFalse(Double.isFinite(method.attempt(endsEarly, 1).error(0)));
  }

  @ParameterizedTest
  @EnumSource
  void stepAcrossAJumpOrFarBeyondStabilityIsRejected(Method method) {
    OdeSystem jump = (t, y, slopes, stage) -> slopes[0][stage] = t < START + 0.4 ? 0 : 1;
    OdeSystem stiff = (t, y, slopes, stage) -> slopes[0][stage] = -100 * y[0];
    assertTrue(method.attempt(jump, 1).error(0) > 1e-4);
    assertTrue(method.attempt(stiff, 1).error(0) > 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 8})
  void nextLengthAimsJustWithinTheTolerance(int power) {
    double expected = 50 * Math.pow(StepSize.factor(50, power), power);
    assertTrue(expected > 0.2 && expected < 1, "error " + expected);
  }
}
