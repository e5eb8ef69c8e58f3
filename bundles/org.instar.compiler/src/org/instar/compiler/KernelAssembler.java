package org.instar.compiler;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.instar.compiler.bytecode.CompiledKernel;
import org.instar.compiler.bytecode.KernelCache;
import org.instar.compiler.terms.Magnitudes;
import org.instar.compiler.terms.Store;
import org.instar.compiler.terms.Tangents;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.TermHoisting;
import org.instar.compiler.terms.Terms;
import org.instar.core.model.Equation;
import org.instar.core.system.Formulas;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;

/**
 * Gathers stores into kernels, each with its tangent. The parts of them all that are constant
 * during a run go to one further kernel, which runs once.
 */
final class KernelAssembler {
  private final Terms terms;
  private final KernelCache cache;
  private final Definitions definitions;
  private final Magnitudes magnitudes;
  private final List<Store> constants = new ArrayList<>();
  private final TermHoisting constantParts;

  /** The slots of magnitudes, which need no derivatives. */
  private final BitSet magnitudeSlots = new BitSet();

  private Tangents tangents;

  KernelAssembler(Terms terms, KernelCache cache, Definitions definitions) {
    this.terms = terms;
    this.cache = cache;
    this.definitions = definitions;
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
    magnitudeSlots.set(signal.magnitude());
  }

  Kernel kernel(List<Store> stores) {
    List<Store> values = stores.stream().filter(each -> !magnitudeSlots.get(each.slot())).toList();
    CompiledKernel kernel =
        cache.kernel(stores.stream().map(store -> store.map(constantParts::hoist)).toList());
    kernel.differentiateBy(() -> tangent(values));
    return kernel;
  }

  private Kernel tangent(List<Store> stores) {
    synchronized (terms) {
      return cache.kernel(
          stores.stream().map(store -> tangents.of(store).map(constantParts::reuse)).toList());
    }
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

  /** Fixes the size of the frame, and returns the kernel for the constant parts of all others. */
  Kernel close() {
    tangents = new Tangents(terms, definitions::of);
    return cache.kernel(constants);
  }
}
