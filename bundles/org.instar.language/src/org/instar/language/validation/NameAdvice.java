package org.instar.language.validation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.Spelling;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.PopScopeProvider;
import org.instar.language.scoping.Populations;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.semantics.Index;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;

/** Says what is wrong with a name that is not linked to a suitable declaration. */
final class NameAdvice {
  private NameAdvice() {}

  /** For a name in an expression. */
  static String forValue(NameExpr use, SymbolTable symbols) {
    String name = Links.name(use);
    Optional<Symbol> elsewhere = symbols.anywhere(name);
    if (Links.member(use).isPresent()) {
      return forDotted(name, symbols);
    }
    if (elsewhere.isPresent() && elsewhere.get().eContainer() instanceof StageClause stage) {
      return "'%1$s' is a let of the stage %2$s, and has no value outside it. Move it out of the stage, or sum it with total(%3$s.%2$s, %1$s)."
          .formatted(name, stage.getName(), ((PopulationDecl) stage.eContainer()).getName());
    }
    if (elsewhere.isPresent() && elsewhere.get().eContainer() instanceof PopulationDecl home) {
      String what =
          "'%s' is %s of the population %s"
              .formatted(name, SymbolTable.kindOf(elsewhere.get()), home.getName());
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
    List<String> candidates = candidates(use, any -> true);
    candidates.add("pi");
    return "Unknown name '%s'. %s"
        .formatted(
            name,
            name.equals("time")
                ? "The time is t."
                : nearest(name, candidates)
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

  private static String forDotted(String name, SymbolTable symbols) {
    if (symbols.populations().containsKey(name)) {
      return "'%1$s' is a population. Write total(%1$s.STAGE) for the number in a stage, or total(%1$s, x) for a sum. A total is the same for every individual; for shading by those above, see 'Totals that differ among individuals' in the manual."
          .formatted(name);
    }
    Optional<Symbol> elsewhere = symbols.anywhere(name);
    if (elsewhere.isPresent()) {
      return "'%s' is %s, and has no columns. To multiply, write * instead of the dot."
          .formatted(name, SymbolTable.kindOf(elsewhere.get()));
    }
    Optional<String> table = nearest(name, symbols.tables().keySet());
    Optional<String> experiment = nearest(name, symbols.experiments().keySet());
    return table.isEmpty() && experiment.isPresent()
        ? "Unknown table or experiment '%s'. %s".formatted(name, experiment.get())
        : "Unknown table '%s'. %s"
            .formatted(name, table.orElse("Declare it with: data " + name + " = \"FILE.csv\""));
  }

  static String forFunction(CallExpr call, SymbolTable symbols) {
    String name = Links.name(call);
    List<String> candidates = candidates(call, any -> true);
    candidates.addAll(BuiltIns.functions());
    symbols.catalog().functions().forEach(function -> candidates.add(function.name()));
    return symbols
        .anywhere(name)
        .map(
            symbol ->
                "'%1$s' is %2$s, not a function. To multiply, write %1$s * (...)."
                    .formatted(name, SymbolTable.kindOf(symbol)))
        .orElse("Unknown function '%s'. %s".formatted(name, Spelling.offer(name, candidates)));
  }

  static String forPopulation(CallExpr call) {
    return call.getArguments().getFirst() instanceof NameExpr name
        ? "'%s' is not a population. %s"
            .formatted(
                Links.name(name), Spelling.offer(Links.name(name), candidates(name, any -> true)))
        : "The first argument of %1$s must be a population, as in %1$s(fish)."
            .formatted(Links.name(call));
  }

  static String forStage(PopulationDecl population, String name) {
    List<String> stages = Populations.stages(population).stream().map(Symbol::getName).toList();
    String cure =
        stages.isEmpty()
            ? "Declare it there with 'stage %s { ... }'.".formatted(name)
            : Spelling.offer(name, stages);
    boolean isValue =
        EcoreUtil2.typeSelect(population.getClauses(), Symbol.class).stream()
            .anyMatch(symbol -> symbol.getName().equals(name));
    return "'%s' is not a stage of %s. %s"
        .formatted(
            name,
            population.getName(),
            isValue
                ? "To sum it, write total(%s, %s).".formatted(population.getName(), name)
                : cure);
  }

  /** For a name that has the wrong number of subscripts. */
  static String forSubscripts(Symbol symbol, List<Index> shape) {
    String name = symbol.getName();
    if (shape.isEmpty()) {
      return "'%s' is not an array. Remove the square brackets, or use round ones with * to multiply."
          .formatted(name);
    }
    return "'%s' is an array over %s. Give it %s subscript%s, as in %s%s%s."
        .formatted(
            name,
            shape.stream().map(Index::name).collect(Collectors.joining(" and ")),
            shape.size(),
            shape.size() == 1 ? "" : "s",
            name,
            Index.suffix(
                shape.stream().map(index -> new Index.Position(index, index.low())).toList()),
            shape.size() == 1
                ? ", or add it up with sum(i in %s, %s[i])".formatted(shape.getFirst().name(), name)
                : "");
  }

  /** A question that offers the nearest candidate, if one is near. */
  static Optional<String> nearest(String name, Collection<String> candidates) {
    return Spelling.nearest(name, candidates).map(best -> "Did you mean '" + best + "'?");
  }

  /** The names that an element's cross-reference can reach, and that would suit it. */
  static List<String> candidates(EObject use, Predicate<Symbol> suits) {
    return PopScopeProvider.candidates(use).stream()
        .filter(suits)
        .map(Symbol::getName)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
