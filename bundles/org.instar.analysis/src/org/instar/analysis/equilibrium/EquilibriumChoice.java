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

/** The equilibria that a search has found, and the one whose values are given. */
public final class EquilibriumChoice {
  private static final String NOT_ISOLATED =
      "not isolated: they form a line of states, so the start decides where the model ends, or the parameters are exactly at a bifurcation.";

  /** Distances that differ by less are equal but for the error of the equilibria. */
  private static final double TIE = 1e-9;

  private final EquilibriumEquations equations;
  private final EquilibriumSearch search;
  private final CheckedResult result;
  private final List<EquilibriumPoint> states = new ArrayList<>();
  private final Map<EquilibriumPoint, Stability> stabilities = new HashMap<>();

  /** Throws {@link UndefinedException} if there is no equilibrium to give. */
  EquilibriumChoice(
      EquilibriumEquations equations, EquilibriumSearch search, CheckedResult result) {
    this.equations = equations;
    this.search = search;
    this.result = result;
    List<EquilibriumPoint> all = new ArrayList<>(search.equilibria());
    all.sort(
        Comparator.comparingInt((EquilibriumPoint state) -> -state.present().size())
            .thenComparingLong(equations::emptyClasses)
            .thenComparingDouble(this::distance));
    search.gaps().forEach(result::warn);
    validate(all);
    if (states.isEmpty()) {
      throw none(equations, search.initial(), !search.degenerate().isEmpty());
    }
    search.degenerate().stream()
        .max(Comparator.comparingInt(state -> state.present().size()))
        .ifPresent(
            state ->
                result.warn(
                    "The equilibria with %s are left out, as they are %s",
                    state.present().isEmpty() ? "no population" : state.label(), NOT_ISOLATED));
    EquilibriumPoint first = states.getFirst();
    List<EquilibriumPoint> tied =
        states.stream()
            .filter(
                state ->
                    state.present().size() == first.present().size()
                        && equations.emptyClasses(state) == equations.emptyClasses(first)
                        && distance(state) <= distance(first) + TIE)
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
    return stabilities.computeIfAbsent(state, key -> Stability.of(equations, key));
  }

  /** How far the envs are from their initial values, relatively. */
  private double distance(EquilibriumPoint state) {
    double sum = 0;
    for (ScalarCoordinate scalar : equations.coordinates().scalars()) {
      double value = state.point()[scalar.index()];
      double initial = search.initial()[scalar.index()];
      double gap = value == initial ? 0 : (value - initial) / (Math.abs(value) + Math.abs(initial));
      sum += scalar.isEnv() ? gap * gap : 0;
    }
    return sum;
  }

  /** A fault at the fullest equilibrium is the model's. Elsewhere, the equilibrium is left out. */
  private void validate(List<EquilibriumPoint> all) {
    EquilibriumOutputs outputs = new EquilibriumOutputs(equations);
    Optional<UndefinedException> fullest = Optional.empty();
    Map<EquilibriumPoint, UndefinedException> faults = new LinkedHashMap<>();
    for (EquilibriumPoint state : all) {
      Optional<UndefinedException> fault = outputs.fault(state);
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
            result.warn("An equilibrium with %s is left out.".formatted(state.label()), fault));
  }

  /** Why a model has no equilibrium to give. */
  public static UndefinedException none(
      EquilibriumEquations equations, double[] initial, boolean degenerate) {
    if (degenerate) {
      return new UndefinedException(
          "The equilibria are "
              + NOT_ISOLATED
              + " Add the inflow, loss or density dependence that fixes the level, or simulate the model.");
    }
    double[] frame = equations.frame(initial);
    for (PopulationCoordinates block : equations.coordinates().blocks()) {
      Generation generation = equations.generation(block, initial);
      if (block.isOpen()
          && (generation.offspring() >= 1 || Double.isInfinite(generation.moments()[0]))) {
        return unlimited(block.cycle().population().name(), block.cycle().population().location());
      }
    }
    return new ModelFault(
        () ->
            equations
                .problem()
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
        "No equilibrium was found, as %s seems to grow without limit. Add the mortality or the density dependence that stops it.",
        name);
  }

  private void warnOfMissingSpecies() {
    EquilibriumPoint chosen = states.getFirst();
    for (Species species : equations.species()) {
      if (states.stream().anyMatch(state -> state.present().contains(species))) {
        continue;
      }
      equations.validateAbsent(species, chosen.point());
      if (EquilibriumSearch.canInvade(equations, species, chosen)) {
        result.warn(
            "%s grows when it is rare, but no equilibrium with it was found, so the values are for its absence. It may grow without limit or never settle; simulate the model to see.",
            species.name());
      } else if (species.block().filter(block -> !block.isOpen()).isPresent()
          && equations.fitness(species, chosen.point()) == Double.NEGATIVE_INFINITY) {
        result.warn(
            species.block().get().cycle().population().location(),
            "No individual of %s reproduces when it is rare, so it is absent. If that is unexpected, see whether they grow far enough: a demography shows their life.",
            species.name());
      }
    }
  }
}
