package org.instar.core.model;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The operators and the built-in mathematical functions, with their meaning. */
public enum Operator {
  ADD("+", (a, b) -> a + b),
  SUBTRACT("-", (a, b) -> a - b),
  MULTIPLY("*", (a, b) -> a * b),
  DIVIDE("/", (a, b) -> a / b),
  POWER("^", Math::pow),
  NEGATE("-", a -> -a),
  LESS("<", (a, b) -> truth(a < b, a, b)),
  AT_MOST("<=", (a, b) -> truth(a <= b, a, b)),
  GREATER(">", (a, b) -> truth(a > b, a, b)),
  AT_LEAST(">=", (a, b) -> truth(a >= b, a, b)),
  EQUAL("==", (a, b) -> truth(a == b, a, b)),
  UNEQUAL("!=", (a, b) -> truth(a != b, a, b)),
  MIN("min", Math::min),
  MAX("max", Math::max),
  ABS("abs", a -> Math.abs(a)),
  SIGN("sign", a -> Math.signum(a)),
  FLOOR("floor", Math::floor),
  CEIL("ceil", Math::ceil),
  ROUND("round", a -> Math.floor(a + 0.5)),
  MOD("mod", (a, b) -> a - b * Math.floor(a / b)),
  SQRT("sqrt", Math::sqrt),
  CBRT("cbrt", Math::cbrt),
  EXP("exp", Math::exp),
  EXPM1("expm1", Math::expm1),
  LOG("log", Math::log),
  LOG10("log10", Math::log10),
  LOG1P("log1p", Math::log1p),
  SIN("sin", Math::sin),
  COS("cos", Math::cos),
  TAN("tan", Math::tan),
  ASIN("asin", Math::asin),
  ACOS("acos", Math::acos),
  ATAN("atan", Math::atan),
  ATAN2("atan2", Math::atan2),
  SINH("sinh", Math::sinh),
  COSH("cosh", Math::cosh),
  TANH("tanh", Math::tanh),
  LOG2("log2", SpecialFunctions::log2),
  GAMMA("gamma", SpecialFunctions::gamma),
  LGAMMA("lgamma", SpecialFunctions::lgamma),
  ERF("erf", SpecialFunctions::erf),
  ERFC("erfc", SpecialFunctions::erfc);

  private final String symbol;
  private final int arity;
  private final DoubleBinaryOperator meaning;

  Operator(String symbol, DoubleBinaryOperator meaning) {
    this.symbol = symbol;
    this.arity = 2;
    this.meaning = meaning;
  }

  Operator(String symbol, DoubleUnaryOperator meaning) {
    this.symbol = symbol;
    this.arity = 1;
    this.meaning = (a, unused) -> meaning.applyAsDouble(a);
  }

  /** How a model writes it. */
  public String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  /** Whether it is written as a call, like {@code exp(x)}. */
  public boolean isFunction() {
    return Character.isLetter(symbol.charAt(0));
  }

  /** The value. An operator with one operand ignores {@code b}. */
  public double apply(double a, double b) {
    return meaning.applyAsDouble(a, b);
  }

  /** A comparison with NaN is NaN, so that an undefined value cannot pass as false. */
  private static double truth(boolean holds, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }
}
