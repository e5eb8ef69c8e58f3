package org.instar.language.validation;

import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.language.syntax.PopFile;
import org.instar.language.units.UnitMismatch;

/** The rules on units. They are warnings, and are given only for a model that has no error. */
class UnitChecks extends Checks {
  private static final String CURE = "Nothing is converted, so correct the equation or the units.";

  @Check(CheckType.NORMAL)
  void checkFormulasHaveTheUnitsOfTheirPlaces(PopFile file) {
    for (UnitMismatch mismatch : validation().unitMismatches()) {
      if (mismatch instanceof UnitMismatch.OfResult result) {
        warning(
            result.location(),
            "The unit of %s should be %s, but is %s. %s",
            result.label(),
            result.wanted(),
            result.found(),
            CURE);
      }
    }
  }

  @Check(CheckType.NORMAL)
  void checkOperandsHaveOneUnit(PopFile file) {
    for (UnitMismatch mismatch : validation().unitMismatches()) {
      if (mismatch instanceof UnitMismatch.OfOperands sides) {
        warning(
            sides.location(),
            "In %s, %s have the units %s and %s. %s",
            sides.label(),
            sides.operands(),
            sides.left(),
            sides.right(),
            CURE);
      }
    }
  }
}
