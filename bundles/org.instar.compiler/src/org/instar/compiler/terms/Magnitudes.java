package org.instar.compiler.terms;

import java.util.HashMap;
import java.util.Map;
import org.instar.core.model.Operator;

/**
 * The size that a term would have if nothing in it cancelled. Errors in the inputs reach a term in
 * proportion to this, so it says when a small value is only noise.
 */
public final class Magnitudes {
  private final Terms terms;
  private final Map<Term, Term> known = new HashMap<>();

  public Magnitudes(Terms terms) {
    this.terms = terms;
  }

  public Term of(Term term) {
    Term magnitude = known.get(term);
    if (magnitude == null) {
      magnitude = derive(term);
      known.put(term, magnitude);
    }
    return magnitude;
  }

  private Term derive(Term term) {
    if (term.head() instanceof Term.Choice) {
      return terms.choice(term.operand(0), of(term.operand(1)), of(term.operand(2)));
    }
    if (!(term.head() instanceof Term.Operation(Operator operator)) || term.dependence() == 0) {
      return absolute(term);
    }
    return switch (operator) {
      case ADD, SUBTRACT -> terms.apply(Operator.ADD, of(term.operand(0)), of(term.operand(1)));
      case MULTIPLY -> terms.apply(operator, of(term.operand(0)), of(term.operand(1)));
      case DIVIDE -> terms.apply(operator, of(term.operand(0)), absolute(term.operand(1)));
      case NEGATE -> of(term.operand(0));
      case SIN, COS -> terms.one;
      case LOG, LOG2, LOG10 -> terms.apply(Operator.ADD, absolute(term), terms.one);
      default -> absolute(term);
    };
  }

  private Term absolute(Term term) {
    return terms.apply(Operator.ABS, term);
  }
}
