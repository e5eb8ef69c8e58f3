package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.atomic.AtomicInteger;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.planning.Plan;
import org.junit.jupiter.api.Test;

/** Noise from the solver itself must not hold the steps short. Progress is told of every step. */
class StepCountTest {
  @Test
  void growthThatJumpsWhereTotalsBeginTakesFewSteps() {
    Plan plan =
        Models.RUNNER.plan(
            Models.request(
                """
                index layer = 1..5
                let above[i in layer] = total(trees, 0.001 * h^2 where h > 4 * i)
                population trees {
                  istate h
                  let shade = sum(i in layer, above[i] where h > 4 * (i - 1) and h <= 4 * i)
                  growth h = (1 - h / 20) * exp(-shade)
                  mortality 0.03
                  inflow 1 at h = 0.5
                }
                output stems = total(trees)
                experiment main: simulate { until = 200 }
                """));
    AtomicInteger steps = new AtomicInteger();
    Result result = Models.RUNNER.run(plan, fraction -> steps.incrementAndGet() < 500).result();
    assertEquals(-Math.expm1(-0.03 * 200) / 0.03, Models.value(result, "stems"), 1e-4);
  }
}
