package org.instar.compiler.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.instar.compiler.BytecodeCompiler;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;
import org.instar.core.system.SteadySystem;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The exact derivatives of kernels, by states, envs and parameters. */
class TangentTest {
  private static final double EULER = 0.5772156649015329;

  private static Model model(String text) {
    return Models.RUNNER.read(Models.request(text).sources()).model().orElseThrow();
  }

  private static double[] derivatives(Formulas formulas, double[] frame, int slot) {
    SteadySystem.clearTangents(frame);
    frame[SteadySystem.tangent(frame, slot)] = 1;
    formulas.kernel().run(frame);
    formulas.kernel().tangent().run(frame);
    return Arrays.stream(formulas.slots())
        .mapToDouble(result -> frame[SteadySystem.tangent(frame, result)])
        .toArray();
  }

  /** The derivative of the last output at the start. */
  private static double derivative(String text, String name) {
    SteadySystem system = new BytecodeCompiler().compileSteady(model(text));
    double[] frame = system.start().apply(system.model());
    double[] all = derivatives(system.outputs(), frame, system.slots().get(name));
    return all[all.length - 1];
  }

  private static double fourthOrderDifference(DoubleUnaryOperator f, double x) {
    double h = 1e-4;
    return (8 * (f.applyAsDouble(x + h) - f.applyAsDouble(x - h))
            - (f.applyAsDouble(x + 2 * h) - f.applyAsDouble(x - 2 * h)))
        / (12 * h);
  }

  @ParameterizedTest
  @EnumSource(Operator.class)
  void eachOperatorAgreesWithDifferencesByAnEnvAndByAParameter(Operator operator) {
    String symbol = operator.symbol();
    String call =
        operator.arity() == 1
            ? symbol + "(a)"
            : operator.isFunction() ? symbol + "(a, b)" : "a " + symbol + " b";
    for (String declarations :
        new String[] {"param a = 0.7\nenv b = 0.3\nb' = 1", "env a = 0.7\na' = 1\nparam b = 0.3"}) {
      String text = declarations + "\noutput y = " + call;
      assertEquals(
          fourthOrderDifference(a -> operator.apply(a, 0.3), 0.7), derivative(text, "a"), 1e-9);
      assertEquals(
          fourthOrderDifference(b -> operator.apply(0.7, b), 0.3), derivative(text, "b"), 1e-9);
    }
  }

  @Test
  void theGammaFunctionsHaveTheirKnownSlopes() {
    assertEquals(-EULER, derivative("param a = 1\noutput y = lgamma(a)", "a"), 1e-12);
    double atMinusHalf = -2 * Math.sqrt(Math.PI) * (2 - EULER - 2 * Math.log(2));
    assertEquals(atMinusHalf, derivative("param a = -0.5\noutput y = gamma(a)", "a"), 1e-12);
  }

  @Test
  void namesFollowThoseThatTheyAreDefinedFrom() {
    String text =
        """
        param a = 3
        param b = a^2
        env x = 2 * a
        x' = -x
        env fixed = delay(x, 1) * b + t
        env reset = a
        every 1 { set reset = 0 }
        output y = fixed + b + 100 * x + 1000 * reset
        """;
    assertEquals(6 * 9 + 2 * 3, derivative(text, "a"), 1e-13);
    assertEquals(6 + 1, derivative(text, "b"), 1e-13);
    assertEquals(100, derivative(text, "x"));
  }

  @Test
  void anInfiniteSlopeByOneNameLeavesTheOthersAlone() {
    String text = "param a = 0\nparam b = 2\noutput y = sqrt(a) + b^3";
    assertEquals(12, derivative(text, "b"));
    assertEquals(Double.POSITIVE_INFINITY, derivative(text, "a"));
  }

  @Test
  void aSimulationsKernelsHaveDerivativesToo() {
    CompiledSystem system =
        new BytecodeCompiler()
            .compile(model("population p { istate x  growth x = x^2  mortality exp(2 * x) }"));
    CompiledPopulation population = system.populations().getFirst();
    double[] frame = Arrays.copyOf(system.start(), 2 * system.start().length);
    frame[population.states()[0]] = 1.5;
    assertArrayEquals(
        new double[] {3, 2 * Math.exp(3)},
        derivatives(population.motion().rates(), frame, population.states()[0]),
        1e-13);
  }
}
