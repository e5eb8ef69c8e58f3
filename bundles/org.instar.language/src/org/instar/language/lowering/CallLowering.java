package org.instar.language.lowering;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.core.model.PluginFunction;
import org.instar.language.Report;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.SyntaxPackage;

/** Turns calls of the model's functions and of the built-in ones into the core's expressions. */
final class CallLowering {
  private final ExpressionLowering expressions;
  private final Names names;
  private final Shapes shapes;
  private final Report report;
  private final Interpolation interpolation;
  private final NameAdvice advice;
  private final Draws draws = new Draws();

  CallLowering(
      ExpressionLowering expressions,
      Names names,
      Shapes shapes,
      Interpolation interpolation,
      Report report) {
    this.expressions = expressions;
    this.names = names;
    this.shapes = shapes;
    this.interpolation = interpolation;
    this.report = report;
    advice = new NameAdvice(names);
  }

  Expr lower(CallExpr call, Cell cell) {
    String name = Names.written(call);
    if (!call.getAxes().isEmpty()) {
      return name.equals("sum")
          ? sum(call, cell)
          : expressions.fault(
              report.at(call.getAxes().getFirst()),
              "Only sum runs over an index. Write sum(i in INDEX, ...), or list the elements.");
    }
    if (Names.target(call).orElse(null) instanceof FunctionDecl function) {
      List<Expr> arguments = arguments(call, cell);
      return takes(call, function.getArguments().size(), function.getArguments().size())
          ? new Expr.Call(name, arguments)
          : Expr.ZERO;
    }
    if (BuiltIns.isAggregate(name)) {
      return aggregate(call, cell.drawing(false));
    }
    if (BuiltIns.isRandom(name)) {
      return draw(call, cell);
    }
    return switch (name) {
      case "sum" ->
          expressions.fault(
              report.at(call), "A sum needs an index. Write it like this: sum(i in age, N[i])");
      case "interpolate" -> takes(call, 3, 5) ? interpolation.lower(call, cell) : Expr.ZERO;
      case "delay" -> {
        List<Expr> arguments = arguments(call, cell.drawing(false));
        yield takes(call, 2, 2)
            ? new Expr.Delay(arguments.getFirst(), arguments.getLast())
            : Expr.ZERO;
      }
      default -> mathematical(call, name, arguments(call, cell));
    };
  }

  private List<Expr> arguments(CallExpr call, Cell cell) {
    return call.getArguments().stream().map(argument -> expressions.lower(argument, cell)).toList();
  }

  private Expr mathematical(CallExpr call, String name, List<Expr> arguments) {
    Optional<Operator> found = BuiltIns.operator(name);
    if (found.isEmpty()) {
      return names
          .pluginFunction(name)
          .map(function -> invoke(call, function, arguments))
          .orElseGet(
              () -> expressions.fault(expressions.targetPlace(call), advice.forFunction(call)));
    }
    Operator operator = found.get();
    if (operator.arity() == 1 && names.anywhere(name).isPresent()) {
      report.warning(
          expressions.targetPlace(call),
          "This calls the built-in function %1$s. To multiply by the model's own %1$s, write %1$s * (...).",
          name);
    }
    boolean chains = operator == Operator.MIN || operator == Operator.MAX;
    if (!takes(call, operator.arity(), chains ? 100 : operator.arity())) {
      return Expr.ZERO;
    }
    return chains
        ? arguments.stream().reduce((a, b) -> Expr.apply(operator, a, b)).orElseThrow()
        : new Expr.Apply(operator, arguments);
  }

  private Expr invoke(CallExpr call, PluginFunction function, List<Expr> arguments) {
    return arguments.size() == function.arguments().size()
        ? new Expr.Invoke(function, arguments)
        : expressions.fault(
            report.at(call),
            "%s takes %s argument%s, but is given %s. Write %s."
                .formatted(
                    function.name(),
                    function.arguments().size(),
                    function.arguments().size() == 1 ? "" : "s",
                    arguments.size(),
                    function.signature()));
  }

  private Expr sum(CallExpr call, Cell cell) {
    if (call.getArguments().size() != 1) {
      return expressions.fault(
          report.at(call),
          "A sum has one term after its indices. Write it like this: sum(i in age, N[i])");
    }
    return balancedSum(
        Index.combinations(shapes.of(call.getAxes())).stream()
            .map(
                positions ->
                    expressions.lower(
                        call.getArguments().getFirst(),
                        cell.at(List.of()).binding(call.getAxes(), positions)))
            .toList());
  }

  private static Expr balancedSum(List<Expr> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.getFirst()
        : Expr.apply(
            Operator.ADD,
            balancedSum(terms.subList(0, half)),
            balancedSum(terms.subList(half, terms.size())));
  }

  private Expr draw(CallExpr call, Cell cell) {
    String name = Names.written(call);
    if (!cell.random()) {
      return expressions.fault(
          expressions.targetPlace(call),
          "A random number can be drawn only in a 'set' of an event outside the populations, and not inside a total or a delay. Keep it in an env, as in: every 1 from 0 { set E = %s(...) }"
              .formatted(name));
    }
    long before = expressions.operations();
    List<Expr> arguments = arguments(call, cell);
    // An argument stands up to three times in the value and in its condition.
    expressions.spend(2 * (expressions.operations() - before), call);
    if (!takes(call, Draws.arity(name), Draws.arity(name))) {
      return Expr.ZERO;
    }
    Draws.Drawn drawn = draws.draw(name, arguments);
    Optional<Boolean> valid = Folding.truth(drawn.valid());
    if (valid.isEmpty()) {
      return new Expr.If(drawn.valid(), drawn.value(), new Expr.Constant(Double.NaN));
    }
    return valid.get() || cell.untaken()
        ? drawn.value()
        : expressions.fault(report.at(call), "There is no such distribution. " + drawn.rule());
  }

  private Expr aggregate(CallExpr call, Cell cell) {
    String name = Names.written(call);
    if (!takes(call, name.equals("mean") ? 2 : 1, name.equals("births") ? 1 : 2)) {
      return Expr.ZERO;
    }
    Optional<PopulationDecl> population = names.population(call);
    if (population.isEmpty()) {
      return expressions.fault(
          report.at(call.getArguments().getFirst()), advice.forPopulation(call));
    }
    String whose = population.get().getName();
    NameExpr who = (NameExpr) call.getArguments().getFirst();
    if (!who.getSubscripts().isEmpty()) {
      return expressions.fault(
          report.at(who),
          "A population has no subscripts. To count a part of it, write total(%s, 1 where CONDITION)."
              .formatted(whose));
    }
    if (name.equals("births")) {
      return who.getMember() == null
          ? new Expr.Births(whose)
          : expressions.fault(
              report.at(who),
              "All newborns start in the first stage, so write births(%s).".formatted(whose));
    }
    OptionalInt stage =
        who.getMember() == null
            ? OptionalInt.empty()
            : Stages.find(
                population.get(),
                who.getMember(),
                report.at(who, SyntaxPackage.Literals.NAME_EXPR__MEMBER),
                report);
    Expr number = new Expr.Total(whose, Stages.only(stage, Expr.ONE));
    if (call.getArguments().size() == 1) {
      return number;
    }
    Expr total =
        new Expr.Total(
            whose, Stages.only(stage, expressions.lower(call.getArguments().getLast(), cell)));
    return name.equals("mean") ? Expr.apply(Operator.DIVIDE, total, number) : total;
  }

  private boolean takes(CallExpr call, int least, int most) {
    int given = call.getArguments().size();
    if (given < least || given > most) {
      report.error(
          report.at(call),
          "%s takes %s argument%s, but is given %s. %s",
          Names.written(call),
          least == most ? least : least + " to " + most,
          most == 1 ? "" : "s",
          given,
          given < least ? "Add what is missing." : "Remove some, and write decimals with a point.");
    }
    return given >= least && given <= most;
  }
}
