package org.instar.language.validation;

import java.util.regex.Pattern;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.Links;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.SyntaxPackage;

/** The rules on the numbers and the names in formulas. */
class ExpressionChecks extends Checks {
  /** The grammar takes 1e2.5 for one number. */
  private static final Pattern BROKEN_EXPONENT = Pattern.compile("[eE].*\\.");

  @Check(CheckType.FAST)
  void checkNumberCanBeComputedWith(NumberExpr number) {
    String digits = number.getDigits();
    if (BROKEN_EXPONENT.matcher(digits).find()) {
      error(at(number), "An exponent must be a whole number. Write a power instead, as in 10^2.5.");
      return;
    }
    double value = Double.parseDouble(digits);
    if (Double.isInfinite(value) || value == 0 && digits.matches("[0.]*[1-9].*")) {
      error(
          at(number),
          "This number is beyond what can be computed with, which is about 1e-308 to 1e308. Choose other units.");
    }
  }

  @Check(CheckType.FAST)
  void checkNameIsDeclared(NameExpr name) {
    if (Links.target(name).isPresent() || name.getRest() != null) {
      return;
    }
    boolean builtIn =
        BuiltIns.value(Links.name(name)).isPresent()
            && Links.member(name).isEmpty()
            && name.getSubscripts().isEmpty();
    if (!builtIn) {
      error(at(name), "%s", NameAdvice.forValue(name, symbols()));
    }
  }

  @Check(CheckType.FAST)
  void checkOnlyAnExperimentValueHasMoreParts(NameExpr name) {
    if (Links.target(name, ExperimentDecl.class).isEmpty()) {
      refuseMoreParts(name);
    }
  }

  @Check(CheckType.FAST)
  void checkPopulationHasNoMoreParts(CallExpr call) {
    if (CallKind.of(call) == CallKind.AGGREGATE
        && !call.getArguments().isEmpty()
        && call.getArguments().getFirst() instanceof NameExpr population) {
      refuseMoreParts(population);
    }
  }

  private void refuseMoreParts(NameExpr name) {
    if (name.getRest() != null) {
      error(
          at(name, SyntaxPackage.Literals.NAME_EXPR__REST),
          "The name cannot go on with '%s'. To multiply, write * instead of the dot.",
          name.getRest().strip());
    }
  }

  @Check(CheckType.FAST)
  void checkColumnCanBeRead(NameExpr name) {
    linked()
        .columns()
        .fault(name)
        .filter(any -> name.getRest() == null)
        .ifPresent(fault -> error(at(name), "%s", fault));
  }

  /** Such a value is known before a run starts, but is filled in only where a run's inputs are. */
  @Check(CheckType.FAST)
  void checkExperimentValueIsAnInput(NameExpr name) {
    if (Links.target(name, ExperimentDecl.class).isEmpty()) {
      return;
    }
    Declaration home = EcoreUtil2.getContainerOfType(name, Declaration.class);
    if (!(home instanceof ExperimentDecl || home instanceof ParamDecl || home instanceof EnvDecl)) {
      error(
          at(name),
          "An experiment's value can stand only in a parameter, an initial value or another experiment. Declare one, as in: param x = %s.%s",
          Links.name(name),
          Links.member(name).orElseThrow());
    }
  }
}
