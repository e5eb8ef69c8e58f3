package org.instar.compiler.terms;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * Takes the largest parts of terms that need computing less often, and puts slots in their place.
 */
public final class TermHoisting {
  private final Terms terms;
  private final Predicate<Term> movable;
  private final ToIntFunction<Term> slotFor;
  private final Map<Term, Term> replaced = new HashMap<>();
  private final Map<Term, Term> reused = new HashMap<>();

  /** Calls {@code slotFor} once for each distinct part that it takes out. */
  public TermHoisting(Terms terms, Predicate<Term> movable, ToIntFunction<Term> slotFor) {
    this.terms = terms;
    this.movable = movable;
    this.slotFor = slotFor;
  }

  public Term hoist(Term term) {
    Term result = replaced.get(term);
    if (result == null) {
      result =
          movable.test(term)
              ? terms.slot(slotFor.applyAsInt(term), term.dependence())
              : terms.map(term, this::hoist);
      replaced.put(term, result);
    }
    return result;
  }

  /** Puts in the slots of the parts that have been taken out already, and takes out no more. */
  public Term reuse(Term term) {
    Term result = replaced.getOrDefault(term, reused.get(term));
    if (result == null) {
      result = terms.map(term, this::reuse);
      reused.put(term, result);
    }
    return result;
  }
}
