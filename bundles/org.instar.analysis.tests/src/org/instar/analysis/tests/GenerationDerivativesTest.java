package org.instar.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.GenerationSolver;
import org.instar.compiler.BytecodeCompiler;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.core.system.SteadySystem;
import org.instar.fixtures.tests.Models;
import org.instar.numerics.UndefinedException;
import org.junit.jupiter.api.Test;

/** The exact derivatives of a generation, with no differences to fall back on. */
class GenerationDerivativesTest {
  private static final double DISCOUNT = 0.3;

  private static Generation.Derivative derivative(String text, String name, double period) {
    Model model = Models.RUNNER.read(Models.request(text).sources()).model().orElseThrow();
    SteadySystem system = new BytecodeCompiler().compileSteady(model);
    double[] frame = system.start().apply(model);
    system.surroundings().classify().run(frame);
    system.surroundings().values().run(frame);
    Generation generation =
        new GenerationSolver(system, system.populations().getFirst(), 1e-9, () -> {})
            .generation(
                new FixedEnvironment(new Evaluator(model), frame.clone(), period), DISCOUNT);
    frame[SteadySystem.tangent(frame, system.slots().get(name))] = 1;
    system.surroundings().tangent().run(frame);
    return generation.derivatives(List.of(new Direction(frame, 0))).getFirst();
  }

  /** With s = 0.5 for mortality and discount, the offspring are 3 exp(−s (4 − x0) / food) / s. */
  @Test
  void aThresholdMovesWithTheFoodAndWithTheSizeAtBirth() {
    String text =
        """
        env food = 1.5
        param x0 = 1
        output mass = total(p, x)
        population p { istate x  growth x = food  mortality 0.2  birth 3 where x > 4 at x = x0 }
        """;
    double offspring = 6 * Math.exp(-1);
    Generation.Derivative byFood = derivative(text, "food", 0);
    assertEquals(offspring / 1.5, byFood.offspring(), 1e-10);
    assertEquals(0, byFood.moments()[0], 1e-12);
    assertEquals(4, byFood.moments()[1], 1e-10);
    Generation.Derivative bySize = derivative(text, "x0", 0);
    assertEquals(offspring / 3, bySize.offspring(), 1e-10);
    assertEquals(2, bySize.moments()[1], 1e-10);
  }

  /** The next-generation matrix is [[0, 2 a], [8, 0]], with the eigenvalue 4 √a. */
  @Test
  void theMixOfTwoKindsOfNewbornShifts() {
    String text =
        """
        param a = 4
        output first = total(p, 1 - kind)
        population p {
          istate kind
          mortality 0.2
          birth a * kind at kind = 0
          birth 4 * (1 - kind) at kind = 1
        }
        """;
    Generation.Derivative derivative = derivative(text, "a", 0);
    assertEquals(1, derivative.offspring(), 1e-12);
    // The share √a / (√a + 2) is of the first kind, and each lives for 2.
    assertEquals(2 * 0.25 * 2 / 16, derivative.moments()[1], 1e-12);
  }

  /**
   * Newborns are of size 1 and recruits, whose share is s, of size 3. With R = 0.4 offspring each,
   * the mean size at the start is (R + 3 s) / (R + s), and a life lasts 2.
   */
  @Test
  void moreRecruitsShiftTheMixOfNewborns() {
    String text =
        "output mass = total(p, x)\npopulation p { istate x  mortality 0.2  birth 0.2 at x = 1  inflow 1 at x = 3 }";
    Model model = Models.RUNNER.read(Models.request(text).sources()).model().orElseThrow();
    SteadySystem system = new BytecodeCompiler().compileSteady(model);
    double[] frame = system.start().apply(model);
    system.surroundings().values().run(frame);
    Generation generation =
        new GenerationSolver(system, system.populations().getFirst(), 1e-9, () -> {})
            .generation(
                new FixedEnvironment(new Evaluator(model), frame, 0), DISCOUNT, new double[] {0.6});
    for (boolean changesLives : List.of(false, true)) {
      Generation.Derivative derivative =
          generation
              .derivatives(List.of(new Direction(frame, new double[] {1}, changesLives)))
              .getFirst();
      assertEquals(0, derivative.offspring(), 1e-12);
      assertEquals(2 * 2 * 0.4, derivative.moments()[1], 1e-12);
    }
  }

  /** The hazard √a is not smooth at birth. The offspring are ∫ exp(−0.3 a − k a^1.5) da. */
  @Test
  void aSingularStartIsIntegrated() {
    String text =
        """
        param k = 0
        population p { istate a  growth a = 1  mortality 1.5 * k * sqrt(a)  birth 1 at a = 0 }
        """;
    double expected = -0.75 * Math.sqrt(Math.PI) / Math.pow(DISCOUNT, 2.5);
    assertEquals(expected, derivative(text, "k", 0).offspring(), -1e-9 * expected);
  }

  /** Maturing by a hazard g at any age needs a mesh. The offspring are 3 g / ((g + s) s). */
  @Test
  void aMeshHasThemToo() {
    String text =
        """
        param g = 0.5
        population p {
          istate age
          growth age = 1
          mortality 0.2
          stage young { hazard g { enter adult } }
          stage adult { birth 3 at age = 0 }
        }
        """;
    assertEquals(3, derivative(text, "g", 0).offspring(), 1e-8);
  }

  @Test
  void seasonsAndAnUnchangingInheritedTraitHaveNone() {
    String seasons = "param b = 2\npopulation p { mortality 1  birth b * (1 + sin(2 * pi * t)) }";
    assertThrows(UndefinedException.class, () -> derivative(seasons, "b", 1));
    String inherited =
        "param b = 2\npopulation p { istate z  mortality 1  birth b * z at z = z  initial cohort 1 at z = 1 }";
    assertThrows(UndefinedException.class, () -> derivative(inherited, "b", 0));
  }
}
