package org.instar.compiler;

import java.util.function.UnaryOperator;

/** One statement of a kernel: a term's value goes to a slot. */
record Store(int slot, Term term) {
  Store map(UnaryOperator<Term> change) {
    return new Store(slot, change.apply(term));
  }
}
