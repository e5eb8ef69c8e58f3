package org.instar.language.lowering;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;

/** Computes what is made of numbers only. A parameter is not such a number, since it can be set. */
public final class ConstantFolding {
  private ConstantFolding() {}

  public static OptionalDouble value(Expr expr) {
    return switch (expr) {
      case Expr.Constant(double value) -> OptionalDouble.of(value);
      case Expr.Apply(Operator operator, List<Expr> operands) -> {
        OptionalDouble first = value(operands.getFirst());
        OptionalDouble last =
            operands.size() == 1 || first.isEmpty() ? first : value(operands.getLast());
        yield last.isEmpty()
            ? last
            : OptionalDouble.of(operator.apply(first.getAsDouble(), last.getAsDouble()));
      }
      case Expr.If choice -> choice(choice);
      default -> OptionalDouble.empty();
    };
  }

  private static OptionalDouble choice(Expr.If choice) {
    OptionalDouble condition = value(choice.condition());
    if (condition.isEmpty() || Double.isNaN(condition.getAsDouble())) {
      return condition;
    }
    return value(condition.getAsDouble() != 0 ? choice.then() : choice.otherwise());
  }

  /** Whether a condition holds, if its numbers decide that, as in {@code S > 0 and 1 > 2}. */
  static Optional<Boolean> truth(Expr condition) {
    if (condition instanceof Expr.If choice && value(choice.condition()).isEmpty()) {
      Optional<Boolean> decided = truth(choice.condition());
      if (decided.isPresent()) {
        return truth(decided.get() ? choice.then() : choice.otherwise());
      }
      Optional<Boolean> then = truth(choice.then());
      return then.isPresent() && then.equals(truth(choice.otherwise())) ? then : Optional.empty();
    }
    OptionalDouble value = value(condition);
    return value.isEmpty() || Double.isNaN(value.getAsDouble())
        ? Optional.empty()
        : Optional.of(value.getAsDouble() != 0);
  }
}
