package org.instar.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;

/**
 * Evaluates expressions at the start of a run, where t is 0 and the environment has its initial
 * values. It serves parameters, initial values and settings; rates are compiled instead.
 */
public final class Evaluator {
  /** More than a text may have. Only an experiment's {@code set} lines can join chains up to it. */
  private static final int DEEPEST = 600;

  private static final int MOST_STEPS = 20_000_000;

  /** So many more steps are allowed for each equation, which may be one row of a long table. */
  private static final int STEPS_OF_EACH = 1000;

  private final Model model;
  private final Map<String, Double> known = new HashMap<>();
  private final List<String> pending = new ArrayList<>();
  private long allowance = MOST_STEPS;
  private int depth;

  /** Where the chain of definitions that is being worked out begins. */
  private Location outermost;

  public Evaluator(Model model) {
    this.model = model;
  }

  /** The equation's value. It throws {@link ModelException} unless that is a finite number. */
  public double value(Equation equation) {
    allowance += STEPS_OF_EACH;
    outermost = depth == 0 ? equation.location() : outermost;
    double value;
    try {
      value = evaluate(equation.value(), new double[0]);
    } catch (ModelException e) {
      throw new ModelException(e.problems().getFirst().orAt(equation.location()));
    }
    if (!Double.isFinite(value)) {
      throw new ModelException(
          equation.location(),
          "This gives %s for %s, which must be a finite number. Look for a division by zero, or a root or logarithm of a negative number."
              .formatted(Numbers.brief(value), equation.label()));
    }
    return value;
  }

  /** The two ends of a range, which must be in increasing order. */
  public double[] ends(Range range) {
    double low = value(range.low());
    double high = value(range.high());
    if (low >= high) {
      throw new ModelException(
          range.low().location(),
          "The range %s..%s is empty. Put the lower end first."
              .formatted(Numbers.brief(low), Numbers.brief(high)));
    }
    return new double[] {low, high};
  }

  private double variable(String name) {
    Double value = known.get(name);
    if (value == null) {
      Variable variable = model.variables().get(name);
      // The text has no cycles, but an experiment's `set` can close one.
      if (pending.contains(name)) {
        throw new ModelException(
            variable.definition().location(),
            "These values depend on each other in a cycle: %s -> %s. Set one of them to a number."
                .formatted(
                    String.join(" -> ", pending.subList(pending.indexOf(name), pending.size())),
                    name));
      }
      pending.add(name);
      try {
        value =
            variable instanceof Variable.Let
                ? evaluate(variable.definition().value(), new double[0])
                : value(variable.definition());
      } finally {
        pending.removeLast();
      }
      known.put(name, value);
    }
    return value;
  }

  private double evaluate(Expr expr, double[] arguments) {
    if (--allowance < 0) {
      throw new ModelException(
          "This takes more than %s operations to work out. Let its functions call each other less often."
              .formatted(MOST_STEPS));
    }
    if (depth >= DEEPEST) {
      throw new ModelException(
          outermost,
          "With its names written out, this is more than %s operations deep. Shorten its chain of definitions."
              .formatted(DEEPEST));
    }
    depth++;
    try {
      return compute(expr, arguments);
    } finally {
      depth--;
    }
  }

  private double compute(Expr expr, double[] arguments) {
    return switch (expr) {
      case Expr.Constant constant -> constant.value();
      case Expr.Time time -> 0;
      case Expr.Global global -> variable(global.name());
      case Expr.Argument argument -> arguments[argument.index()];
      case Expr.Apply apply -> {
        double[] operands = all(apply.operands(), arguments);
        yield apply.operator().apply(operands[0], operands[operands.length - 1]);
      }
      case Expr.If choice -> {
        double condition = evaluate(choice.condition(), arguments);
        yield Double.isNaN(condition)
            ? condition
            : evaluate(condition != 0 ? choice.then() : choice.otherwise(), arguments);
      }
      case Expr.Call call ->
          evaluate(
              model.functions().get(call.function()).value(), all(call.arguments(), arguments));
      case Expr.Invoke call -> call.function().apply(all(call.arguments(), arguments));
      case Expr.Delay delay -> evaluate(delay.value(), arguments);
      case Expr.Interpolate lookup -> {
        double at = evaluate(lookup.at(), arguments);
        if (Double.isFinite(at) && Double.isNaN(lookup.series().at(at))) {
          throw new ModelException(lookup.series().outside(at));
        }
        yield lookup.series().at(at);
      }
      default -> throw new IllegalArgumentException("Not known at the start: " + expr);
    };
  }

  private double[] all(List<Expr> operands, double[] arguments) {
    double[] values = new double[operands.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = evaluate(operands.get(i), arguments);
    }
    return values;
  }
}
