package org.instar.language.validation;

import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.core.Numbers;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.language.lowering.Fault;
import org.instar.language.lowering.Lowering;
import org.instar.language.semantics.Index;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.PopFile;

/**
 * The rules on the values of constants, which are known once arrays, sums and columns are written
 * out.
 */
class ValueChecks extends Checks {

  @Check(CheckType.NORMAL)
  void checkSubscriptsAreConstant(PopFile file) {
    for (Fault.VariableSubscript fault : faults(Fault.VariableSubscript.class)) {
      error(
          fault.location(),
          "A subscript can have only numbers and index variables. To choose by a value k, write sum(i in %s, %s[i] where i == k).",
          fault.index().name(),
          fault.array());
    }
  }

  @Check(CheckType.NORMAL)
  void checkSubscriptsOfExperimentValuesAreConstant(PopFile file) {
    for (Fault.VariableValueSubscript fault : faults(Fault.VariableValueSubscript.class)) {
      error(fault.location(), "A subscript can have only numbers and index variables.");
    }
  }

  @Check(CheckType.NORMAL)
  void checkSubscriptsAreWithinBounds(PopFile file) {
    for (Fault.SubscriptOutOfRange fault : faults(Fault.SubscriptOutOfRange.class)) {
      error(
          fault.location(),
          "This subscript is %s, but %s has only the whole numbers %s. %s",
          Numbers.brief(fault.value()),
          fault.array(),
          fault.index(),
          fault.indexed()
              ? "Guard it, as in (N[i - 1] where i > 1), or give that element a line of its own."
              : "Choose one of those.");
    }
  }

  @Check(CheckType.NORMAL)
  void checkCellsHaveValues(PopFile file) {
    for (Fault.MissingCell fault : faults(Fault.MissingCell.class)) {
      error(
          fault.location(),
          "The column '%1$s' has no value on %2$s. Fill it in, or leave such rows out: add where \"%1$s\" != \"NA\" to the data line.",
          fault.column().name(),
          fault.column().where(fault.row()));
    }
  }

  @Check(CheckType.NORMAL)
  void checkDistributionsExist(PopFile file) {
    for (Fault.InvalidDistribution fault : faults(Fault.InvalidDistribution.class)) {
      error(fault.location(), "There is no such distribution. %s", fault.cure());
    }
  }

  @Check(CheckType.NORMAL)
  void checkSeriesAreConstant(PopFile file) {
    for (Fault.VariableSeries fault : faults(Fault.VariableSeries.class)) {
      error(
          fault.location(),
          "The times and the values can have only numbers, columns and built-in mathematics. Move the rest outside, as in a * interpolate(sst.year, sst.temp, t + start).");
    }
  }

  @Check(CheckType.NORMAL)
  void checkSeriesAreFinite(PopFile file) {
    for (Fault.NonFiniteSeries fault : faults(Fault.NonFiniteSeries.class)) {
      error(
          fault.location(),
          "This gives %s %s. Look for a division by zero, or a root or logarithm of a negative number.",
          Numbers.brief(fault.value()),
          fault.row());
    }
  }

  @Check(CheckType.NORMAL)
  void checkTimesIncrease(PopFile file) {
    for (Fault.UnsortedTimes fault : faults(Fault.UnsortedTimes.class)) {
      error(
          fault.location(),
          "The times must increase, but %s follows %s %s. Sort them, and keep one value for each time.",
          Numbers.brief(fault.time()),
          Numbers.brief(fault.previous()),
          fault.row());
    }
  }

  @Check(CheckType.NORMAL)
  void checkPeriodsAreConstant(PopFile file) {
    for (Fault.VariablePeriod fault : faults(Fault.VariablePeriod.class)) {
      error(
          fault.location(),
          "The period must be written out as a number. To vary it, scale the third argument instead.");
    }
  }

  @Check(CheckType.NORMAL)
  void checkPeriodsSpanTheirTimes(PopFile file) {
    for (Fault.ShortPeriod fault : faults(Fault.ShortPeriod.class)) {
      error(
          fault.location(),
          "The times span %s, which is more than this period. Lengthen the period, or keep the data of one period only.",
          Numbers.brief(fault.span()));
    }
  }

  @Check(CheckType.NORMAL)
  void checkUnknownsSolveEquations(PopFile file) {
    for (Fault.NotAnEquation fault : faults(Fault.NotAnEquation.class)) {
      error(
          fault.location(),
          "After 'solves' comes an equation, LEFT == RIGHT. Put a side in brackets if it has 'where' or 'if'.");
    }
  }

  @Check(CheckType.NORMAL)
  void checkOperationCountLimit(PopFile file) {
    for (Fault.TooManyOperations fault : faults(Fault.TooManyOperations.class)) {
      error(
          fault.location(),
          "With its arrays, sums and interpolated rows written out, the model has more than %s operations. Shorten an index or a table, or name an inner part with 'let'.",
          fault.limit());
    }
  }

  @Check(CheckType.NORMAL)
  void checkAllElementsOrNoneHaveRates(PopFile file) {
    Optional<Model> model = validation().lowering().result().map(Lowering.Result::model);
    if (model.isEmpty()) {
      return;
    }
    for (EnvDecl array : linked().files().all(EnvDecl.class)) {
      List<String> elements =
          linked().shapes().elements(array).stream()
              .map(element -> array.getName() + Index.suffix(element.positions()))
              .toList();
      List<String> still =
          elements.stream()
              .filter(name -> ((Variable.Env) model.get().variables().get(name)).rate().isEmpty())
              .toList();
      if (!still.isEmpty() && still.size() < elements.size()) {
        warning(
            nameOf(array),
            "Some elements of %1$s have a rate, but %2$s has none. If that is meant, write %1$s' = 0 for the rest.",
            array.getName(),
            still.getFirst());
      }
    }
  }
}
