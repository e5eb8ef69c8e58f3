package org.instar.core.model;

import java.util.List;
import java.util.function.UnaryOperator;

/** An expression of a model. Every value is a double; true is 1 and false is 0. */
public sealed interface Expr {
  Expr ZERO = new Constant(0);
  Expr ONE = new Constant(1);

  /** A literal number. */
  record Constant(double value) implements Expr {}

  /** The time, t. */
  record Time() implements Expr {}

  /** A parameter, environment variable, let or output of the model. */
  record Global(String name) implements Expr {}

  /** An i-state or a let of the individual at hand. */
  record Local(String name) implements Expr {}

  /** An argument of the enclosing function. */
  record Argument(int index) implements Expr {}

  /** An operator or a built-in function, applied to as many operands as it takes. */
  record Apply(Operator operator, List<Expr> operands) implements Expr {}

  /** A choice. Only the chosen branch counts, so the other may be undefined. */
  record If(Expr condition, Expr then, Expr otherwise) implements Expr {}

  /** A call of one of the model's functions. */
  record Call(String function, List<Expr> arguments) implements Expr {}

  /** A call of a plugin's function. */
  record Invoke(PluginFunction function, List<Expr> arguments) implements Expr {}

  /** The sum of an expression over the individuals of a population. */
  record Total(String population, Expr summand) implements Expr {}

  /** The flux of a population's newborns, from its birth clauses and its hazards. */
  record Births(String population) implements Expr {}

  /** Whether the individual at hand is in a stage, given by its position. */
  record InStage(int stage) implements Expr {}

  /**
   * A value as it was a while ago; before the start, its initial value. Neither part reads an
   * individual.
   */
  record Delay(Expr value, Expr lag) implements Expr {}

  /** The value of a series at a point. Outside its data that is a fault. */
  record Interpolate(Series series, Expr at) implements Expr {}

  /**
   * A random number in an action of an environment event, drawn anew each time that it happens.
   *
   * @param id tells the draws of a model apart
   * @param normal whether it is standard normal, or else uniform strictly between 0 and 1
   */
  record Draw(int id, boolean normal) implements Expr {}

  static Expr apply(Operator operator, Expr... operands) {
    return new Apply(operator, List.of(operands));
  }

  /** This expression with each of its children changed. */
  default Expr map(UnaryOperator<Expr> change) {
    List<Expr> changed = children().stream().map(change).toList();
    return switch (this) {
      case Apply apply -> new Apply(apply.operator(), changed);
      case If choice -> new If(changed.get(0), changed.get(1), changed.get(2));
      case Call call -> new Call(call.function(), changed);
      case Invoke call -> new Invoke(call.function(), changed);
      case Total total -> new Total(total.population(), changed.getFirst());
      case Delay delay -> new Delay(changed.get(0), changed.get(1));
      case Interpolate lookup -> new Interpolate(lookup.series(), changed.getFirst());
      default -> this;
    };
  }

  /** The expressions directly inside this one. */
  default List<Expr> children() {
    return switch (this) {
      case Apply apply -> apply.operands();
      case If choice -> List.of(choice.condition(), choice.then(), choice.otherwise());
      case Call call -> call.arguments();
      case Invoke call -> call.arguments();
      case Total total -> List.of(total.summand());
      case Delay delay -> List.of(delay.value(), delay.lag());
      case Interpolate lookup -> List.of(lookup.at());
      default -> List.of();
    };
  }
}
