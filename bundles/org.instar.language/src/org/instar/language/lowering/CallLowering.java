package org.instar.language.lowering;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.Links;
import org.instar.language.semantics.ArrayElement;
import org.instar.language.semantics.Index;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.NameExpr;

/**
 * Turns calls of the model's functions, of the built-in ones and of plugins' into the core's
 * expressions.
 */
final class CallLowering {
  private final LinkedModel linked;
  private final ExpressionLowering expressions;
  private final FaultLog faults;
  private final InterpolationLowering interpolations;
  private final RandomDraws draws = new RandomDraws();

  CallLowering(LinkedModel linked, ExpressionLowering expressions, FaultLog faults) {
    this.linked = linked;
    this.expressions = expressions;
    this.faults = faults;
    interpolations = new InterpolationLowering(linked, expressions, faults);
  }

  Expr lower(CallExpr call, ArrayElement element) {
    String name = Links.name(call);
    return switch (CallKind.of(call)) {
      case SUM -> sum(call, element);
      case MODEL_FUNCTION -> new Expr.Call(name, arguments(call, element));
      case AGGREGATE -> aggregate(call, element);
      case RANDOM -> draw(call, element);
      case INTERPOLATE -> interpolations.lower(call, element);
      case DELAY -> {
        List<Expr> arguments = arguments(call, element);
        yield new Expr.Delay(arguments.getFirst(), arguments.getLast());
      }
      case OPERATOR -> apply(BuiltIns.operator(name).orElseThrow(), arguments(call, element));
      case PLUGIN ->
          new Expr.Invoke(
              linked.symbols().catalog().function(name).orElseThrow(), arguments(call, element));
    };
  }

  private List<Expr> arguments(CallExpr call, ArrayElement element) {
    return call.getArguments().stream()
        .map(argument -> expressions.lower(argument, element))
        .toList();
  }

  /** With more arguments than the operator's own, as {@code min} may have, it is a chain. */
  private static Expr apply(Operator operator, List<Expr> arguments) {
    return arguments.size() > operator.arity()
        ? arguments.stream().reduce((a, b) -> Expr.apply(operator, a, b)).orElseThrow()
        : new Expr.Apply(operator, arguments);
  }

  private Expr sum(CallExpr call, ArrayElement element) {
    return balancedSum(
        Index.combinations(linked.shapes().of(call.getAxes())).stream()
            .map(
                positions ->
                    expressions.lower(
                        call.getArguments().getFirst(),
                        element.at(List.of()).binding(call.getAxes(), positions)))
            .toList());
  }

  /** Adds in pairs, so that a long sum is not deep. */
  private static Expr balancedSum(List<Expr> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.getFirst()
        : Expr.apply(
            Operator.ADD,
            balancedSum(terms.subList(0, half)),
            balancedSum(terms.subList(half, terms.size())));
  }

  private Expr draw(CallExpr call, ArrayElement element) {
    long before = expressions.operations();
    List<Expr> arguments = arguments(call, element);
    // An argument stands up to three times in the value and in its condition.
    expressions.spend(2 * (expressions.operations() - before), call);
    RandomDraws.Drawn drawn = draws.draw(Links.name(call), arguments);
    Optional<Boolean> valid = ConstantFolding.truth(drawn.valid());
    if (valid.isEmpty()) {
      return new Expr.If(drawn.valid(), drawn.value(), new Expr.Constant(Double.NaN));
    }
    return valid.get() || element.untaken()
        ? drawn.value()
        : faults.add(new Fault.InvalidDistribution(linked.locations().at(call), drawn.rule()));
  }

  private Expr aggregate(CallExpr call, ArrayElement element) {
    String population = Links.population(call).orElseThrow().getName();
    if (Links.name(call).equals("births")) {
      return new Expr.Births(population);
    }
    OptionalInt stage =
        Links.stage((NameExpr) call.getArguments().getFirst()).stream()
            .mapToInt(Stages::position)
            .findFirst();
    Expr number = new Expr.Total(population, Stages.only(stage, Expr.ONE));
    if (call.getArguments().size() == 1) {
      return number;
    }
    Expr total =
        new Expr.Total(
            population,
            Stages.only(stage, expressions.lower(call.getArguments().getLast(), element)));
    return Links.name(call).equals("mean") ? Expr.apply(Operator.DIVIDE, total, number) : total;
  }
}
