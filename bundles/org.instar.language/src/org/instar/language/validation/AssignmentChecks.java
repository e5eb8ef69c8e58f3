package org.instar.language.validation;

import java.util.Optional;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.core.Location;
import org.instar.language.parsing.Locations;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.Populations;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.scoping.TargetKind;
import org.instar.language.semantics.Assignments;
import org.instar.language.semantics.Index;
import org.instar.language.syntax.Assignment;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.VaryLine;

/**
 * The rules on the left side of a rate, a growth, a {@code set}, a {@code vary} and a state after
 * {@code at}.
 */
class AssignmentChecks extends Checks {

  @Check(CheckType.FAST)
  void checkTargetCanTakeAValue(Assignment line) {
    if (TargetKind.target(line).isPresent()) {
      return;
    }
    String name = Links.name(line);
    Optional<Symbol> found = Links.target(line).or(() -> symbols().anywhere(name));
    if (found.isPresent()) {
      String home =
          found.get().eContainer() instanceof PopulationDecl population
              ? " of " + population.getName()
              : "";
      error(
          referenceIn(line),
          "'%s' is %s%s. %s",
          name,
          SymbolTable.kindOf(found.get()),
          home,
          rule(line));
    } else {
      error(
          referenceIn(line),
          "Unknown name '%s'. %s",
          name,
          NameAdvice.nearest(name, NameAdvice.candidates(line, TargetKind.of(line)::admits))
              .orElse(rule(line)));
    }
  }

  /** What a line's target must be, as a sentence. */
  private static String rule(Assignment line) {
    String population = Populations.around(line).map(Symbol::getName).orElse("");
    return switch (TargetKind.of(line)) {
      case RATE ->
          "Only a variable declared with 'env' has a rate like this; an i-state has a 'growth' line in its population.";
      case STATE ->
          "This must be an i-state of %s, declared there with 'istate'.".formatted(population);
      case ENVIRONMENT_EVENT -> "An event can only set a variable that is declared with 'env'.";
      case POPULATION_EVENT ->
          "An event of %s can only set its i-states. To change the environment, use an event outside the population."
              .formatted(population);
      case EXPERIMENT_SET -> "An experiment can set a parameter, or the initial value of an env.";
      case EXPERIMENT_VARY -> "An experiment can vary a parameter, or the initial value of an env.";
    };
  }

  @Check(CheckType.FAST)
  void checkTargetHasItsSubscripts(Assignment line) {
    TargetKind.target(line)
        .filter(
            target -> linked().shapes().areKnown() && !linked().assignments().hasRank(line, target))
        .ifPresent(
            target ->
                error(
                    referenceIn(line),
                    "%s",
                    NameAdvice.forSubscripts(target, linked().shapes().shape(target))));
  }

  @Check(CheckType.FAST)
  void checkSubscriptIsWithinItsIndex(Axis axis) {
    Assignments assignments = linked().assignments();
    Optional<Index> whole =
        linked().shapes().areKnown() && linked().formulas().includes(axis)
            ? assignments.subscripted(axis)
            : Optional.empty();
    if (whole.isEmpty() || assignments.covered(axis).isPresent()) {
      return;
    }
    String array = Links.name(axis.eContainer());
    if (axis.getPosition() != null) {
      error(at(axis), "%s has only the whole numbers %s. Choose one of those.", array, whole.get());
    } else if (Links.isWritten(axis)) {
      error(
          at(axis),
          "%s reaches outside %s, which has only %s. Use an index within that.",
          linked().shapes().of(axis),
          array,
          whole.get());
    } else {
      error(
          at(axis),
          "'%s' is %s, and cannot pick an element. Write a number for one element, a new name for all, or 'i in INDEX' for some.",
          axis.getName(),
          assignments.otherMeaning(axis).orElseThrow());
    }
  }

  @Check(CheckType.FAST)
  void checkValueIsGivenOnce(Assignment line) {
    Optional<Assignments.Repetition> repetition =
        linked().shapes().areKnown() ? linked().assignments().repetition(line) : Optional.empty();
    if (repetition.isEmpty()) {
      return;
    }
    Location place = referenceIn(line);
    String element = repetition.get().element();
    Assignment earlier = repetition.get().earlier();
    if (line instanceof VaryLine) {
      error(
          place,
          "'%s' is already varied %s. Remove one of the two.",
          element,
          Locations.pointTo(referenceIn(earlier), place));
    } else {
      error(
          place,
          "This gives %s a second time; the first is %s. Join the two, or remove one.",
          Assignments.label(line, element),
          Locations.pointTo(at(Assignments.value(earlier)), place));
    }
  }
}
