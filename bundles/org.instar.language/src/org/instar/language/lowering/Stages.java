package org.instar.language.lowering;

import java.util.List;
import java.util.OptionalInt;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.Location;
import org.instar.core.Spelling;
import org.instar.core.model.Expr;
import org.instar.language.Report;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;

/** The stages of a population, which the core knows by their positions. */
final class Stages {
  private Stages() {}

  /** The position of the stage that a clause stands in, if it does. */
  static OptionalInt around(EObject clause) {
    return clause.eContainer() instanceof StageClause stage
            && stage.eContainer() instanceof PopulationDecl population
        ? OptionalInt.of(Names.stages(population).indexOf(stage))
        : OptionalInt.empty();
  }

  /** The position of a stage. It reports a name that is not one. */
  static OptionalInt find(PopulationDecl population, String name, Location place, Report report) {
    List<String> stages = Names.stages(population).stream().map(StageClause::getName).toList();
    if (stages.contains(name)) {
      return OptionalInt.of(stages.indexOf(name));
    }
    String cure;
    if (population.getClauses().stream()
        .anyMatch(clause -> clause instanceof Symbol symbol && symbol.getName().equals(name))) {
      cure = "To sum it, write total(%s, %s).".formatted(population.getName(), name);
    } else {
      cure =
          stages.isEmpty()
              ? "Declare it there with 'stage %s { ... }'.".formatted(name)
              : Spelling.offer(name, stages);
    }
    report.error(place, "'%s' is not a stage of %s. %s", name, population.getName(), cure);
    return OptionalInt.empty();
  }

  /** A value in a stage, and 0 outside it. */
  static Expr only(OptionalInt stage, Expr value) {
    return stage.isEmpty()
        ? value
        : new Expr.If(new Expr.InStage(stage.getAsInt()), value, Expr.ZERO);
  }

  /**
   * The name of an i-state or a let in the core. A stage's own let has the stage's name before it.
   */
  static String localName(Symbol symbol) {
    return symbol.eContainer() instanceof StageClause stage
        ? stage.getName() + "." + symbol.getName()
        : symbol.getName();
  }
}
