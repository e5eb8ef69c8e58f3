package org.instar.language.lowering;

import java.util.OptionalInt;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.model.Expr;
import org.instar.language.scoping.Populations;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;

/** The stages of a population, which the core knows by their positions. */
final class Stages {
  private Stages() {}

  static int position(StageClause stage) {
    return Populations.stages((PopulationDecl) stage.eContainer()).indexOf(stage);
  }

  /** The position of the stage that a clause stands in, if it does. */
  static OptionalInt around(EObject clause) {
    return clause.eContainer() instanceof StageClause stage
        ? OptionalInt.of(position(stage))
        : OptionalInt.empty();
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
