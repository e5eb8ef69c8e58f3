package org.instar.compiler;

import org.instar.core.model.Operator;
import org.instar.core.system.Switch;

/** Writes every operator that has a threshold as smooth terms, levels and choices. */
final class Piecewise {
  private static final int HIGHEST_UNROLLED_POWER = 8;

  private final Terms terms;

  Piecewise(Terms terms) {
    this.terms = terms;
  }

  /** An operator with one operand ignores {@code b}. */
  Term apply(Operator operator, Term a, Term b) {
    return switch (operator) {
      case GREATER -> greater(a, b);
      case LESS -> greater(b, a);
      case AT_LEAST -> not(greater(b, a));
      case AT_MOST -> not(greater(a, b));
      case UNEQUAL -> unequal(a, b);
      case EQUAL -> not(unequal(a, b));
      case MAX -> terms.choice(greater(a, b), a, b);
      case MIN -> terms.choice(greater(a, b), b, a);
      case ABS -> terms.choice(greater(a, terms.zero), a, negate(a));
      case SIGN -> terms.apply(Operator.SUBTRACT, greater(a, terms.zero), greater(terms.zero, a));
      case FLOOR -> floor(a);
      case CEIL -> terms.apply(Operator.SUBTRACT, terms.zero, floor(negate(a)));
      case ROUND -> floor(terms.apply(Operator.ADD, a, terms.literal(0.5)));
      case MOD ->
          terms.apply(
              Operator.SUBTRACT,
              a,
              terms.apply(Operator.MULTIPLY, b, floor(terms.apply(Operator.DIVIDE, a, b))));
      case POWER -> power(a, b);
      default -> operator.arity() == 1 ? terms.apply(operator, a) : terms.apply(operator, a, b);
    };
  }

  /** 1 where a term is not 0. */
  Term truth(Term term) {
    return terms.isTruth(term) ? term : unequal(term, terms.zero);
  }

  /** The operands are put in a fixed order, so that a condition and its opposite share a switch. */
  private Term greater(Term a, Term b) {
    return a.id() >= b.id()
        ? terms.level(Switch.Basic.POSITIVE, terms.apply(Operator.SUBTRACT, a, b))
        : not(terms.level(Switch.Basic.NOT_NEGATIVE, terms.apply(Operator.SUBTRACT, b, a)));
  }

  private Term unequal(Term a, Term b) {
    return terms.choice(greater(a, b), terms.one, greater(b, a));
  }

  private Term not(Term truth) {
    boolean negation =
        truth.head() instanceof Term.Choice && truth.operand(1).is(0) && truth.operand(2).is(1);
    return negation && terms.isTruth(truth.operand(0))
        ? truth.operand(0)
        : terms.choice(truth, terms.zero, terms.one);
  }

  private Term negate(Term term) {
    return terms.apply(Operator.NEGATE, term);
  }

  private Term floor(Term term) {
    return terms.level(Switch.Basic.FLOOR, term);
  }

  private Term power(Term base, Term exponent) {
    if (exponent.is(0.5)) {
      return terms.apply(Operator.SQRT, base);
    }
    for (int n = 1; n <= HIGHEST_UNROLLED_POWER; n++) {
      if (exponent.is(n)) {
        return product(base, n);
      }
      if (exponent.is(-n)) {
        return terms.apply(Operator.DIVIDE, terms.one, product(base, n));
      }
    }
    return terms.apply(Operator.POWER, base, exponent);
  }

  private Term product(Term base, int times) {
    return times == 1
        ? base
        : terms.apply(
            Operator.MULTIPLY, product(base, times - times / 2), product(base, times / 2));
  }
}
