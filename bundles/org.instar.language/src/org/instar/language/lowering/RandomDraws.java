package org.instar.language.lowering;

import java.util.List;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;

/** Writes the random functions with the core's uniform and normal draws, and numbers those. */
final class RandomDraws {
  /** A function's value, and the condition on its arguments without which it has none. */
  record Drawn(Expr value, Expr valid, String rule) {}

  private int count;

  Drawn draw(String function, List<Expr> arguments) {
    Expr first = arguments.getFirst();
    Expr last = arguments.getLast();
    return switch (function) {
      case "random_uniform" ->
          new Drawn(
              scaled(first, Expr.apply(Operator.SUBTRACT, last, first), false),
              atMost(first, last),
              "Put the lower end first.");
      case "random_exponential" ->
          new Drawn(
              Expr.apply(
                  Operator.DIVIDE,
                  Expr.apply(Operator.NEGATE, Expr.apply(Operator.LOG, next(false))),
                  first),
              Expr.apply(Operator.LESS, Expr.ZERO, first),
              "Give a rate above 0.");
      case "random_bernoulli" ->
          new Drawn(
              Expr.apply(Operator.LESS, next(false), first),
              new Expr.If(atMost(Expr.ZERO, first), atMost(first, Expr.ONE), Expr.ZERO),
              "Give a probability in 0..1.");
      default -> {
        Expr normal = scaled(first, last, true);
        yield new Drawn(
            function.equals("random_lognormal") ? Expr.apply(Operator.EXP, normal) : normal,
            atMost(Expr.ZERO, last),
            "Give a standard deviation of at least 0.");
      }
    };
  }

  private Expr scaled(Expr shift, Expr scale, boolean normal) {
    return Expr.apply(Operator.ADD, shift, Expr.apply(Operator.MULTIPLY, scale, next(normal)));
  }

  private Expr next(boolean normal) {
    return new Expr.Draw(count++, normal);
  }

  private static Expr atMost(Expr left, Expr right) {
    return Expr.apply(Operator.AT_MOST, left, right);
  }
}
