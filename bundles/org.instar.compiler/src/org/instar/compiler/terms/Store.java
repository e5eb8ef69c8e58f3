package org.instar.compiler.terms;

import java.util.function.UnaryOperator;

/** One statement of a kernel: a term's value goes to a slot. */
public record Store(int slot, Term term) {
  public Store map(UnaryOperator<Term> change) {
    return new Store(slot, change.apply(term));
  }
}
