package org.instar.language.validation;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.validation.AbstractDeclarativeValidator;
import org.eclipse.xtext.validation.EValidatorRegistrar;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.language.lowering.Fault;
import org.instar.language.parsing.ProblemDiagnostic;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.syntax.Symbol;

/** The base of the classes of rules that {@link PopValidator} is composed of. */
abstract class Checks extends AbstractDeclarativeValidator {

  /** Only the composed validator is registered. */
  @Override
  public void register(EValidatorRegistrar registrar) {}

  Validation validation() {
    return (Validation) getContext().get(Validation.class);
  }

  LinkedModel linked() {
    return validation().linked();
  }

  SymbolTable symbols() {
    return linked().symbols();
  }

  Location at(EObject element) {
    return linked().locations().at(element);
  }

  Location at(EObject element, EStructuralFeature feature) {
    return linked().locations().at(element, feature);
  }

  Location nameOf(Symbol symbol) {
    return linked().locations().nameOf(symbol);
  }

  /** The place of the name by which an element refers to a declaration. */
  Location referenceIn(EObject element) {
    return linked().referenceIn(element);
  }

  /** The faults of one kind in the lowered model. */
  <F extends Fault> List<F> faults(Class<F> kind) {
    return validation().lowering().faults(kind);
  }

  void error(Location place, String format, Object... arguments) {
    report(Problem.error(place, format.formatted(arguments)));
  }

  void warning(Location place, String format, Object... arguments) {
    report(Problem.warning(place, format.formatted(arguments)));
  }

  /** Hands a problem to Xtext, with the name of the rule as its code. */
  private void report(Problem problem) {
    if (!validation().admit(problem)) {
      return;
    }
    Location place = problem.location().orElseThrow();
    EObject file = linked().locations().tree(place);
    int offset = linked().locations().offset(place);
    String code = getCurrentMethod().getName();
    if (problem.isError()) {
      acceptError(
          problem.message(), file, offset, place.length(), code, ProblemDiagnostic.data(place));
    } else {
      acceptWarning(
          problem.message(), file, offset, place.length(), code, ProblemDiagnostic.data(place));
    }
  }

  /** A rule on the whole model may find its fault in an imported file. */
  @Override
  protected void checkIsFromCurrentlyCheckedResource(EObject object) {}

  @Override
  protected void handleExceptionDuringValidation(Throwable thrown) {
    validation().fail(thrown);
  }
}
