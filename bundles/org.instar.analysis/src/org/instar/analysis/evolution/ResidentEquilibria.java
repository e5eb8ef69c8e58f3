package org.instar.analysis.evolution;

import static org.instar.analysis.evolution.EvolutionAnalysis.GRADIENT;
import static org.instar.core.result.Chart.Style.DOTTED;
import static org.instar.core.result.Chart.Style.SOLID;
import static org.instar.numerics.UndefinedException.attempt;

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
import org.instar.core.Numbers;
import org.instar.core.experiment.Variation;
import org.instar.core.result.PlotBuilder;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.CurveSegment;

/** The equilibria that a mutant can arise in, with the selection gradient at each. */
final class ResidentEquilibria {
  private record Row(EquilibriumPoint state, double trait, double gradient) {}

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
      for (Branch branch : branches) {
        Optional<UndefinedException> fault = outputs.fault(branch.middle());
        if (fault.isPresent()) {
          throw fault.get();
        }
      }
      throw new ModelFault(
          trait.location(),
          "%s has no equilibrium in this range that other populations leave it, so no resident can set a mutant's environment. It needs density dependence; or try another range.",
          resident.name());
    }
    strategies.sort(Comparator.comparingDouble(SingularStrategy::trait));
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

  /** Its gradient is NaN unless a resident can be at the equilibrium. */
  private Row row(EquilibriumPoint state) {
    Optional<Double> gradient =
        attempt(() -> isResident(state) ? invasion.gradient(state.point()) : Double.NaN);
    return new Row(state, invasion.value(state.point()), gradient.orElse(Double.NaN));
  }

  private void follow(Branch branch, CheckedResult result) {
    List<Row> own = branch.states().stream().map(this::row).toList();
    rows.add(own);
    for (int k = 0; k < branch.segments().size(); k++) {
      double before = own.get(k).gradient();
      double after = own.get(k + 1).gradient();
      CurveSegment segment = branch.segments().get(k);
      if (before > 0 && after <= 0 || before <= 0 && after > 0) {
        Optional<SingularStrategy> found =
            attempt(() -> SingularStrategy.locate(invasion, branch.community(), segment));
        if (found.isPresent()) {
          strategies.add(found.get());
        } else {
          result.warn(
              invasion.trait().location(),
              "Selection changes its direction near %s = %s without vanishing, so no singular strategy is given there. The fitness may have a kink.",
              invasion.trait().name(),
              Numbers.rounded(own.get(k).trait(), 3));
        }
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
    result
        .table("selection", all)
        .text("populations", row -> row.state().label())
        .number(trait.quantity(), Row::trait)
        .number(GRADIENT, Row::gradient)
        .numbers(outputs.quantities(), row -> outputs.values(row.state()));
    PlotBuilder plot =
        result.plot("Selection gradient on " + trait.name(), trait.quantity(), GRADIENT);
    rows.forEach(branch -> plot.trace("", SOLID, branch, Row::trait, Row::gradient));
    plot.level("", DOTTED, 0, trait.low(), trait.high());
    strategies.forEach(each -> plot.mark(each.kind(), each.trait(), 0));
  }
}
