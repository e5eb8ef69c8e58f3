package org.instar.language.validation;

import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.ComposedChecks;
import org.instar.language.syntax.Axis;

/**
 * The rules of the language. Each is a {@link Check} method in one of the classes below, which run
 * in this order; of two errors at one place, the first is kept. Xtext leaves the order within a
 * class open, so two rules of one class never blame the same place.
 */
@ComposedChecks(
    validators = {
      // On the linked syntax tree: CheckType.FAST.
      DeclarationChecks.class,
      ArrayChecks.class,
      AssignmentChecks.class,
      PopulationChecks.class,
      ExperimentChecks.class,
      ExpressionChecks.class,
      CallChecks.class,
      // On the lowered model: CheckType.NORMAL.
      ValueChecks.class,
      DependencyChecks.class,
      AvailabilityChecks.class,
      UnitChecks.class
    })
public class PopValidator extends AbstractPopValidator {

  /**
   * The rules hold for what the model is made of. An axis is checked everywhere, as all shapes must
   * be known.
   */
  @Override
  protected boolean isResponsible(Map<Object, Object> context, EObject element) {
    Validation validation =
        (Validation)
            context.computeIfAbsent(Validation.class, key -> Validation.of(element.eResource()));
    return !validation.isFull()
        && (element instanceof Axis || validation.linked().formulas().includes(element));
  }
}
