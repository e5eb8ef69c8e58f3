package org.instar.language.scoping;

import org.eclipse.emf.ecore.EObject;
import org.instar.language.syntax.CallExpr;

/**
 * What a call means. A function of the model wins over a built-in one, and that over a plugin's.
 */
public enum CallKind {
  /** {@code sum}, and any call that runs over an index, as only that may. */
  SUM,
  MODEL_FUNCTION,
  /** {@code total}, {@code mean} or {@code births}, whose first argument is a population. */
  AGGREGATE,
  RANDOM,
  INTERPOLATE,
  DELAY,
  /** A built-in mathematical function. */
  OPERATOR,
  /** A plugin's function, if any has the name. */
  PLUGIN;

  public static CallKind of(CallExpr call) {
    if (!call.getAxes().isEmpty()) {
      return SUM;
    }
    return Links.target(call).isPresent() ? MODEL_FUNCTION : BuiltIns.kind(Links.name(call));
  }

  /** Whether an element is an argument of a call of this kind, at a position that counts from 0. */
  public boolean hasAsArgument(EObject element, int position) {
    return element.eContainer() instanceof CallExpr call
        && position < call.getArguments().size()
        && call.getArguments().get(position) == element
        && of(call) == this;
  }
}
