package org.instar.language.validation;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.core.model.PluginFunction;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.Links;
import org.instar.language.semantics.Arity;
import org.instar.language.semantics.ColumnSources;
import org.instar.language.semantics.Interpolation;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.SyntaxPackage;

/** The rules on calls of functions. */
class CallChecks extends Checks {

  @Check(CheckType.FAST)
  void checkFunctionExists(CallExpr call) {
    if (CallKind.of(call) == CallKind.PLUGIN && pluginFunction(call).isEmpty()) {
      error(referenceIn(call), "%s", NameAdvice.forFunction(call, symbols()));
    }
  }

  @Check(CheckType.FAST)
  void checkArgumentCount(CallExpr call) {
    int given = call.getArguments().size();
    Arity.of(call)
        .filter(arity -> !arity.admits(given) && !isMisplacedDraw(call))
        .ifPresent(
            arity ->
                error(
                    at(call),
                    "%s takes %s argument%s, but is given %s. %s",
                    Links.name(call),
                    arity.fewest() == arity.most()
                        ? arity.fewest()
                        : arity.fewest() + " to " + arity.most(),
                    arity.most() == 1 ? "" : "s",
                    given,
                    given < arity.fewest()
                        ? "Add what is missing."
                        : "Remove some, and write decimals with a point."));
  }

  @Check(CheckType.FAST)
  void checkPluginArgumentCount(CallExpr call) {
    int given = call.getArguments().size();
    pluginFunction(call)
        .filter(function -> function.arguments().size() != given)
        .ifPresent(
            function ->
                error(
                    at(call),
                    "%s takes %s argument%s, but is given %s. Write %s.",
                    function.name(),
                    function.arguments().size(),
                    function.arguments().size() == 1 ? "" : "s",
                    given,
                    function.signature()));
  }

  private Optional<PluginFunction> pluginFunction(CallExpr call) {
    return CallKind.of(call) == CallKind.PLUGIN
        ? symbols().catalog().function(Links.name(call))
        : Optional.empty();
  }

  /** Beside a parameter gamma, {@code gamma(1 - x)} may be meant as a product. */
  @Check(CheckType.FAST)
  void checkBuiltInIsNoProduct(CallExpr call) {
    String name = Links.name(call);
    if (CallKind.of(call) == CallKind.OPERATOR
        && BuiltIns.operator(name).orElseThrow().arity() == 1
        && symbols().anywhere(name).isPresent()) {
      warning(
          referenceIn(call),
          "This calls the built-in function %1$s. To multiply by the model's own %1$s, write %1$s * (...).",
          name);
    }
  }

  @Check(CheckType.FAST)
  void checkSumHasIndicesAndOneTerm(CallExpr call) {
    if (CallKind.of(call) != CallKind.SUM) {
      return;
    }
    if (!Links.name(call).equals("sum")) {
      error(
          at(call.getAxes().getFirst()),
          "Only sum runs over an index. Write sum(i in INDEX, ...), or list the elements.");
    } else if (call.getAxes().isEmpty()) {
      error(at(call), "A sum needs an index. Write it like this: sum(i in age, N[i])");
    } else if (call.getArguments().size() != 1) {
      error(
          at(call),
          "A sum has one term after its indices. Write it like this: sum(i in age, N[i])");
    }
  }

  @Check(CheckType.FAST)
  void checkRandomDrawIsInAnEvent(CallExpr call) {
    if (isMisplacedDraw(call)) {
      error(
          referenceIn(call),
          "A random number can be drawn only in a 'set' of an event outside the populations, and not inside a total or a delay. Keep it in an env, as in: every 1 from 0 { set E = %s(...) }",
          Links.name(call));
    }
  }

  private boolean isMisplacedDraw(CallExpr call) {
    return CallKind.of(call) == CallKind.RANDOM && !linked().formulas().context(call).random();
  }

  @Check(CheckType.FAST)
  void checkAggregateNamesAPopulationOrAStage(CallExpr call) {
    if (CallKind.of(call) != CallKind.AGGREGATE
        || !Arity.of(call).orElseThrow().admits(call.getArguments().size())) {
      return;
    }
    Optional<PopulationDecl> population = Links.population(call);
    if (population.isEmpty()) {
      error(at(call.getArguments().getFirst()), "%s", NameAdvice.forPopulation(call));
      return;
    }
    NameExpr who = (NameExpr) call.getArguments().getFirst();
    Optional<String> stage = Links.member(who);
    if (!who.getSubscripts().isEmpty()) {
      error(
          at(who),
          "A population has no subscripts. To count a part of it, write total(%s, 1 where CONDITION).",
          Links.name(who));
    } else if (stage.isPresent() && Links.name(call).equals("births")) {
      error(
          at(who), "All newborns start in the first stage, so write births(%s).", Links.name(who));
    } else if (stage.isPresent() && Links.stage(who).isEmpty()) {
      error(
          at(who, SyntaxPackage.Literals.NAME_EXPR__MEMBER),
          "%s",
          NameAdvice.forStage(population.get(), stage.get()));
    }
  }

  @Check(CheckType.FAST)
  void checkInterpolationMode(CallExpr call) {
    Interpolation.of(call)
        .ifPresent(
            parts -> {
              if (parts.mode().isEmpty()) {
                error(
                    at(parts.modeWord().orElseThrow()),
                    "The fourth argument says what to do outside the data. Write hold or repeat.");
              } else if (parts.mode().get() == Interpolation.Mode.HOLD) {
                parts
                    .period()
                    .ifPresent(
                        period ->
                            error(at(period), "Only repeat has a period. Remove this argument."));
              }
            });
  }

  @Check(CheckType.FAST)
  void checkInterpolationHasColumnsOrLists(CallExpr call) {
    Interpolation.of(call).stream()
        .flatMap(parts -> Stream.of(parts.times(), parts.values()))
        .filter(argument -> ColumnSources.seriesSource(argument).isEmpty())
        .forEach(
            argument ->
                error(
                    at(argument),
                    "The times and the values are each a table's column, such as sst.year, or a list, such as [0, 1, 2]."));
  }

  @Check(CheckType.FAST)
  void checkInterpolationHasAValueForEachTime(CallExpr call) {
    Optional<Interpolation> parts = Interpolation.of(call);
    Optional<Integer> times =
        parts.map(Interpolation::times).flatMap(linked().columns()::seriesLength);
    Optional<Integer> values =
        parts.map(Interpolation::values).flatMap(linked().columns()::seriesLength);
    if (times.isPresent() && values.isPresent() && (!times.equals(values) || times.get() < 2)) {
      error(
          at(call),
          "This has %s times and %s values. Give the same number of each, and at least 2.",
          times.get(),
          values.get());
    }
  }
}
