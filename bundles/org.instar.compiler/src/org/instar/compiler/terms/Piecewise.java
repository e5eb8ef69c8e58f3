package org.instar.compiler.terms;

import java.util.HashMap;
import java.util.Map;
import org.instar.core.model.Operator;
import org.instar.core.system.Switch;

/** Writes every operator that has a threshold as smooth terms, levels and choices. */
public final class Piecewise {

  /** Up to this whole power, products are faster than pow, and as accurate. */
  private static final int HIGHEST_UNROLLED_POWER = 8;

  /**
   * Computed values this close, relative to their terms, count as equal. So an age of 2 is 2 at a
   * yearly event, whichever way its integration has rounded.
   */
  private static final double TIE = 2e-12;

  private final Terms terms;
  private final Magnitudes magnitudes;

  public Piecewise(Terms terms) {
    this.terms = terms;
    magnitudes = new Magnitudes(terms);
  }

  /** An operator with one operand ignores {@code b}. */
  public Term apply(Operator operator, Term a, Term b) {
    return switch (operator) {
      case GREATER -> exceeds(a, b);
      case LESS -> exceeds(b, a);
      case AT_LEAST -> not(exceeds(b, a));
      case AT_MOST -> not(exceeds(a, b));
      case UNEQUAL -> terms.choice(exceeds(a, b), terms.one, exceeds(b, a));
      case EQUAL -> not(terms.choice(exceeds(a, b), terms.one, exceeds(b, a)));
      case MAX -> terms.choice(greater(a, b), a, b);
      case MIN -> terms.choice(greater(a, b), b, a);
      case ABS -> terms.choice(greater(a, terms.zero), a, negate(a));
      case SIGN -> terms.apply(Operator.SUBTRACT, greater(a, terms.zero), greater(terms.zero, a));
      case FLOOR -> floor(a);
      case CEIL -> terms.apply(Operator.SUBTRACT, terms.zero, floor(negate(a)));
      case ROUND -> floor(terms.apply(Operator.ADD, a, terms.literal(0.5)));
      case MOD -> remainder(a, b);
      case POWER -> power(a, b);
      default -> operator.arity() == 1 ? terms.apply(operator, a) : terms.apply(operator, a, b);
    };
  }

  /** 1 where a term is not 0. */
  public Term truth(Term term) {
    return terms.isTruth(term) ? term : unequal(term, terms.zero);
  }

  /** A condition in which ties count against each inclusive comparison, and for each strict one. */
  public Term withTiesReversed(Term condition) {
    return reversed(condition, new HashMap<>(Map.of(terms.literal(TIE), terms.literal(-TIE))));
  }

  private Term reversed(Term term, Map<Term, Term> known) {
    if (!known.containsKey(term)) {
      known.put(term, terms.map(term, operand -> reversed(operand, known)));
    }
    return known.get(term);
  }

  private static boolean isComputed(Term term) {
    return term.dependsOn(Term.INDIVIDUAL | Term.STATE);
  }

  private Term slack(Term term) {
    return terms.apply(Operator.MULTIPLY, terms.literal(TIE), magnitudes.of(term));
  }

  /** Whether a is above b by more than a tie. */
  private Term exceeds(Term a, Term b) {
    Term difference = terms.apply(Operator.SUBTRACT, a, b);
    return isComputed(difference)
        ? terms.level(
            Switch.Basic.POSITIVE, terms.apply(Operator.SUBTRACT, difference, slack(difference)))
        : greater(a, b);
  }

  /**
   * A tie with a multiple of b leaves a sliver below 0, which is folded back so that a root or a
   * table can take it.
   */
  private Term remainder(Term a, Term b) {
    Term ratio = terms.apply(Operator.DIVIDE, a, b);
    Term rest = terms.apply(Operator.SUBTRACT, a, terms.apply(Operator.MULTIPLY, b, floor(ratio)));
    return isComputed(ratio)
        ? terms.apply(Operator.SUBTRACT, rest, terms.apply(Operator.MULTIPLY, b, sliver(rest, b)))
        : rest;
  }

  /**
   * The share of b by which a remainder is below 0 through a tie. Beyond a locked threshold it
   * stays that small, so the remainder stays smooth.
   */
  private Term sliver(Term rest, Term b) {
    Term share = terms.apply(Operator.MIN, terms.apply(Operator.DIVIDE, rest, b), terms.zero);
    return terms.apply(
        Operator.MAX,
        share,
        terms.apply(
            Operator.MULTIPLY,
            terms.literal(-2 * TIE),
            magnitudes.of(terms.apply(Operator.DIVIDE, rest, b))));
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
    return terms.level(
        Switch.Basic.FLOOR, isComputed(term) ? terms.apply(Operator.ADD, term, slack(term)) : term);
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
