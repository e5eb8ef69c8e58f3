package org.instar.analysis.evolution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.instar.analysis.bifurcation.BifurcationDiagram;
import org.instar.analysis.bifurcation.Branch;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumOutputs;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.equilibrium.Species;
import org.instar.analysis.equilibrium.Stability;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.TableColumns;
import org.instar.core.Numbers;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.CurveSegment;

/** The equilibria that a mutant can arise in, with the selection gradient at each. */
final class ResidentEquilibria {
  private record Row(EquilibriumPoint state, double gradient) {}

  private final InvasionFitness invasion;
  private final EquilibriumEquations equations;
  private final EquilibriumOutputs outputs;
  private final List<Species> species;
  private final List<Branch> branches;
  private final List<List<Row>> rows = new ArrayList<>();
  private final List<SingularStrategy> strategies = new ArrayList<>();

  ResidentEquilibria(InvasionFitness invasion, Species resident, CheckedResult result) {
    this.invasion = invasion;
    equations = invasion.equations();
    outputs = new EquilibriumOutputs(equations);
    species = equations.species().stream().filter(each -> !each.equals(invasion.mutant())).toList();
    Variation trait = invasion.trait();
    double middle = (trait.low() + trait.high()) / 2;
    branches =
        new BifurcationDiagram(equations, species, trait, new double[] {middle, middle}, result)
            .branches().stream().filter(branch -> branch.community().has(resident)).toList();
    branches.forEach(branch -> follow(branch, result));
    if (gradients().findAny().isEmpty()) {
      throw branches.stream()
          .flatMap(
              branch ->
                  outputs
                      .fault(
                          branch.state(branch.points().get(branch.segments().size() / 2).point()))
                      .stream())
          .findFirst()
          .orElse(
              new ModelFault(
                  trait.location(),
                  "%s has no equilibrium in this range that other populations leave it, so no resident can set a mutant's environment. It needs density dependence; or try another range."
                      .formatted(resident.name())));
    }
    strategies.sort(
        Comparator.comparingDouble(strategy -> invasion.value(strategy.state().point())));
  }

  /** From the lowest trait to the highest. */
  List<SingularStrategy> strategies() {
    return strategies;
  }

  DoubleStream gradients() {
    return rows.stream().flatMap(List::stream).mapToDouble(Row::gradient).filter(Double::isFinite);
  }

  private boolean isResident(EquilibriumPoint state) {
    return outputs.isFeasible(state)
        && !Stability.isInvaded(equations, species, state)
        && outputs.fault(state).isEmpty();
  }

  private void follow(Branch branch, CheckedResult result) {
    List<Row> own =
        branch.points().stream()
            .map(curvePoint -> branch.state(curvePoint.point()))
            .map(
                state ->
                    new Row(
                        state,
                        UndefinedException.attempt(
                                () ->
                                    isResident(state)
                                        ? invasion.gradient(state.point())
                                        : Double.NaN)
                            .orElse(Double.NaN)))
            .toList();
    rows.add(own);
    for (int k = 0; k < branch.segments().size(); k++) {
      double before = own.get(k).gradient();
      double after = own.get(k + 1).gradient();
      CurveSegment segment = branch.segments().get(k);
      if (before > 0 && after <= 0 || before <= 0 && after > 0) {
        UndefinedException.attempt(
                () -> SingularStrategy.locate(invasion, branch.community(), segment))
            .ifPresentOrElse(
                strategies::add,
                () ->
                    result.warn(
                        invasion.trait().location(),
                        "Selection changes its direction near %s = %s without vanishing, so no singular strategy is given there. The fitness may have a kink."
                            .formatted(
                                invasion.trait().name(),
                                Numbers.rounded(invasion.value(segment.from().point()), 3))));
      }
    }
  }

  /** The resident with a trait: of those with most species, a stable one if there are several. */
  Optional<EquilibriumPoint> at(double value) {
    List<EquilibriumPoint> states =
        branches.stream()
            .flatMap(branch -> branch.at(equations.coordinates().parameter(0), value).stream())
            .filter(this::isResident)
            .sorted(Comparator.comparingInt(state -> -state.present().size()))
            .toList();
    return states.stream()
        .filter(
            state ->
                states.size() > 1
                    && Stability.unstableWithin(equations, state).equals(OptionalInt.of(0)))
        .findFirst()
        .or(() -> states.stream().findFirst());
  }

  /** Adds the table and the chart of the gradient. */
  void report(CheckedResult result) {
    Variation trait = invasion.trait();
    List<Row> all =
        rows.stream().flatMap(List::stream).filter(row -> Double.isFinite(row.gradient())).toList();
    List<Table.Column> columns = new ArrayList<>();
    columns.add(TableColumns.text("populations", all, row -> row.state().label()));
    columns.add(TableColumns.of(trait.quantity(), all, row -> invasion.value(row.state().point())));
    columns.add(TableColumns.of(EvolutionAnalysis.GRADIENT, all, Row::gradient));
    columns.addAll(
        TableColumns.all(
            outputs.quantities(),
            all.stream().map(row -> outputs.values(row.state())).toList(),
            values -> values));
    result.add(new Table("selection", columns));
    List<Chart.Trace> traces = new ArrayList<>();
    for (List<Row> branch : rows) {
      traces.add(
          new Chart.Trace(
              "",
              Chart.Style.SOLID,
              branch.stream().mapToDouble(row -> invasion.value(row.state().point())).toArray(),
              branch.stream().mapToDouble(Row::gradient).toArray()));
    }
    traces.add(
        new Chart.Trace(
            "", Chart.Style.DOTTED, new double[] {trait.low(), trait.high()}, new double[2]));
    result.add(
        new Chart.Plot(
            "Selection gradient on " + trait.name(),
            trait.quantity(),
            EvolutionAnalysis.GRADIENT,
            traces,
            strategies.stream()
                .map(each -> new Chart.Mark(each.kind(), invasion.value(each.state().point()), 0))
                .toList()));
  }
}
