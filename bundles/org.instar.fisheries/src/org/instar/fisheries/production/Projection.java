package org.instar.fisheries.production;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.PellaTomlinson;
import org.instar.fisheries.TraceBuilder;

/** A fitted stock's future under constant F, by Fletcher's solution in continuous time. */
record Projection(
    PellaTomlinson stock,
    CatchHistory history,
    double[] biomass,
    MethodInputs inputs,
    MethodReport report) {
  private static final int STEPS_A_YEAR = 4;

  private record Policy(String name, double f) {}

  private record Moment(Policy policy, double year, double biomass, double landed) {}

  void show() {
    int end = history.catches().length;
    List<Policy> policies =
        new ArrayList<>(
            List.of(
                new Policy("no fishing", 0),
                new Policy("present F", history.catches()[end - 1] / biomass[end - 1]),
                new Policy("F_MSY", stock.bestMortality())));
    if (inputs.has("future_F")) {
      policies.add(new Policy("future_F", inputs.number("future_F")));
    }
    List<List<Moment>> paths = policies.stream().map(this::path).toList();
    Policy chosen = policies.getLast();
    double level = stock.steady(chosen.f());
    report.value("steady_biomass", "under " + chosen.name(), level);
    report.value("steady_yield", "under " + chosen.name(), chosen.f() * level);
    report.value("cumulative_yield", "over the horizon", paths.getLast().getLast().landed());
    if (level > 0) {
      report.value(
          "transition_time", "years until the stock is near that level", transitionTime(chosen));
    } else {
      report.warn(
          "future_F",
          "Under F = %s the stock dies out, so there is no transition time.",
          chosen.f());
    }
    report.table(
        "transitions",
        MethodReport.texts("policy", policies, Policy::name),
        MethodReport.column("F", policies, Policy::f),
        MethodReport.column("steady_biomass", policies, policy -> stock.steady(policy.f())),
        MethodReport.column(
            "steady_yield", policies, policy -> policy.f() * stock.steady(policy.f())),
        MethodReport.column("transition_time", policies, this::transitionTime));
    draw(paths);
  }

  private double start() {
    return biomass[biomass.length - 1];
  }

  private double transitionTime(Policy policy) {
    return stock.transitionTime(start(), policy.f(), inputs.number("precision"));
  }

  private List<Moment> path(Policy policy) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(8, 0, 1.0 / STEPS_A_YEAR);
    List<Moment> path = new ArrayList<>();
    double landed = 0;
    for (int step = 0; step <= inputs.number("horizon") * STEPS_A_YEAR; step++) {
      double time = (double) step / STEPS_A_YEAR;
      path.add(
          new Moment(
              policy,
              history.firstYear() + history.catches().length + time,
              stock.after(time, start(), policy.f()),
              landed));
      landed +=
          policy.f() * rule.integrate(later -> stock.after(time + later, start(), policy.f()));
    }
    return path;
  }

  private void draw(List<List<Moment>> paths) {
    List<Moment> rows = paths.stream().flatMap(List::stream).toList();
    report.table(
        "projections",
        MethodReport.texts("policy", rows, moment -> moment.policy().name()),
        MethodReport.column("year", rows, Moment::year),
        MethodReport.column("biomass", rows, Moment::biomass),
        MethodReport.column("yield", rows, moment -> moment.policy().f() * moment.biomass()),
        MethodReport.column("cumulative_yield", rows, Moment::landed));
    List<Chart.Trace> traces =
        new ArrayList<>(
            List.of(new Chart.Trace("fitted", Chart.Style.SOLID, history.years(), biomass)));
    List<Chart.Mark> marks = new ArrayList<>();
    for (List<Moment> path : paths) {
      Policy policy = path.getFirst().policy();
      TraceBuilder trace = new TraceBuilder();
      path.forEach(moment -> trace.to(moment.year(), moment.biomass()));
      traces.add(trace.trace(policy.name(), Chart.Style.DASHED));
      double time = transitionTime(policy);
      if (time > 0 && time <= inputs.number("horizon")) {
        marks.add(
            new Chart.Mark(
                Numbers.rounded(time, 2) + " years",
                path.getFirst().year() + time,
                stock.after(time, start(), policy.f())));
      }
    }
    report.add(
        new Chart.Plot(
            "Projections, with transition times",
            ProductionCharts.YEAR,
            Quantity.named("biomass"),
            traces,
            marks));
  }
}
