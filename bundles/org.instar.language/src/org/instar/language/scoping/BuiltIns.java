package org.instar.language.scoping;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;

/** The names that a model need not declare. Its own names win over them. */
public final class BuiltIns {
  private static final Map<String, Expr> VALUES =
      Map.of(
          "t",
          new Expr.Time(),
          "pi",
          new Expr.Constant(Math.PI),
          "π",
          new Expr.Constant(Math.PI),
          "true",
          Expr.ONE,
          "false",
          Expr.ZERO);
  private static final Map<String, Operator> ALIASES =
      Map.of("ln", Operator.LOG, "pow", Operator.POWER, "ceiling", Operator.CEIL);
  private static final Map<String, Operator> OPERATORS =
      Arrays.stream(Operator.values())
          .filter(Operator::isFunction)
          .collect(Collectors.toUnmodifiableMap(Operator::symbol, operator -> operator));
  private static final List<String> AGGREGATES = List.of("total", "mean", "births");

  private static final List<String> RANDOM =
      List.of(
          "random_uniform",
          "random_normal",
          "random_lognormal",
          "random_exponential",
          "random_bernoulli");

  private BuiltIns() {}

  public static Optional<Expr> value(String name) {
    return Optional.ofNullable(VALUES.get(name));
  }

  public static Optional<Operator> operator(String name) {
    return Optional.ofNullable(OPERATORS.getOrDefault(name, ALIASES.get(name)));
  }

  /** What a call of this name means, where the model has no such function. */
  static CallKind kind(String name) {
    if (AGGREGATES.contains(name)) {
      return CallKind.AGGREGATE;
    }
    if (RANDOM.contains(name)) {
      return CallKind.RANDOM;
    }
    return switch (name) {
      case "sum" -> CallKind.SUM;
      case "delay" -> CallKind.DELAY;
      case "interpolate" -> CallKind.INTERPOLATE;
      default -> operator(name).isPresent() ? CallKind.OPERATOR : CallKind.PLUGIN;
    };
  }

  public static List<String> functions() {
    Stream<String> operators =
        Arrays.stream(Operator.values()).filter(Operator::isFunction).map(Operator::symbol);
    return Stream.of(
            AGGREGATES.stream(),
            Stream.of("sum", "delay", "interpolate"),
            operators,
            RANDOM.stream(),
            ALIASES.keySet().stream().sorted())
        .flatMap(names -> names)
        .toList();
  }
}
