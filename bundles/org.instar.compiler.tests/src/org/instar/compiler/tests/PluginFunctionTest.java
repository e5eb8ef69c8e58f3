package org.instar.compiler.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import org.instar.core.model.PluginFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PluginFunctionTest {
  private static MethodHandle method(Class<?> owner, String name, int arguments)
      throws ReflectiveOperationException {
    return MethodHandles.lookup().findStatic(owner, name, PluginFunction.type(arguments));
  }

  private static PluginFunction of(Class<?> owner, String name)
      throws ReflectiveOperationException {
    return new PluginFunction(name, List.of("x"), "", method(owner, name, 1), Map.of());
  }

  static double yearly(double t) {
    return Math.sin(2 * Math.PI * t);
  }

  static double fussy(double x) {
    if (x < 1) {
      throw new IllegalArgumentException("too small");
    }
    return x * x;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-20, 1e-9, 0.3, -7, 40})
  void numericalSlopeNeedsNoScale(double x) throws ReflectiveOperationException {
    assertEquals(Math.exp(x), of(Math.class, "exp").slope(0).apply(x), 1e-9 * Math.exp(x));
    double positive = Math.abs(x) + 1e-30;
    assertEquals(1 / positive, of(Math.class, "log").slope(0).apply(positive), 1e-9 / positive);
  }

  @Test
  void slopeOfASeasonIsRightInAnyYear() throws ReflectiveOperationException {
    for (double year = 0.1; year < 2100; year += 13) {
      assertEquals(
          2 * Math.PI * Math.cos(0.2 * Math.PI),
          of(getClass(), "yearly").slope(0).apply(year),
          1e-7);
    }
  }

  @Test
  void givenDerivativeIsUsed() throws ReflectiveOperationException {
    PluginFunction power =
        new PluginFunction(
            "pow",
            List.of("x", "y"),
            "",
            method(Math.class, "pow", 2),
            Map.of("y", method(Math.class, "max", 2)));
    assertEquals(12, power.slope(0).apply(2, 3), 1e-10);
    assertEquals(3, power.slope(1).apply(2, 3));
  }

  @Test
  void exceptionIsNaNAndASlopeKeepsClearOfIt() throws ReflectiveOperationException {
    PluginFunction fussy = of(getClass(), "fussy");
    assertEquals(Double.NaN, fussy.apply(0));
    assertEquals(2.002, fussy.slope(0).apply(1.001), 1e-9);
  }
}
