package org.instar.language.scoping;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;

/** Finds the parts of a population in the syntax tree. */
public final class Populations {
  private Populations() {}

  /** The population that an element stands in. */
  public static Optional<PopulationDecl> around(EObject element) {
    return Optional.ofNullable(EcoreUtil2.getContainerOfType(element, PopulationDecl.class));
  }

  /** A population's stages, in order. */
  public static List<StageClause> stages(PopulationDecl population) {
    return EcoreUtil2.typeSelect(population.getClauses(), StageClause.class);
  }

  /** The clauses of one kind in a population and in its stages, in the order of the text. */
  public static <C> List<C> clauses(PopulationDecl population, Class<C> kind) {
    return population.getClauses().stream()
        .flatMap(
            clause ->
                clause instanceof StageClause stage
                    ? stage.getClauses().stream()
                    : Stream.of(clause))
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }
}
