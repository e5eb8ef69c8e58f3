package org.instar.compiler.terms;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import org.instar.core.model.PluginFunction;

/** The derivative of lgamma, to rounding. Hipparchus's has only eight digits. */
final class Digamma {
  /** It is no function of the language, so compiled code calls it as it calls a plugin's. */
  static final PluginFunction FUNCTION = function();

  /** From here on, the terms of the asymptotic series that are left out are below rounding. */
  private static final double ASYMPTOTIC = 40;

  private Digamma() {}

  /** By reflection, the recurrence ψ(x) = ψ(x + 1) − 1/x, and the asymptotic series. */
  static double at(double x) {
    if (x < 0) {
      return at(1 - x) - Math.PI / Math.tan(Math.PI * x);
    }
    if (x < ASYMPTOTIC) {
      return at(x + 1) - 1 / x;
    }
    double s = 1 / (x * x);
    return Math.log(x) - 0.5 / x - s * (1.0 / 12 - s * (1.0 / 120 - s / 252));
  }

  private static PluginFunction function() {
    try {
      MethodHandle code =
          MethodHandles.lookup().findStatic(Digamma.class, "at", PluginFunction.type(1));
      return new PluginFunction("digamma", List.of("x"), "", code, Map.of());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
