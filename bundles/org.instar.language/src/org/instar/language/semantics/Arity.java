package org.instar.language.semantics;

import java.util.Optional;
import org.instar.core.model.Operator;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.Links;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.FunctionDecl;

/** The fewest and the most arguments of a function. */
public record Arity(int fewest, int most) {

  /** {@code min} and {@code max} become chains, whose depth this bounds. */
  private static final int LONGEST_CHAIN = 100;

  /**
   * That of the model's or the built-in function that is called; nothing for a sum or a plugin's.
   */
  public static Optional<Arity> of(CallExpr call) {
    String name = Links.name(call);
    return switch (CallKind.of(call)) {
      case SUM, PLUGIN -> Optional.empty();
      case MODEL_FUNCTION ->
          Links.target(call, FunctionDecl.class)
              .map(function -> exactly(function.getArguments().size()));
      case AGGREGATE ->
          Optional.of(new Arity(name.equals("mean") ? 2 : 1, name.equals("births") ? 1 : 2));
      case RANDOM ->
          Optional.of(
              exactly(
                  name.equals("random_exponential") || name.equals("random_bernoulli") ? 1 : 2));
      case INTERPOLATE -> Optional.of(new Arity(3, 5));
      case DELAY -> Optional.of(exactly(2));
      case OPERATOR ->
          BuiltIns.operator(name)
              .map(
                  operator ->
                      new Arity(
                          operator.arity(),
                          operator == Operator.MIN || operator == Operator.MAX
                              ? LONGEST_CHAIN
                              : operator.arity()));
    };
  }

  private static Arity exactly(int count) {
    return new Arity(count, count);
  }

  public boolean admits(int count) {
    return count >= fewest && count <= most;
  }
}
