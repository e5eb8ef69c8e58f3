package org.instar.compiler;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.instar.core.model.Equation;
import org.instar.core.system.Field;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;

/** Gathers the formulas of one {@link Field}, and locks every threshold in them. */
final class FieldBuilder {
  private final KernelAssembler assembler;
  private final ModeLocking locking;
  private final List<Store> stores = new ArrayList<>();
  private final List<Store> differentiated = new ArrayList<>();

  FieldBuilder(Terms terms, EquationExpansion expansion, KernelAssembler assembler) {
    this.assembler = assembler;
    locking = new ModeLocking(terms, expansion::origin, level -> true, Term.MODE);
  }

  /** Adds a formula, and returns its slot. */
  int add(Term term, Equation origin) {
    int slot = assembler.store(locking.lock(term, origin), stores);
    differentiated.add(stores.getLast());
    return slot;
  }

  int[] add(List<Term> values, Equation origin) {
    return values.stream().mapToInt(value -> add(value, origin)).toArray();
  }

  /** Adds a formula with its magnitude. */
  Signal signal(Term term, Equation origin) {
    Term locked = locking.lock(term, origin);
    Signal signal = assembler.signal(locked, origin, stores);
    differentiated.add(new Store(signal.value(), locked));
    return signal;
  }

  /** Adds the thresholds of a term, without the term. */
  void watch(Term term, Equation origin) {
    locking.lock(term, origin);
  }

  /** A kernel for the formulas that have been added so far. */
  Kernel soFar() {
    return assembler.kernel(stores);
  }

  Field build() {
    List<Store> modes = new ArrayList<>();
    List<Switch> switches = new ArrayList<>();
    for (ModeLocking.Threshold threshold : locking.thresholds()) {
      modes.add(new Store(threshold.mode(), threshold.level()));
      switches.add(
          new Switch(
              threshold.kind(),
              threshold.mode(),
              signal(threshold.argument(), threshold.origin())));
    }
    return new Field(
        List.copyOf(switches), assembler.kernel(modes), soFar(), assembler.tangent(differentiated));
  }

  /** The slots that the formulas read. */
  Set<Integer> read() {
    Set<Integer> slots = new HashSet<>();
    Set<Term> seen = new HashSet<>();
    Deque<Term> open = new ArrayDeque<>(differentiated.stream().map(Store::term).toList());
    while (!open.isEmpty()) {
      Term term = open.pop();
      if (term.head() instanceof Term.Slot(int index)) {
        slots.add(index);
      }
      term.operands().stream().filter(seen::add).forEach(open::push);
    }
    return Set.copyOf(slots);
  }
}
