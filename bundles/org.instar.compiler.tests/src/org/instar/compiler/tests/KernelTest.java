package org.instar.compiler.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.compiler.BytecodeCompiler;
import org.instar.core.model.Operator;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.SystemCompiler;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelTest {
  private static final double[] POINTS = {-2.5, -1, -0.3, 0, 0.3, 0.5, 1, 2, 3.5};

  private final SystemCompiler compiler = new BytecodeCompiler();

  private CompiledSystem compile(String text) {
    return compiler.compile(
        Models.RUNNER.read(Models.request(text).sources()).model().orElseThrow());
  }

  /** The operator's own method is plain Java, and shares nothing with the bytecode's thresholds. */
  @ParameterizedTest
  @EnumSource(Operator.class)
  void bytecodeAgreesWithTheOperator(Operator operator) {
    String symbol = operator.symbol();
    String call =
        operator.arity() == 1
            ? symbol + "(a)"
            : operator.isFunction() ? symbol + "(a, b)" : "a " + symbol + " b";
    CompiledSystem system = compile("env a = 0\nenv b = 0\noutput y = " + call);
    for (double a : POINTS) {
      for (double b : POINTS) {
        double[] frame = system.start().clone();
        frame[system.environment()[0]] = a;
        frame[system.environment()[1]] = b;
        assertEquals(
            operator.apply(a, b),
            system.outputs().evaluate(frame)[2],
            1e-14,
            call + " at " + a + ", " + b);
      }
    }
  }

  @Test
  void everyThresholdIsFoundOnce() {
    CompiledSystem system =
        compile(
            """
        env S = 1
        S' = abs(S - 2) + min(S, 3) + total(p, 1 where x > 2) + total(p, x where x <= 2)
        population p { istate x  growth x = max(S - x, 0)  mortality 1 where t > 5 }
        """);
    assertEquals(3, system.switches().size());
    assertEquals(1, system.populations().getFirst().motion().switches().size());
    assertEquals(2, system.populations().getFirst().census().switches().size());
  }

  @Test
  void deepestModelThatIsAllowedRuns() {
    String chain =
        IntStream.range(0, 245)
            .mapToObj(i -> "let a" + i + " = a" + (i + 1) + " + 1")
            .collect(Collectors.joining("\n"));
    assertEquals(
        245.5,
        Models.value(
            Models.simulate(chain + "\nlet a245 = t\nenv y = a0 - 245\ny' = a0", "until = 1"), "y"),
        1e-9);
  }

  @Test
  void otherParameterValuesShareTheCode() {
    assertSame(
        compile("param k = 1\nenv y = 1\ny' = k * y").rateKernel().getClass(),
        compile("param k = 2\nenv y = 3\ny' = k * y").rateKernel().getClass());
  }

  @Test
  void modelTooLargeForOneMethodCompiles() {
    CompiledSystem system =
        compile(
            "env a = 2\n"
                + IntStream.range(0, 3000)
                    .mapToObj(i -> "output y" + i + " = a * " + i + " + a^2")
                    .collect(Collectors.joining("\n")));
    assertArrayEquals(
        IntStream.range(-1, 3000).mapToDouble(i -> 2 * i + 4).toArray(),
        system.outputs().evaluate(system.start().clone()));
  }
}
