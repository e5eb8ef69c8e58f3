package org.instar.analysis.tests;

import static org.instar.analysis.tests.Results.assertClose;
import static org.instar.fixtures.tests.Models.series;
import static org.instar.fixtures.tests.Models.value;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;

/** The analyses and the simulator share no numerical method, so each checks the other. */
class AgainstSimulationTest {
  /** Food sets growth, and so the age at maturity and the age at which predation ends. */
  private static final String GRAZERS =
      """
      param supply = 4
      env R = 1
      let f = R / (1 + R)
      R' = supply - R - f * total(p, l^2)
      population p {
        istate l
        growth l = 3 * f - l
        mortality 0.4
        mortality 0.3 where l < 0.5
        birth 2 * f * l^2 where l > 1.2 at l = 0.1
        initial cohort 1 at l = 0.1
      }
      output b = births(p)
      output N = total(p)
      """;

  private static final String CANNIBALS =
      """
      param beta = 10
      param nu = 0.5
      population fish {
        istate age
        growth age = 1
        mortality nu
        birth beta * exp(-0.01 * adults) where age > 2 at age = 0
        initial density 1.001 * nu * exp(nu * (2 - age)) * 100 * (log(beta / nu) - 2 * nu) for age in 0..50
      }
      output adults = total(fish, 1 where age > 2)
      """;

  /** The times and heights of the peaks of a series, each from the parabola through three rows. */
  private static List<double[]> peaks(Result result, String name, double from) {
    double[] t = series(result, "t");
    double[] y = series(result, name);
    List<double[]> peaks = new ArrayList<>();
    for (int k = 1; k + 2 < y.length; k++) {
      if (t[k] > from && y[k] > y[k - 1] && y[k] >= y[k + 1]) {
        double shift = (y[k - 1] - y[k + 1]) / (2 * (y[k + 1] - 2 * y[k] + y[k - 1]));
        peaks.add(
            new double[] {
              t[k] + shift * (t[k + 1] - t[k]), y[k] - shift * (y[k - 1] - y[k + 1]) / 4
            });
      }
    }
    return peaks;
  }

  @Test
  void aSimulationThatStartsAtAStableEquilibriumStaysThere() {
    String model =
        """
        param start = 1
        param flux = 1
        env R = start
        R' = 4 - R - R * total(p, l^2)
        population p {
          istate age
          istate l
          growth age = 1
          growth l = R - l
          mortality 0.4
          birth R * l^2 where age > 1 at age = 0, l = 0
          initial density flux * exp(-0.4 * age) for age in 0..60 at l = start * (1 - exp(-age))
        }
        output b = births(p)
        """;
    Result steady = Results.of(model, "equilibrium {}");
    assertEquals(1, value(steady, "stable"));
    Result later =
        Models.simulate(
            model,
            "set start = %s set flux = %s until = 20 tolerance = 1e-8"
                .formatted(value(steady, "R"), value(steady, "b")));
    for (String name : List.of("R", "b")) {
      for (double simulated : series(later, name)) {
        assertClose(value(steady, name), simulated, 1e-7);
      }
    }
  }

  @Test
  void aDisturbanceDiesOutAsTheLeadingEigenvalueSays() {
    Result steady = Results.of(GRAZERS, "equilibrium {}");
    List<double[]> peaks =
        peaks(Models.simulate(GRAZERS, "until = 45 every = 0.02 tolerance = 1e-9"), "R", 18);
    double[] first = peaks.getFirst();
    double[] last = peaks.getLast();
    double rest = value(steady, "R");
    assertClose(
        value(steady, "leading.imaginary"),
        2 * Math.PI * (peaks.size() - 1) / (last[0] - first[0]),
        0.01);
    assertClose(
        value(steady, "leading.real"),
        Math.log((last[1] - rest) / (first[1] - rest)) / (last[0] - first[0]),
        0.01);
  }

  @Test
  void justPastAHopfPointTheCycleHasThePredictedPeriod() {
    Result diagram = Results.of(CANNIBALS, "bifurcation { vary beta in 1..60 }");
    Result run =
        Models.simulate(
            CANNIBALS,
            "set beta = %s until = 120 every = 0.05 tolerance = 1e-7"
                .formatted(1.01 * value(diagram, "hopf.beta")));
    List<double[]> peaks = peaks(run, "adults", 30);
    assertClose(
        value(diagram, "hopf.period"),
        (peaks.getLast()[0] - peaks.getFirst()[0]) / (peaks.size() - 1),
        1e-3);
    assertTrue(peaks.getLast()[1] > peaks.getFirst()[1]);
  }

  @Test
  void aLinearModelGrowsAtTheComputedRate() {
    String model =
        """
        population p {
          istate l
          growth l = 2 - l
          mortality 0.3 + 0.2 / l
          birth l^2 where l > 1 at l = 0.2
          birth 0.5 * l where l > 1.5 at l = 0.6
          initial cohort 1 at l = 0.2
        }
        output N = total(p)
        output length = mean(p, l)
        """;
    Result life = Results.of(model, "demography {}");
    Result run = Models.simulate(model, "until = 21 every = 1 tolerance = 1e-8");
    assertClose(
        value(life, "growth_rate"), Math.log(series(run, "N")[21] / series(run, "N")[20]), 1e-6);
    assertClose(value(life, "mean.l"), value(run, "length"), 1e-6);
  }

  @Test
  void aSeasonalModelGrowsByTheComputedMultiplier() {
    String model =
        """
        population p {
          istate l
          growth l = (1 + 0.8 * sin(2 * pi * t)) * (2 - l)
          mortality 0.5 + 0.4 * cos(2 * pi * t) / l
          every 1 from 0.3 { spawn 0.6 * l^3 at l = 1 }
          initial cohort 1 at l = 1
        }
        output N = total(p)
        """;
    double[] numbers = series(Models.simulate(model, "until = 20 every = 1 tolerance = 1e-8"), "N");
    assertClose(
        value(Results.of(model, "demography {}"), "multiplier"), numbers[20] / numbers[19], 1e-6);
  }

  @Test
  void theExtremesOfACycleAreThoseOfALongSimulation() {
    Result diagram =
        Results.of(CANNIBALS, "bifurcation { vary beta in 20..80 cycles = true points = 2 }");
    double[] adults =
        series(Models.simulate(CANNIBALS, "set beta = 80 until = 250 every = 0.02"), "adults");
    DoubleSummaryStatistics late =
        Arrays.stream(adults).skip(adults.length - 700).summaryStatistics();
    assertArrayEquals(new double[] {80}, Results.column(diagram, "cycles", "beta"));
    double allowed = 1e-3 * (late.getMax() - late.getMin());
    assertEquals(late.getMin(), Results.column(diagram, "cycles", "min.adults")[0], allowed);
    assertEquals(late.getMax(), Results.column(diagram, "cycles", "max.adults")[0], allowed);
  }
}
