package org.instar.language.validation;

import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.core.Location;
import org.instar.language.parsing.Locations;
import org.instar.language.scoping.Populations;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.semantics.Units;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.TimeDecl;

/** The rules on what is declared, and under which names. */
class DeclarationChecks extends Checks {

  @Check(CheckType.FAST)
  void checkNameIsDeclaredOnce(Symbol symbol) {
    Symbol earlier = symbols().clashes().get(symbol);
    if (earlier == null) {
      return;
    }
    Location place = nameOf(symbol);
    String where = Locations.pointTo(nameOf(earlier), place);
    switch (symbol) {
      case StageClause stage ->
          error(
              place,
              "%s has a stage '%s' already. Join the two, or rename one.",
              Populations.around(stage).orElseThrow().getName(),
              stage.getName());
      case ExperimentDecl experiment ->
          error(
              place,
              "There is already an experiment '%s' %s. Rename one of the two.",
              experiment.getName(),
              where);
      default ->
          error(
              place,
              "'%s' is already declared, as %s %s. Remove one of the two, or rename it.",
              symbol.getName(),
              SymbolTable.kindOf(earlier),
              where);
    }
  }

  /** An output is often named for the i-state that it sums, so that may be hidden. */
  @Check(CheckType.FAST)
  void checkPopulationHidesNoValue(PopulationDecl population) {
    for (Symbol local : Populations.clauses(population, Symbol.class)) {
      symbols()
          .value(local.getName())
          .filter(hidden -> !(hidden instanceof LetDecl let && let.isRecorded()))
          .ifPresent(
              hidden ->
                  warning(
                      nameOf(local),
                      "Inside %s and its totals, this '%s' hides %s of that name %s. Rename one of the two.",
                      population.getName(),
                      local.getName(),
                      SymbolTable.kindOf(hidden),
                      Locations.pointTo(nameOf(hidden), nameOf(local))));
    }
  }

  @Check(CheckType.FAST)
  void checkTimeHasOneUnit(PopFile file) {
    String unit = "";
    for (TimeDecl time : linked().files().all(TimeDecl.class)) {
      String given = Units.text(time.getUnit());
      if (!unit.isEmpty() && !unit.equals(given)) {
        error(
            at(time),
            "The unit of time is %s already. A model has only one, so remove one of the two.",
            unit);
      }
      unit = given;
    }
  }
}
