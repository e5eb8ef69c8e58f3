package org.instar.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.instar.core.model.Equation;
import org.instar.core.system.Formulas;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;

/** Gathers stores into kernels, and keeps the constant parts of all of them for one kernel. */
final class KernelAssembler {
  private final Terms terms;
  private final KernelCache cache;
  private final Magnitudes magnitudes;
  private final List<Store> constants = new ArrayList<>();
  private final TermHoisting constantParts;

  KernelAssembler(Terms terms, KernelCache cache) {
    this.terms = terms;
    this.cache = cache;
    magnitudes = new Magnitudes(terms);
    constantParts =
        new TermHoisting(
            terms,
            term -> term.dependence() == 0 && !term.isLeaf(),
            term -> store(term, constants));
  }

  /** Adds a store to a new slot, and returns that slot. */
  int store(Term term, List<Store> stores) {
    stores.add(new Store(terms.newSlot(), term));
    return stores.getLast().slot();
  }

  /** Adds stores of a term and its magnitude to new slots. */
  Signal signal(Term term, Equation origin, List<Store> stores) {
    Signal signal = new Signal(terms.newSlot(), terms.newSlot(), origin);
    fill(signal, term, stores);
    return signal;
  }

  /** Adds stores of a term and its magnitude to the slots of a signal. */
  void fill(Signal signal, Term term, List<Store> stores) {
    stores.add(new Store(signal.value(), term));
    stores.add(new Store(signal.magnitude(), magnitudes.of(term)));
  }

  Kernel kernel(List<Store> stores) {
    return cache.kernel(
        stores.stream()
            .map(store -> new Store(store.slot(), constantParts.hoist(store.term())))
            .toList());
  }

  Formulas formulas(List<Term> values) {
    List<Store> stores = new ArrayList<>();
    int[] slots = values.stream().mapToInt(value -> store(value, stores)).toArray();
    return new Formulas(kernel(stores), slots);
  }

  /** Formulas for each value, followed by its magnitude. */
  Formulas withMagnitudes(List<Term> values) {
    return formulas(
        values.stream().flatMap(value -> Stream.of(value, magnitudes.of(value))).toList());
  }

  /** Computes the derivatives of stores. It is compiled when it first runs, as most never do. */
  Kernel tangent(List<Store> stores) {
    return new Kernel() {
      private Kernel compiled;

      @Override
      public void run(double[] frame) {
        if (compiled == null) {
          compiled = cache.kernel(new Tangents(terms).of(stores));
        }
        compiled.run(frame);
      }
    };
  }

  /** Computes the constant parts of every kernel made so far. */
  Kernel constants() {
    return cache.kernel(constants);
  }
}
