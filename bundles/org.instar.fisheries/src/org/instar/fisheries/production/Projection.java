package org.instar.fisheries.production;

import static org.instar.core.result.Chart.Style.DASHED;
import static org.instar.core.result.Chart.Style.SOLID;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.instar.core.Numbers;
import org.instar.core.result.PlotBuilder;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.PellaTomlinson;

/** A fitted stock's future under constant F, by Fletcher's solution in continuous time. */
record Projection(
    PellaTomlinson stock,
    CatchHistory history,
    double[] biomass,
    MethodInputs inputs,
    MethodReport report) {
  /**
   * The rows of a year. Gauss's rule with so many nodes gives the yield between two to rounding.
   */
  private static final int STEPS_A_YEAR = 4;

  private static final int NODES = 8;

  private record Policy(String name, double f) {}

  private record State(Policy policy, double year, double biomass, double landed) {}

  void show() {
    int end = history.catches().length;
    List<Policy> policies = new ArrayList<>(List.of(new Policy("no fishing", 0)));
    policies.add(new Policy("present F", history.catches()[end - 1] / biomass[end - 1]));
    policies.add(new Policy("F_MSY", stock.bestMortality()));
    if (inputs.has("future_F")) {
      policies.add(new Policy("future_F", inputs.number("future_F")));
    }
    List<List<State>> paths = policies.stream().map(this::path).toList();
    Policy chosen = policies.getLast();
    double level = stock.steady(chosen.f());
    report.value("steady_biomass", "under " + chosen.name(), level);
    report.value("steady_yield", "under " + chosen.name(), chosen.f() * level);
    report.value("cumulative_yield", "over the horizon", paths.getLast().getLast().landed());
    if (level > 0) {
      report.value(
          "transition_time", "years until the stock is near that level", transitionTime(chosen));
    } else {
      report.warnAt(
          "future_F",
          "Under F = %s the stock dies out, so there is no transition time.",
          chosen.f());
    }
    report
        .table("transitions", policies)
        .text("policy", Policy::name)
        .number("F", Policy::f)
        .number("steady_biomass", policy -> stock.steady(policy.f()))
        .number("steady_yield", policy -> policy.f() * stock.steady(policy.f()))
        .number("transition_time", this::transitionTime);
    draw(paths);
  }

  private double start() {
    return biomass[biomass.length - 1];
  }

  private double transitionTime(Policy policy) {
    return stock.transitionTime(start(), policy.f(), inputs.number("precision"));
  }

  private List<State> path(Policy policy) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(NODES, 0, 1.0 / STEPS_A_YEAR);
    List<State> path = new ArrayList<>();
    double landed = 0;
    for (int step = 0; step <= inputs.number("horizon") * STEPS_A_YEAR; step++) {
      double time = (double) step / STEPS_A_YEAR;
      double year = history.firstYear() + history.catches().length + time;
      path.add(new State(policy, year, stock.after(time, start(), policy.f()), landed));
      landed +=
          policy.f() * rule.integrate(later -> stock.after(time + later, start(), policy.f()));
    }
    return path;
  }

  private void draw(List<List<State>> paths) {
    report
        .table("projections", paths.stream().flatMap(List::stream).toList())
        .text("policy", state -> state.policy().name())
        .number("year", State::year)
        .number("biomass", State::biomass)
        .number("yield", state -> state.policy().f() * state.biomass())
        .number("cumulative_yield", State::landed);
    PlotBuilder plot = report.plot("Projections, with transition times", "year", "biomass");
    plot.trace("fitted", SOLID, history.years(), biomass);
    for (List<State> path : paths) {
      Policy policy = path.getFirst().policy();
      plot.trace(policy.name(), DASHED, path, State::year, State::biomass);
      double time = transitionTime(policy);
      if (time > 0 && time <= inputs.number("horizon")) {
        double level = stock.after(time, start(), policy.f());
        plot.mark(Numbers.rounded(time, 2) + " years", path.getFirst().year() + time, level);
      }
    }
  }
}
