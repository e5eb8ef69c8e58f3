package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.numerics.UndefinedException;

/** The equilibria that a census has found, and the one whose values are given. */
public final class EquilibriumChoice {
  private static final String NOT_ISOLATED =
      "not isolated: they form a line of states, so the start decides where the model ends, or the parameters are exactly at a bifurcation.";

  private final EquilibriumEquations balance;
  private final EquilibriumSearch census;
  private final CheckedResult outcome;
  private final List<EquilibriumPoint> states = new ArrayList<>();
  private final Map<EquilibriumPoint, Stability> stabilities = new HashMap<>();

  /** Throws {@link UndefinedException} if there is no equilibrium to give. */
  EquilibriumChoice(EquilibriumEquations balance, EquilibriumSearch census, CheckedResult outcome) {
    this.balance = balance;
    this.census = census;
    this.outcome = outcome;
    List<EquilibriumPoint> all = new ArrayList<>(census.equilibria());
    all.sort(
        Comparator.comparingInt((EquilibriumPoint state) -> -state.present().size())
            .thenComparingLong(balance::emptyClasses)
            .thenComparingDouble(this::distance));
    census.gaps().forEach(outcome::warn);
    audit(all);
    if (states.isEmpty()) {
      throw none(balance, census.initial(), !census.degenerate().isEmpty());
    }
    census.degenerate().stream()
        .max(Comparator.comparingInt(state -> state.present().size()))
        .ifPresent(
            state ->
                outcome.warn(
                    "The equilibria with %s are left out, as they are %s"
                        .formatted(
                            state.present().isEmpty() ? "no population" : state.label(),
                            NOT_ISOLATED)));
    EquilibriumPoint first = states.getFirst();
    List<EquilibriumPoint> tied =
        states.stream()
            .filter(
                state ->
                    state.present().size() == first.present().size()
                        && balance.emptyClasses(state) == balance.emptyClasses(first)
                        && distance(state) <= distance(first) + 1e-9)
            .toList();
    tied.stream()
        .filter(state -> tied.size() > 1 && stability(state).verdict() == Stability.Verdict.STABLE)
        .findFirst()
        .ifPresent(stable -> Collections.swap(states, 0, states.indexOf(stable)));
    warnOfMissingSpecies();
  }

  /** All of them, with the chosen one first. */
  List<EquilibriumPoint> states() {
    return states;
  }

  Stability stability(EquilibriumPoint state) {
    return stabilities.computeIfAbsent(state, key -> Stability.of(balance, key));
  }

  /** How far the envs are from their initial values, relatively. */
  private double distance(EquilibriumPoint state) {
    double sum = 0;
    for (EquilibriumCoordinates.Level level : balance.layout().levels()) {
      double value = state.point()[level.index()];
      double initial = census.initial()[level.index()];
      double gap = value == initial ? 0 : (value - initial) / (Math.abs(value) + Math.abs(initial));
      sum += level.isEnv() ? gap * gap : 0;
    }
    return sum;
  }

  /** A fault at the fullest equilibrium is the model's. Elsewhere, the equilibrium is left out. */
  private void audit(List<EquilibriumPoint> all) {
    EquilibriumOutputs readings = new EquilibriumOutputs(balance);
    Optional<UndefinedException> fullest = Optional.empty();
    Map<EquilibriumPoint, UndefinedException> faults = new LinkedHashMap<>();
    for (EquilibriumPoint state : all) {
      Optional<UndefinedException> fault = readings.fault(state);
      fullest = state == all.getFirst() ? fault : fullest;
      fault.ifPresentOrElse(reason -> faults.put(state, reason), () -> states.add(state));
    }
    if (fullest.isPresent()
        && (states.isEmpty()
            || states.getFirst().present().size() < all.getFirst().present().size())) {
      throw fullest.get();
    }
    faults.forEach(
        (state, fault) ->
            outcome.warn("An equilibrium with %s is left out.".formatted(state.label()), fault));
  }

  /** Why a model has no equilibrium to give. */
  public static UndefinedException none(
      EquilibriumEquations balance, double[] initial, boolean degenerate) {
    if (degenerate) {
      return new UndefinedException(
          "The equilibria are "
              + NOT_ISOLATED
              + " Add the inflow, loss or density dependence that fixes the level, or simulate the model.");
    }
    double[] frame = balance.frame(initial);
    for (EquilibriumCoordinates.Stock stock : balance.layout().stocks()) {
      Generation generation = balance.generation(stock, initial);
      if (stock.isOpen()
          && (generation.offspring() >= 1 || Double.isInfinite(generation.moments()[0]))) {
        return unlimited(stock.cycle().population().name(), stock.cycle().population().location());
      }
    }
    return new ModelFault(
        () ->
            balance
                .study()
                .system()
                .diagnosis()
                .ofEnvironment(frame)
                .orElse(
                    Problem.error(
                        "No equilibrium was found in which every population is 0 or more. Something may grow or fall without limit; simulate the model to see what. If it does settle, start the envs near that state.")));
  }

  private static UndefinedException unlimited(String name, Location place) {
    return new ModelFault(
        place,
        "No equilibrium was found, as %s seems to grow without limit. Add the mortality or the density dependence that stops it."
            .formatted(name));
  }

  private void warnOfMissingSpecies() {
    EquilibriumPoint chosen = states.getFirst();
    for (Species species : balance.species()) {
      if (states.stream().anyMatch(state -> state.present().contains(species))) {
        continue;
      }
      balance.auditAbsent(species, chosen.point());
      if (EquilibriumSearch.canInvade(balance, species, chosen)) {
        outcome.warn(
            "%s grows when it is rare, but no equilibrium with it was found, so the values are for its absence. It may grow without limit or never settle; simulate the model to see."
                .formatted(species.name()));
      } else if (species.stock().filter(stock -> !stock.isOpen()).isPresent()
          && balance.fitness(species, chosen.point()) == Double.NEGATIVE_INFINITY) {
        outcome.warn(
            species.stock().get().cycle().population().location(),
            "No individual of %s reproduces when it is rare, so it is absent. If that is unexpected, see whether they grow far enough: a demography shows their life."
                .formatted(species.name()));
      }
    }
  }
}
