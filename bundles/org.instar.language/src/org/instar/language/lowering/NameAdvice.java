package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.instar.core.Spelling;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;

/** Says what is wrong with a name that is not linked to a suitable declaration. */
final class NameAdvice {
  private final Names names;

  /** Each element of an array asks again, and the search among all names is slow. */
  private final Map<EObject, String> given = new HashMap<>();

  NameAdvice(Names names) {
    this.names = names;
  }

  /** For a name in an expression. */
  String forValue(NameExpr use, Set<String> experiments) {
    return given.computeIfAbsent(use, any -> value(use, experiments));
  }

  private String value(NameExpr use, Set<String> experiments) {
    String name = Names.written(use);
    Optional<Symbol> elsewhere = names.anywhere(name);
    if (use.getMember() != null) {
      return Spelling.nearest(name, experiments)
          .filter(
              best ->
                  elsewhere.isEmpty()
                      && Spelling.nearest(name, visible(use, DataDecl.class)).isEmpty())
          .map(best -> "Unknown table or experiment '%s'. Did you mean '%s'?".formatted(name, best))
          .orElseGet(() -> forDotted(use, name, elsewhere));
    }
    if (elsewhere.isPresent() && elsewhere.get().eContainer() instanceof StageClause stage) {
      return "'%1$s' is a let of the stage %2$s, and has no value outside it. Move it out of the stage, or sum it with total(%3$s.%2$s, %1$s)."
          .formatted(name, stage.getName(), ((PopulationDecl) stage.eContainer()).getName());
    }
    if (elsewhere.isPresent() && elsewhere.get().eContainer() instanceof PopulationDecl home) {
      String what =
          "'%s' is %s of the population %s"
              .formatted(name, Names.kindOf(elsewhere.get()), home.getName());
      return EcoreUtil.isAncestor(home, use)
          ? what
              + ", but a total over another population must be the same for every individual. Move '%s' outside the total."
                  .formatted(name)
          : what
              + ", and has no value outside it. Sum or average it with total(%2$s, %1$s) or mean(%2$s, %1$s), or pass it to a function as an argument."
                  .formatted(name, home.getName());
    }
    if (elsewhere.isPresent()) {
      return notANumber(elsewhere.get()).formatted(name);
    }
    if (BuiltIns.value(name).isPresent()) {
      return "'%s' is not an array. Remove the square brackets.".formatted(name);
    }
    if (use.eContainer() instanceof NameExpr) {
      return "Unknown index variable '%1$s'. Declare it on the left, as in let x[%1$s in INDEX] = ..., or in sum(%1$s in INDEX, ...)."
          .formatted(name);
    }
    if (name.equals("e")) {
      return "Unknown name 'e'. Write exp(x) for e^x, or declare it with 'param e = ...'.";
    }
    List<String> candidates = visible(use, Symbol.class);
    candidates.add("pi");
    return "Unknown name '%s'. %s"
        .formatted(
            name,
            name.equals("time")
                ? "The time is t."
                : Spelling.nearest(name, candidates)
                    .map(best -> "Did you mean '" + best + "'?")
                    .orElse("Declare it, for example with 'param " + name + " = 1'."));
  }

  private static String notANumber(Symbol symbol) {
    return switch (symbol) {
      case PopulationDecl population ->
          "'%1$s' is a population, not a number. Write total(%1$s) for its number of individuals.";
      case IndexDecl index ->
          "'%1$s' is an index, not a number. Give it a variable, as in x[i in %1$s] or sum(i in %1$s, ...), and use that.";
      case DataDecl data ->
          "'%1$s' is a table, not a number. Name a column, as in interpolate(%1$s.TIMES, %1$s.VALUES, t).";
      default -> "'%1$s' is a function. Give it its arguments, as in %1$s(x).";
    };
  }

  private String forDotted(NameExpr use, String name, Optional<Symbol> elsewhere) {
    if (names.populations().contains(name)) {
      return "'%1$s' is a population. Write total(%1$s.STAGE) for the number in a stage, or total(%1$s, x) for a sum. A total is the same for every individual; for shading by those above, see 'Totals that differ among individuals' in the manual."
          .formatted(name);
    }
    return elsewhere
        .map(
            symbol ->
                "'%s' is %s, and has no columns. To multiply, write * instead of the dot."
                    .formatted(name, Names.kindOf(symbol)))
        .orElseGet(
            () ->
                "Unknown table '%s'. %s"
                    .formatted(
                        name,
                        Spelling.nearest(name, visible(use, DataDecl.class))
                            .map(best -> "Did you mean '" + best + "'?")
                            .orElse("Declare it with: data " + name + " = \"FILE.csv\"")));
  }

  String forFunction(CallExpr call) {
    return given.computeIfAbsent(call, any -> function(call));
  }

  private String function(CallExpr call) {
    String name = Names.written(call);
    List<String> candidates = visible(call, Symbol.class);
    candidates.addAll(BuiltIns.functions());
    names.pluginFunctions().forEach(function -> candidates.add(function.name()));
    return names
        .anywhere(name)
        .map(
            symbol ->
                "'%1$s' is %2$s, not a function. To multiply, write %1$s * (...)."
                    .formatted(name, Names.kindOf(symbol)))
        .orElse("Unknown function '%s'. %s".formatted(name, Spelling.offer(name, candidates)));
  }

  String forPopulation(CallExpr call) {
    return call.getArguments().getFirst() instanceof NameExpr name
        ? "'%s' is not a population. %s"
            .formatted(
                Names.written(name), Spelling.offer(Names.written(name), names.populations()))
        : "The first argument of %1$s must be a population, as in %1$s(fish)."
            .formatted(Names.written(call));
  }

  /** The visible names of one kind. */
  List<String> visible(EObject use, Class<?>... kinds) {
    return names.visibleFrom(use).stream()
        .flatMap(scope -> scope.values().stream())
        .filter(symbol -> Arrays.stream(kinds).anyMatch(kind -> kind.isInstance(symbol)))
        .map(Symbol::getName)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
